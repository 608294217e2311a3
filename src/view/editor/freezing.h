// A freeze that the window asks for: it is sent, and reported once the engine has made the chain.
#pragma once

#include "view/editor/mirror.h"

/// All zeros awaits nothing.
typedef struct ais_freezing {
    bool is_awaited;
    double sent_s;
    uint64_t sent_frames;
    uint32_t n_lost; ///< The commands that the engine had lost by then.
} ais_freezing;

/// Freezes the last rows, or with 0 all so far, whatever `quantize` says.
void ais_freezing_begin(ais_freezing *freezing, ais_mirror *mirror, int32_t n_rows);

/// Call it after each update of the mirror.
void ais_freezing_update(ais_freezing *freezing, const ais_mirror *mirror);
