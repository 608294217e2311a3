// One mapped controller or note: its sweep, its clicks, its presses, and pick-up, by which it takes
// over only once it reaches the present value. It is real-time safe.
#pragma once

#include "engine/control/control_change.h"
#include "piece/command.h"

/// All zeros is a controller that has not moved.
typedef struct ais_pickup {
    bool has_moved, is_engaged;
    uint8_t control; ///< Where it last stood, 0 to 127.
    int32_t seen;    ///< The parameter's value then.
    int32_t sent;    ///< The value that it stood for.
} ais_pickup;

/// Takes a change of its controller or note. True if that makes a command, which is valid.
bool ais_pickup_move(ais_pickup *pickup, const ais_mapping *mapping, const ais_settings *settings,
                     const ais_control_change *change, ais_command *command);
