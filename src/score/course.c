#include "score/course.h"

#include <string.h>

void ais_course_reset(ais_course *course, uint32_t owner)
{
    memset(course, 0, sizeof *course);
    ais_walk_reset(&course->walk, owner);
}

static ais_step step_to(const ais_course *course, const ais_score_rules *rules, ais_placed_row row)
{
    return ais_walk_describe(&course->walk, &rules->walk, course->step.row, row);
}

static ais_step take_from_walk(ais_course *course, const ais_score_rules *rules)
{
    const bool left_a_loop = course->n_taken > 0 && course->walk.step.row != course->step.row;
    const ais_step step = ais_walk_next(&course->walk, &rules->walk, rules->scratch);
    const ais_placed_row row = ais_placed_make(step.row, step.pitch);
    course->taken[course->n_taken++ % AIS_LOOP_MAX] = row;
    return left_a_loop ? step_to(course, rules, row) : step;
}

/// The list that the lock is to go round. A voice that walks by itself has its own last rows.
static int32_t listed_loop(const ais_course *course, const ais_score_settings *settings)
{
    return settings->lock && course->walk.owner == 0 ? settings->loop_rows : AIS_LIST_EMPTY;
}

/// Begins a lap of the list if one is due. True while such a lap lasts.
static bool is_in_listed_loop(ais_course *course, const ais_score_rules *rules)
{
    const int32_t wanted = listed_loop(course, rules->settings);
    const bool is_over = course->loop_at == course->loop_size;
    if (course->loop_rows && (is_over || course->loop_rows != rules->settings->loop_rows)) {
        course->loop_rows = AIS_LIST_EMPTY;
        course->loop_size = course->loop_at = 0;
    }
    if (wanted && !course->loop_rows && !ais_walk_has_request(&course->walk)) {
        course->loop_rows = wanted;
        course->loop_size = ais_lists_get(rules->lists, wanted).count;
        course->loop_at = 0;
    }
    return course->loop_rows != AIS_LIST_EMPTY;
}

static ais_step take_from_list(ais_course *course, const ais_score_rules *rules)
{
    const ais_list list = ais_lists_get(rules->lists, course->loop_rows);
    const ais_placed_row row = list.items[course->loop_at++ % list.count];
    if (course->n_taken > 0) {
        return step_to(course, rules, row);
    }
    ais_walk_ask(&course->walk, AIS_WALK_GO, row); // The walk starts here, for when it is let go.
    return take_from_walk(course, rules);
}

uint32_t ais_course_get_loop(const ais_course *course, const ais_score_rules *rules,
                             ais_placed_row rows[AIS_LOOP_MAX])
{
    const ais_list list = ais_lists_get(rules->lists, listed_loop(course, rules->settings));
    if (list.count > 0) {
        memcpy(rows, list.items, list.count * sizeof *rows);
        return list.count;
    }
    uint64_t count = (uint64_t)rules->settings->loop;
    count = count < course->n_taken ? count : course->n_taken;
    for (uint64_t i = 0; i < count; i++) {
        rows[i] = course->taken[(course->n_taken - count + i) % AIS_LOOP_MAX];
    }
    return (uint32_t)count;
}

static ais_step move_on(ais_course *course, const ais_score_rules *rules)
{
    const ais_score_settings *settings = rules->settings;
    if (is_in_listed_loop(course, rules)) {
        return take_from_list(course, rules);
    }
    if (course->loop_at == course->loop_size) {
        const bool loops = settings->lock && course->n_taken >= (uint64_t)settings->loop &&
                           !ais_walk_has_request(&course->walk);
        course->loop_size = loops ? (uint32_t)settings->loop : 0;
        course->loop_at = 0;
    }
    if (course->loop_size == 0) {
        return take_from_walk(course, rules);
    }
    const uint64_t n = course->n_taken - course->loop_size + course->loop_at++;
    return step_to(course, rules, course->taken[n % AIS_LOOP_MAX]);
}

ais_step ais_course_next(ais_course *course, const ais_score_rules *rules)
{
    const ais_score_settings *settings = rules->settings;
    const bool stays = course->n_taken > 0 && !course->must_move &&
                       (settings->hold || course->n_plays < (uint32_t)settings->repeat);
    if (stays) {
        course->n_plays += course->n_plays < UINT32_MAX;
        course->step =
            step_to(course, rules, ais_placed_make(course->step.row, course->step.pitch));
    } else {
        course->step = move_on(course, rules);
        course->n_plays = 1;
        course->must_move = false;
    }
    return course->step;
}

void ais_course_ask(ais_course *course, ais_walk_request request, int32_t argument)
{
    if (request == AIS_WALK_APPLY && course->walk.step.row != course->step.row) {
        // Inside a loop the walk stands on another row than the one that is heard.
        request = AIS_WALK_GO;
        argument = ais_placed_make(ais_catalog_form(course->step.row, (uint32_t)argument),
                                   course->step.pitch);
    }
    ais_walk_ask(&course->walk, request, argument);
    course->loop_size = course->loop_at = 0;
    course->must_move = true;
}

void ais_course_join_chain(ais_course *course, const ais_walk_rules *rules)
{
    for (uint64_t age = 0; age < AIS_LOOP_MAX && age < course->n_taken; age++) {
        const uint64_t n = course->n_taken - 1 - age;
        course->taken[n % AIS_LOOP_MAX] = rules->chain[n % rules->chain_length];
    }
    ais_walk_join_chain(&course->walk, rules);
}
