// Takes a player to a position, unheard, through the piece's timed changes, with the work spread
// over blocks.
//
// It keeps snapshots of the player along the way, and of one that plays just as a seek would, so
// that going back is cheap. When they fill their room, every other one goes and the spacing
// doubles. An edit makes them all useless, and a new timed change those after it. Apart from the
// first two, every function is real-time safe.
#pragma once

#include "piece/live_preset.h"

enum {
    AIS_CHECKPOINTS_MAX = 32 ///< With fewer, a return within an hour takes more than one block.
};

/// All that a piece and its player are at one position.
typedef struct ais_moment {
    ais_layer base;
    int32_t scene;
    ais_player_snapshot player;
} ais_moment;

void ais_moment_save(ais_moment *moment, const ais_player *player, const ais_live_preset *piece);

typedef struct ais_checkpoint {
    int64_t position; ///< The first that can be reached from it.
    ais_moment *moment;
} ais_checkpoint;

/// All zeros is idle, and keeps no snapshots.
typedef struct ais_seek {
    bool is_under_way;
    int64_t target;
    ais_change_log *own_changes; ///< If not NULL, these are played, and not the piece's.
    uint64_t effort_ns;          ///< Left to spend in this block.
    bool is_searching;           ///< For where `section` begins, which is then the target.
    int32_t section;
    int64_t section_start; ///< As last found in this edition, or AIS_NEVER.

    ais_moment *memory;
    uint64_t edition; ///< Of the piece that the checkpoints are in.
    int64_t spacing;
    uint32_t n_checkpoints;
    ais_checkpoint checkpoints[AIS_CHECKPOINTS_MAX]; ///< By position.
    ais_checkpoint arrival; ///< The last, so that a loop wraps at once; at AIS_NEVER for none.
} ais_seek;

/// Makes room for snapshots. Returns false when memory runs out.
bool ais_seek_init(ais_seek *seek);
void ais_seek_destroy(ais_seek *seek);

/// Allows a quarter of the time that a block lasts.
void ais_seek_allow(ais_seek *seek, uint32_t n_frames, uint32_t rate_hz);

/// Allows any time at all in this block.
void ais_seek_allow_all(ais_seek *seek);

/// Takes the player's listener away, and puts it at the top or at the nearest checkpoint.
void ais_seek_begin(ais_seek *seek, ais_player *player, ais_live_preset *piece, int64_t target);

/// The same, to where a section begins, or to the end of a piece that never comes to it.
void ais_seek_begin_section(ais_seek *seek, ais_player *player, ais_live_preset *piece,
                            int32_t section);

/// The same, from a moment of a performance and through the future of its log. It leaves the
/// checkpoints alone.
void ais_seek_begin_from(ais_seek *seek, ais_player *player, ais_live_preset *piece,
                         const ais_moment *moment, ais_change_log *changes, int64_t target);

/// Leaves the player where it has got to, with no listener, for another seek that is to follow.
void ais_seek_cancel(ais_seek *seek);

/// Works for as long as is allowed. True once the player has arrived.
bool ais_seek_work(ais_seek *seek, ais_player *player, ais_live_preset *piece);

/// Call it between the events of a player that is where a seek would have brought it. True if it
/// took a snapshot.
bool ais_seek_pass(ais_seek *seek, const ais_player *player, ais_live_preset *piece);
