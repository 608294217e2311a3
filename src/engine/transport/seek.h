// Takes a player to a position, unheard, with the work spread over blocks. All is real-time safe.
#pragma once

#include "piece/live_preset.h"

/// All zeros is idle.
typedef struct ais_seek {
    bool is_under_way;
    int64_t target;
    uint64_t effort_ns;           ///< Left to spend in this block.
    uint64_t checkpoint_revision; ///< The piece's when `checkpoint` was taken; 0 for none.
    ais_player checkpoint;        ///< The last arrival, so that a host's loop wraps at once.
} ais_seek;

/// Allows a quarter of the time that a block lasts.
void ais_seek_allow(ais_seek *seek, uint32_t n_frames, uint32_t rate_hz);

/// Allows any time at all in this block.
void ais_seek_allow_all(ais_seek *seek);

/// Takes the player's listener away, and puts it at the top or at the checkpoint.
void ais_seek_begin(ais_seek *seek, ais_player *player, const ais_live_preset *piece,
                    int64_t target);

/// Works for as long as is allowed. True once the player has arrived.
bool ais_seek_work(ais_seek *seek, ais_player *player);

/// Keeps a player that has just arrived, for later seeks to start from.
void ais_seek_keep(ais_seek *seek, const ais_player *player, const ais_live_preset *piece);
