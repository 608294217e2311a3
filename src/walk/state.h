// The parts of an ais_walk. Only src/walk looks inside them.
#pragma once

#include "network/row_set.h"
#include "walk/settings.h"

enum {
    AIS_RECENT_ROWS = 16,
    AIS_ROUTE_ROWS = 256,
    AIS_COUNTED_COMMUNITIES = 256,
};

/// The rules of the last step, for noticing what has changed.
typedef struct ais_rules_seen {
    ais_walk_settings settings;
    int32_t chain_id;
    uint32_t chain_length;
    int32_t only_id;
    uint32_t only_length;
    uint32_t subset_hash; ///< Of the rows that `only` left, or 0 if it limited nothing.
    bool only_is_wide;    ///< See ais_only_is_wide.
    bool chain_is_wide;   ///< The chain holds a row that is not a prime form.
    bool widened;         ///< A request named a row that is not a prime form.
} ais_rules_seen;

/// A performer's request, until it is met.
typedef struct ais_request_state {
    int32_t argument;
    uint8_t kind; ///< An ais_walk_request.
    bool is_pending;
    bool is_planned; ///< The route is this request's.
} ais_request_state;

/// Where the walk has been, under any strategy.
typedef struct ais_history {
    ais_row_set played;
    ais_row_id recent[AIS_RECENT_ROWS]; ///< The present row first.
    /// How often each of the largest communities was entered, at the present threshold.
    uint8_t entries[AIS_COUNTED_COMMUNITIES];
    uint32_t stayed;      ///< Rows played since this community was entered.
    int32_t new_in_reach; ///< A row that was new and in reach when last looked for, or AIS_NO_ROW.
    bool displaced;       ///< The last step was not the strategy's own choice.
    bool begun;           ///< The strategy in charge has taken a step.
} ais_history;

/// Steps planned ahead. The walk stands on `row[at]`.
typedef struct ais_route {
    ais_row_id row[AIS_ROUTE_ROWS];
    uint16_t count; ///< 0 if there is no plan.
    uint16_t at;
    bool cut;       ///< The way was longer than the route can hold.
    bool is_broken; ///< A curve has taken away one of its links, so it cannot be retraced.
    bool is_bridge; ///< It leads out of a dead end, and the strategy waits until it is over.
} ais_route;

/// Room for what the strategy in charge remembers. It is zeroed when a strategy takes over.
typedef union ais_strategy_memory {
    unsigned char bytes[64];
    uint64_t alignment;
} ais_strategy_memory;
