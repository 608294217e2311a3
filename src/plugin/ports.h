// The parameters that a host sees. Hosts store a port's index, symbol and scale, so those never
// change, and new ports go at the end. Every function is real-time safe.
#pragma once

#include "piece/command.h"

enum {
    AIS_PORT_ROW, ///< An output: the row's place in the catalogue.
    AIS_PORT_COMMUNITY,
    AIS_PORT_BYPASS,
    AIS_PORT_FIRST_MAPPED, ///< From here on each is a parameter or an action of the engine.
    AIS_PORT_COUNT = 226,
    AIS_NO_PORT = -1,
};

typedef struct ais_port {
    const ais_param *param;
    uint32_t voice;
    int32_t argument; ///< Of an action.
} ais_port;

ais_port ais_port_at(uint32_t index);

/// The port of a parameter in one voice, or AIS_NO_PORT.
int32_t ais_port_find(ais_param_id id, uint32_t voice);

static inline bool ais_port_is_action(ais_port port)
{
    return port.param->group == AIS_GROUP_ACTION;
}

/// A number is in its own unit. Anything else is a stop of its knob, which has a label.
bool ais_port_has_stops(ais_port port);
float ais_port_least(ais_port port);
float ais_port_most(ais_port port);
float ais_port_from_value(ais_port port, int32_t value);
int32_t ais_port_to_value(ais_port port, float position);
