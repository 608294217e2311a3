// The strategies that follow a list of rows: `path`, `tour` and `chain`.
#include "walk/strategy.h"

#include "base/error.h"
#include "base/integer.h"
#include "row/distance.h"
#include "walk/rules.h"

enum {
    ALL_OPS = AIS_OP_I | AIS_OP_R | AIS_OP_M | AIS_OP_Q,
    SHORTEST_PATH = 3 ///< Rows; going to and fro over fewer would be a bounce.
};

typedef struct path_memory {
    ais_row_id home;
    bool is_homeward;
    bool can_retrace; ///< The route runs from one end of the path to the other.
} path_memory;

/// The row furthest from `home`: in the subset, or else its component unless that is too small.
static ais_row_id furthest(ais_turn *turn, ais_row_id home)
{
    const int32_t component = ais_graph_component(turn->graph, home);
    ais_rows rows = ais_partition_members(&turn->graph->components, (uint32_t)component);
    if (rows.count < SHORTEST_PATH || turn->subset) {
        rows = ais_turn_rows(turn);
    }
    ais_distances distances;
    ais_distances_from(home, &distances);
    uint32_t best = 0; // Distance above, row below.
    for (uint32_t i = 0; i < rows.count; i++) {
        const uint32_t key = (uint32_t)distances.half_d2[rows.row[i]] << 16 | rows.row[i];
        best = (uint32_t)ais_max(best, key);
    }
    turn->scratch->work += 2 * rows.count;
    return (ais_row_id)best;
}

static ais_row_id far_end(ais_turn *turn, ais_row_id home)
{
    const ais_placed_row target = turn->rules->settings->target;
    if (target == AIS_NO_ROW || ais_placed_id(target) == home) {
        return furthest(turn, home);
    }
    return ais_turn_into_space(turn, ais_placed_id(target));
}

static void plan_leg(ais_turn *turn, const path_memory *memory)
{
    const ais_row_id home = ais_turn_into_space(turn, memory->home);
    const ais_row_id goal = memory->is_homeward ? home : far_end(turn, home);
    ais_route_smoothest(turn, goal, ais_turn_may_jump(turn));
}

static int32_t next_on_path(ais_turn *turn)
{
    path_memory *memory = AIS_STRATEGY_MEMORY(turn, path_memory);
    ais_route *route = &turn->walk->route;
    if (turn->begins) {
        memory->home = turn->here;
    }
    if (route->count == 0 || (route->cut && ais_route_is_over(route))) {
        plan_leg(turn, memory);
        memory->can_retrace = turn->begins;
    }
    if (ais_route_is_over(route)) {
        memory->is_homeward = !memory->is_homeward;
        if (memory->can_retrace && !route->is_broken) {
            ais_route_reverse(route);
        } else {
            plan_leg(turn, memory);
        }
        memory->can_retrace = true;
    }
    return ais_route_take(route);
}

static ais_status check_path(const ais_walk_rules *rules, ais_error *err)
{
    return ais_rules_check_row(rules, "the target row", rules->settings->target, err);
}

const ais_strategy ais_strategy_path = {.name = "path", .next = next_on_path, .check = check_path};

static ais_rows tour_of(const ais_turn *turn)
{
    if (turn->subset) {
        return ais_subset_tour(turn->subset, &turn->scratch->work);
    }
    return ais_network_tour(turn->graph->space, turn->moves.ops == ALL_OPS);
}

static ais_placed_row first_of_tour(const ais_turn *turn)
{
    return ais_placed_make(tour_of(turn).row[0], 0);
}

static int32_t next_on_tour(ais_turn *turn)
{
    const ais_rows tour = tour_of(turn);
    uint32_t *position = AIS_STRATEGY_MEMORY(turn, uint32_t); // Of the next row.
    if (turn->must_replan) {
        *position = 1;
        while (tour.row[*position - 1] != turn->here) {
            ++*position;
        }
        turn->scratch->work += *position;
    }
    *position %= tour.count;
    return tour.row[(*position)++];
}

const ais_strategy ais_strategy_tour = {
    .name = "tour", .next = next_on_tour, .first = first_of_tour};

/// The next row of the chain that `only` allows, or AIS_NO_ROW. It moves `*position` past it.
static ais_placed_row take_from_chain(const ais_turn *turn, uint32_t *position)
{
    for (uint32_t n_tried = 0; n_tried < turn->rules->chain_length; n_tried++) {
        *position %= turn->rules->chain_length;
        const ais_placed_row row = turn->rules->chain[(*position)++];
        if (ais_turn_allows(turn, ais_placed_id(row))) {
            turn->scratch->work += 2 * n_tried;
            return row;
        }
    }
    return AIS_NO_ROW;
}

static ais_placed_row first_of_chain(const ais_turn *turn)
{
    return take_from_chain(turn, &(uint32_t){0});
}

/// Where a chain goes on when it must replan: after the present row if the walk was sent to it, and
/// from the top if the chain has just taken over or lacks that row in its place.
static uint32_t resume(ais_turn *turn, uint32_t position)
{
    const ais_placed_row *chain = turn->rules->chain;
    const uint32_t length = turn->rules->chain_length;
    if (turn->walk->history.displaced) {
        turn->scratch->work += 2 * length;
        for (uint32_t i = position; i < position + length; i++) {
            if (ais_placed_id(chain[i % length]) == turn->here) {
                return i % length + 1;
            }
        }
        return position;
    }
    position = position > 0 && position <= length ? position : 1;
    return ais_placed_id(chain[position - 1]) == turn->here ? position : 0;
}

static int32_t next_in_chain(ais_turn *turn)
{
    if (turn->rules->chain_length == 0) {
        return turn->here;
    }
    uint32_t *position = AIS_STRATEGY_MEMORY(turn, uint32_t); // Of the next row.
    if (turn->must_replan) {
        *position = resume(turn, *position);
    }
    const ais_placed_row row = take_from_chain(turn, position);
    if (row == AIS_NO_ROW) {
        return AIS_NO_ROW;
    }
    turn->pitch = ais_placed_pitch(row);
    return ais_placed_id(row);
}

void ais_walk_join_chain(ais_walk *walk, const ais_walk_rules *rules)
{
    walk->request = (ais_request_state){0};
    if (walk->n_steps == 0) {
        return;
    }
    const uint32_t present = (uint32_t)((walk->n_steps - 1) % rules->chain_length);
    *AIS_STRATEGY_MEMORY(&(ais_turn){.walk = walk}, uint32_t) = present + 1;
    walk->step.row = ais_placed_id(rules->chain[present]);
    walk->step.pitch = ais_placed_pitch(rules->chain[present]);
    walk->seen.settings = *rules->settings;
    walk->seen.widened = false;
    walk->history.begun = true;
    walk->history.displaced = false;
    ais_route_clear(&walk->route);
}

static ais_status check_chain(const ais_walk_rules *rules, ais_error *err)
{
    if (rules->chain_length == 0) {
        return ais_error_set(err, AIS_ERR_INPUT,
                             "the chain strategy has no rows to play; list them in chain, as in "
                             "chain = 12-657, 12-0, berg");
    }
    for (uint32_t i = 0; i < rules->chain_length; i++) {
        const ais_status status =
            ais_rules_check_row(rules, "the chain's row", rules->chain[i], err);
        if (status != AIS_OK) {
            return status;
        }
    }
    return AIS_OK;
}

const ais_strategy ais_strategy_chain = {.name = "chain",
                                         .next = next_in_chain,
                                         .first = first_of_chain,
                                         .check = check_chain,
                                         .may_leave_space = true,
                                         .is_literal = true};
