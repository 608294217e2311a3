// What stays when another piece is chosen: it belongs to the player's set-up, not to the music.
#pragma once

#include "piece/preset.h"

/// Gives `chosen` these from `playing`: `synth = off`, each AIS_IS_RIG value that it does not give
/// itself, and as many as fit of the mappings whose controller or note it does not map. It is
/// real-time safe.
void ais_preset_keep_rig(ais_preset *chosen, const ais_preset *playing);
