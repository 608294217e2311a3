#include "score/score.h"

void ais_score_reset(ais_score *score)
{
    score->n_rows = 0;
    score->close = AIS_NEVER;
    score->was_stepped = false;
    for (uint32_t v = 0; v < AIS_VOICE_COUNT; v++) {
        ais_voice_reset(&score->voices[v], v);
        ais_course_reset(&score->courses[v], v);
        score->followers[v] = (ais_follower){0};
    }
    score->voices[0].phase = AIS_PHASE_ROW;
}

static uint64_t oldest_row(const ais_score *score)
{
    return score->n_rows > AIS_LOG_ROWS ? score->n_rows - AIS_LOG_ROWS : 0;
}

const ais_logged_row *ais_score_row(const ais_score *score, uint64_t n)
{
    return &score->log[(n < oldest_row(score) ? oldest_row(score) : n) % AIS_LOG_ROWS];
}

static int64_t entry_position(const ais_score *score, const ais_follower *follower)
{
    return follower->awaits_entry && follower->entry_row < score->n_rows
               ? ais_score_row(score, follower->entry_row)->written + follower->lag
               : AIS_NEVER;
}

/// When a voice that plays on after the close must stop, or AIS_NEVER.
static int64_t exit_position(const ais_score *score, const ais_follower *follower)
{
    return follower->active && score->close != AIS_NEVER ? score->close + follower->delay
                                                         : AIS_NEVER;
}

static int64_t find_due(const ais_score *score, const ais_score_rules *rules, uint32_t v)
{
    const int64_t own = ais_voice_due(&score->voices[v], rules);
    if (v == 0) {
        return rules->is_stepped ? AIS_NEVER : own;
    }
    const ais_follower *follower = &score->followers[v];
    return ais_min(own, ais_min(entry_position(score, follower), exit_position(score, follower)));
}

/// Works out anew when the voices from `first` to before `end` are due.
static void schedule(ais_score *score, const ais_score_rules *rules, uint32_t first, uint32_t end)
{
    for (uint32_t v = first; v < end; v++) {
        score->due[v] = find_due(score, rules, v);
    }
    uint32_t earliest = 0;
    for (uint32_t v = 1; v < AIS_VOICE_COUNT; v++) {
        earliest = score->due[v] < score->due[earliest] ? v : earliest;
    }
    score->first_due = earliest;
}

/// A voice that joins, or changes whom it follows, waits for voice 1's next row.
static void notice_follower(ais_score *score, const ais_score_rules *rules, uint32_t v)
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

void ais_score_notice(ais_score *score, const ais_score_rules *rules, int64_t now)
{
    if (score->was_stepped && !rules->is_stepped) {
        score->voices[0].written = now;
        ais_score_align(score, rules, 0);
    }
    score->was_stepped = rules->is_stepped;
    for (uint32_t v = 1; v < AIS_VOICE_COUNT && score->close == AIS_NEVER; v++) {
        notice_follower(score, rules, v);
    }
    schedule(score, rules, 0, AIS_VOICE_COUNT);
    for (uint32_t v = 0; v < AIS_VOICE_COUNT; v++) {
        // A chord that is about to move is struck by its next row, and not twice.
        const bool is_moving =
            (score->due[v] <= now && score->voices[v].phase != AIS_PHASE_ATTACK) ||
            (score->followers[v].awaits_entry && score->followers[v].lag == 0 &&
             ais_score_is_row_due(score, now));
        if (!is_moving) {
            ais_voice_sustain(&score->voices[v], rules, now);
        }
    }
}

static void lead(ais_score *score, const ais_score_rules *rules, int64_t written)
{
    const ais_step step = ais_course_next(&score->courses[0], rules);
    score->log[score->n_rows++ % AIS_LOG_ROWS] = (ais_logged_row){written, step};
    if (rules->listener) {
        rules->listener->mark(rules->listener->self,
                              (ais_event){.type = AIS_EVENT_ROW,
                                          .written = written,
                                          .value = (int32_t)((score->n_rows - 1) & INT32_MAX),
                                          .row = step.row,
                                          .d2 = step.d2,
                                          .community = step.community,
                                          .pitch = step.pitch,
                                          .link = step.link});
    }
    ais_voice_begin(&score->voices[0], rules, step, written);
}

/// The row that voice 1 was on a lag ago. Once that has finished, the rows still owed come in turn.
static ais_step shared_row(const ais_score *score, ais_follower *follower, int64_t written)
{
    const int64_t then = written - follower->lag;
    uint64_t n = score->n_rows - 1;
    while (n > oldest_row(score) && ais_score_row(score, n)->written > then) {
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

static void follow(ais_score *score, const ais_score_rules *rules, uint32_t v, int64_t written)
{
    const ais_step step = followed_row(score, rules, v, written);
    ais_voice_begin(&score->voices[v], rules, step, written);
}

static void enter(ais_score *score, const ais_score_rules *rules, uint32_t v)
{
    ais_follower *follower = &score->followers[v];
    const int64_t written = entry_position(score, follower);
    follower->next = follower->entry_row++ - (uint64_t)follower->lag_rows;
    follower->awaits_entry = follower->follow == AIS_FOLLOW_SYNC;
    if (!follower->awaits_entry) {
        follower->delay = written - ais_score_row(score, follower->next)->written;
    }
    follow(score, rules, v, written);
}

static void play_follower(ais_score *score, const ais_score_rules *rules, uint32_t v, int64_t now)
{
    ais_follower *follower = &score->followers[v];
    ais_voice *voice = &score->voices[v];
    if (exit_position(score, follower) <= now) {
        follower->active = follower->awaits_entry = false;
        ais_voice_halt(voice, rules);
    } else if (entry_position(score, follower) <= now) {
        enter(score, rules, v);
    } else if (voice->phase != AIS_PHASE_ROW) {
        ais_voice_play(voice, rules, now);
    } else if (follower->awaits_entry) {
        voice->phase = AIS_PHASE_IDLE;
    } else {
        follow(score, rules, v, voice->written);
    }
}

void ais_score_play(ais_score *score, const ais_score_rules *rules, int64_t now)
{
    const uint32_t v = score->first_due;
    ais_voice *voice = &score->voices[v];
    uint32_t end = v + 1;
    if (v > 0) {
        play_follower(score, rules, v, now);
    } else if (voice->phase == AIS_PHASE_ROW) {
        lead(score, rules, voice->written);
        end = AIS_VOICE_COUNT;
    } else {
        ais_voice_play(voice, rules, now);
    }
    schedule(score, rules, v, end);
}

uint32_t ais_score_skip(ais_score *score, const ais_score_rules *rules, int64_t now, int64_t limit)
{
    const uint32_t v = score->first_due;
    if (v > 0) { // Voice 1's next row may change anything.
        const ais_follower *follower = &score->followers[v];
        limit = ais_min(ais_min(limit, score->due[0]),
                        ais_min(entry_position(score, follower), exit_position(score, follower)));
    }
    const uint32_t count =
        rules->listener ? 0 : ais_voice_skip(&score->voices[v], rules, now, limit);
    if (count > 0) {
        schedule(score, rules, v, v + 1);
    }
    return count;
}

void ais_score_close(ais_score *score, const ais_score_rules *rules, int64_t now)
{
    score->close = now;
    ais_voice_halt(&score->voices[0], rules);
    schedule(score, rules, 0, AIS_VOICE_COUNT);
}

void ais_score_break_off(ais_score *score)
{
    score->courses[0].must_move = true;
    if (score->voices[0].phase == AIS_PHASE_ATTACK) {
        score->voices[0].phase = AIS_PHASE_ROW;
    }
}

void ais_score_align(ais_score *score, const ais_score_rules *rules, uint32_t voice)
{
    int64_t *written = &score->voices[voice].written;
    *written = ais_round_up(*written, ais_rhythm_grid(&rules->settings->voices[voice]));
}

bool ais_score_press(ais_score *score, const ais_score_rules *rules, int64_t now, uint8_t velocity)
{
    ais_voice *voice = &score->voices[0];
    if (voice->phase == AIS_PHASE_ROW || voice->phase == AIS_PHASE_REST) {
        lead(score, rules, now);
        return false;
    }
    return voice->phase == AIS_PHASE_IDLE || ais_voice_press(voice, rules, now, velocity);
}
