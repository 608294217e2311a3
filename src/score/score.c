#include "score/score.h"

#include "score/cadence.h"
#include "score/follower.h"
#include "walk/opening.h"

#include <stddef.h>

void ais_score_reset(ais_score *score)
{
    score->n_rows = 0;
    score->close = AIS_NEVER;
    score->cadence = (ais_cadence){0, AIS_NEVER, UINT64_MAX, AIS_NEVER};
    score->was_stepped = false;
    score->keys = (ais_keys){0};
    score->keys_steer = false;
    for (uint32_t v = 0; v < AIS_VOICE_COUNT; v++) {
        ais_voice_reset(&score->voices[v], v);
        ais_course_reset(&score->courses[v], v);
        score->followers[v] = (ais_follower){0};
    }
    score->voices[0].phase = AIS_PHASE_ROW;
}

static int64_t find_due(const ais_score *score, const ais_score_rules *rules, uint32_t v)
{
    const int64_t own = ais_voice_due(&score->voices[v], rules);
    if (v == 0) {
        return rules->is_stepped && score->close == AIS_NEVER ? AIS_NEVER : own;
    }
    const ais_follower *follower = &score->followers[v];
    return ais_min(
        own, ais_min(ais_follower_entry(score, follower), ais_follower_exit(score, follower)));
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

static void renew_chords(const ais_score *score, const ais_score_rules *rules, int64_t now)
{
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

void ais_score_notice(ais_score *score, const ais_score_rules *rules, int64_t now)
{
    if (score->was_stepped && !rules->is_stepped) {
        score->voices[0].written = now;
        ais_score_align(score, rules, 0);
    }
    score->was_stepped = rules->is_stepped;
    for (uint32_t v = 1; v < AIS_VOICE_COUNT && score->close == AIS_NEVER; v++) {
        ais_follower_notice(score, rules, v);
    }
    schedule(score, rules, 0, AIS_VOICE_COUNT);
    renew_chords(score, rules, now);
}

/// The pitch classes that the walk's row must open with for voice 1 to sound the held keys, or 0.
static uint32_t held_chord(const ais_score *score, const ais_score_rules *rules)
{
    if (!score->keys_steer) {
        return 0;
    }
    const ais_voice_settings *leader = &rules->settings->voices[0];
    const int32_t shift = leader->transposition == AIS_TRANSPOSITION_FIXED ? leader->shift : 0;
    return ais_keys_classes(&score->keys, (uint32_t)(rules->settings->transpose + shift + 48) % 12);
}

static void lead(ais_score *score, const ais_score_rules *rules, int64_t written)
{
    score->voices[0].written = written;
    ais_shape(rules, AIS_SCORE_WALK, 0);
    ais_course *course = &score->courses[0];
    const uint64_t n_taken = course->n_taken;
    ais_walk_hold_chord(&course->walk, held_chord(score, rules));
    const ais_step step = ais_course_next(course, rules);
    score->log[score->n_rows++ % AIS_LOG_ROWS] =
        (ais_logged_row){written, step, .is_walked = course->n_taken > n_taken};
    if (rules->listener) {
        // The listener makes a time of `written`. The position stays in `length`, for the window.
        rules->listener->mark(rules->listener->self,
                              (ais_event){.type = AIS_EVENT_ROW,
                                          .written = written,
                                          .length = written,
                                          .value = (int32_t)((score->n_rows - 1) & INT32_MAX),
                                          .row = step.row,
                                          .d2 = step.d2,
                                          .community = step.community,
                                          .pitch = step.pitch,
                                          .link = step.link});
    }
    const bool is_shaped = rules->shaper.shape != NULL;
    ais_voice_begin(&score->voices[0], rules, step, written, &score->voices[0]);
    if (is_shaped) {
        ais_followers_move_lags(score, rules, written);
    }
    if (score->cadence.length > 0 || score->cadence.expected != AIS_NEVER) {
        ais_cadence_foresee(score, rules, written);
    }
}

static void play_voice(ais_score *score, const ais_score_rules *rules, uint32_t v, int64_t now)
{
    ais_voice *voice = &score->voices[v];
    if (ais_cadence_holds_back(score, rules, v)) {
        return;
    }
    if (voice->phase == AIS_PHASE_CADENCE) {
        ais_voice_play_cadence(voice, rules, now,
                               ais_max(score->cadence.length, AIS_SHORTEST_NOTE));
    } else if (voice->phase != AIS_PHASE_ROW) {
        ais_voice_play(voice, rules, now);
    } else if (v == 0) {
        lead(score, rules, voice->written);
    } else if (score->followers[v].awaits_entry) {
        voice->phase = AIS_PHASE_IDLE;
    } else {
        ais_follower_begin_row(score, rules, v, voice->written);
    }
}

void ais_score_play(ais_score *score, const ais_score_rules *rules, int64_t now)
{
    const uint32_t v = score->first_due;
    ais_follower *follower = &score->followers[v];
    const bool may_lead = v == 0 && score->voices[0].phase == AIS_PHASE_ROW;
    const int32_t transpose = rules->settings->transpose;
    if (v > 0 && ais_follower_exit(score, follower) <= now) {
        follower->active = follower->awaits_entry = false;
        ais_voice_halt(&score->voices[v], rules);
    } else if (v > 0 && ais_follower_entry(score, follower) <= now) {
        ais_follower_enter(score, rules, v);
    } else {
        play_voice(score, rules, v, now);
    }
    schedule(score, rules, v, may_lead ? AIS_VOICE_COUNT : v + 1);
    if (rules->settings->transpose != transpose) { // A curve has moved it.
        renew_chords(score, rules, now);
    }
}

uint32_t ais_score_skip(ais_score *score, const ais_score_rules *rules, int64_t now, int64_t limit)
{
    const uint32_t v = score->first_due;
    if (v > 0) { // Voice 1's next row may change anything.
        const ais_follower *follower = &score->followers[v];
        limit = ais_min(ais_min(limit, score->due[0]), ais_min(ais_follower_entry(score, follower),
                                                               ais_follower_exit(score, follower)));
    }
    if (rules->listener) {
        return 0;
    }
    const uint32_t count =
        ais_voice_skip(&score->voices[v], rules, now, limit, score->cadence.length > 0);
    if (count > 0) {
        schedule(score, rules, v, v + 1);
    }
    return count;
}

void ais_score_close(ais_score *score, const ais_score_rules *rules, int64_t now)
{
    ais_voice *leader = &score->voices[0];
    if (score->cadence.length == 0 || leader->n_rows == 0) {
        score->close = now;
        ais_voice_halt(leader, rules);
    } else if (leader->phase == AIS_PHASE_ROW) {
        score->close = now;
        leader->phase = AIS_PHASE_WAIT;
    }
    schedule(score, rules, 0, AIS_VOICE_COUNT);
}

void ais_score_arrive(ais_score *score, const ais_score_rules *rules, int64_t position)
{
    for (uint32_t v = 0; v < AIS_VOICE_COUNT; v++) {
        ais_voice *voice = &score->voices[v];
        if (v == 0 || (score->followers[v].active && voice->n_rows > 0)) {
            voice->phase = AIS_PHASE_CADENCE;
            voice->written = position;
        }
    }
    schedule(score, rules, 0, AIS_VOICE_COUNT);
}

void ais_score_wait(ais_score *score, int64_t position)
{
    score->voices[0].written = ais_max(score->voices[0].written, position);
}

void ais_score_restart(ais_score *score, const ais_score_rules *rules, int64_t now)
{
    if (score->close != AIS_NEVER) {
        return;
    }
    for (uint32_t v = 0; v < AIS_VOICE_COUNT; v++) {
        ais_voice *voice = &score->voices[v];
        ais_voice_halt(voice, rules);
        voice->origin = voice->written = now;
        voice->cursor = (ais_rhythm_cursor){0};
        voice->n_attacks = 0;
        score->followers[v] = (ais_follower){.follow = score->followers[v].follow};
    }
    score->voices[0].phase = AIS_PHASE_ROW;
}

void ais_score_break_off(ais_score *score)
{
    score->courses[0].must_move = true;
    if (score->voices[0].phase == AIS_PHASE_ATTACK) {
        score->voices[0].phase = AIS_PHASE_ROW;
    }
}

void ais_score_move_key(ais_score *score, const ais_score_rules *rules, uint8_t key, bool is_down,
                        bool steers)
{
    ais_keys_set(&score->keys, key, is_down);
    score->keys_steer = steers;
    if (!is_down || !steers) {
        return;
    }
    ais_course *course = &score->courses[0];
    const uint32_t chord = held_chord(score, rules);
    const ais_placed_row present = ais_placed_make(course->step.row, course->step.pitch);
    if (score->n_rows > 0 && !course->must_move && ais_row_opens_with(present, chord)) {
        return;
    }
    ais_course_ask(course, AIS_WALK_OPEN_WITH, (int32_t)chord);
    ais_score_break_off(score);
}

void ais_score_align(ais_score *score, const ais_score_rules *rules, uint32_t voice)
{
    ais_voice *moved = &score->voices[voice];
    const int64_t grid = ais_rhythm_grid(&rules->settings->voices[voice]);
    moved->written = moved->origin + ais_round_up(moved->written - moved->origin, grid);
}

bool ais_score_press(ais_score *score, const ais_score_rules *rules, int64_t now, uint8_t velocity)
{
    ais_voice *voice = &score->voices[0];
    if (voice->phase == AIS_PHASE_ROW || voice->phase == AIS_PHASE_REST) {
        lead(score, rules, now);
        return false;
    }
    return voice->phase != AIS_PHASE_ATTACK || ais_voice_press(voice, rules, now, velocity);
}
