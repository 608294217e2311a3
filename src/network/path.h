// Paths from one row to another. Everything here is real-time safe.
#pragma once

#include "network/graph.h"
#include "network/row_set.h"

/// The steps that a path may take: any mixture of links, swaps and operations, within one space.
typedef struct ais_moves {
    ais_space space;
    const ais_graph *links;  ///< A graph of that space, or NULL to use no links.
    uint32_t swaps;          ///< The most swaps in one step, from 0 to AIS_SWAPS_MAX.
    uint32_t ops;            ///< The ais_op bits that count as steps.
    const ais_row_set *only; ///< The rows that may be stepped on, or NULL for any.
} ais_moves;

static inline bool ais_moves_allow(const ais_moves *moves, ais_row_id row)
{
    return !moves->only || ais_row_set_has(moves->only, row);
}

typedef enum ais_path_goal {
    AIS_PATH_SMOOTHEST, ///< The least total d², counting the true d² of swaps and operations too.
    AIS_PATH_FEWEST,    ///< The fewest steps, and the least total d² among such paths.
} ais_path_goal;

/// One end of a search, spreading outward.
typedef struct ais_path_front {
    uint32_t cost[AIS_ROW_COUNT];
    ais_row_id before[AIS_ROW_COUNT];
    uint16_t slot[AIS_ROW_COUNT]; ///< Where each waiting row is in the heap.
    uint64_t heap[AIS_ROW_COUNT]; ///< Cost above, row below.
    uint32_t n_waiting;
} ais_path_front;

/// Working memory for searches. It needs no initialising, and is too large for a small stack.
typedef struct ais_path_scratch {
    ais_path_front fronts[2];
    ais_row_id path[AIS_ROW_COUNT];
    uint32_t n_tried; ///< The steps that the last ais_path_find tried: a measure of its effort.
} ais_path_scratch;

/// The best path, with both ends included, or an empty list if there is none. The list lies in
/// `scratch` and lasts until its next use.
ais_rows ais_path_find(const ais_moves *moves, ais_path_goal goal, ais_row_id from, ais_row_id to,
                       ais_path_scratch *scratch);

/// The least threshold whose links, together with the swaps and operations of `moves`, join two
/// rows of the space; 0 if they need no link. It ignores `links` and `only`. It takes milliseconds.
uint32_t ais_path_least_threshold(const ais_moves *moves, ais_row_id from, ais_row_id to,
                                  ais_path_scratch *scratch);
