// Values in a preset's top and sections, as the window reads and writes them.
#pragma once

#include "piece/preset.h"

enum {
    AIS_WHOLE_PIECE = -1 ///< In place of a section's index.
};

/// Whether a section may have its own value of a parameter.
bool ais_param_is_for_sections(const ais_param *param);

/// The layer that gives a slot its value in a section: that one, an earlier one, or the top.
const ais_layer *ais_layer_giving(const ais_preset *preset, int32_t section, uint32_t slot);

ais_layer *ais_layer_of(ais_preset *preset, int32_t section);

/// The choice that a value brings with it, as `rhythm = pattern` comes with a pattern. For a list,
/// `value` is its length. False if there is none.
bool ais_param_implies(const ais_param *param, int32_t value, const ais_param **effect,
                       int32_t *choice);
