// A parameter's values as the stops of a knob, for controllers, plugin hosts and the window.
// Note values, lags and meters stop at the common ones only, and rows at their normal forms.
//
// Hosts and controllers store a share of a knob's sweep, so the sweep never changes. It covers the
// stops that the parameter was first released with. A later stop comes after those, off the sweep:
// a choice past `n_swept`, or a word for a row below AIS_NO_ROW, counting down.
//
// Every function is real-time safe.
#pragma once

#include "piece/params.h"

/// The number of stops, or 0 for a list, text, trigger or address.
uint32_t ais_knob_stops(const ais_param *param);

/// How many of the stops, from the first, lie on the sweep.
uint32_t ais_knob_swept_stops(const ais_param *param);

/// Whether a value's stop is a later one, off the sweep.
bool ais_knob_is_later(const ais_param *param, int32_t value);

int32_t ais_knob_value(const ais_param *param, uint32_t stop);

/// The stop nearest to a value.
uint32_t ais_knob_stop(const ais_param *param, int32_t value);

/// A number that orders values as their stops do, and also those between two stops.
int64_t ais_knob_rank(const ais_param *param, int32_t value);

/// A place on the sweep, from 0 to AIS_KNOB_TRAVEL, allowing for AIS_IS_CURVED. A later stop shows
/// as the end.
enum {
    AIS_KNOB_TRAVEL = 1 << 16
};
int32_t ais_knob_value_at(const ais_param *param, uint32_t travel);
uint32_t ais_knob_travel_of(const ais_param *param, int32_t value);

/// As ais_knob_turn, among the stops of the sweep alone.
int32_t ais_knob_turn_on_sweep(const ais_param *param, int32_t value, int32_t stops);

/// The value some stops away, later ones included. Choices, flags and toggles wrap round; the rest
/// halt at their ends.
int32_t ais_knob_turn(const ais_param *param, int32_t value, int32_t stops);
