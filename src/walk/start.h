// Where a walk begins.
#pragma once

#include "walk/turn.h"

/// Any row that the walk may play, at any pitch.
ais_placed_row ais_turn_random_row(ais_turn *turn);

/// The row that a performer has asked for, or else `start`, the strategy's own or the usual one.
ais_placed_row ais_turn_first_row(ais_turn *turn);
