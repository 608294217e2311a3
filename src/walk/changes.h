// Noticing how the rules have changed since the last step, and what of a plan survives that.
#pragma once

#include "walk/turn.h"

/// Compares the rules with those of the last step, and keeps them for the next. Sets the turn's
/// `must_replan` as need be, and returns whether there is a new start to go to.
bool ais_turn_notice_changes(ais_turn *turn);
