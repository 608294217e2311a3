// The parameters that a host sees, which ports.def lists. Hosts store a port's index, symbol and
// scale, so those never change. Every function is real-time safe.
//
// A port covers its knob's sweep (see piece/knob.h). The stops that came later are on a second
// port, whose range has room for them. Unless that is at 0, it overrides the first.
#pragma once

#include "piece/command.h"

enum {
    AIS_PORT_ROW, ///< An output: the row's place in the catalogue.
    AIS_PORT_COMMUNITY,
    AIS_PORT_BYPASS,
    AIS_PORT_FIRST_MAPPED, ///< From here on each is a parameter or an action of the engine.
    AIS_NO_PORT = -1,
    AIS_PORT_LATER_STOPS = 32, ///< The top of a later port's range.
};

// clang-format off
enum {
    AIS_PORT_COUNT = AIS_PORT_FIRST_MAPPED
#define AIS_PORT(id, voice, argument, is_later) +1 // NOLINT(bugprone-macro-parentheses)
#include "plugin/ports.def"
#undef AIS_PORT
};
// clang-format on

typedef struct ais_port {
    const ais_param *param;
    uint32_t voice;
    int32_t argument; ///< Of an action.
    bool is_later;    ///< It holds the parameter's later stops, from 1.
} ais_port;

ais_port ais_port_at(uint32_t index);

/// The first port of a parameter in one voice, or AIS_NO_PORT.
int32_t ais_port_find(ais_param_id id, uint32_t voice);

/// The port of that parameter's later stops, or AIS_NO_PORT.
int32_t ais_port_find_later(ais_param_id id, uint32_t voice);

static inline bool ais_port_is_action(ais_port port)
{
    return port.param->group == AIS_GROUP_ACTION;
}

/// A number is in its own unit. Anything else is a stop of its knob, which has a label.
bool ais_port_has_stops(ais_port port);
float ais_port_least(ais_port port);
float ais_port_most(ais_port port);

/// For a value that belongs to the parameter's other port, this gives the default position.
float ais_port_from_value(ais_port port, int32_t value);

/// For a later port at 0 or at an unused position, this gives the parameter's default.
int32_t ais_port_to_value(ais_port port, float position);
