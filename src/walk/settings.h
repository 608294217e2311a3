// What steers a walk. Every field is an int32_t, so that the parameter table can address it.
#pragma once

#include "base/lists.h"
#include "network/space.h"

#include <stdint.h>

/// The values of `space`: the four spaces in the network's order, then `auto`.
enum {
    AIS_SPACE_AUTO = AIS_SPACE_COUNT
};

/// A value of `start`: any row that the walk may play, at any pitch, as the seed has it.
enum {
    AIS_RANDOM_ROW = AIS_NO_ROW - 1
};

typedef enum ais_strategy_id {
#define AIS_STRATEGY(id, strategy) id,
#include "walk/strategies.def"
#undef AIS_STRATEGY
    AIS_STRATEGY_COUNT,
} ais_strategy_id;

extern const char *const ais_strategy_names[AIS_STRATEGY_COUNT];

typedef enum ais_dead_end {
    AIS_DEAD_END_JUMP,
    AIS_DEAD_END_STAY
} ais_dead_end;

typedef struct ais_walk_settings {
    int32_t space;         ///< prime, prime-m, prime-q, all, or AIS_SPACE_AUTO.
    int32_t threshold;     ///< The largest squared distance of a link, 2 to 64.
    int32_t strategy;      ///< An ais_strategy_id.
    ais_placed_row start;  ///< Or AIS_RANDOM_ROW. AIS_NO_ROW leaves it to the strategy.
    ais_placed_row target; ///< AIS_NO_ROW leaves it to the strategy.
    int32_t ops;           ///< The ais_op bits that count as links.
    int32_t swaps;         ///< The most swaps in one step of a swap chain, 1 to 3.
    int32_t dwell;         ///< Rows spent in a community before moving on.
    int32_t dead_end;      ///< An ais_dead_end.
    int32_t seed;
} ais_walk_settings;

/// The settings, with the composer's lists beside them.
typedef struct ais_walk_rules {
    const ais_walk_settings *settings;
    const ais_placed_row *chain;
    uint32_t chain_length;
    int32_t chain_id; ///< Differs whenever the chain does, so that a change is cheap to notice.
    ais_list only;    ///< Filters or rows, as network/filter.h says. Empty if any row will do.
    int32_t only_id;
    uint32_t curved; ///< A bit for each field of the settings whose value comes from a curve.
} ais_walk_rules;
