// Meeting what a performer has asked of a walk through ais_walk_ask and ais_walk_hold_chord.
#pragma once

#include "walk/turn.h"

/// The chord that the next row is to open with, or 0. One that has been let go still gets its row.
uint32_t ais_walk_wanted_chord(const ais_walk *walk);

/// The row that a request names, or AIS_NO_ROW.
int32_t ais_walk_requested_row(const ais_walk *walk);

/// Takes one step towards meeting the request that is pending.
ais_row_id ais_turn_follow_request(ais_turn *turn);

/// The row nearest to `from` that opens with the wanted chord, which meets any request for it.
ais_placed_row ais_turn_follow_chord(ais_turn *turn, ais_placed_row from, uint32_t chord);
