// A piece unfolding in ticks: its sections, bars and ending, around the score.
//
// It knows nothing of frames, commands or held notes. Locating is a reset, and then playing with no
// listener, so it cannot differ from playing. Every function is real-time safe.
#pragma once

#include "piece/preset.h"
#include "score/score.h"

typedef struct ais_player {
    const ais_preset *preset;
    ais_score_rules rules;
    ais_settings settings; ///< In force.
    bool has_changed;      ///< The settings have, since the owner last cleared this.

    int64_t position;
    bool is_over; ///< Nothing more will begin.

    int32_t section;          ///< -1 before the first, and in a piece that has none.
    int64_t section_end;      ///< AIS_NEVER unless it is measured in bars or beats.
    uint64_t section_end_row; ///< UINT64_MAX unless it is measured in rows.

    int32_t meter;            ///< A performer's change waits for the bar line.
    int64_t meter_position;   ///< A bar line under this meter,
    int64_t meter_bar;        ///< and its number from 0.
    int32_t tempo;            ///< Has held since `tempo_position`,
    int64_t tempo_position;   ///< which came
    int64_t tempo_elapsed_us; ///< this long after the top.
    int64_t duration_end;     ///< Where `duration` runs out, or AIS_NEVER.
    int64_t next_boundary;    ///< The first of these ends and the next change of meter.

    ais_score score;
    ais_walk_scratch scratch;
} ais_player;

/// Goes to the top of `preset`, which must outlive the player. `rules.listener` and
/// `rules.is_stepped` are the owner's to set at any time.
void ais_player_reset(ais_player *player, const ais_preset *preset);

/// Takes over the place and state of another player, which plays the same piece as `preset`. The
/// listener and `rules.is_stepped` stay as they are.
void ais_player_copy(ais_player *player, const ais_player *from, const ais_preset *preset);

/// Call it after changing the settings, the preset, the rules or the score.
void ais_player_notice(ais_player *player);

/// The position of the next event, at or after the present one, or AIS_NEVER.
int64_t ais_player_due(const ais_player *player);

/// Plays one event. The owner has moved `position` to where it is due.
void ais_player_play(ais_player *player);

/// Plays voice 1's next note or chord, held, as a stepping keyboard does.
void ais_player_press(ais_player *player, uint8_t velocity);

/// Moves unheard towards `target`, for about `effort_ns` of computing. True once it is there, with
/// the events at `target` still to come.
bool ais_player_seek(ais_player *player, int64_t target, uint64_t effort_ns);

/// The first bar line at or after the present position.
int64_t ais_player_next_bar(const ais_player *player);
