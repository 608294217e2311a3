// How an engine is to run.
#pragma once

#include "piece/manner.h"
#include "piece/script.h"
#include "synth/sampler.h"

enum {
    AIS_MIDI_IN_MAX = 1024 ///< Messages in one block.
};

/// An event that is no part of the public interface. It comes whenever the music starts or stops,
/// or its bar lines move. `value` is the meter, or 0 once stopped; `written` is the last bar line.
enum {
    AIS_EVENT_BAR_LINES = 255
};

typedef struct ais_engine_options {
    uint32_t rate_hz;
    bool is_stopped;          ///< Wait for `play`, or for a host.
    bool is_offline;          ///< Nobody performs: ignore `sync`, and `keyboard` without a script.
    bool has_journal;         ///< Keep cues for ais_engine_read_journal.
    bool tells_bar_lines;     ///< Give AIS_EVENT_BAR_LINES, as an engine with a journal does.
    bool has_memory;          ///< Remember a host's changes: see engine/memory/memory.h.
    uint32_t silent_voices;   ///< A bit for each voice to leave out of the sound, for stems.
    const ais_script *script; ///< A performance to replay, or NULL. It must outlive the engine.
    int64_t end_time; ///< If not 0, `finish` comes at this time, in place of all later cues.
    const ais_sampler *sampler; ///< Plays the notes, or NULL. It must outlive the engine.
    /// NULL, or room for AIS_EVENTS_MAX. Each block leaves the manner of each note-on here, at that
    /// event's index.
    ais_manner *manners;
} ais_engine_options;
