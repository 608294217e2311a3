// A walk through the network: which row comes next, and by which link.
//
// Every function is real-time safe. The rules are passed with each call and may differ from one
// call to the next in any way; the walk notices and carries on from where it stands.
#pragma once

#include "network/path.h"
#include "walk/settings.h"
#include "walk/state.h"
#include "walk/subset.h"

#include <aiswalk/common.h>
#include <aiswalk/link.h>

#include <stdbool.h>

/// One row of a walk, and how it was reached.
typedef struct ais_step {
    ais_row_id row;
    uint16_t d2;       ///< Squared distance from the row before; 0 at the start.
    int16_t community; ///< At the present threshold; -1 for a row outside the space.
    uint16_t degree;
    uint8_t link;  ///< An ais_link.
    uint8_t pitch; ///< The pitch class that the row starts on.
    uint8_t space; ///< The space walked, with `auto` resolved.
    uint8_t swaps; ///< The fewest swaps from the row before.
} ais_step;

/// A walk's whole state. It holds no pointers, so a copy is a checkpoint.
typedef struct ais_walk {
    ais_step step; ///< The last one taken. The other fields are private to src/walk.
    uint32_t owner;
    uint64_t n_steps;
    ais_rules_seen seen;
    ais_request_state request;
    uint32_t held_chord; ///< See ais_walk_hold_chord.
    ais_history history;
    ais_route route;
    ais_strategy_memory memory;
} ais_walk;

/// Working memory for searches, which any number of walks on one thread can share. It needs only
/// to be zeroed, never affects a result, and is too large for a small stack.
typedef struct ais_walk_scratch {
    uint64_t work; ///< Grows with the effort spent, by about one for each nanosecond.
    ais_row_id before[AIS_ROW_COUNT];
    ais_row_id queues[2][AIS_ROW_COUNT];
    ais_path_scratch path;
    ais_subset subset;
} ais_walk_scratch;

/// Forgets everything; the next step is a `start`. Walks with different `owner`s draw differently.
void ais_walk_reset(ais_walk *walk, uint32_t owner) AIS_REALTIME;

ais_step ais_walk_next(ais_walk *walk, const ais_walk_rules *rules, ais_walk_scratch *scratch)
    AIS_REALTIME;

/// Describes a step that the walk did not choose, such as a repeat or the wrap of a loop.
ais_step ais_walk_describe(const ais_walk *walk, const ais_walk_rules *rules, ais_row_id from,
                           ais_placed_row to) AIS_REALTIME;

/// What a performer can ask of the next steps. A later request replaces an earlier one.
typedef enum ais_walk_request {
    AIS_WALK_GO,             ///< Straight to a placed row.
    AIS_WALK_TRAVEL,         ///< To a placed row by the smoothest path, jumping only where it must.
    AIS_WALK_APPLY,          ///< To a form of the present row; the argument is ais_op bits.
    AIS_WALK_NEXT_COMMUNITY, ///< Along links to another community; no argument.
    AIS_WALK_OPEN_WITH,      ///< To a row that opens with a chord: a bit for each pitch class.
} ais_walk_request;

/// A row outside the space widens an `auto` space to `all`. In a space that was named, the row is
/// played and the walk then returns to the nearest row of that space. So it is with a subset.
void ais_walk_ask(ais_walk *walk, ais_walk_request request, int32_t argument) AIS_REALTIME;

/// Until `chord` is 0 again, each step that no other request takes is an AIS_WALK_OPEN_WITH this
/// chord. Such a step widens an `auto` space, and keeps to a named one and to a subset.
void ais_walk_hold_chord(ais_walk *walk, uint32_t chord) AIS_REALTIME;

/// Goes on as if every step so far had come from the chain, which is the strategy of `rules` and
/// is not empty. Any request is dropped.
void ais_walk_join_chain(ais_walk *walk, const ais_walk_rules *rules) AIS_REALTIME;

/// Whether a request has yet to be met.
bool ais_walk_has_request(const ais_walk *walk) AIS_REALTIME;

/// Refuses rules that contradict themselves, such as a start outside a named space or the `chain`
/// strategy with no chain. ais_walk_next copes with them all the same. [any-thread]
ais_status ais_walk_check(const ais_walk_rules *rules, ais_error *err);

/// Refuses an `only` that leaves nothing to play. ais_walk_next copes with that too. [any-thread]
ais_status ais_walk_check_only(const ais_walk_rules *rules, ais_error *err);
