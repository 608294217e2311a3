// A controller's move or a note-on.
#pragma once

#include "piece/preset.h"

enum {
    AIS_HALF_WAY = 64, ///< From this value on, a button or pedal is down.
    AIS_FIRST_PEDAL = 64,
    AIS_PEDAL_COUNT = 6,
};

typedef struct ais_control_change {
    ais_source source;
    uint8_t channel; ///< From 1.
    uint8_t number, value;
    uint64_t time_ms; ///< From any fixed moment.
    bool has_waiting; ///< Commands are waiting for their beat, bar or row.

    // How far it has got through the mappings. These start as zeros.
    uint32_t n_tried;
    bool is_mapped;     ///< A mapping has taken it, whether or not that made a command.
    bool is_stray_lift; ///< It says that a pedal is up which was not down.
} ais_control_change;

static inline bool ais_control_is_pedal(const ais_control_change *change)
{
    return change->source == AIS_SOURCE_CC && change->number >= AIS_FIRST_PEDAL &&
           change->number < AIS_FIRST_PEDAL + AIS_PEDAL_COUNT;
}
