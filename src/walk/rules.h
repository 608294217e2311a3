// What the rules mean: the space that they walk, and the kind of a step under them.
#pragma once

#include "walk/walk.h"

/// Whether the rules' chain, or their `only`, is the one that was seen.
bool ais_rules_have_chain(const ais_walk_rules *rules, const ais_rules_seen *seen);
bool ais_rules_have_only(const ais_walk_rules *rules, const ais_rules_seen *seen);

/// The first row of the chain that is outside a space, or the chain's length.
uint32_t ais_rules_chain_outside(const ais_walk_rules *rules, ais_space space);

/// Refuses a row outside a space that was named. `what` is such as "the start row".
ais_status ais_rules_check_row(const ais_walk_rules *rules, const char *what, ais_placed_row row,
                               ais_error *err);

/// The network walked, with an `auto` space resolved.
const ais_graph *ais_rules_graph(const ais_walk_rules *rules, const ais_rules_seen *seen);

/// Which kinds of link a step may be called.
typedef struct ais_link_rules {
    uint32_t forms; ///< Operations that are named before anything else.
    uint32_t swaps; ///< If not 0, swaps are named and the threshold does not apply.
    uint32_t ops;   ///< Operations that are named when no link or swap will do.
} ais_link_rules;

/// The kinds of link that the strategy in charge makes.
ais_link_rules ais_rules_links(const ais_walk_rules *rules);

ais_step ais_step_make(const ais_graph *graph, ais_link_rules links, ais_row_id from,
                       ais_placed_row to);
