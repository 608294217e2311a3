// A piece unfolding in ticks: it takes the score along the timeline, through the sections to the
// end.
//
// It knows nothing of frames, commands or held notes. Locating is playing with no listener, so it
// cannot differ from playing. Every function is real-time safe.
#pragma once

#include "piece/timeline.h"

#include <stddef.h>

typedef struct ais_player {
    const ais_preset *preset;
    ais_score_rules rules;
    bool has_changed; ///< The settings have, since the owner last cleared this.
    ais_walk_scratch scratch;

    // From here on there are no pointers, and a copy is a snapshot.
    int64_t next_boundary; ///< The first of the timeline's ends and the next change of meter.
    int64_t next_glide;    ///< Where the curves that are heard all the time next move.
    int64_t form_end;      ///< Where the last section ended, or AIS_NEVER.
    bool is_over;          ///< Nothing more will begin.
    ais_score score;
    ais_timeline timeline; ///< Last, as its lanes are.
} ais_player;

typedef struct ais_player_snapshot {
    size_t size;
    char bytes[sizeof(ais_player) - offsetof(ais_player, next_boundary)];
} ais_player_snapshot;

/// Goes to the top of `preset`, which must outlive the player. `rules.listener` and
/// `rules.is_stepped` are the owner's to set at any time.
void ais_player_reset(ais_player *player, const ais_preset *preset);

void ais_player_save(const ais_player *player, ais_player_snapshot *snapshot);

/// Goes to where a player of the same piece as `preset` stood. The owner's rules stay as they are.
void ais_player_restore(ais_player *player, const ais_player_snapshot *snapshot,
                        const ais_preset *preset);

/// The same, straight from another player.
void ais_player_copy(ais_player *player, const ais_player *from, const ais_preset *preset);

/// Call it after changing the timeline, the preset, the rules or the score.
void ais_player_notice(ais_player *player);

/// The position of the next event, at or after the present one, or AIS_NEVER.
int64_t ais_player_due(const ais_player *player);

/// Of the next event that is no note: an end, a change of meter or a step of the tempo.
static inline int64_t ais_player_timeline_due(const ais_player *player)
{
    return ais_min(player->next_boundary, player->timeline.next_tempo_step);
}

/// Plays one event. The owner has moved the timeline's position to where it is due.
void ais_player_play(ais_player *player);

/// Plays voice 1's next note or chord, held, as a stepping keyboard does.
void ais_player_press(ais_player *player, uint8_t velocity);

/// Whether the next event ends the present section, which has waited for the next one's beat or
/// bar.
bool ais_player_is_section_ending(const ais_player *player);

/// Where `duration` cuts the piece off, notes and all, or AIS_NEVER.
int64_t ais_player_cut_off(const ais_player *player);
