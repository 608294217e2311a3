// Choosing a voice's dynamics and hairpins. docs/scores.md gives the rules.
#pragma once

#include "io/notation/sheet.h"

/// Adds them to the part's directions. `grain` is the sheet's.
void ais_dynamics_mark(ais_sheet_part *part, int64_t grain);

/// Takes away a left hand's dynamics if they only repeat the right hand's. Both lists are sorted.
void ais_dynamics_share(const ais_direction_list *right, ais_direction_list *left);

/// "ppp" to "fff", for the value of a direction.
const char *ais_dynamic_name(int32_t dynamic);
