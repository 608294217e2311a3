// How rows become notes. Every field is an int32_t, so that the parameter table can address it.
#pragma once

#include <aiswalk/event.h>

#include <stdint.h>

enum {
    AIS_VOICE_COUNT = 8,
    AIS_LOOP_MAX = 64,
    AIS_ALL_PLACES = 0xFFF, ///< A bit for each place in a row.
    AIS_LAG_ROWS_MAX = 32,
    AIS_PATTERN_MAX = 64, ///< Items in a rhythm or an accent pattern.

    AIS_WHOLE_NOTE = 4 * AIS_TICKS_PER_BEAT,
    AIS_SHORTEST_NOTE = AIS_WHOLE_NOTE / 192,
    AIS_LONGEST_NOTE = AIS_WHOLE_NOTE * 32,

    /// An item of a rhythm pattern is a length, negative for a rest. Up to this size it counts
    /// steps; from AIS_SHORTEST_NOTE to AIS_LONGEST_NOTE it counts ticks.
    AIS_PATTERN_STEPS_MAX = 64,
};

/// Whose rows a voice plays. Voice 1 always leads the shared walk, and its pace moves it on.
typedef enum ais_follow {
    AIS_FOLLOW_SHARED, ///< On finishing a row, takes the one that the shared walk is on.
    AIS_FOLLOW_SYNC,   ///< Starts each row when voice 1 does, waiting or breaking off.
    AIS_FOLLOW_COPY,   ///< Plays every row of the same walk at its own pace.
    AIS_FOLLOW_OWN,    ///< Walks by itself.
} ais_follow;

/// The values of `form`: 0 to 15 are sets of ais_op bits.
enum {
    AIS_FORM_CYCLE = 16,
    AIS_FORM_RANDOM = 17,
    AIS_FORM_COMPLEMENT = 18,
};

typedef enum ais_transposition {
    AIS_TRANSPOSITION_FIXED,
    AIS_TRANSPOSITION_CYCLE,
    AIS_TRANSPOSITION_RANDOM,
    AIS_TRANSPOSITION_CHAINED,
} ais_transposition;

typedef enum ais_texture {
    AIS_TEXTURE_MELODY,
    AIS_TEXTURE_DYADS,
    AIS_TEXTURE_TRICHORDS,
    AIS_TEXTURE_TETRACHORDS,
    AIS_TEXTURE_HEXACHORDS,
    AIS_TEXTURE_CARTER,
    AIS_TEXTURE_ARPEGGIO,
    AIS_TEXTURE_CHANGES,
    AIS_TEXTURE_SUSTAIN,
} ais_texture;

typedef enum ais_register {
    AIS_REGISTER_OCTAVE,
    AIS_REGISTER_NEAREST,
    AIS_REGISTER_UPWARD,
    AIS_REGISTER_WEDGE,
    AIS_REGISTER_SCATTERED,
} ais_register;

typedef enum ais_rhythm {
    AIS_RHYTHM_EVEN,
    AIS_RHYTHM_PATTERN,
    AIS_RHYTHM_EUCLID,
    AIS_RHYTHM_INTERVALS,
    AIS_RHYTHM_PITCHES,
    AIS_RHYTHM_TIME_POINTS,
} ais_rhythm;

typedef enum ais_dynamics {
    AIS_DYNAMICS_FIXED,
    AIS_DYNAMICS_ACCENTS,
    AIS_DYNAMICS_SERIAL,
    AIS_DYNAMICS_DEGREE,
    AIS_DYNAMICS_DISTANCE,
} ais_dynamics;

typedef enum ais_hand {
    AIS_HAND_BOTH,
    AIS_HAND_LEFT,
    AIS_HAND_RIGHT,
} ais_hand;

typedef enum ais_articulation {
    AIS_ARTICULATION_PLAIN,
    AIS_ARTICULATION_LEGATO,
    AIS_ARTICULATION_STACCATO,
    AIS_ARTICULATION_TENUTO,
    AIS_ARTICULATION_ACCENT,
    AIS_ARTICULATION_PIZZICATO,
} ais_articulation;

/// The parameter table gives each field's range and meaning.
typedef struct ais_voice_settings {
    int32_t active, mute;
    int32_t channel, program; ///< Both from 1; program 0 sends none.
    int32_t follow, lag, lag_rows;
    int32_t form, transposition, shift;
    int32_t notes; ///< A bit for each place that it sounds.
    int32_t texture, register_kind, low, high;
    int32_t rhythm, step, pattern, pulses, steps, rotate;
    int32_t swing, gate, probability, rest;
    int32_t dynamics, velocity, contrast, accents;
    int32_t player, hand, articulation;
    int32_t expression; ///< A controller number, or 0 for none.
} ais_voice_settings;

typedef struct ais_score_settings {
    int32_t transpose;
    int32_t repeat;
    int32_t hold;
    int32_t lock, loop;
    int32_t loop_rows; ///< A list of placed rows.
    ais_voice_settings voices[AIS_VOICE_COUNT];
} ais_score_settings;
