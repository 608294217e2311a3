#include "piece/freeze.h"

#include "walk/rules.h"

/// The keys by which a section, or the top, could take the chain's rows away.
static const ais_param_id rivals[] = {AIS_PARAM_STRATEGY, AIS_PARAM_CHAIN, AIS_PARAM_START,
                                      AIS_PARAM_ONLY};

/// Gives the last rows that the walk chose, newest first, and returns how many there are.
static uint32_t recall_rows(const ais_score *score, uint32_t most, ais_placed_row *rows)
{
    uint32_t count = 0;
    for (uint64_t age = 0; age < score->n_rows && age < AIS_LOG_ROWS && count < most; age++) {
        const ais_logged_row *logged = ais_score_row(score, score->n_rows - 1 - age);
        if (logged->is_walked) {
            rows[count++] = ais_placed_make(logged->step.row, logged->step.pitch);
        }
    }
    return count;
}

static bool space_holds(int32_t space, ais_list chain)
{
    const ais_walk_rules rules = {.chain = chain.items, .chain_length = chain.count};
    return space == AIS_SPACE_AUTO ||
           ais_rules_chain_outside(&rules, (ais_space)space) == chain.count;
}

static void clear_layer(ais_layer *layer, ais_list chain)
{
    for (size_t i = 0; i < sizeof rivals / sizeof *rivals; i++) {
        ais_layer_unset(layer, &ais_params[rivals[i]], 0);
    }
    const ais_param *space = &ais_params[AIS_PARAM_SPACE];
    if (ais_layer_has(layer, space->slot) && !space_holds(layer->values.walk.space, chain)) {
        ais_layer_unset(layer, space, 0);
    }
}

static void rewrite_piece(ais_preset *preset, int32_t chain_id)
{
    const ais_list chain = ais_lists_get(&preset->lists, chain_id);
    for (uint32_t i = 0; i < preset->n_sections; i++) {
        clear_layer(&preset->sections[i].changes, chain);
    }
    clear_layer(&preset->base, chain);
    ais_layer_set(&preset->base, &ais_params[AIS_PARAM_CHAIN], 0, chain_id);
    ais_layer_set(&preset->base, &ais_params[AIS_PARAM_STRATEGY], 0, AIS_STRATEGY_CHAIN);
}

/// Brings the values in force, and every voice's walk, to where the frozen piece has them.
static void carry_on(ais_player *player, const ais_preset *preset)
{
    ais_timeline *timeline = &player->timeline;
    const ais_settings *top = &preset->base.values;
    for (size_t i = 0; i < sizeof rivals / sizeof *rivals; i++) {
        const uint32_t slot = ais_params[rivals[i]].slot;
        ais_timeline_set(timeline, slot, ais_settings_get(top, slot));
    }
    if (!space_holds(timeline->settings.walk.space, ais_lists_get(&preset->lists, top->chain))) {
        ais_timeline_set(timeline, ais_params[AIS_PARAM_SPACE].slot, top->walk.space);
    }
    const ais_walk_rules rules = ais_preset_rules(preset, &timeline->settings);
    for (uint32_t v = 0; v < AIS_VOICE_COUNT; v++) {
        ais_course_join_chain(&player->score.courses[v], &rules);
    }
}

ais_freeze_result ais_freeze(ais_live_preset *live, ais_player *player, uint32_t n_rows)
{
    ais_placed_row newest_first[AIS_LOG_ROWS];
    const uint32_t count =
        recall_rows(&player->score, n_rows > 0 ? n_rows : AIS_LOG_ROWS, newest_first);
    if (count == 0) {
        return AIS_FREEZE_NO_ROWS;
    }
    // From the top, the walk's step n takes the chain's row n, modulo its length.
    ais_placed_row chain[AIS_LOG_ROWS];
    const uint64_t last_step = player->score.courses[0].n_taken - 1;
    for (uint32_t age = 0; age < count; age++) {
        chain[(last_step - age) % count] = newest_first[age];
    }
    const int32_t id = ais_preset_add_list(&live->preset, AIS_LIST_EMPTY, (ais_list){chain, count},
                                           &player->timeline.settings);
    ais_live_preset_touch(live);
    if (id == AIS_LIST_NO_ROOM) {
        return AIS_FREEZE_NO_ROOM;
    }
    rewrite_piece(&live->preset, id);
    carry_on(player, &live->preset);
    return AIS_FREEZE_DONE;
}
