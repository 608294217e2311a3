#include "walk/turn.h"

#include "base/random.h"
#include "row/distance.h"

#include <string.h>

enum {
    WORK_PER_WAY = 5,
    WORK_PER_SCAN = 1000,
};

bool ais_is_any(const ais_turn *turn, ais_row_id row, int32_t subject)
{
    (void)turn, (void)row, (void)subject;
    return true;
}

bool ais_is_new(const ais_turn *turn, ais_row_id row, int32_t subject)
{
    (void)subject;
    return !ais_turn_has_played(turn, row);
}

bool ais_is_not(const ais_turn *turn, ais_row_id row, int32_t subject)
{
    (void)turn;
    return row != subject;
}

ais_rows ais_turn_rows(const ais_turn *turn)
{
    if (turn->subset) {
        return (ais_rows){turn->subset->rows, turn->subset->count};
    }
    return ais_space_rows(turn->graph->space);
}

ais_ways ais_ways_from(const ais_moves *moves, ais_row_id row)
{
    ais_ways ways = {.near = moves->links ? ais_graph_neighbors(moves->links, row)
                                          : ais_network_swaps(moves->space, row, moves->swaps)};
    ways.count = ways.near.count;
    for (uint32_t op = AIS_OP_I; op <= moves->ops; op <<= 1) {
        const ais_row_id form = ais_catalog_form(row, op);
        if (moves->ops & op && form != row && ais_space_has(moves->space, form)) {
            ways.forms[ways.count++ - ways.near.count] = form;
        }
    }
    return ways;
}

uint32_t ais_turn_draw(ais_turn *turn, uint32_t bound)
{
    return ais_random_below(turn->chance, turn->n_draws++, bound);
}

/// Close to the paper's 1/d over the playable thresholds, in integers. An operation weighs as much
/// as the longest link.
static uint32_t weight(const ais_turn *turn, const ais_ways *ways, uint32_t k)
{
    return 65536 / (8 + (k < ways->near.count ? ways->near.d2[k] : turn->graph->threshold));
}

int32_t ais_turn_pick(ais_turn *turn, const ais_ways *ways, ais_row_filter *filter, int32_t subject)
{
    // The running totals borrow the path search's memory, which has room for every row.
    uint32_t *totals = turn->scratch->path.fronts[0].cost;
    uint32_t total = 0;
    for (uint32_t k = 0; k < ways->count; k++) {
        const ais_row_id row = ais_ways_at(ways, k);
        if (ais_turn_allows(turn, row) && filter(turn, row, subject)) {
            total += weight(turn, ways, k);
        }
        totals[k] = total;
    }
    turn->scratch->work += WORK_PER_WAY * ways->count;
    if (total == 0) {
        return AIS_NO_ROW;
    }
    const uint32_t drawn = ais_turn_draw(turn, total);
    uint32_t k = 0;
    while (totals[k] <= drawn) {
        k++;
    }
    return ais_ways_at(ways, k);
}

uint32_t ais_turn_age(const ais_turn *turn, ais_row_id row)
{
    uint32_t n = 0;
    while (n < AIS_RECENT_ROWS && turn->walk->history.recent[n] != row) {
        n++;
    }
    return n;
}

static bool is_inside(const ais_turn *turn, ais_row_id row, int32_t community)
{
    return community < 0 || ais_graph_community(turn->graph, row) == community;
}

static bool is_inside_and_not_recent(const ais_turn *turn, ais_row_id row, int32_t community)
{
    return is_inside(turn, row, community) && ais_turn_age(turn, row) == AIS_RECENT_ROWS;
}

int32_t ais_turn_wander(ais_turn *turn, int32_t community)
{
    const ais_ways ways = ais_ways_from(&turn->moves, turn->here);
    int32_t oldest = ais_turn_pick(turn, &ways, is_inside_and_not_recent, community);
    if (oldest != AIS_NO_ROW) {
        return oldest;
    }
    for (uint32_t k = 0, greatest = 0; k < ways.count; k++) {
        const ais_row_id row = ais_ways_at(&ways, k);
        if (ais_turn_allows(turn, row) && is_inside(turn, row, community) &&
            ais_turn_age(turn, row) > greatest) {
            greatest = ais_turn_age(turn, row);
            oldest = row;
        }
    }
    return oldest;
}

static int32_t scan_space(ais_turn *turn, ais_row_id from, ais_row_filter *filter, int32_t subject)
{
    ais_distances distances;
    ais_distances_from(from, &distances);
    const ais_rows rows = ais_turn_rows(turn);
    int32_t nearest = AIS_NO_ROW;
    uint32_t least = UINT32_MAX;
    for (uint32_t i = 0; i < rows.count; i++) {
        const ais_row_id row = rows.row[i];
        if (distances.half_d2[row] < least && row != from && filter(turn, row, subject)) {
            least = distances.half_d2[row];
            nearest = row;
        }
    }
    turn->scratch->work += WORK_PER_SCAN + 2 * rows.count;
    return nearest;
}

int32_t ais_turn_nearest(ais_turn *turn, ais_row_id from, ais_row_filter *filter, int32_t subject)
{
    // The widest network lists a row's surroundings in order, which nearly always suffices.
    const ais_graph *widest = ais_network_graph(turn->graph->space, AIS_THRESHOLD_MAX);
    const ais_neighbors around = ais_graph_neighbors(widest, from);
    for (uint32_t k = 0; k < around.count; k++) {
        turn->scratch->work += WORK_PER_WAY;
        if (ais_turn_allows(turn, around.row[k]) && filter(turn, around.row[k], subject)) {
            return around.row[k];
        }
    }
    return scan_space(turn, from, filter, subject);
}

void ais_turn_forget(ais_turn *turn)
{
    ais_history *history = &turn->walk->history;
    memset(&history->played, 0, sizeof history->played);
    ais_row_set_add(&history->played, history->recent[0]);
    ais_row_set_add(&history->played, history->recent[1]);
}

ais_row_id ais_turn_into_space(ais_turn *turn, ais_row_id row)
{
    return ais_space_has(turn->graph->space, row) && ais_turn_allows(turn, row)
               ? row
               : (ais_row_id)scan_space(turn, row, ais_is_any, 0);
}
