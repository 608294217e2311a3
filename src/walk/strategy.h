// What a strategy is. strategies.def lists them, and docs/walk.md says what each does.
#pragma once

#include "walk/route.h"

typedef struct ais_strategy {
    char name[24]; ///< As users type it. Stored pieces hold it, so it never changes.

    /// Chooses the next row. AIS_NO_ROW means that nothing new is in reach: the walk then jumps,
    /// or forgets what it has played and asks again, as `dead-end` says. It keeps to the rows
    /// that ais_turn_allows; any other is replaced by the nearest of those.
    int32_t (*next)(ais_turn *turn);

    /// The first row when no start is given, or AIS_NO_ROW for the usual one. May be NULL.
    ais_placed_row (*first)(const ais_turn *turn);

    /// Refuses rules that it cannot follow. May be NULL. [any-thread]
    ais_status (*check)(const ais_walk_rules *rules, ais_error *err);

    ais_row_filter *landing; ///< Where a jump from a dead end may land. NULL is any new row.
    bool jumps_straight;     ///< Even in a subset, it leaves a dead end in one step.
    bool by_swaps;           ///< It steps by swaps, and the threshold does not apply.
    bool by_forms;           ///< It uses every operation, so an `auto` space is `all`.
    bool may_leave_space;    ///< It may stand outside the space, and finds its own way back.
    bool is_literal;         ///< It plays what it was given, even two rows by turns.
} ais_strategy;

#define AIS_STRATEGY(id, strategy) extern const ais_strategy strategy;
#include "walk/strategies.def"
#undef AIS_STRATEGY

const ais_strategy *ais_strategy_of(const ais_walk_settings *settings);

/// What the strategy in charge remembers between turns, as a pointer to a type of its own. That
/// type holds no pointers, and starts as zeros. One that is too large does not compile.
#define AIS_STRATEGY_MEMORY(turn, type)                                                            \
    ((void)sizeof(char[sizeof(type) <= sizeof(ais_strategy_memory) ? 1 : -1]),                     \
     (type *)(void *)(turn)->walk->memory.bytes)
