// Endless encoders, which send clicks and not places. Every function is real-time safe.
#pragma once

#include "piece/preset.h"

/// The clicks that a controller's value stands for in one of the relative modes; up is positive.
int32_t ais_encoder_clicks(ais_mapping_mode mode, uint8_t control);

/// The value some clicks away. It halts at the ends of the mapping's range, or of the knob.
int32_t ais_encoder_turn(const ais_mapping *mapping, int32_t value, int32_t clicks);
