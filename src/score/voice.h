// One voice playing one row after another. The score decides which rows, and when each begins.
#pragma once

#include "score/rhythm.h"

/// What happens when a voice reaches `written`.
typedef enum ais_phase {
    AIS_PHASE_IDLE, ///< Nothing.
    AIS_PHASE_ROW,  ///< It wants a row.
    AIS_PHASE_ATTACK,
    AIS_PHASE_REST, ///< The rest between rows begins.
    AIS_PHASE_WAIT, ///< Nothing: it keeps its last attack for the cadence.
    AIS_PHASE_CADENCE,
    AIS_PHASE_END, ///< The cadence is over.
} ais_phase;

typedef struct ais_voice {
    uint32_t index;
    ais_phase phase;
    int64_t written;
    int64_t not_before;     ///< Keeps its attacks in order whatever the swing.
    int64_t origin;         ///< Where its steps and its swing are counted from.
    uint32_t place;         ///< Of the next note.
    uint32_t present_place; ///< Of the first note of the attack that is sounding.
    uint64_t n_rows, n_attacks;
    uint64_t n_begun; ///< As `n_rows`, but it counts a row before its form is drawn.
    ais_rhythm_cursor cursor;
    struct ais_broken_chord {
        uint32_t n_left, size; ///< Its parts that are yet to be played, and the notes in each.
        ais_duration left;
    } broken;
    int32_t last_key;
    uint32_t turned; ///< Semitones that a cycling transposition has reached.

    ais_step step;
    ais_placed_row placed; ///< The same row as `row`.
    ais_row row;           ///< After form and transposition.
    uint16_t changed;      ///< A bit for each place where it differs from the row before.
    uint16_t struck;       ///< A bit for each place of the last attack.
    uint16_t last_places;  ///< The last attack that had places among its `notes`,
    uint8_t last_keys[AIS_ROW_LENGTH]; ///< and their keys.
    bool is_chord_sounding;            ///< Under `sustain`, whether there is a chord to hold.
} ais_voice;

static inline const ais_voice_settings *ais_voice_settings_in(const ais_voice *voice,
                                                              const ais_score_rules *rules)
{
    return &rules->settings->voices[voice->index];
}

void ais_voice_reset(ais_voice *voice, uint32_t index);

/// When its next event falls, or AIS_NEVER.
int64_t ais_voice_due(const ais_voice *voice, const ais_score_rules *rules);

/// Begins a row at `written`, breaking off any other. `leader` is voice 1, and may be this voice.
void ais_voice_begin(ais_voice *voice, const ais_score_rules *rules, ais_step step, int64_t written,
                     const ais_voice *leader);

/// Whether the attack that it awaits is the last of its row.
bool ais_voice_is_at_last_attack(const ais_voice *voice, const ais_score_rules *rules);

/// Where its next row would begin, if the settings stayed as they are.
int64_t ais_voice_row_end(const ais_voice *voice, const ais_score_rules *rules);

/// Plays its last attack, or plays it again, and holds it for `length`.
void ais_voice_play_cadence(ais_voice *voice, const ais_score_rules *rules, int64_t now,
                            int64_t length);

/// Plays the attack or begins the rest that is due at `now`.
void ais_voice_play(ais_voice *voice, const ais_score_rules *rules, int64_t now);

/// Plays this row's attacks from the one due `now` until `limit`, and returns about how many. With
/// `spares_last`, it stops before the last of the row.
uint32_t ais_voice_skip(ais_voice *voice, const ais_score_rules *rules, int64_t now, int64_t limit,
                        bool spares_last);

/// Plays the next attack now, held, at a player's velocity. False if it had no note to sound.
bool ais_voice_press(ais_voice *voice, const ais_score_rules *rules, int64_t now, uint8_t velocity);

/// Tells the listener what the voice should be holding.
void ais_voice_sustain(const ais_voice *voice, const ais_score_rules *rules, int64_t now);

/// Falls silent until it is given a row.
void ais_voice_halt(ais_voice *voice, const ais_score_rules *rules);
