// The take of a performance as it grows, from the engine's journal. One thread at a time.
//
// A take replays from its first cue, so it is kept whether or not anything is being recorded. It
// closes when it can hold no more, or when the journal has lost a cue, and can then begin again.
#pragma once

#include "base/text.h"
#include "engine/engine.h"
#include "text/take.h"

enum {
    AIS_TAKE_LOG_PRESETS = 16
};

typedef struct ais_take_log {
    ais_engine *engine;
    ais_text text;            ///< All but the final `finish`.
    int64_t origin;           ///< The engine's time at the take's 0.
    int64_t time;             ///< The engine's time, up to which the journal has been read.
    int64_t end;              ///< The take's own time, up to which it is complete.
    int64_t last_cue;         ///< Its own time too.
    const char *closed_since; ///< Why it takes no more cues, or NULL.
    uint32_t first_serial;    ///< The load that it waits for, to begin again; otherwise 0.
    uint32_t n_cues, n_presets, n_lost;
    char *presets[AIS_TAKE_LOG_PRESETS]; ///< The text of the last ones loaded, by serial.
    /// By index in the take, the piece of a set that each preset is, or NULL.
    const ais_preset *pieces[AIS_TAKE_PRESETS_MAX];
} ais_take_log;

/// The engine was made from `preset` with `has_journal`, and has had no command or block. Destroy
/// the log whatever the result.
ais_status ais_take_log_init(ais_take_log *log, ais_engine *engine, const ais_preset *preset,
                             ais_error *err);
void ais_take_log_destroy(ais_take_log *log);

/// Adds what the journal holds. Call it often enough that the journal does not fill.
void ais_take_log_follow(ais_take_log *log);

/// As ais_engine_load, and the take holds the preset too.
ais_status ais_take_log_load(ais_take_log *log, const ais_preset *preset, ais_load how,
                             ais_error *err);

/// The text of a preset that was loaded lately, by its serial.
const char *ais_take_log_preset(const ais_take_log *log, uint32_t serial);

/// Begins a new take from `preset`, the piece as it stands. The engine loads it and locates to the
/// present beat, since nothing that went before counts after that.
ais_status ais_take_log_restart(ais_take_log *log, const ais_preset *preset, ais_error *err);
