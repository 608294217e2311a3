#include "plugin/ports.h"

#include "base/integer.h"
#include "piece/knob.h"

#include <math.h>

enum {
    LARGEST_VALUE = 999999 ///< A float holds no larger one through a host's rounding.
};

static const ais_port ports[] = {
#define AIS_PORT(id, voice, argument, is_later) {&ais_params[id], voice, argument, is_later},
#include "plugin/ports.def"
#undef AIS_PORT
};

ais_port ais_port_at(uint32_t index)
{
    ais_port port = ports[index - AIS_PORT_FIRST_MAPPED];
    if (port.argument == 0) {
        port.argument = port.param->initial;
    }
    return port;
}

static int32_t find(ais_param_id id, uint32_t voice, bool is_later)
{
    for (uint32_t index = AIS_PORT_FIRST_MAPPED; index < AIS_PORT_COUNT; index++) {
        const ais_port port = ais_port_at(index);
        if (port.param == &ais_params[id] && port.is_later == is_later &&
            !ais_port_is_action(port) &&
            (port.voice == voice || !(port.param->flags & AIS_IS_VOICE))) {
            return (int32_t)index;
        }
    }
    return AIS_NO_PORT;
}

int32_t ais_port_find(ais_param_id id, uint32_t voice)
{
    return find(id, voice, false);
}

int32_t ais_port_find_later(ais_param_id id, uint32_t voice)
{
    return find(id, voice, true);
}

bool ais_port_has_stops(ais_port port)
{
    return port.param->type != AIS_TYPE_NUMBER && port.param->type != AIS_TYPE_VELOCITY;
}

static double scale_of(ais_port port)
{
    double scale = 1;
    for (int32_t i = 0; i < port.param->decimals; i++) {
        scale *= 10;
    }
    return scale;
}

static float position_of_number(ais_port port, int32_t value)
{
    return (float)((double)ais_min(value, LARGEST_VALUE) / scale_of(port));
}

float ais_port_least(ais_port port)
{
    if (ais_port_is_action(port) || ais_port_has_stops(port)) {
        return 0;
    }
    return position_of_number(port, port.param->min);
}

float ais_port_most(ais_port port)
{
    if (ais_port_is_action(port)) {
        return 1;
    }
    if (port.is_later) {
        return AIS_PORT_LATER_STOPS;
    }
    if (ais_port_has_stops(port)) {
        return (float)(ais_knob_swept_stops(port.param) - 1);
    }
    return position_of_number(port, port.param->max);
}

float ais_port_from_value(ais_port port, int32_t value)
{
    const ais_param *param = port.param;
    if (!ais_port_has_stops(port)) {
        return position_of_number(port, value);
    }
    if (!ais_knob_is_later(param, value)) {
        return port.is_later ? 0 : (float)ais_knob_stop(param, value);
    }
    if (port.is_later) {
        return (float)(ais_knob_stop(param, value) - ais_knob_swept_stops(param) + 1);
    }
    return (float)ais_knob_stop(param, param->initial);
}

int32_t ais_port_to_value(ais_port port, float position)
{
    const ais_param *param = port.param;
    const double confined = fminf(fmaxf(position, ais_port_least(port)), ais_port_most(port));
    if (!ais_port_has_stops(port)) {
        return (int32_t)lround(confined * scale_of(port));
    }
    const uint32_t place = (uint32_t)lround(confined);
    if (!port.is_later) {
        return ais_knob_value(param, place);
    }
    const uint32_t stop = ais_knob_swept_stops(param) + place - 1;
    if (place == 0 || stop >= ais_knob_stops(param)) {
        return param->initial;
    }
    return ais_knob_value(param, stop);
}
