// When a voice's notes fall, and for how long. All lengths are in ticks.
#pragma once

#include "score/rules.h"

/// A voice's place in its pattern or Euclidean cycle, which runs on from row to row.
typedef struct ais_rhythm_cursor {
    uint32_t at;
    uint32_t cycle; ///< Tells one pattern from another; a new one starts from its beginning.
    struct ais_euclid {
        uint32_t n_pulses, n_steps;
        uint64_t bits;
    } euclid; ///< The last one asked for, which is slow to work out for every note.
} ais_rhythm_cursor;

/// One note or chord of a row.
typedef struct ais_attack {
    const ais_row *row;
    uint32_t place; ///< Of its first note.
    uint32_t size;  ///< How many notes it takes.
} ais_attack;

typedef struct ais_duration {
    int64_t length;
    int64_t rest; ///< The silence after it, no further than the end of the cycle.
} ais_duration;

/// The silence before an attack. Call it once before each ais_rhythm_take.
int64_t ais_rhythm_wait(ais_rhythm_cursor *cursor, const ais_voice_settings *voice,
                        const ais_lists *lists, ais_attack attack);

ais_duration ais_rhythm_take(ais_rhythm_cursor *cursor, const ais_voice_settings *voice,
                             const ais_lists *lists, ais_attack attack);

/// A bit for each step of a Euclidean rhythm that has a note, before it is rotated.
uint64_t ais_rhythm_euclid(uint32_t n_pulses, uint32_t n_steps);

/// Where a written position sounds, which is never earlier.
int64_t ais_rhythm_swing(const ais_voice_settings *voice, int64_t written);

/// The coarsest grid that holds both the voice's steps and the beats.
int64_t ais_rhythm_grid(const ais_voice_settings *voice);
