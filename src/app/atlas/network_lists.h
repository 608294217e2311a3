// The lists that the network command prints, on their own or as parts of its summary.
#pragma once

#include "app/atlas/cells.h"
#include "app/atlas/scope.h"
#include "network/atlas/cliques.h"
#include "network/atlas/fit.h"

void ais_print_nodes(ais_sink sink, const ais_graph *graph);
void ais_print_hermits(ais_sink sink, const ais_graph *graph);

/// The hubs of the `limit` largest communities. Hermits are left out.
void ais_print_communities(ais_sink sink, const ais_graph *graph, uint32_t limit);

void ais_print_degrees(ais_sink sink, const ais_degrees *degrees, const ais_fit *fit);

/// The pairs of rows that one swap of at most `max_semitones` joins, by size of swap.
void ais_print_pairs(ais_sink sink, ais_space space, uint32_t max_semitones);

void ais_print_swap_classes(ais_sink sink, ais_space space);
void ais_print_swap_networks(ais_sink sink, ais_space space);

/// Each row of each clique, with its line of the clique's distance matrix.
void ais_print_cliques(ais_sink sink, const ais_cliques *cliques);

/// Every even threshold. Text stops once the network is whole, or at `threshold` if that is later.
void ais_print_sweep(ais_sink sink, const ais_scope *scope);

/// The figures of a loaded scope, with the shorter lists. CSV is the list of nodes.
ais_status ais_network_summary(ais_cli_format format, const ais_scope *scope, ais_error *err);
