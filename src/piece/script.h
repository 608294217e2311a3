// What was done in a performance, and when: the engine journals it, and can play it back.
#pragma once

#include "piece/command.h"
#include "piece/preset.h"

typedef enum ais_cue_kind {
    AIS_CUE_COMMAND,
    AIS_CUE_LOAD,  ///< A preset replaced the piece (AIS_LOAD_REPLACE).
    AIS_CUE_MERGE, ///< A preset was merged in (AIS_LOAD_MERGE).
    AIS_CUE_BEGIN, ///< A piece of the set list began from its top, and the rig stayed.
} ais_cue_kind;

/// In a journal, commands are as they were applied: waits for the beat, taps, mappings and
/// MIDI clock have become plain values and actions at exact times.
typedef struct ais_cue {
    int64_t time; ///< As ais_event.time.
    ais_cue_kind kind;
    uint32_t preset;         ///< In a journal, ais_engine_load's serial; in a script, an index.
    const ais_preset *piece; ///< In a journal, the piece that began. It never changes.
    ais_command command;
} ais_cue;

/// A script starts from a stopped engine, as a journal does: its first `play` starts the music.
typedef struct ais_script {
    const ais_cue *cues; ///< Valid, in time order, and ending with `finish`.
    size_t n_cues;
    const ais_preset *const *presets;
    int32_t host_tempo, host_meter; ///< Each stands in for the piece's own, unless it is 0.
} ais_script;
