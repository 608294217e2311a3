#include "walk/choose.h"

#include "walk/strategy.h"

#include <string.h>

static int32_t jump(ais_turn *turn, const ais_strategy *strategy)
{
    if (!ais_turn_may_jump(turn)) {
        return AIS_NO_ROW;
    }
    ais_row_filter *landing = strategy->landing ? strategy->landing : ais_is_new;
    const int32_t nearest = ais_turn_nearest(turn, turn->here, landing, 0);
    // The rows of a subset lie far apart, so played ones serve as stepping stones.
    if (nearest != AIS_NO_ROW && turn->subset && !strategy->jumps_straight &&
        ais_route_across(turn, landing, 0)) {
        turn->walk->route.is_bridge = true;
        return ais_route_take(&turn->walk->route);
    }
    return nearest;
}

/// Asks the strategy, and gets it out of a dead end. Sets `*displaced` unless the row is its own.
static int32_t ask_strategy(ais_turn *turn, const ais_strategy *strategy, bool *displaced)
{
    for (uint32_t attempt = 0; attempt < 2; attempt++) {
        int32_t row = strategy->next(turn);
        *displaced = row == AIS_NO_ROW;
        if (*displaced) {
            row = jump(turn, strategy);
        }
        if (row != AIS_NO_ROW) {
            return row;
        }
        ais_turn_forget(turn);
    }
    int32_t row = ais_turn_wander(turn, -1);
    if (row == AIS_NO_ROW && turn->subset && ais_turn_may_jump(turn)) {
        row = ais_turn_nearest(turn, turn->here, ais_is_any, 0);
    }
    return row != AIS_NO_ROW ? row : turn->here;
}

static bool has_one_way(const ais_turn *turn, ais_row_id row)
{
    const ais_ways ways = ais_ways_from(&turn->moves, row);
    uint32_t count = 0;
    for (uint32_t k = 0; k < ways.count && count < 2; k++) {
        count += ais_turn_allows(turn, ais_ways_at(&ways, k));
    }
    return count == 1;
}

/// Whether a step would make A B A B, now or because the only way on from it is back again.
static bool bounces(const ais_turn *turn, int32_t row)
{
    const ais_row_id *recent = turn->walk->history.recent;
    if (row != recent[1] || row == turn->here) {
        return false;
    }
    return (recent[2] == turn->here && turn->walk->n_steps > 2) || has_one_way(turn, recent[1]);
}

static int32_t sidestep(ais_turn *turn, int32_t avoided)
{
    const ais_ways ways = ais_ways_from(&turn->moves, turn->here);
    const int32_t row = ais_turn_pick(turn, &ways, ais_is_not, avoided);
    if (row != AIS_NO_ROW) {
        return row;
    }
    const bool is_bouncing = turn->walk->history.recent[2] == turn->here;
    if (!is_bouncing || !ais_turn_may_jump(turn)) {
        return avoided;
    }
    const int32_t nearest = ais_turn_nearest(turn, turn->here, ais_is_not, avoided);
    return nearest != AIS_NO_ROW ? nearest : avoided;
}

ais_row_id ais_turn_follow_strategy(ais_turn *turn, ais_link_rules links, bool *displaced)
{
    ais_walk *walk = turn->walk;
    const ais_strategy *strategy = ais_strategy_of(turn->rules->settings);
    const bool must_lead_in =
        turn->subset ? !strategy->is_literal && !ais_turn_allows(turn, turn->here)
                     : !strategy->may_leave_space && !ais_space_has(turn->graph->space, turn->here);
    if (must_lead_in) {
        return ais_turn_into_space(turn, turn->here);
    }
    if (walk->route.is_bridge && !ais_route_is_over(&walk->route)) {
        return (ais_row_id)ais_route_take(&walk->route);
    }
    if (links.swaps) {
        turn->moves.links = NULL;
        turn->moves.swaps = links.swaps;
    }
    turn->begins = !walk->history.begun;
    turn->must_replan |= turn->begins || walk->history.displaced;
    if (turn->begins) {
        memset(&walk->memory, 0, sizeof walk->memory);
        walk->history.begun = true;
    }
    if (turn->must_replan) {
        ais_route_clear(&walk->route);
        walk->history.new_in_reach = AIS_NO_ROW;
    }
    const ais_row_id row = (ais_row_id)ask_strategy(turn, strategy, displaced);
    if (!ais_turn_allows(turn, row)) {
        *displaced = true;
        return ais_turn_into_space(turn, row);
    }
    // In a subset, the way back along a path or a bridge may be the only short step there is.
    const bool is_on_route = turn->subset && !ais_route_is_over(&walk->route);
    if (strategy->is_literal || is_on_route || !bounces(turn, row)) {
        return row;
    }
    const int32_t other = sidestep(turn, row);
    *displaced |= other != row;
    return (ais_row_id)other;
}
