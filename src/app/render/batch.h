// Several renderings at once, on every core. To the user they come one after another: their files
// and warnings appear in order, and the first that fails is the last.
#pragma once

#include "io/export/order.h"

typedef struct ais_batch {
    uint32_t count;
    bool is_serial; ///< One at a time: each has threads of its own, or they share a SoundFont.
    void *self;
    /// Each of these may be called on several threads at once.
    ais_status (*render)(void *self, uint32_t index, ais_render_client client, ais_error *err);
    bool (*is_source)(void *self, const char *path);
} ais_batch;

/// Shows the progress on a terminal, and ends early on Ctrl-C. `*n_done` is the index of the one
/// that failed, or else the count.
ais_status ais_batch_run(const ais_batch *batch, uint32_t *n_done, ais_error *err);
