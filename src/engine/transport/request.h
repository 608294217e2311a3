// What a host or a MIDI clock asks of the transport.
#pragma once

#include <stdbool.h>
#include <stdint.h>

/// All zeros asks for nothing. The parts are carried out in this order.
typedef struct ais_transport_request {
    bool stops;
    bool locates;
    int64_t position; ///< To locate to, in ticks.
    bool plays;
} ais_transport_request;
