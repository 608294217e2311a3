#include "walk/route.h"

#include "base/integer.h"
#include "row/distance.h"

#include <string.h>

// Stored pieces depend on the limits, since they decide what a search finds.
enum {
    SEARCH_LIMIT = 4096,      ///< Steps that a search may try.
    SETTLE_LIMIT = 256,       ///< The same, once it has found something that will do.
    ACROSS_LIMIT = 512 * 512, ///< Pairs of rows that a search across gaps may measure.
    WORK_PER_MEASURE = 300,
    WORK_PER_TRY = 6,
    WORK_PER_PATH = 1000,
    WORK_PER_PATH_TRY = 15,
};

#define UNWANTED UINT32_MAX

void ais_route_clear(ais_route *route)
{
    route->count = 0;
    route->at = 0;
    route->cut = false;
    route->is_broken = false;
    route->is_bridge = false;
}

static void reverse(ais_row_id *rows, uint32_t count)
{
    for (uint32_t i = 0; i < count / 2; i++) {
        const ais_row_id row = rows[i];
        rows[i] = rows[count - 1 - i];
        rows[count - 1 - i] = row;
    }
}

void ais_route_reverse(ais_route *route)
{
    reverse(route->row, route->count);
    route->at = 0;
}

static void append(ais_route *route, ais_rows rows)
{
    const uint32_t room = AIS_ROUTE_ROWS - (uint32_t)route->count;
    const uint32_t count = (uint32_t)ais_min(rows.count, room);
    memcpy(&route->row[route->count], rows.row, count * sizeof *rows.row);
    route->count = (uint16_t)(route->count + count);
    route->cut |= count < rows.count;
}

/// The rows from `row` back to where its search began.
static ais_rows trace(ais_walk_scratch *scratch, ais_row_id row)
{
    ais_row_id *rows = scratch->path.path;
    uint32_t count = 0;
    for (rows[count++] = row; scratch->before[row] != row; rows[count++] = row) {
        row = scratch->before[row];
    }
    return (ais_rows){rows, count};
}

/// Makes the route lead to a row that a search from the present row has found.
static bool plan(ais_turn *turn, int32_t found)
{
    if (found == AIS_NO_ROW) {
        return false;
    }
    const ais_rows rows = trace(turn->scratch, (ais_row_id)found);
    reverse(turn->scratch->path.path, rows.count);
    ais_route_clear(&turn->walk->route);
    append(&turn->walk->route, rows);
    return true;
}

/// A breadth-first search, spreading from one row.
typedef struct front {
    ais_row_set seen;
    ais_row_id *queue;
    uint32_t head, tail;
} front;

static void enqueue(ais_turn *turn, front *f, ais_row_id row, ais_row_id before)
{
    ais_row_set_add(&f->seen, row);
    turn->scratch->before[row] = before;
    f->queue[f->tail++] = row;
}

/// What a search wants: the row of lowest rank, and of those the first found.
typedef struct search_goal {
    ais_row_filter *filter; ///< Rows that pass have rank 0. NULL ranks the ways out instead.
    int32_t community;      ///< The search spreads only through this one, or with -1, through all.
} search_goal;

/// Ranks a row of another community as the place to enter it.
static uint32_t rank_entrance(const ais_turn *turn, ais_row_id row, int32_t community)
{
    const uint32_t played = ais_turn_has_played(turn, row);
    const uint32_t entries = community < AIS_COUNTED_COMMUNITIES
                                 ? turn->walk->history.entries[community]
                                 : played * UINT8_MAX;
    return 2 * entries + played;
}

static int32_t search(ais_turn *turn, search_goal goal)
{
    front f = {.queue = turn->scratch->queues[0]};
    enqueue(turn, &f, turn->here, turn->here);
    int32_t best = AIS_NO_ROW;
    uint32_t least = UNWANTED;
    uint32_t n_tried = 0;
    while (f.head < f.tail && least > 0 &&
           n_tried < (best == AIS_NO_ROW ? SEARCH_LIMIT : SETTLE_LIMIT)) {
        const ais_row_id from = f.queue[f.head++];
        const ais_ways ways = ais_ways_from(&turn->moves, from);
        turn->scratch->work += turn->subset ? ways.count : 0;
        for (uint32_t k = 0; k < ways.count && least > 0; k++) {
            const ais_row_id row = ais_ways_at(&ways, k);
            n_tried += ais_turn_allows(turn, row);
            if (ais_row_set_has(&f.seen, row) || !ais_turn_allows(turn, row)) {
                continue;
            }
            enqueue(turn, &f, row, from);
            const int32_t community =
                goal.community < 0 ? -1 : ais_graph_community(turn->graph, row);
            uint32_t rank = UNWANTED;
            if (community != goal.community) {
                f.tail--;
                rank = goal.filter ? UNWANTED : rank_entrance(turn, row, community);
            } else if (goal.filter && goal.filter(turn, row, community)) {
                rank = 0;
            }
            if (rank < least) {
                best = row;
                least = rank;
            }
        }
    }
    turn->scratch->work += WORK_PER_TRY * n_tried;
    return best;
}

bool ais_route_to_nearest(ais_turn *turn, ais_row_filter *filter, int32_t community)
{
    return plan(turn, search(turn, (search_goal){filter, community}));
}

bool ais_route_to_next_community(ais_turn *turn)
{
    return plan(turn,
                search(turn, (search_goal){NULL, ais_graph_community(turn->graph, turn->here)}));
}

bool ais_turn_has_new_in_reach(ais_turn *turn)
{
    int32_t *new_in_reach = &turn->walk->history.new_in_reach;
    if (*new_in_reach != AIS_NO_ROW && !ais_turn_has_played(turn, (ais_row_id)*new_in_reach)) {
        return true;
    }
    if (turn->subset) { // It cuts the network's components to pieces.
        *new_in_reach = search(turn, (search_goal){ais_is_new, -1});
        return *new_in_reach != AIS_NO_ROW;
    }
    // The least linked rows come last. They stay new for longest, so this search is rare.
    const int32_t component = ais_graph_component(turn->graph, turn->here);
    const ais_rows rows = ais_partition_members(&turn->graph->components, (uint32_t)component);
    uint32_t n = rows.count;
    while (n > 0 && ais_turn_has_played(turn, rows.row[n - 1])) {
        n--;
    }
    turn->scratch->work += rows.count - n;
    if (n > 0) {
        *new_in_reach = rows.row[n - 1];
        return true;
    }
    *new_in_reach = turn->moves.ops ? search(turn, (search_goal){ais_is_new, -1}) : AIS_NO_ROW;
    return *new_in_reach != AIS_NO_ROW;
}

/// Spreads a front by one whole step. If it touches the other, gives the rows on either side.
static bool spread(ais_turn *turn, front *near, const front *far, ais_row_id *ours,
                   ais_row_id *theirs)
{
    for (const uint32_t end = near->tail; near->head < end;) {
        *ours = near->queue[near->head++];
        const ais_ways ways = ais_ways_from(&turn->moves, *ours);
        turn->scratch->work += WORK_PER_TRY * ways.count;
        for (uint32_t k = 0; k < ways.count; k++) {
            *theirs = ais_ways_at(&ways, k);
            if (ais_row_set_has(&far->seen, *theirs)) {
                return true;
            }
            if (!ais_row_set_has(&near->seen, *theirs) && ais_turn_allows(turn, *theirs)) {
                enqueue(turn, near, *theirs, *ours);
            }
        }
    }
    return false;
}

// Counting steps alone needs no heap, which makes this many times as fast as ais_path_find. The
// hub strategy searches every few rows, and a locate replays them all.
void ais_route_shortest(ais_turn *turn, ais_row_id goal)
{
    front fronts[2] = {{.queue = turn->scratch->queues[0]}, {.queue = turn->scratch->queues[1]}};
    enqueue(turn, &fronts[0], turn->here, turn->here);
    enqueue(turn, &fronts[1], goal, goal);
    ais_route_clear(&turn->walk->route);
    while (fronts[0].head < fronts[0].tail && fronts[1].head < fronts[1].tail) {
        const bool back = fronts[1].tail - fronts[1].head < fronts[0].tail - fronts[0].head;
        ais_row_id touch[2];
        if (spread(turn, &fronts[back], &fronts[!back], &touch[back], &touch[!back])) {
            plan(turn, touch[0]);
            append(&turn->walk->route, trace(turn->scratch, touch[1]));
            return;
        }
    }
}

static bool append_smoothest(ais_turn *turn, ais_row_id from, ais_row_id to)
{
    ais_path_scratch *path = &turn->scratch->path;
    const ais_rows rows = ais_path_find(&turn->moves, AIS_PATH_SMOOTHEST, from, to, path);
    turn->scratch->work += WORK_PER_PATH + WORK_PER_PATH_TRY * path->n_tried;
    append(&turn->walk->route, rows);
    return rows.count > 0;
}

static bool is_in_component(const ais_turn *turn, ais_row_id row, int32_t component)
{
    return ais_graph_component(turn->graph, row) == component;
}

/// The row of `member`'s component that is nearest to `row`, which lies in another.
static ais_row_id nearest_in_component(ais_turn *turn, ais_row_id member, ais_row_id row)
{
    const int32_t component = ais_graph_component(turn->graph, member);
    return (ais_row_id)ais_turn_nearest(turn, row, is_in_component, component);
}

// Prim's method: the rows reached grow by the shortest step out of them. The way through that tree
// to any row has the least longest step.
bool ais_route_across(ais_turn *turn, ais_row_filter *filter, int32_t subject)
{
    const ais_rows rows = ais_turn_rows(turn);
    ais_walk_scratch *scratch = turn->scratch;
    uint32_t *gap = scratch->path.fronts[0].cost;
    ais_row_id *outside = scratch->queues[0];
    uint32_t n_outside = 0;
    for (uint32_t i = 0; i < rows.count; i++) {
        gap[rows.row[i]] = UNWANTED;
        outside[n_outside] = rows.row[i];
        n_outside += rows.row[i] != turn->here;
    }
    ais_row_id last = scratch->before[turn->here] = turn->here;
    for (uint32_t n_pairs = 0; n_outside > 0 && n_pairs < ACROSS_LIMIT; n_pairs += rows.count) {
        ais_distances distances;
        ais_distances_from(last, &distances);
        uint32_t nearest = UNWANTED; // Gap above, place below.
        for (uint32_t i = 0; i < n_outside; i++) {
            const ais_row_id row = outside[i];
            if (distances.half_d2[row] < gap[row]) {
                gap[row] = distances.half_d2[row];
                scratch->before[row] = last;
            }
            nearest = (uint32_t)ais_min(nearest, gap[row] << 16 | i);
        }
        scratch->work += WORK_PER_MEASURE + 2 * n_outside;
        last = outside[(uint16_t)nearest];
        outside[(uint16_t)nearest] = outside[--n_outside];
        if (filter(turn, last, subject)) {
            return plan(turn, last);
        }
    }
    return false;
}

static bool is_row(const ais_turn *turn, ais_row_id row, int32_t subject)
{
    (void)turn;
    return row == subject;
}

/// Of the rows that links lead to from the present one, the nearest to `goal`.
static ais_row_id nearest_in_reach(ais_turn *turn, ais_row_id goal)
{
    front near = {.queue = turn->scratch->queues[0]};
    const front nowhere = {0};
    enqueue(turn, &near, turn->here, turn->here);
    for (ais_row_id ours, theirs; near.head < near.tail;) {
        spread(turn, &near, &nowhere, &ours, &theirs);
    }
    uint32_t nearest = UNWANTED; // Distance above, row below.
    for (uint32_t i = 0; i < near.tail; i++) {
        const uint32_t key = ais_catalog_distance(near.queue[i], goal) << 16 | near.queue[i];
        nearest = (uint32_t)ais_min(nearest, key);
    }
    return (ais_row_id)nearest;
}

/// For a goal that no links inside the subset lead to.
static void bridge_subset(ais_turn *turn, ais_row_id goal, bool may_jump)
{
    if (may_jump && ais_route_across(turn, is_row, goal)) {
        return;
    }
    append_smoothest(turn, turn->here, nearest_in_reach(turn, goal));
    if (may_jump) {
        append(&turn->walk->route, (ais_rows){&goal, 1});
    }
}

void ais_route_smoothest(ais_turn *turn, ais_row_id goal, bool may_jump)
{
    ais_route_clear(&turn->walk->route);
    if (append_smoothest(turn, turn->here, goal)) {
        return;
    }
    if (turn->subset) {
        bridge_subset(turn, goal, may_jump);
        return;
    }
    const ais_row_id departure = nearest_in_component(turn, turn->here, goal);
    if (!may_jump) {
        append_smoothest(turn, turn->here, departure);
        return;
    }
    const ais_row_id landing = nearest_in_component(turn, goal, departure);
    append_smoothest(turn, turn->here, nearest_in_component(turn, turn->here, landing));
    append_smoothest(turn, landing, goal);
}
