// What stays when another piece is chosen: it belongs to the player's set-up, not to the music.
#pragma once

#include "piece/preset.h"

/// Gives `chosen` these from `playing`: `synth = off`, each AIS_IS_RIG value that it does not give
/// itself, and as many as fit of the mappings whose controller or note it does not map. It is
/// real-time safe.
void ais_preset_keep_rig(ais_preset *chosen, const ais_preset *playing);

/// The same in two steps, for a preset that is to be overwritten in between.
typedef struct ais_kept_rig {
    ais_settings values;
    uint32_t n_mappings;
    ais_mapping mappings[AIS_MAPPING_MAX];
} ais_kept_rig;

ais_kept_rig ais_preset_get_rig(const ais_preset *playing);
void ais_preset_put_rig(ais_preset *chosen, const ais_kept_rig *rig);
