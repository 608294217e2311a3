// All that a plugin remembers of its song, as it is saved. With it goes a preset, whose `origin` is
// the top that the changes start from.
#pragma once

#include "piece/change_log.h"
#include "piece/script.h"

enum {
    AIS_REMEMBERED_MAX = 32768 ///< Timed changes.
};

typedef struct ais_recollection {
    ais_change_log changes;
    ais_layer host;       ///< The last value that the host gave, for each slot that it has moved.
    int64_t played_until; ///< Nothing is known of the song from here on.
} ais_recollection;

/// An empty one, or NULL when memory runs out.
ais_recollection *ais_recollection_new(void);

/// Accepts NULL.
void ais_recollection_free(ais_recollection *recollection);

/// Adds cues that play from the top through the changes. A stepped note lasts until the next.
/// Returns false when memory runs out.
bool ais_recollection_add_cues(const ais_recollection *recollection, ais_cue_list *cues);
