// What was done in a performance, and when: the engine journals it, and can play it back.
#pragma once

#include "piece/cue_list.h"

/// A script starts from a stopped engine, as a journal does: its first `play` starts the music.
/// Playing it changes nothing in it, so engines on several threads can share one.
typedef struct ais_script {
    ais_cue_list cues; ///< Valid, in time order, and ending with `finish`.
    const ais_preset *const *presets;
    int32_t host_tempo, host_meter; ///< Each stands in for the piece's own, unless it is 0.
} ais_script;
