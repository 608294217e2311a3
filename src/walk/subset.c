#include "walk/subset.h"

#include "base/random.h"
#include "network/network.h"
#include "row/distance.h"

#include <string.h>

enum {
    WORK_PER_ROW = 40,
    // Stored pieces depend on these two, since they decide a tour.
    WORK_PER_SCAN = 300, ///< Besides one for each row of the subset.
    TOUR_WORK = 400000,
};

bool ais_only_select(ais_list only, const ais_graph *graph, ais_row_set *rows)
{
    ais_filters filters;
    if (ais_filters_unpack(only, &filters)) {
        return ais_filters_select(filters.at, filters.count, graph, rows) > 0;
    }
    memset(rows, 0, sizeof *rows);
    bool has_any = false;
    for (uint32_t i = 0; i < only.count; i++) {
        if (ais_space_has(graph->space, ais_placed_id(only.items[i]))) {
            ais_row_set_add(rows, ais_placed_id(only.items[i]));
            has_any = true;
        }
    }
    return has_any;
}

bool ais_only_is_wide(ais_list only)
{
    ais_filters filters;
    if (!ais_filters_unpack(only, &filters)) {
        uint32_t i = 0;
        while (i < only.count && ais_space_has(AIS_SPACE_PRIME, ais_placed_id(only.items[i]))) {
            i++;
        }
        return i < only.count;
    }
    for (const ais_filter *filter = filters.at; filter < filters.at + filters.count; filter++) {
        if (filter->kind == AIS_FILTER_COMMUNITY_OF &&
            !ais_space_has(AIS_SPACE_PRIME, (ais_row_id)filter->number)) {
            return true;
        }
    }
    return !ais_filters_can_pass(filters.at, filters.count, AIS_SPACE_PRIME);
}

static bool needs_network(ais_list only)
{
    ais_filters filters;
    ais_filters_unpack(only, &filters);
    for (uint32_t i = 0; i < filters.count; i++) {
        if (ais_filter_needs_network(filters.at[i].kind)) {
            return true;
        }
    }
    return false;
}

static bool is_current(const ais_subset *subset, const ais_walk_rules *rules,
                       const ais_graph *graph)
{
    if (!subset->graph || subset->only_id != rules->only_id ||
        subset->only_length != rules->only.count) {
        return false;
    }
    return subset->needs_network ? subset->graph == graph : subset->graph->space == graph->space;
}

bool ais_subset_update(ais_subset *subset, const ais_walk_rules *rules, const ais_graph *graph,
                       uint64_t *work)
{
    if (rules->only.count == 0) {
        return false;
    }
    if (is_current(subset, rules, graph)) {
        return subset->count > 0;
    }
    subset->only_id = rules->only_id;
    subset->only_length = rules->only.count;
    subset->graph = graph;
    subset->needs_network = needs_network(rules->only);
    subset->has_tour = false;
    ais_only_select(rules->only, graph, &subset->set);
    subset->count = 0;
    uint64_t hash = 0;
    for (uint32_t row = 0; row < AIS_ROW_COUNT; row++) {
        if (ais_row_set_has(&subset->set, (ais_row_id)row)) {
            subset->rows[subset->count++] = (ais_row_id)row;
            hash = ais_random_at(hash, row);
        }
    }
    subset->hash = (uint32_t)hash | 1;
    *work += (uint64_t)WORK_PER_ROW * graph->n_rows;
    return subset->count > 0;
}

/// A tour that is being improved. `step[i]` is half the d² from `row[i]` to the next.
typedef struct circle {
    ais_row_id *row;
    uint8_t step[AIS_ROW_COUNT];
    uint32_t count;
} circle;

/// Cubed, so that one long step costs more than several short ones.
static int32_t cost(uint8_t step)
{
    return step * step * step;
}

static void measure(circle *c, uint32_t i)
{
    c->step[i] = (uint8_t)(ais_catalog_distance(c->row[i], c->row[(i + 1) % c->count]) / 2);
}

/// Joins the rows before steps `i` and `k`, and those after, by turning round what lies between.
static void cross(circle *c, uint32_t i, uint32_t k)
{
    for (uint32_t a = i + 1, b = k; a < b; a++, b--) {
        const ais_row_id row = c->row[a];
        c->row[a] = c->row[b];
        c->row[b] = row;
        const uint8_t step = c->step[a];
        c->step[a] = c->step[b - 1];
        c->step[b - 1] = step;
    }
    measure(c, i);
    measure(c, k);
}

/// Makes the best exchange of step `i` and another (a 2-opt move), if any gains.
static bool improve(circle *c, uint32_t i)
{
    ais_distances from_before;
    ais_distances from_after;
    ais_distances_from(c->row[i], &from_before);
    ais_distances_from(c->row[(i + 1) % c->count], &from_after);
    uint32_t best = i;
    int32_t most = 0;
    for (uint32_t k = 0; k < c->count; k++) {
        const ais_row_id after = c->row[k + 1 < c->count ? k + 1 : 0];
        const int32_t gain = cost(c->step[i]) + cost(c->step[k]) -
                             cost(from_before.half_d2[c->row[k]]) - cost(from_after.half_d2[after]);
        if (gain > most && k != i) {
            most = gain;
            best = k;
        }
    }
    if (best != i) {
        cross(c, best < i ? best : i, best < i ? i : best);
    }
    return best != i;
}

/// Mends the longest steps first, since a large subset runs out of time.
static uint32_t shorten(circle *c)
{
    uint32_t work = 0;
    for (uint32_t longer_than = 48, n_gains = 1; longer_than > 0 || n_gains > 0;) {
        longer_than = longer_than * 2 / 3;
        n_gains = 0;
        for (uint32_t i = 0; i < c->count && work < TOUR_WORK; i++) {
            if (c->step[i] > longer_than) {
                n_gains += improve(c, i);
                work += WORK_PER_SCAN + c->count;
            }
        }
    }
    return work;
}

ais_rows ais_subset_tour(ais_subset *subset, uint64_t *work)
{
    if (subset->has_tour) {
        return (ais_rows){subset->tour, subset->count};
    }
    const ais_rows whole = ais_network_tour(subset->graph->space, false);
    circle c = {.row = subset->tour};
    for (uint32_t i = 0; i < whole.count; i++) {
        if (ais_row_set_has(&subset->set, whole.row[i])) {
            c.row[c.count++] = whole.row[i];
        }
    }
    for (uint32_t i = 0; i < c.count; i++) {
        measure(&c, i);
    }
    *work += 2 * (uint64_t)shorten(&c);
    subset->has_tour = true;
    return (ais_rows){subset->tour, subset->count};
}
