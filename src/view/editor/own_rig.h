// The player's own rig, which goes on from one piece to the next. A rig value that a bundled piece
// brought along is that piece's, and gives way again to the one that it displaced.
#pragma once

#include "engine/engine.h"

/// All zeros is the state to start in.
typedef struct ais_own_rig {
    ais_layer own;               ///< The rig values as they last stood by the player's choice.
    ais_preset playing, bundled; ///< Room to work in.
} ais_own_rig;

/// Gives `chosen` the rig of the piece that the engine plays.
void ais_own_rig_hand_on(ais_own_rig *rig, ais_engine *engine, ais_preset *chosen);
