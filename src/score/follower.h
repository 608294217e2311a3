// How the other voices follow voice 1: when they enter and leave, and which rows they take.
#pragma once

#include "score/score.h"

/// When a voice that waits for a row of voice 1 comes in, or AIS_NEVER.
static inline int64_t ais_follower_entry(const ais_score *score, const ais_follower *follower)
{
    if (!follower->awaits_entry || follower->entry_row >= score->n_rows) {
        return AIS_NEVER;
    }
    const int64_t lag = ais_max(follower->lag, follower->least_lag);
    return ais_score_row(score, follower->entry_row)->written + lag;
}

/// When a voice that plays on after the close must stop, or AIS_NEVER.
static inline int64_t ais_follower_exit(const ais_score *score, const ais_follower *follower)
{
    const bool breaks_off = follower->active && score->close != AIS_NEVER && !score->cadence.length;
    return breaks_off ? score->close + follower->delay : AIS_NEVER;
}

/// A voice that joins, or changes whom it follows, waits for voice 1's next row.
void ais_follower_notice(ais_score *score, const ais_score_rules *rules, uint32_t v);

/// A lag that follows a curve moves without the voice having to enter again. It falls
/// no faster than time passes, so that no entry comes to lie in the past.
void ais_followers_move_lags(ais_score *score, const ais_score_rules *rules, int64_t written);

/// Brings in a voice whose entry has come.
void ais_follower_enter(ais_score *score, const ais_score_rules *rules, uint32_t v);

/// Begins the voice's next row at `written`.
void ais_follower_begin_row(ais_score *score, const ais_score_rules *rules, uint32_t v,
                            int64_t written);
