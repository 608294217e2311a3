// The controllers that work with no mapping in the preset. Rigs rely on them, so they never change.
#pragma once

#include "piece/param_id.h"

#include <stdint.h>

typedef struct ais_default_control {
    uint8_t number;
    ais_param_id param; ///< In every voice.
} ais_default_control;

enum {
    AIS_DEFAULT_CONTROLS = 35
};

extern const ais_default_control ais_default_map[AIS_DEFAULT_CONTROLS];
