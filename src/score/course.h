// A walk as it is played: with rows repeated, held, and locked into a loop.
#pragma once

#include "score/rules.h"

typedef struct ais_course {
    ais_walk walk;
    ais_step step; ///< The row being played.
    uint64_t n_taken;
    ais_placed_row taken[AIS_LOOP_MAX]; ///< The walk's last rows, by `n_taken`.
    uint32_t n_plays;                   ///< Of the present row.
    uint32_t loop_size, loop_at;        ///< The size is 0 outside a loop.
    int32_t loop_rows;                  ///< The list that this lap goes round, if it is a list.
    bool must_move;                     ///< Neither `hold` nor `repeat` keeps the present row.
} ais_course;

void ais_course_reset(ais_course *course, uint32_t owner);

ais_step ais_course_next(ais_course *course, const ais_score_rules *rules);

/// Passes a performer's request to the walk, and leaves any loop so that it can be met.
void ais_course_ask(ais_course *course, ais_walk_request request, int32_t argument);

/// Goes on as if every row so far had come from the chain of `rules`, which is not empty.
void ais_course_join_chain(ais_course *course, const ais_walk_rules *rules);

/// Gives the rows that the lock goes round, or would if it were on, and returns how many.
uint32_t ais_course_get_loop(const ais_course *course, const ais_score_rules *rules,
                             ais_placed_row rows[AIS_LOOP_MAX]);
