// Moving the notes of a beat that no readable tuplet shows to a grid that a player can count.
#pragma once

#include "io/notation/meter.h"
#include "io/notation/sheet.h"

/// Each beat or part of one is left as it is or rounded as a whole. The notes lie within the
/// measures. They stay in order of their starts, and none vanishes. Returns false when memory runs
/// out.
bool ais_round_rhythm(ais_sheet_part *part, ais_measures measures);
