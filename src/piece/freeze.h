// Freezing: the rows that were played become the piece's chain, and so outlast any other change.
#pragma once

#include "piece/live_preset.h"

typedef enum ais_freeze_result {
    AIS_FREEZE_DONE,
    AIS_FREEZE_NO_ROWS, ///< None has begun yet.
    AIS_FREEZE_NO_ROOM, ///< The preset's lists are full.
} ais_freeze_result;

/// Makes a chain of the last `n_rows` that the walk gave, or with 0 of all that the score's log
/// holds. Played from the top, each has the place in the piece that it had. Unless it is done,
/// nothing has changed. It is real-time safe; call ais_player_notice next.
ais_freeze_result ais_freeze(ais_live_preset *live, ais_player *player, uint32_t n_rows);
