// Figures about a whole network: its degrees, how it joins up, and what swaps alone reach.
#pragma once

#include "network/graph.h"

/// How many rows have each degree.
typedef struct ais_degrees {
    uint32_t max;
    uint16_t rows[AIS_ROW_COUNT];
} ais_degrees;

void ais_degrees_count(const ais_graph *graph, ais_degrees *degrees);

/// The mean degree in the largest component.
double ais_giant_mean_degree(const ais_graph *graph);

/// The largest d² between two rows of a space.
uint32_t ais_space_max_distance(ais_space space);

/// How some set of links divides a space.
typedef struct ais_connection {
    uint32_t components;
    uint32_t giant;
    uint32_t hermits;
} ais_connection;

enum {
    AIS_SWEEP_STEPS = AIS_DISTANCE_MAX / 2 + 1
};

typedef struct ais_sweep_step {
    uint32_t links; ///< Operations are not counted.
    ais_connection connection;
} ais_sweep_step;

/// Fills `steps[t / 2]` for every even threshold t, with the ais_op bits in `ops` as links too.
void ais_sweep(ais_space space, uint32_t ops, ais_sweep_step steps[AIS_SWEEP_STEPS]);

/// The same figures for the network that joins rows at most `max_swaps` (1 to 3) swaps apart.
ais_sweep_step ais_swap_network(ais_space space, uint32_t max_swaps, uint32_t ops);

/// The pairs of rows that one swap turns into each other, for one size of swap.
typedef struct ais_swap_class {
    uint32_t pairs;
    uint32_t rows; ///< In at least one of the pairs.
} ais_swap_class;

/// The d² of one swap of two notes that lie 1 to 6 semitones apart.
static inline uint32_t ais_swap_distance(uint32_t semitones)
{
    return 2 * semitones * semitones;
}

/// Class 1 holds the close-coupled pairs.
ais_swap_class ais_swap_class_count(ais_space space, uint32_t semitones);
