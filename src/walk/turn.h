// One turn of a walk: what a strategy knows while it chooses a row, and the tools that it has.
// Functions that return a row as int32_t give AIS_NO_ROW when there is none.
#pragma once

#include "network/network.h"
#include "walk/walk.h"

typedef struct ais_turn {
    ais_walk *walk;
    const ais_walk_rules *rules;
    ais_walk_scratch *scratch;
    const ais_graph *graph; ///< Of the space walked, at the present threshold.
    ais_moves moves;        ///< The steps allowed: links or swaps, and operations.
    ais_subset *subset;     ///< The rows that `only` leaves, or NULL for the whole space.
    ais_row_id here;
    uint8_t pitch;   ///< Where the next row will start. A strategy may change it.
    uint64_t chance; ///< This turn's own random stream.
    uint32_t n_draws;
    bool begins;      ///< The strategy has just taken over, or the walk has started afresh.
    bool must_replan; ///< The strategy, rules or position changed, so the route is gone.
} ais_turn;

/// Says whether a row will do. `subject` is whatever the caller passed along with the filter.
typedef bool ais_row_filter(const ais_turn *turn, ais_row_id row, int32_t subject);

static inline bool ais_turn_may_jump(const ais_turn *turn)
{
    return turn->rules->settings->dead_end == AIS_DEAD_END_JUMP;
}

static inline bool ais_turn_has_played(const ais_turn *turn, ais_row_id row)
{
    return ais_row_set_has(&turn->walk->history.played, row);
}

/// Whether `only` lets the walk step on a row. The tools here and in route.h offer no other.
static inline bool ais_turn_allows(const ais_turn *turn, ais_row_id row)
{
    return ais_moves_allow(&turn->moves, row);
}

/// The rows of the space that `only` allows, in catalogue order.
ais_rows ais_turn_rows(const ais_turn *turn);

/// The rows one step from a row: its links or swaps, and then its forms. `only` may bar some.
typedef struct ais_ways {
    ais_neighbors near;
    ais_row_id forms[AIS_OP_COUNT];
    uint32_t count;
} ais_ways;

ais_ways ais_ways_from(const ais_moves *moves, ais_row_id row);

static inline ais_row_id ais_ways_at(const ais_ways *ways, uint32_t k)
{
    return k < ways->near.count ? ways->near.row[k] : ways->forms[k - ways->near.count];
}

/// A number from 0 to `bound` - 1.
uint32_t ais_turn_draw(ais_turn *turn, uint32_t bound);

/// Draws one of the ways that pass the filter. Closer rows are likelier.
int32_t ais_turn_pick(ais_turn *turn, const ais_ways *ways, ais_row_filter *filter,
                      int32_t subject);

/// How many rows ago a row was played, up to AIS_RECENT_ROWS.
uint32_t ais_turn_age(const ais_turn *turn, ais_row_id row);

/// Steps to the neighbour that was heard longest ago, inside a community or, with -1, anywhere.
int32_t ais_turn_wander(ais_turn *turn, int32_t community);

/// The row of the space nearest to `from`, other than itself, that passes the filter.
int32_t ais_turn_nearest(ais_turn *turn, ais_row_id from, ais_row_filter *filter, int32_t subject);

/// The row itself if it is in the space and allowed, or else the nearest that is.
ais_row_id ais_turn_into_space(ais_turn *turn, ais_row_id row);

/// Makes every row new again, except the last two played.
void ais_turn_forget(ais_turn *turn);

/// Filters: any row; one not yet played; one other than `subject`.
ais_row_filter ais_is_any, ais_is_new, ais_is_not;
