// Sliders, faders, knobs and a curve's points: values as shares of a control's travel, from 0 to 1.
#pragma once

#include "piece/params.h"

double ais_travel_of(const ais_param *param, int32_t value);

/// Adds `moved` to `travel`, or with Shift among the modifiers a tenth of it, and gives the value
/// there as a whole step. `travel` may pass either end, so that a handle stays under the pointer.
int32_t ais_travel_drag(const ais_param *param, double *travel, double moved, uint32_t modifiers);

/// The steps that a key moves a value by: 1 for an arrow, 10 for a page key, and 0 for any other.
int32_t ais_travel_steps_for_key(uint32_t key);
