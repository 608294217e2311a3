// The strategies that follow the network's communities: `community` and `hub`.
#include "walk/strategy.h"

#include "base/integer.h"

enum {
    WORK_PER_HUB = 15
};

typedef struct community_memory {
    bool is_leaving;   ///< The route leads out of the community.
    bool is_exhausted; ///< Nothing new is left inside the community.
} community_memory;

static bool is_new_inside(const ais_turn *turn, ais_row_id row, int32_t community)
{
    return !ais_turn_has_played(turn, row) && ais_graph_community(turn->graph, row) == community;
}

/// A new neighbour, or else a step towards the nearest new row, or else the stalest neighbour.
static int32_t dwell(ais_turn *turn, community_memory *memory)
{
    ais_route *route = &turn->walk->route;
    if (!ais_route_is_over(route)) {
        return ais_route_take(route);
    }
    const int32_t community = ais_graph_community(turn->graph, turn->here);
    const ais_ways ways = ais_ways_from(&turn->moves, turn->here);
    const int32_t fresh = ais_turn_pick(turn, &ways, is_new_inside, community);
    if (fresh != AIS_NO_ROW) {
        memory->is_exhausted = false;
        return fresh;
    }
    memory->is_exhausted =
        memory->is_exhausted || !ais_route_to_nearest(turn, ais_is_new, community);
    // A subset leaves scraps of communities, which are no place to go round and round in.
    if (memory->is_exhausted && turn->subset && ais_route_to_nearest(turn, ais_is_new, -1)) {
        return ais_route_take(route);
    }
    return memory->is_exhausted ? ais_turn_wander(turn, community) : ais_route_take(route);
}

/// One or two rows are no place to dwell.
static uint32_t rows_to_stay(const ais_turn *turn)
{
    const int32_t community = ais_graph_community(turn->graph, turn->here);
    const ais_rows members = ais_partition_members(&turn->graph->communities, (uint32_t)community);
    const uint32_t wanted = (uint32_t)turn->rules->settings->dwell;
    return members.count <= 2 && members.count < wanted ? members.count : wanted;
}

static int32_t next_in_community(ais_turn *turn)
{
    ais_walk *walk = turn->walk;
    community_memory *memory = AIS_STRATEGY_MEMORY(turn, community_memory);
    if (turn->must_replan || walk->history.stayed == 1) {
        *memory = (community_memory){0};
    }
    if (!ais_turn_has_new_in_reach(turn)) {
        return AIS_NO_ROW;
    }
    if (walk->history.stayed >= rows_to_stay(turn) &&
        (!memory->is_leaving || ais_route_is_over(&walk->route))) {
        memory->is_leaving = ais_route_to_next_community(turn);
    }
    return dwell(turn, memory);
}

const ais_strategy ais_strategy_community = {.name = "community", .next = next_in_community};

/// The row with most links among those that `only` allows in a row's community.
static ais_row_id hub_beside(const ais_turn *turn, ais_row_id row)
{
    const int32_t community = ais_graph_community(turn->graph, row);
    const ais_row_id *member =
        ais_partition_members(&turn->graph->communities, (uint32_t)community).row;
    while (*member != row && !ais_turn_allows(turn, *member)) {
        member++;
    }
    return *member;
}

/// A hermit is a community of its own, but no hub, unless in a subset, which may hold no others.
static bool is_new_hub(const ais_turn *turn, ais_row_id row, int32_t subject)
{
    (void)subject;
    return !ais_turn_has_played(turn, row) &&
           (turn->subset || ais_graph_degree(turn->graph, row) > 0) && hub_beside(turn, row) == row;
}

/// This community's hub if it is new, or else one of the two nearest new hubs of the component.
static int32_t choose_hub(ais_turn *turn)
{
    const ais_graph *graph = turn->graph;
    const ais_row_id own = ais_graph_hub(graph, (uint32_t)ais_graph_community(graph, turn->here));
    if (!ais_turn_has_played(turn, own)) {
        return own;
    }
    const int32_t component = ais_graph_component(graph, turn->here);
    uint32_t nearest[2] = {UINT32_MAX, UINT32_MAX}; // Distance above, row below.
    for (uint32_t community = 0; community < graph->communities.count - graph->n_hermits;
         community++) {
        const ais_row_id hub = ais_graph_hub(graph, community);
        turn->scratch->work += WORK_PER_HUB;
        if (!ais_turn_has_played(turn, hub) && ais_graph_component(graph, hub) == component) {
            const uint32_t key = ais_catalog_distance(turn->here, hub) << 16 | hub;
            nearest[1] = (uint32_t)ais_clamp(key, nearest[0], nearest[1]);
            nearest[0] = (uint32_t)ais_min(key, nearest[0]);
        }
    }
    if (nearest[0] == UINT32_MAX) {
        return AIS_NO_ROW;
    }
    return (ais_row_id)nearest[ais_turn_draw(turn, nearest[1] == UINT32_MAX ? 1 : 2)];
}

/// Whether the present component holds a quarter of the space, and so is worth going round again.
static bool is_in_large_component(const ais_turn *turn)
{
    const int32_t component = ais_graph_component(turn->graph, turn->here);
    const ais_rows rows = ais_partition_members(&turn->graph->components, (uint32_t)component);
    return 4 * rows.count >= turn->graph->n_rows;
}

static void plan_to_hub(ais_turn *turn)
{
    if (turn->subset || !is_in_large_component(turn)) {
        ais_route_to_nearest(turn, is_new_hub, -1);
        return;
    }
    int32_t hub = choose_hub(turn);
    if (hub == AIS_NO_ROW) {
        ais_turn_forget(turn);
        hub = choose_hub(turn);
    }
    if (hub != AIS_NO_ROW) {
        ais_route_shortest(turn, (ais_row_id)hub);
    }
}

static int32_t next_towards_hub(ais_turn *turn)
{
    if (ais_route_is_over(&turn->walk->route)) {
        plan_to_hub(turn);
    }
    return ais_route_take(&turn->walk->route);
}

const ais_strategy ais_strategy_hub = {
    .name = "hub", .next = next_towards_hub, .landing = is_new_hub};
