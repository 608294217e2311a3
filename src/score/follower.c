#include "score/follower.h"

void ais_follower_notice(ais_score *score, const ais_score_rules *rules, uint32_t v)
{
    const ais_voice_settings *settings = &rules->settings->voices[v];
    ais_follower *follower = &score->followers[v];
    if (settings->active == follower->active && settings->follow == follower->follow &&
        settings->lag == follower->lag && settings->lag_rows == follower->lag_rows) {
        return;
    }
    if (settings->follow != follower->follow) {
        ais_course_reset(&score->courses[v], v);
    }
    *follower = (ais_follower){
        .active = settings->active,
        .follow = settings->follow,
        .lag = settings->lag,
        .lag_rows = settings->lag_rows,
        .awaits_entry = settings->active,
        .entry_row = (uint64_t)ais_max((int64_t)score->n_rows, settings->lag_rows),
        .delay = settings->lag,
    };
    if (!settings->active) {
        ais_voice_halt(&score->voices[v], rules);
    }
}

void ais_followers_move_lags(ais_score *score, const ais_score_rules *rules, int64_t written)
{
    for (uint32_t v = 1; v < AIS_VOICE_COUNT; v++) {
        ais_follower *follower = &score->followers[v];
        follower->lag = rules->settings->voices[v].lag;
        follower->lag_rows = rules->settings->voices[v].lag_rows;
        follower->entry_row = (uint64_t)ais_max((int64_t)follower->entry_row, follower->lag_rows);
        const bool is_pending = follower->awaits_entry && follower->entry_row < score->n_rows;
        follower->least_lag =
            is_pending ? written - ais_score_row(score, follower->entry_row)->written : 0;
    }
}

/// The row that voice 1 was on a lag ago. Once that has finished, the rows still owed come in turn.
static ais_step shared_row(const ais_score *score, ais_follower *follower, int64_t written)
{
    const int64_t then = written - follower->lag;
    uint64_t n = score->n_rows - 1;
    while (n > ais_score_oldest_row(score) && ais_score_row(score, n)->written > then) {
        n--;
    }
    n = (uint64_t)(then >= score->close ? ais_min((int64_t)follower->next, (int64_t)n)
                                        : ais_max((int64_t)n - follower->lag_rows, 0));
    follower->next = n + 1;
    return ais_score_row(score, n)->step;
}

/// A voice that overtakes voice 1 plays what that would come to under the present rules.
static ais_step copied_row(ais_score *score, const ais_score_rules *rules, uint32_t v)
{
    ais_follower *follower = &score->followers[v];
    const uint64_t n = follower->next++;
    const bool was_ahead = follower->is_ahead;
    follower->is_ahead = n >= score->n_rows;
    if (!follower->is_ahead) {
        return ais_score_row(score, n)->step;
    }
    if (!was_ahead) {
        score->courses[v] = score->courses[0];
    }
    return ais_course_next(&score->courses[v], rules);
}

static ais_step followed_row(ais_score *score, const ais_score_rules *rules, uint32_t v,
                             int64_t written)
{
    switch (score->followers[v].follow) {
    case AIS_FOLLOW_SHARED:
        return shared_row(score, &score->followers[v], written);
    case AIS_FOLLOW_OWN:
        return ais_course_next(&score->courses[v], rules);
    default:
        return copied_row(score, rules, v);
    }
}

void ais_follower_begin_row(ais_score *score, const ais_score_rules *rules, uint32_t v,
                            int64_t written)
{
    const ais_step step = followed_row(score, rules, v, written);
    ais_voice_begin(&score->voices[v], rules, step, written, &score->voices[0]);
}

void ais_follower_enter(ais_score *score, const ais_score_rules *rules, uint32_t v)
{
    ais_follower *follower = &score->followers[v];
    const int64_t written = ais_follower_entry(score, follower);
    follower->next = follower->entry_row++ - (uint64_t)follower->lag_rows;
    follower->awaits_entry = follower->follow == AIS_FOLLOW_SYNC;
    if (!follower->awaits_entry) {
        follower->delay = written - ais_score_row(score, follower->next)->written;
    }
    ais_follower_begin_row(score, rules, v, written);
}
