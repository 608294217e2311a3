// Letting the strategy choose a row, and getting it out of dead ends and bounces.
#pragma once

#include "walk/rules.h"
#include "walk/turn.h"

/// The next row under the strategy in charge. `*displaced` starts true, and becomes false if the
/// row is the strategy's own choice.
ais_row_id ais_turn_follow_strategy(ais_turn *turn, ais_link_rules links, bool *displaced);
