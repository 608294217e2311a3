// Dijkstra's search from both ends at once. Ties go to the lower id, so a path depends on nothing
// but its ends and its moves.
#include "network/path.h"

#include "network/network.h"
#include "row/distance.h"

#include <string.h>

#define UNREACHED UINT32_MAX

enum {
    /// When steps count, each costs more than the total distance of any path.
    STEP_TOLL = 1 << 20,
};

typedef struct search {
    const ais_moves *moves;
    uint32_t toll;
    ais_path_front *near; ///< The front that is spreading.
    ais_path_front *far;
    uint32_t best; ///< The cost of the best path so far, which passes through `meeting`.
    ais_row_id meeting;
    uint32_t n_tried;
} search;

static uint32_t least_cost(const ais_path_front *front)
{
    return (uint32_t)(front->heap[0] >> 16);
}

static void put(ais_path_front *front, uint32_t slot, uint64_t entry)
{
    front->heap[slot] = entry;
    front->slot[(ais_row_id)entry] = (uint16_t)slot;
}

static void lift(ais_path_front *front, uint32_t slot, uint64_t entry)
{
    for (; slot > 0 && front->heap[(slot - 1) / 2] > entry; slot = (slot - 1) / 2) {
        put(front, slot, front->heap[(slot - 1) / 2]);
    }
    put(front, slot, entry);
}

/// Sinks the hole to the bottom before filling it, which saves a hard-to-predict branch a level.
static ais_row_id take_least(ais_path_front *front)
{
    const ais_row_id least = (ais_row_id)front->heap[0];
    const uint32_t n = --front->n_waiting;
    uint32_t slot = 0;
    for (uint32_t child = 1; child < n; slot = child, child = 2 * slot + 1) {
        child += front->heap[child + 1] < front->heap[child];
        put(front, slot, front->heap[child]);
    }
    lift(front, slot, front->heap[n]);
    return least;
}

static void reach(ais_path_front *front, ais_row_id row, ais_row_id before, uint32_t cost)
{
    const uint32_t slot = front->cost[row] == UNREACHED ? front->n_waiting++ : front->slot[row];
    front->cost[row] = cost;
    front->before[row] = before;
    lift(front, slot, (uint64_t)cost << 16 | row);
}

static void try_step(search *s, ais_row_id from, ais_row_id to, uint32_t cost)
{
    s->n_tried++;
    if (cost >= s->near->cost[to] || !ais_moves_allow(s->moves, to)) {
        return;
    }
    reach(s->near, to, from, cost);
    if (s->far->cost[to] != UNREACHED && cost + s->far->cost[to] < s->best) {
        s->best = cost + s->far->cost[to];
        s->meeting = to;
    }
}

static void spread(search *s)
{
    const ais_moves *moves = s->moves;
    const uint32_t beyond = least_cost(s->far);
    const ais_row_id from = take_least(s->near);
    const uint32_t base = s->near->cost[from] + s->toll;
    if (moves->links) {
        // Links come nearest first, so once one is too long to beat the best path, all are.
        const ais_neighbors links = ais_graph_neighbors(moves->links, from);
        for (uint32_t k = 0; k < links.count && base + links.d2[k] / 2U + beyond < s->best; k++) {
            try_step(s, from, links.row[k], base + links.d2[k] / 2U);
        }
    }
    if (moves->swaps > 0) {
        const ais_neighbors swaps = ais_network_swaps(moves->space, from, moves->swaps);
        for (uint32_t k = 0; k < swaps.count; k++) {
            try_step(s, from, swaps.row[k], base + swaps.d2[k] / 2U);
        }
    }
    for (uint32_t op = AIS_OP_I; op <= moves->ops % AIS_FORM_COUNT; op <<= 1) {
        const ais_row_id to = ais_catalog_form(from, op);
        if (moves->ops & op && base < s->near->cost[to] && ais_space_has(moves->space, to)) {
            try_step(s, from, to, base + ais_catalog_distance(from, to) / 2);
        }
    }
}

static void open_front(ais_path_front *front, ais_row_id row)
{
    memset(front->cost, 0xFF, sizeof front->cost);
    front->n_waiting = 0;
    reach(front, row, row, 0);
}

static ais_rows trace(ais_path_scratch *scratch, ais_row_id meeting)
{
    const ais_path_front *start = &scratch->fronts[0];
    const ais_path_front *end = &scratch->fronts[1];
    uint32_t count = 1;
    for (ais_row_id row = meeting; start->cost[row] > 0; row = start->before[row]) {
        count++;
    }
    scratch->path[count - 1] = meeting;
    for (uint32_t i = count - 1; i > 0; i--) {
        scratch->path[i - 1] = start->before[scratch->path[i]];
    }
    for (ais_row_id row = meeting; end->cost[row] > 0; row = end->before[row]) {
        scratch->path[count++] = end->before[row];
    }
    return (ais_rows){scratch->path, count};
}

static bool may_be_joined(const ais_moves *moves, ais_row_id from, ais_row_id to)
{
    if (!ais_space_has(moves->space, from) || !ais_space_has(moves->space, to)) {
        return false;
    }
    return !moves->links || moves->swaps || moves->ops ||
           ais_graph_component(moves->links, from) == ais_graph_component(moves->links, to);
}

ais_rows ais_path_find(const ais_moves *moves, ais_path_goal goal, ais_row_id from, ais_row_id to,
                       ais_path_scratch *scratch)
{
    const ais_rows none = {scratch->path, 0};
    scratch->n_tried = 0;
    if (!may_be_joined(moves, from, to)) {
        return none;
    }
    ais_path_front *fronts = scratch->fronts;
    open_front(&fronts[0], from);
    open_front(&fronts[1], to);
    search s = {.moves = moves,
                .toll = goal == AIS_PATH_FEWEST ? STEP_TOLL : 0,
                .best = from == to ? 0 : UNREACHED,
                .meeting = from};
    while (fronts[0].n_waiting > 0 && fronts[1].n_waiting > 0 &&
           least_cost(&fronts[0]) + least_cost(&fronts[1]) < s.best) {
        const bool backward = fronts[1].n_waiting < fronts[0].n_waiting;
        s.near = &fronts[backward];
        s.far = &fronts[!backward];
        spread(&s);
    }
    scratch->n_tried = s.n_tried;
    return s.best == UNREACHED ? none : trace(scratch, s.meeting);
}

// Prim's method: the rows reached grow by the shortest step out of them, and the longest such step
// on the way to `to` is the answer.
uint32_t ais_path_least_threshold(const ais_moves *moves, ais_row_id from, ais_row_id to,
                                  ais_path_scratch *scratch)
{
    const ais_rows rows = ais_space_rows(moves->space);
    uint32_t *gap = scratch->fronts[0].cost;
    ais_row_id *outside = scratch->path;
    memset(gap, 0xFF, sizeof scratch->fronts[0].cost);
    memcpy(outside, rows.row, rows.count * sizeof *outside);
    uint32_t threshold = 0;
    for (uint32_t n_outside = rows.count; from != to && n_outside > 0;) {
        const ais_neighbors swaps = ais_network_swaps(moves->space, from, moves->swaps);
        for (uint32_t k = 0; k < swaps.count; k++) {
            gap[swaps.row[k]] = 0;
        }
        for (uint32_t op = AIS_OP_I; op <= AIS_OP_Q; op <<= 1) {
            gap[ais_catalog_form(from, moves->ops & op)] = 0;
        }
        ais_distances distances;
        ais_distances_from(from, &distances);
        uint32_t nearest = UNREACHED;
        for (uint32_t i = 0; i < n_outside; i++) {
            const uint32_t d2 = 2U * distances.half_d2[outside[i]];
            gap[outside[i]] = d2 < gap[outside[i]] ? d2 : gap[outside[i]];
            const uint32_t key = gap[outside[i]] << 16 | i;
            nearest = key < nearest ? key : nearest;
        }
        from = outside[(uint16_t)nearest];
        outside[(uint16_t)nearest] = outside[--n_outside];
        threshold = gap[from] > threshold ? gap[from] : threshold;
    }
    return threshold;
}
