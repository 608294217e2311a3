// The strategies that choose among a row's surroundings: `swap`, `random`, `nearest` and `hermit`.
#include "walk/strategy.h"

enum {
    FEWEST_HERMITS = 3 ///< With fewer, the walk could only bounce.
};

/// Goes back over played rows to the nearest new one.
static int32_t retrace(ais_turn *turn)
{
    if (ais_route_is_over(&turn->walk->route)) {
        ais_route_to_nearest(turn, ais_is_new, -1);
    }
    return ais_route_take(&turn->walk->route);
}

static int32_t next_by_swap(ais_turn *turn)
{
    if (!ais_route_is_over(&turn->walk->route)) {
        return retrace(turn);
    }
    // One swap, then two, then three, and only then an operation.
    ais_moves moves = {.space = turn->moves.space};
    while (moves.swaps < turn->moves.swaps || moves.ops != turn->moves.ops) {
        if (moves.swaps < turn->moves.swaps) {
            moves.swaps++;
        } else {
            moves.ops = turn->moves.ops;
        }
        const ais_ways ways = ais_ways_from(&moves, turn->here);
        const int32_t row = ais_turn_pick(turn, &ways, ais_is_new, 0);
        if (row != AIS_NO_ROW) {
            return row;
        }
    }
    return retrace(turn);
}

const ais_strategy ais_strategy_swap = {.name = "swap", .next = next_by_swap, .by_swaps = true};

static int32_t next_at_random(ais_turn *turn)
{
    if (!ais_turn_has_new_in_reach(turn)) {
        return AIS_NO_ROW;
    }
    const ais_ways ways = ais_ways_from(&turn->moves, turn->here);
    const int32_t onward = ais_turn_pick(turn, &ways, ais_is_not, turn->walk->history.recent[1]);
    return onward != AIS_NO_ROW ? onward : ais_turn_pick(turn, &ways, ais_is_any, 0);
}

const ais_strategy ais_strategy_random = {.name = "random", .next = next_at_random};

static int32_t next_nearest(ais_turn *turn)
{
    if (ais_route_is_over(&turn->walk->route)) {
        const ais_ways ways = ais_ways_from(&turn->moves, turn->here);
        for (uint32_t k = 0; k < ways.count; k++) {
            if (!ais_turn_has_played(turn, ais_ways_at(&ways, k))) {
                return ais_ways_at(&ways, k);
            }
        }
    }
    return ais_turn_may_jump(turn) ? AIS_NO_ROW : retrace(turn);
}

const ais_strategy ais_strategy_nearest = {.name = "nearest", .next = next_nearest};

static bool is_new_hermit(const ais_turn *turn, ais_row_id row, int32_t threshold)
{
    return !ais_turn_has_played(turn, row) &&
           ais_graph_degree(ais_network_graph(turn->graph->space, (uint32_t)threshold), row) == 0;
}

/// Where a wide threshold leaves too few hermits, those of the last one that had enough stand in.
static int32_t next_hermit(ais_turn *turn)
{
    const ais_graph *graph = turn->graph;
    while (graph->n_hermits < FEWEST_HERMITS && graph->threshold > AIS_THRESHOLD_MIN) {
        graph = ais_network_graph(graph->space, graph->threshold - 2);
    }
    int32_t row = ais_turn_nearest(turn, turn->here, is_new_hermit, (int32_t)graph->threshold);
    if (row == AIS_NO_ROW) {
        ais_turn_forget(turn);
        row = ais_turn_nearest(turn, turn->here, is_new_hermit, (int32_t)graph->threshold);
    }
    return row;
}

const ais_strategy ais_strategy_hermit = {.name = "hermit", .next = next_hermit};
