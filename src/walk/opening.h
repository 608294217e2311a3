// Rows that open with a chord, in any order. A chord is a bit for each of some pitch classes.
#pragma once

#include "walk/turn.h"

/// Whether the row's first notes are those of the chord, and no others.
bool ais_row_opens_with(ais_placed_row row, uint32_t chord);

/// The allowed row nearest to `from` that opens with the chord, at the pitch at which it does. If
/// none opens so, those will do that complete the chord soonest. Recent rows come last.
ais_placed_row ais_turn_nearest_opening(ais_turn *turn, ais_placed_row from, uint32_t chord);
