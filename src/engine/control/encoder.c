#include "engine/control/encoder.h"

#include "base/integer.h"
#include "piece/knob.h"

int32_t ais_encoder_clicks(ais_mapping_mode mode, uint8_t control)
{
    if (control == 0 || control == 64) { // Some encoders send one of these between clicks.
        return 0;
    }
    if (mode == AIS_MODE_RELATIVE_64) {
        return control - 64;
    }
    if (control < 64) {
        return control;
    }
    return mode == AIS_MODE_RELATIVE ? control - 128 : 64 - control;
}

/// The fewest stops of a knob that make a difference worth a click.
static int64_t stops_per_click(ais_param_id id)
{
    switch (id) {
    case AIS_PARAM_THRESHOLD: // Squared distances are even.
        return 2;
    case AIS_PARAM_TEMPO: // A beat a minute.
        return 1000;
    case AIS_PARAM_VOLUME: // Half a decibel.
    case AIS_PARAM_LEVEL:
        return 5;
    case AIS_PARAM_REVERB_TIME: // A tenth of a second, or of a hertz.
    case AIS_PARAM_A4:
        return 10;
    default:
        return 1;
    }
}

int32_t ais_encoder_turn(const ais_mapping *mapping, int32_t value, int32_t clicks)
{
    const ais_param *param = &ais_params[mapping->param];
    const bool has_range = mapping->kind == AIS_MAPPING_RANGE;
    const int64_t first = has_range ? ais_knob_stop(param, mapping->low) : 0;
    const int64_t last =
        has_range ? ais_knob_stop(param, mapping->high) : ais_knob_stops(param) - 1;
    const int64_t stops = stops_per_click(mapping->param) * (first <= last ? clicks : -clicks);
    const int64_t stop =
        ais_clamp(ais_knob_stop(param, value) + stops, ais_min(first, last), ais_max(first, last));
    if (has_range && (stop == first || stop == last)) { // An end may lie between two stops.
        return stop == first ? mapping->low : mapping->high;
    }
    return ais_knob_value(param, (uint32_t)stop);
}
