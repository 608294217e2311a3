#include "plugin/ports.h"

#include "piece/knob.h"

#include <math.h>

#define COUNT(array) ((uint32_t)(sizeof(array) / sizeof *(array)))

enum {
    N_SCENES = 8,
    LAST_SEED = 999999, ///< A float holds no larger one through a host's rounding.
};

static const ais_param_id globals[] = {
    AIS_PARAM_THRESHOLD, AIS_PARAM_STRATEGY, AIS_PARAM_SPACE,       AIS_PARAM_START,
    AIS_PARAM_TARGET,    AIS_PARAM_OPS,      AIS_PARAM_SWAPS,       AIS_PARAM_DWELL,
    AIS_PARAM_DEAD_END,  AIS_PARAM_SEED,     AIS_PARAM_TRANSPOSE,   AIS_PARAM_REPEAT,
    AIS_PARAM_HOLD,      AIS_PARAM_LOCK,     AIS_PARAM_LOOP,        AIS_PARAM_SYNTH,
    AIS_PARAM_VOLUME,    AIS_PARAM_REVERB,   AIS_PARAM_REVERB_TIME, AIS_PARAM_QUANTIZE,
    AIS_PARAM_KEYBOARD,  AIS_PARAM_FREE_RUN, AIS_PARAM_NEXT_ROW,    AIS_PARAM_NEXT_COMMUNITY,
    AIS_PARAM_APPLY_I,   AIS_PARAM_APPLY_R,  AIS_PARAM_APPLY_M,     AIS_PARAM_APPLY_Q,
    AIS_PARAM_APPLY_T,   AIS_PARAM_RESEED,   AIS_PARAM_PANIC,       AIS_PARAM_PLAY_STOP,
    AIS_PARAM_REWIND};

/// Voice 1 lacks the first two.
static const ais_param_id voices[] = {
    AIS_PARAM_ACTIVE,      AIS_PARAM_FOLLOW,        AIS_PARAM_MUTE,      AIS_PARAM_CHANNEL,
    AIS_PARAM_FORM,        AIS_PARAM_TRANSPOSITION, AIS_PARAM_SHIFT,     AIS_PARAM_TEXTURE,
    AIS_PARAM_REGISTER,    AIS_PARAM_LOW,           AIS_PARAM_HIGH,      AIS_PARAM_RHYTHM,
    AIS_PARAM_STEP,        AIS_PARAM_PULSES,        AIS_PARAM_SWING,     AIS_PARAM_GATE,
    AIS_PARAM_PROBABILITY, AIS_PARAM_DYNAMICS,      AIS_PARAM_VELOCITY,  AIS_PARAM_INSTRUMENT,
    AIS_PARAM_LEVEL,       AIS_PARAM_PAN,           AIS_PARAM_BRIGHTNESS};

_Static_assert(AIS_PORT_COUNT == AIS_PORT_FIRST_MAPPED + COUNT(globals) + N_SCENES +
                                     AIS_VOICE_COUNT * COUNT(voices) - 2,
               "count the ports");

ais_port ais_port_at(uint32_t index)
{
    uint32_t n = index - AIS_PORT_FIRST_MAPPED;
    if (n < COUNT(globals)) {
        return (ais_port){&ais_params[globals[n]], 0, ais_params[globals[n]].initial};
    }
    n -= COUNT(globals);
    if (n < N_SCENES) {
        return (ais_port){&ais_params[AIS_PARAM_SCENE], 0, (int32_t)n + 1};
    }
    n = n - N_SCENES + 2;
    return (ais_port){&ais_params[voices[n % COUNT(voices)]], n / COUNT(voices), 0};
}

int32_t ais_port_find(ais_param_id id, uint32_t voice)
{
    for (uint32_t index = AIS_PORT_FIRST_MAPPED; index < AIS_PORT_COUNT; index++) {
        const ais_port port = ais_port_at(index);
        if (port.param == &ais_params[id] && !ais_port_is_action(port) &&
            (port.voice == voice || !(port.param->flags & AIS_IS_VOICE))) {
            return (int32_t)index;
        }
    }
    return AIS_NO_PORT;
}

bool ais_port_has_stops(ais_port port)
{
    return port.param->type != AIS_TYPE_NUMBER && port.param->type != AIS_TYPE_VELOCITY;
}

static double scale_of(ais_port port)
{
    return port.param->decimals == 2 ? 100 : port.param->decimals == 1 ? 10 : 1;
}

float ais_port_least(ais_port port)
{
    return ais_port_is_action(port) ? 0 : ais_port_from_value(port, port.param->min);
}

float ais_port_most(ais_port port)
{
    return ais_port_is_action(port) ? 1 : ais_port_from_value(port, port.param->max);
}

float ais_port_from_value(ais_port port, int32_t value)
{
    if (ais_port_has_stops(port)) {
        return (float)ais_knob_stop(port.param, value);
    }
    return (float)((value < LAST_SEED ? value : LAST_SEED) / scale_of(port));
}

int32_t ais_port_to_value(ais_port port, float position)
{
    const float least = ais_port_least(port);
    const float most = ais_port_most(port);
    const double confined = position > least ? (position < most ? position : most) : least;
    return ais_port_has_stops(port) ? ais_knob_value(port.param, (uint32_t)lround(confined))
                                    : (int32_t)lround(confined * scale_of(port));
}
