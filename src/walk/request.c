#include "walk/request.h"

#include "walk/opening.h"
#include "walk/route.h"

void ais_walk_ask(ais_walk *walk, ais_walk_request request, int32_t argument)
{
    const bool takes_row = request == AIS_WALK_GO || request == AIS_WALK_TRAVEL;
    if (takes_row && (argument < 0 || argument >= AIS_ROW_COUNT * AIS_ROW_LENGTH)) {
        return;
    }
    if (request == AIS_WALK_OPEN_WITH && (argument <= 0 || argument >> AIS_ROW_LENGTH)) {
        return;
    }
    walk->request =
        (ais_request_state){.argument = argument, .kind = (uint8_t)request, .is_pending = true};
}

bool ais_walk_has_request(const ais_walk *walk)
{
    return walk->request.is_pending;
}

void ais_walk_hold_chord(ais_walk *walk, uint32_t chord)
{
    walk->held_chord = chord;
}

uint32_t ais_walk_wanted_chord(const ais_walk *walk)
{
    const ais_request_state *request = &walk->request;
    if (request->is_pending && request->kind != AIS_WALK_OPEN_WITH) {
        return 0;
    }
    return request->is_pending && !walk->held_chord ? (uint32_t)request->argument
                                                    : walk->held_chord;
}

int32_t ais_walk_requested_row(const ais_walk *walk)
{
    const ais_request_state *request = &walk->request;
    if (!request->is_pending || request->kind == AIS_WALK_NEXT_COMMUNITY ||
        request->kind == AIS_WALK_OPEN_WITH) {
        return AIS_NO_ROW;
    }
    if (request->kind != AIS_WALK_APPLY) {
        return ais_placed_id(request->argument);
    }
    return walk->n_steps ? ais_catalog_form(walk->step.row, (uint32_t)request->argument)
                         : AIS_NO_ROW;
}

static bool is_new_elsewhere(const ais_turn *turn, ais_row_id row, int32_t community)
{
    return !ais_turn_has_played(turn, row) && ais_graph_community(turn->graph, row) != community;
}

static ais_row_id step_to_next_community(ais_turn *turn, ais_request_state *request)
{
    ais_route *route = &turn->walk->route;
    if (request->is_planned || ais_route_to_next_community(turn)) {
        const int32_t row = ais_route_take(route);
        request->is_planned = request->is_pending = !ais_route_is_over(route);
        return (ais_row_id)row;
    }
    request->is_pending = false;
    const int32_t community = ais_graph_community(turn->graph, turn->here);
    int32_t row = ais_turn_nearest(turn, turn->here, is_new_elsewhere, community);
    if (row == AIS_NO_ROW) {
        ais_turn_forget(turn);
        row = ais_turn_nearest(turn, turn->here, is_new_elsewhere, community);
    }
    return row != AIS_NO_ROW ? (ais_row_id)row : turn->here; // A subset may have no other.
}

static ais_row_id step_towards(ais_turn *turn, ais_request_state *request, ais_row_id goal)
{
    ais_route *route = &turn->walk->route;
    if (!request->is_planned || (route->cut && ais_route_is_over(route))) {
        ais_route_smoothest(turn, ais_turn_into_space(turn, goal), true);
        request->is_planned = true;
    }
    return ais_route_is_over(route) ? goal : (ais_row_id)ais_route_take(route);
}

ais_row_id ais_turn_follow_request(ais_turn *turn)
{
    ais_request_state *request = &turn->walk->request;
    const int32_t goal = ais_walk_requested_row(turn->walk);
    ais_row_id row = (ais_row_id)goal;
    if (request->kind == AIS_WALK_TRAVEL || request->kind == AIS_WALK_NEXT_COMMUNITY) {
        row = ais_turn_into_space(turn, turn->here);
        if (row == turn->here) {
            row = goal == AIS_NO_ROW ? step_to_next_community(turn, request)
                                     : step_towards(turn, request, (ais_row_id)goal);
        }
    }
    if (row == goal) {
        request->is_pending = false;
        if (request->kind != AIS_WALK_APPLY) {
            turn->pitch = ais_placed_pitch(request->argument);
        }
    }
    return row;
}

ais_placed_row ais_turn_follow_chord(ais_turn *turn, ais_placed_row from, uint32_t chord)
{
    turn->walk->request.is_pending = false;
    return ais_turn_nearest_opening(turn, from, chord);
}
