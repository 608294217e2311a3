// Lets one MIDI clock through at a time, since the pulses of two would add up.
//
// The clock that is followed is the last to have sent start or continue, or else the first heard.
// When it falls silent, the next to send a pulse takes over.
#pragma once

#include "io/device/midi_message.h"

#include <stdbool.h>

enum {
    AIS_MIDI_CLOCKS_MAX = 16,        ///< Past this many, the longest silent is forgotten.
    AIS_MIDI_CLOCK_SILENCE_MS = 400, ///< Longer than a pulse of the slowest tempo.
};

typedef struct ais_midi_clock_source {
    int64_t id;
    int64_t heard_at;   ///< Its last pulse, start or continue.
    int64_t started_at; ///< 0 while it is stopped.
    bool has_pulsed, has_started;
    ais_timed_midi position; ///< Held back until it continues; all zeros for none.
} ais_midi_clock_source;

/// All zeros is the state to start in.
typedef struct ais_midi_clock_choice {
    ais_midi_clock_source sources[AIS_MIDI_CLOCKS_MAX];
    uint32_t n_sources;
    const ais_midi_clock_source *followed;
    const ais_midi_clock_source *announced;
} ais_midi_clock_choice;

typedef struct ais_midi_clock_verdict {
    uint32_t count;
    ais_timed_midi messages[2]; ///< What to pass on.
    bool is_new_clock;          ///< This is the first pulse since another clock was followed.
} ais_midi_clock_verdict;

/// Judges any message from the source `id`. Times are above 0, and never go back.
ais_midi_clock_verdict ais_midi_clock_choose(ais_midi_clock_choice *choice, int64_t id,
                                             const ais_timed_midi *message);
