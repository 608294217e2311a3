// Maximal cliques: sets of rows that are all linked to each other, and that no row can join.
#pragma once

#include "network/graph.h"

#include <stddef.h>

enum {
    /// Cliques grow exponentially in number, so a network with a higher degree is refused at once.
    AIS_CLIQUE_MAX_DEGREE = 192
};

typedef struct ais_cliques {
    uint64_t found; ///< All that are large enough, whether kept or not.
    size_t count;
    ais_rows *clique; ///< Largest first, then in catalogue order, as are the rows of each.
    ais_row_id *rows;
} ais_cliques;

/// Finds the cliques of at least `min_size` rows (2 or more) and keeps the `limit` largest; where
/// sizes tie, those whose first rows come first. Too dense a graph is AIS_ERR_INPUT.
/// Call ais_cliques_free whatever the result.
ais_status ais_cliques_find(const ais_graph *graph, uint32_t min_size, size_t limit,
                            ais_cliques *cliques, ais_error *err);

void ais_cliques_free(ais_cliques *cliques);
