// The strategies that choose among a row's surroundings: `swap`, `random`, `nearest` and `hermit`.
#include "walk/strategy.h"

#include "base/integer.h"

enum {
    WORK_PER_GAP = 30,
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
            const ais_row_id row = ais_ways_at(&ways, k);
            if (!ais_turn_has_played(turn, row) && ais_turn_allows(turn, row)) {
                return row;
            }
        }
    }
    return ais_turn_may_jump(turn) ? AIS_NO_ROW : retrace(turn);
}

const ais_strategy ais_strategy_nearest = {
    .name = "nearest", .next = next_nearest, .jumps_straight = true};

/// The d² to a row's nearest neighbour among those allowed, or else more than any threshold.
static uint32_t gap_around(const ais_turn *turn, ais_row_id row)
{
    const ais_graph *widest = ais_network_graph(turn->graph->space, AIS_THRESHOLD_MAX);
    const ais_neighbors around = ais_graph_neighbors(widest, row);
    for (uint32_t k = 0; k < around.count; k++) {
        if (ais_turn_allows(turn, around.row[k])) {
            return around.d2[k];
        }
    }
    return AIS_DISTANCE_MAX;
}

static bool is_new_hermit(const ais_turn *turn, ais_row_id row, int32_t threshold)
{
    return !ais_turn_has_played(turn, row) && gap_around(turn, row) > (uint32_t)threshold;
}

/// The same as hermit_threshold, for the rows that have no link inside the subset.
static uint32_t hermit_threshold_in_subset(ais_turn *turn)
{
    const ais_rows rows = ais_turn_rows(turn);
    const uint32_t threshold = turn->graph->threshold;
    uint32_t widest[FEWEST_HERMITS] = {0}; // In falling order.
    for (uint32_t i = 0; i < rows.count && widest[FEWEST_HERMITS - 1] <= threshold; i++) {
        uint32_t gap = gap_around(turn, rows.row[i]);
        for (uint32_t k = 0; k < FEWEST_HERMITS; k++) {
            const uint32_t lesser = (uint32_t)ais_min(gap, widest[k]);
            widest[k] = (uint32_t)ais_max(gap, widest[k]);
            gap = lesser;
        }
        turn->scratch->work += WORK_PER_GAP;
    }
    return (uint32_t)ais_clamp((int64_t)widest[FEWEST_HERMITS - 1] - 2, 0, threshold);
}

/// Where a wide threshold leaves too few hermits, those of the last one that had enough stand in.
static uint32_t hermit_threshold(ais_turn *turn)
{
    if (turn->subset) {
        return hermit_threshold_in_subset(turn);
    }
    const ais_graph *graph = turn->graph;
    while (graph->n_hermits < FEWEST_HERMITS && graph->threshold > AIS_THRESHOLD_MIN) {
        graph = ais_network_graph(graph->space, graph->threshold - 2);
    }
    return graph->threshold;
}

static int32_t next_hermit(ais_turn *turn)
{
    const int32_t threshold = (int32_t)hermit_threshold(turn);
    int32_t row = ais_turn_nearest(turn, turn->here, is_new_hermit, threshold);
    if (row == AIS_NO_ROW) {
        ais_turn_forget(turn);
        row = ais_turn_nearest(turn, turn->here, is_new_hermit, threshold);
    }
    return row;
}

const ais_strategy ais_strategy_hermit = {.name = "hermit", .next = next_hermit};
