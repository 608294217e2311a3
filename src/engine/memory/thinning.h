// Tells which timed changes can go without altering a note: a value that is set again before any
// event has read it. Every function is real-time safe.
#pragma once

#include "piece/change_log.h"
#include "piece/player.h"

/// The last positions at which values were read.
typedef struct ais_thinning {
    int64_t all;  ///< Every value may have been.
    int64_t any;  ///< Those that all voices share.
    int64_t walk; ///< The walk's.
    int64_t voices[AIS_VOICE_COUNT];
} ais_thinning;

/// Keeps every change up to a position, and none after it.
void ais_thinning_seal(ais_thinning *thinning, int64_t position);

/// Call it before each event of the player's.
void ais_thinning_notice_event(ais_thinning *thinning, const ais_player *player);

/// Whether a parameter is a quantity that has no effect until it is read.
bool ais_param_thins(const ais_param *param);

/// Whether no note depends on a parameter. One value of it is kept for each beat.
bool ais_param_is_minor(const ais_param *param);

/// The change of the past that `change` makes needless, or NULL.
ais_change *ais_thinning_find(const ais_thinning *thinning, const ais_change_log *log,
                              const ais_change *change);
