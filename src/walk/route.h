// Planning several steps ahead. A plan replaces the walk's route, and starts from the present row.
#pragma once

#include "walk/turn.h"

static inline bool ais_route_is_over(const ais_route *route)
{
    return route->at + 1 >= route->count;
}

/// The next row of the route, or AIS_NO_ROW if it is over.
static inline int32_t ais_route_take(ais_route *route)
{
    return ais_route_is_over(route) ? AIS_NO_ROW : route->row[++route->at];
}

void ais_route_clear(ais_route *route);
void ais_route_reverse(ais_route *route);

/// Plans the fewest steps to a row that passes the filter, keeping inside a community or, with -1,
/// anywhere. The search is bounded, so that in a dense network only the surroundings are in reach.
bool ais_route_to_nearest(ais_turn *turn, ais_row_filter *filter, int32_t community);

/// Plans a way through this community to the neighbouring one that was entered least often.
bool ais_route_to_next_community(ais_turn *turn);

/// Plans the fewest steps to a row of the present component.
void ais_route_shortest(ais_turn *turn, ais_row_id goal);

/// Plans the least total d² to a row of the space. If nothing joins them, the route jumps the gap
/// at a narrow place or, without `may_jump`, ends as near to the goal as it can.
void ais_route_smoothest(ais_turn *turn, ais_row_id goal, bool may_jump);

/// In a subset, plans a way to a row that passes the filter, by links or jumps, whose longest step
/// is as short as can be. In a large subset the search is bounded, and may fail.
bool ais_route_across(ais_turn *turn, ais_row_filter *filter, int32_t subject);

/// Whether links and operations lead to any row not yet played. The route is left alone.
bool ais_turn_has_new_in_reach(ais_turn *turn);
