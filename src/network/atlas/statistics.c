#include "network/atlas/statistics.h"

#include "network/network.h"
#include "row/distance.h"

#include <string.h>

void ais_degrees_count(const ais_graph *graph, ais_degrees *degrees)
{
    memset(degrees, 0, sizeof *degrees);
    for (uint32_t i = 0; i < graph->n_rows; i++) {
        const uint32_t degree = graph->degree[i];
        degrees->rows[degree]++;
        degrees->max = degree > degrees->max ? degree : degrees->max;
    }
}

double ais_giant_mean_degree(const ais_graph *graph)
{
    const ais_rows giant = ais_partition_members(&graph->components, 0);
    uint32_t total = 0;
    for (uint32_t i = 0; i < giant.count; i++) {
        total += ais_graph_degree(graph, giant.row[i]);
    }
    return (double)total / giant.count;
}

uint32_t ais_space_max_distance(ais_space space)
{
    const ais_rows rows = ais_space_rows(space);
    ais_distances furthest = {{0}};
    for (uint32_t i = 0; i < rows.count; i++) {
        ais_distances from;
        ais_distances_from(rows.row[i], &from);
        for (size_t id = 0; id < AIS_ROW_COUNT_PADDED; id++) {
            const uint8_t a = from.half_d2[id];
            const uint8_t b = furthest.half_d2[id];
            furthest.half_d2[id] = a > b ? a : b;
        }
    }
    uint32_t half = 0;
    for (uint32_t i = 0; i < rows.count; i++) {
        half = furthest.half_d2[rows.row[i]] > half ? furthest.half_d2[rows.row[i]] : half;
    }
    return 2 * half;
}

// Disjoint sets of rows, which keep their figures up to date as they merge.
typedef struct groups {
    ais_row_id parent[AIS_ROW_COUNT];
    uint16_t size[AIS_ROW_COUNT];
    ais_connection connection;
} groups;

static ais_row_id find_root(groups *g, ais_row_id row)
{
    while (g->parent[row] != row) {
        g->parent[row] = g->parent[g->parent[row]];
        row = g->parent[row];
    }
    return row;
}

static void join(groups *g, ais_row_id a, ais_row_id b)
{
    a = find_root(g, a);
    b = find_root(g, b);
    if (a == b) {
        return;
    }
    g->connection.components--;
    g->connection.hermits -= (uint32_t)(g->size[a] == 1) + (g->size[b] == 1);
    g->parent[b] = a;
    g->size[a] = (uint16_t)(g->size[a] + g->size[b]);
    g->connection.giant = g->size[a] > g->connection.giant ? g->size[a] : g->connection.giant;
}

// Starts with only the operations as links.
static void groups_begin(groups *g, ais_space space, uint32_t ops)
{
    const ais_rows rows = ais_space_rows(space);
    g->connection = (ais_connection){rows.count, 1, rows.count};
    for (size_t id = 0; id < AIS_ROW_COUNT; id++) {
        g->parent[id] = (ais_row_id)id;
        g->size[id] = 1;
    }
    for (uint32_t i = 0; i < rows.count; i++) {
        for (uint32_t op = 1; op <= ops; op <<= 1) {
            const ais_row_id image = ais_catalog_form(rows.row[i], op & ops);
            if (ais_space_has(space, image)) {
                join(g, rows.row[i], image);
            }
        }
    }
}

// A minimum spanning tree joins the same rows at every threshold as all the links do.
typedef struct tree {
    ais_row_id parent[AIS_ROW_COUNT];
    uint8_t half_d2[AIS_ROW_COUNT]; // To the parent.
} tree;

// Prim's method. It meets each pair once, so it counts the pairs at each distance on the way.
static void grow_tree(ais_rows rows, tree *t, ais_sweep_step steps[AIS_SWEEP_STEPS])
{
    ais_row_id outside[AIS_ROW_COUNT];
    memcpy(outside, rows.row, rows.count * sizeof *outside);
    memset(t->half_d2, UINT8_MAX, sizeof t->half_d2);
    for (uint32_t left = rows.count, nearest = 0; left > 1;) {
        const ais_row_id newest = outside[nearest];
        outside[nearest] = outside[--left];
        ais_distances from;
        ais_distances_from(newest, &from);
        uint32_t least = UINT32_MAX;
        for (uint32_t i = 0; i < left; i++) {
            const ais_row_id row = outside[i];
            steps[from.half_d2[row]].links++;
            if (from.half_d2[row] < t->half_d2[row]) {
                t->half_d2[row] = from.half_d2[row];
                t->parent[row] = newest;
            }
            if (t->half_d2[row] < least) {
                least = t->half_d2[row];
                nearest = i;
            }
        }
    }
}

void ais_sweep(ais_space space, uint32_t ops, ais_sweep_step steps[AIS_SWEEP_STEPS])
{
    const ais_rows rows = ais_space_rows(space);
    memset(steps, 0, AIS_SWEEP_STEPS * sizeof *steps);
    tree t;
    grow_tree(rows, &t, steps);
    groups g;
    groups_begin(&g, space, ops);
    for (uint32_t half = 0; half < AIS_SWEEP_STEPS; half++) {
        for (uint32_t i = 0; i < rows.count; i++) {
            if (t.half_d2[rows.row[i]] == half) {
                join(&g, t.parent[rows.row[i]], rows.row[i]);
            }
        }
        steps[half].links += half ? steps[half - 1].links : 0;
        steps[half].connection = g.connection;
    }
}

ais_sweep_step ais_swap_network(ais_space space, uint32_t max_swaps, uint32_t ops)
{
    const ais_rows rows = ais_space_rows(space);
    groups g;
    groups_begin(&g, space, ops);
    uint32_t ends = 0;
    for (uint32_t i = 0; i < rows.count; i++) {
        const ais_neighbors near = ais_network_swaps(space, rows.row[i], max_swaps);
        for (uint32_t k = 0; k < near.count; k++) {
            join(&g, rows.row[i], near.row[k]);
        }
        ends += near.count;
    }
    return (ais_sweep_step){ends / 2, g.connection};
}

ais_swap_class ais_swap_class_count(ais_space space, uint32_t semitones)
{
    const ais_rows rows = ais_space_rows(space);
    ais_swap_class total = {0, 0};
    for (uint32_t i = 0; i < rows.count; i++) {
        const ais_neighbors near = ais_network_swaps(space, rows.row[i], 1);
        uint32_t partners = 0;
        for (uint32_t k = 0; k < near.count; k++) {
            partners += near.d2[k] == ais_swap_distance(semitones);
        }
        total.pairs += partners;
        total.rows += partners > 0;
    }
    total.pairs /= 2;
    return total;
}
