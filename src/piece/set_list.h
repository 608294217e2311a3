// The pieces of a performance, in their order.
#pragma once

#include "piece/preset.h"

enum {
    AIS_SET_PIECES_MAX = 128 ///< As many as a program change can name.
};

/// Neither it nor its presets ever change.
typedef struct ais_set_list {
    const ais_preset *const *pieces;
    uint32_t count;
} ais_set_list;
