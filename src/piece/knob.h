// A parameter's values as the stops of a knob, for controllers, plugin hosts and the window.
// Note values, lags and meters stop at the common ones only, and rows at their normal forms.
// Hosts store these stops, so they never change. Every function is real-time safe.
#pragma once

#include "piece/params.h"

/// The number of stops, or 0 for a list, text, trigger or address.
uint32_t ais_knob_stops(const ais_param *param);

int32_t ais_knob_value(const ais_param *param, uint32_t stop);

/// The stop nearest to a value.
uint32_t ais_knob_stop(const ais_param *param, int32_t value);

/// A knob's travel, from 0 to AIS_KNOB_TRAVEL, allowing for AIS_IS_CURVED.
enum {
    AIS_KNOB_TRAVEL = 1 << 16
};
int32_t ais_knob_value_at(const ais_param *param, uint32_t travel);
uint32_t ais_knob_travel_of(const ais_param *param, int32_t value);

/// The value some stops away. Choices, flags and toggles wrap round; the rest halt at their ends.
int32_t ais_knob_turn(const ais_param *param, int32_t value, int32_t stops);
