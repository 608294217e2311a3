// Keeps a recorded MIDI file with its sound while the engine follows another's clock. The engine
// then waits for pulses and catches up with them, so its tempos do not quite add up to the time
// that has passed.
#pragma once

#include <aiswalk/event.h>

#include <stdbool.h>

/// All zeros is the start of a recording.
typedef struct ais_pacer {
    int32_t tempo;         ///< The engine's.
    int32_t written_tempo; ///< The file's.
    double slowing;        ///< The share of a beat that each is to gain.
    int64_t time;
    double seconds; ///< At `time`, by the file's tempos.
    int64_t next_check;
} ais_pacer;

/// Takes a tempo event, and returns the one to write.
ais_event ais_pacer_set_tempo(ais_pacer *pacer, ais_event tempo);

/// Says how long the sound is at `time`. Returns true with a tempo event to write, at most once a
/// beat, and never while the two agree within a millisecond.
bool ais_pacer_check(ais_pacer *pacer, int64_t time, double seconds, ais_event *tempo);
