#include "walk/changes.h"

#include "walk/rules.h"
#include "walk/strategy.h"

#include <stddef.h>
#include <string.h>

#define IS_CURVED(rules, field)                                                                    \
    ((rules)->curved >> offsetof(ais_walk_settings, field) / sizeof(int32_t) & 1)

enum {
    WORK_PER_WIDTH = 30000, ///< To find whether `only` needs more than the prime forms.
    WORK_PER_STEP = 15,
};

static void notice_lists(ais_turn *turn)
{
    ais_rules_seen *seen = &turn->walk->seen;
    const ais_walk_rules *rules = turn->rules;
    if (!ais_rules_have_chain(rules, seen)) {
        seen->chain_id = rules->chain_id;
        seen->chain_length = rules->chain_length;
        seen->chain_is_wide = ais_rules_chain_outside(rules, AIS_SPACE_PRIME) < rules->chain_length;
        turn->scratch->work += 2 * rules->chain_length;
        turn->must_replan = true;
    }
    if (!ais_rules_have_only(rules, seen)) {
        seen->only_id = rules->only_id;
        seen->only_length = rules->only.count;
        seen->only_is_wide = ais_only_is_wide(rules->only);
        turn->scratch->work += WORK_PER_WIDTH;
    }
}

static bool is_link(const ais_walk_settings *settings, bool by_swaps, ais_row_id from,
                    ais_row_id to)
{
    if (ais_catalog_op(from, to, (uint32_t)settings->ops)) {
        return true;
    }
    return by_swaps ? ais_catalog_swaps(from, to) <= (uint32_t)settings->swaps
                    : ais_catalog_distance(from, to) <= (uint32_t)settings->threshold;
}

/// Gives the route up if a link that lies ahead is one no more.
static void check_route(ais_turn *turn, const ais_walk_settings *old, const ais_walk_settings *new)
{
    ais_route *route = &turn->walk->route;
    const bool by_swaps = ais_strategy_of(old)->by_swaps && !turn->walk->request.is_planned;
    for (uint32_t i = 0; i + 1 < route->count; i++) {
        if (!is_link(new, by_swaps, route->row[i], route->row[i + 1]) &&
            is_link(old, by_swaps, route->row[i], route->row[i + 1])) {
            turn->must_replan |= i >= route->at;
            route->is_broken = true;
        }
    }
    turn->scratch->work += (uint64_t)WORK_PER_STEP * route->count;
}

/// Each threshold has its own communities. A new one inherits the count of its hub's old one.
static void carry_entries(ais_turn *turn, const ais_graph *old, const ais_graph *new)
{
    uint8_t *entries = turn->walk->history.entries;
    uint8_t carried[AIS_COUNTED_COMMUNITIES] = {0};
    for (uint32_t i = 0; i < AIS_COUNTED_COMMUNITIES && i < new->communities.count; i++) {
        const int32_t was = ais_graph_community(old, ais_graph_hub(new, i));
        carried[i] = was < AIS_COUNTED_COMMUNITIES ? entries[was] : 0;
    }
    memcpy(entries, carried, sizeof carried);
    turn->scratch->work += (uint64_t)WORK_PER_STEP * AIS_COUNTED_COMMUNITIES / 4;
}

/// Takes in what curves have moved, and keeps all that still holds.
static void follow_curves(ais_turn *turn)
{
    ais_walk *walk = turn->walk;
    const ais_walk_rules *rules = turn->rules;
    ais_walk_settings *seen = &walk->seen.settings;
    const ais_walk_settings old = *seen;
    if (IS_CURVED(rules, threshold)) {
        seen->threshold = rules->settings->threshold;
    }
    if (IS_CURVED(rules, swaps)) {
        seen->swaps = rules->settings->swaps;
    }
    if (IS_CURVED(rules, dwell)) {
        seen->dwell = rules->settings->dwell;
    }
    if (seen->threshold < old.threshold || seen->swaps < old.swaps) {
        check_route(turn, &old, seen);
        walk->history.new_in_reach = AIS_NO_ROW;
    }
    if (seen->threshold / 2 != old.threshold / 2) {
        const ais_space space = (ais_space)walk->step.space;
        carry_entries(turn, ais_network_graph(space, (uint32_t)old.threshold),
                      ais_network_graph(space, (uint32_t)seen->threshold));
    }
}

bool ais_turn_notice_changes(ais_turn *turn)
{
    ais_walk *walk = turn->walk;
    ais_rules_seen *seen = &walk->seen;
    const ais_walk_settings *settings = turn->rules->settings;
    notice_lists(turn);
    if (turn->rules->curved && walk->n_steps > 0) {
        follow_curves(turn);
    }
    if (memcmp(settings, &seen->settings, sizeof *settings) == 0) {
        return false;
    }
    const bool restarts = walk->n_steps > 0 && settings->start != seen->settings.start &&
                          settings->start != AIS_NO_ROW;
    if (restarts || settings->strategy != seen->settings.strategy) {
        walk->history.begun = false;
    }
    if (restarts || settings->space != seen->settings.space) {
        seen->widened = false;
    }
    if (settings->threshold / 2 != seen->settings.threshold / 2) {
        memset(walk->history.entries, 0, sizeof walk->history.entries);
    }
    seen->settings = *settings;
    turn->must_replan = true;
    return restarts;
}
