// The rows that `only` leaves to a walk. Everything here is real-time safe.
#pragma once

#include "network/filter.h"
#include "walk/settings.h"

/// What `only` selects in one network. It is kept from step to step, since it is slow to find.
typedef struct ais_subset {
    int32_t only_id;
    uint32_t only_length;
    const ais_graph *graph; ///< That it was found in, or NULL before it has been.
    bool needs_network;     ///< The threshold decides it too.

    ais_row_set set;
    uint32_t hash; ///< Of `set`.
    uint32_t count;
    ais_row_id rows[AIS_ROW_COUNT]; ///< In catalogue order.

    bool has_tour;
    ais_row_id tour[AIS_ROW_COUNT];
} ais_subset;

/// Finds the rows of a graph's space that `only` selects, and returns whether there are any.
bool ais_only_select(ais_list only, const ais_graph *graph, ais_row_set *rows);

/// Whether `only` names a row that is not a prime form, or no prime form can pass it.
bool ais_only_is_wide(ais_list only);

/// Brings `subset` up to date, and adds the effort to `work`. False if it limits nothing, because
/// there is no `only` or no row passes it.
bool ais_subset_update(ais_subset *subset, const ais_walk_rules *rules, const ais_graph *graph,
                       uint64_t *work);

/// Every row of the subset once, in a circle of short steps.
ais_rows ais_subset_tour(ais_subset *subset, uint64_t *work);
