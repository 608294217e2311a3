#include "piece/fast_forward.h"

enum {
    NS_PER_EVENT = 100,
    NS_PER_ATTACK = 100,
};

/// How far a voice may run ahead of the others: nothing that its notes depend on changes before.
static int64_t skip_limit(const ais_player *player)
{
    const ais_timeline *timeline = &player->timeline;
    const ais_automation *automation = &timeline->automation;
    if (ais_player_timeline_due(player) <= timeline->position || automation->has_tempo_notes) {
        return timeline->position;
    }
    if (timeline->next_tempo_step == AIS_NEVER) {
        return player->next_boundary;
    }
    if (automation->attacks_by_clock) {
        return ais_player_timeline_due(player);
    }
    if (!timeline->ends_by_clock && timeline->duration_end == AIS_NEVER) {
        return player->next_boundary;
    }
    // An end in clock time draws nearer if the tempo falls, but by no more than this.
    const int32_t most_slowing = ais_params[AIS_PARAM_TEMPO].max / ais_params[AIS_PARAM_TEMPO].min;
    const int64_t soonest =
        timeline->position + (player->next_boundary - timeline->position) / (2 * most_slowing);
    return ais_max(soonest, ais_player_timeline_due(player));
}

/// Plays what is due at the present position, or skips some notes that come before `target`.
static void step_unheard(ais_player *player, int64_t target)
{
    const uint32_t n_skipped =
        ais_score_skip(&player->score, &player->rules, player->timeline.position,
                       ais_min(target, skip_limit(player)));
    if (n_skipped == 0) {
        ais_player_play(player);
    }
    player->scratch.work += NS_PER_EVENT + n_skipped * NS_PER_ATTACK;
}

bool ais_player_seek(ais_player *player, int64_t target, uint64_t effort_ns)
{
    const uint64_t began = player->scratch.work;
    for (int64_t due; (due = ais_player_due(player)) < target;) {
        if (player->scratch.work - began >= effort_ns) {
            return false;
        }
        player->timeline.position = due;
        step_unheard(player, target);
    }
    player->timeline.position = target;
    return true;
}

bool ais_player_seek_section_end(ais_player *player, int32_t section, uint64_t effort_ns)
{
    const uint64_t began = player->scratch.work;
    const int64_t farthest = ais_params[AIS_PARAM_LOCATE].max * AIS_TICKS_PER_BEAT / 100;
    for (int64_t due; (due = ais_player_due(player)) < farthest;) {
        player->timeline.position = due;
        if (player->timeline.section >= section && ais_player_is_section_ending(player)) {
            break;
        }
        if (player->scratch.work - began >= effort_ns) {
            return false;
        }
        step_unheard(player, farthest);
    }
    return true;
}
