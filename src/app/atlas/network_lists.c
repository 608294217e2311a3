#include "app/atlas/network_lists.h"

#include "base/integer.h"
#include "base/text.h"
#include "io/format/graph_file.h"
#include "network/network.h"

#include <math.h>
#include <stdio.h>

enum {
    BAR_WIDTH = 40
};

void ais_print_nodes(ais_sink sink, const ais_graph *graph)
{
    static const ais_column columns[] = {
        AIS_COLUMNS_ROW,
        {"degree", "degree", 6},
        {"community", "community", 9},
        {"component", "component", 9},
        {.key = "x"},
        {.key = "y"},
        {0},
    };
    const ais_rows rows = ais_space_rows(graph->space);
    ais_table table;
    ais_sink_begin(sink, &table, columns);
    for (uint32_t i = 0; i < rows.count; i++) {
        const ais_graph_point point = ais_graph_point_of(graph, rows.row[i]);
        ais_cells_row(&table, rows.row[i]);
        ais_table_integer(&table, ais_graph_degree(graph, rows.row[i]));
        ais_table_integer(&table, ais_graph_community(graph, rows.row[i]));
        ais_table_integer(&table, ais_graph_component(graph, rows.row[i]));
        ais_table_real(&table, point.x, 1);
        ais_table_real(&table, point.y, 1);
    }
    ais_table_end(&table);
}

void ais_print_hermits(ais_sink sink, const ais_graph *graph)
{
    static const ais_column columns[] = {
        AIS_COLUMNS_ROW, {"nearest", "nearest", AIS_WIDTH_NAME}, {"d2", "d²", 3}, {0}};
    const ais_rows hermits = ais_graph_hermits(graph);
    ais_table table;
    ais_sink_begin(sink, &table, columns);
    for (uint32_t i = 0; i < hermits.count; i++) {
        // Every space is whole at the largest playable threshold, so each row has a link there.
        const ais_row_id nearest =
            ais_graph_neighbors(ais_network_graph(graph->space, AIS_THRESHOLD_MAX), hermits.row[i])
                .row[0];
        ais_cells_row(&table, hermits.row[i]);
        ais_table_text(&table, ais_catalog_name(nearest));
        ais_table_integer(&table, ais_catalog_distance(hermits.row[i], nearest));
    }
    ais_table_end(&table);
}

void ais_print_communities(ais_sink sink, const ais_graph *graph, uint32_t limit)
{
    static const ais_column columns[] = {
        {"community", "community", 9},
        {"size", "rows", 4},
        {"hub", "hub", AIS_WIDTH_NAME},
        {"row", "row", AIS_WIDTH_ROW},
        {NULL, "notes", AIS_WIDTH_NOTES},
        {"degree", "degree", 6},
        {0},
    };
    ais_table table;
    ais_sink_begin(sink, &table, columns);
    for (uint32_t n = 0; n < limit && n < graph->communities.count - graph->n_hermits; n++) {
        const ais_row_id hub = ais_graph_hub(graph, n);
        ais_table_integer(&table, n);
        ais_table_integer(&table, ais_partition_members(&graph->communities, n).count);
        ais_cells_row(&table, hub);
        ais_table_integer(&table, ais_graph_degree(graph, hub));
    }
    ais_table_end(&table);
}

static void put_bar(ais_table *table, uint32_t value, uint32_t full)
{
    char bar[4 * BAR_WIDTH];
    ais_text text = ais_text_in(bar, sizeof bar);
    for (uint32_t n = 0; n * full < value * BAR_WIDTH; n++) {
        ais_text_add(&text, "■");
    }
    ais_table_text(table, bar);
}

void ais_print_degrees(ais_sink sink, const ais_degrees *degrees, const ais_fit *fit)
{
    static const ais_column columns[] = {
        {"degree", "degree", 6}, {"count", "rows", 4}, {"fitted", "fitted", 6}, {NULL, "", 0}, {0}};
    uint32_t most = 0;
    for (uint32_t k = 0; k <= degrees->max; k++) {
        most = degrees->rows[k] > most ? degrees->rows[k] : most;
    }
    ais_table table;
    ais_sink_begin(sink, &table, columns);
    for (uint32_t k = 0; k <= degrees->max; k++) {
        if (degrees->rows[k]) {
            ais_table_integer(&table, k);
            ais_table_integer(&table, degrees->rows[k]);
            ais_table_real(&table, ais_fit_expected(fit, k), 1);
            put_bar(&table, degrees->rows[k], most);
        }
    }
    ais_table_end(&table);
}

static void put_pair(ais_table *table, ais_row_id a, ais_row_id b)
{
    const ais_row_id ends[] = {a, b};
    for (size_t i = 0; i < 2; i++) {
        ais_table_text(table, ais_catalog_name(ends[i]));
        ais_table_numbers(table, ais_catalog_row(ends[i])->pitch);
    }
    ais_table_integer(table, ais_catalog_distance(a, b));
    ais_cell_exchanges(table, ais_catalog_row(a), ais_catalog_row(b));
}

void ais_print_pairs(ais_sink sink, ais_space space, uint32_t max_semitones)
{
    static const ais_column columns[] = {
        {"name", "name", AIS_WIDTH_NAME},
        {"row", "row", AIS_WIDTH_ROW},
        {"partner", "partner", AIS_WIDTH_NAME},
        {"partner_row", "row", AIS_WIDTH_ROW},
        {"d2", "d²", 3},
        {"exchanges", "exchange", 0},
        {0},
    };
    const ais_rows rows = ais_space_rows(space);
    ais_table table;
    ais_sink_begin(sink, &table, columns);
    for (uint32_t semitones = 1; semitones <= max_semitones; semitones++) {
        for (uint32_t i = 0; i < rows.count; i++) {
            const ais_neighbors near = ais_network_swaps(space, rows.row[i], 1);
            for (uint32_t k = 0; k < near.count; k++) {
                if (near.row[k] > rows.row[i] && near.d2[k] == ais_swap_distance(semitones)) {
                    put_pair(&table, rows.row[i], near.row[k]);
                }
            }
        }
    }
    ais_table_end(&table);
}

void ais_print_swap_classes(ais_sink sink, ais_space space)
{
    static const ais_column columns[] = {{"semitones", "semitones", 9},
                                         {"d2", "d²", 3},
                                         {"pairs", "pairs", 5},
                                         {"members", "rows", 5},
                                         {0}};
    ais_table table;
    ais_sink_begin(sink, &table, columns);
    for (uint32_t semitones = 1; semitones <= AIS_TRITONE; semitones++) {
        const ais_swap_class class = ais_swap_class_count(space, semitones);
        ais_table_integer(&table, semitones);
        ais_table_integer(&table, ais_swap_distance(semitones));
        ais_table_integer(&table, class.pairs);
        ais_table_integer(&table, class.rows);
    }
    ais_table_end(&table);
}

// clang-format off
#define COLUMNS_CONNECTION \
    {"edges", "links", 7}, {"components", "components", 10}, {"giant", "giant", 5}, \
    {"hermits", "hermits", 7}
// clang-format on

static void put_connection(ais_table *table, ais_sweep_step step)
{
    ais_table_integer(table, step.links);
    ais_table_integer(table, step.connection.components);
    ais_table_integer(table, step.connection.giant);
    ais_table_integer(table, step.connection.hermits);
}

void ais_print_swap_networks(ais_sink sink, ais_space space)
{
    static const ais_column columns[] = {{"swaps", "swaps", 9},
                                         COLUMNS_CONNECTION,
                                         {"giant_with_ops", "giant with I R M Q", 18},
                                         {0}};
    ais_table table;
    ais_sink_begin(sink, &table, columns);
    for (uint32_t swaps = 1; swaps <= AIS_SWAPS_MAX; swaps++) {
        ais_table_integer(&table, swaps);
        put_connection(&table, ais_swap_network(space, swaps, 0));
        ais_table_integer(&table,
                          ais_swap_network(space, swaps, AIS_FORM_COUNT - 1).connection.giant);
    }
    ais_table_end(&table);
}

static void put_distances(ais_table *table, ais_row_id row, ais_rows clique)
{
    char buffer[4 * (AIS_CLIQUE_MAX_DEGREE + 2)];
    ais_text text = ais_text_in(buffer, sizeof buffer);
    ais_json *json = ais_table_json(table);
    if (json) {
        ais_json_array(json, table->next->key);
    }
    for (uint32_t k = 0; k < clique.count; k++) {
        const uint32_t d2 = ais_catalog_distance(row, clique.row[k]);
        ais_text_printf(&text, "%s%*u", k ? " " : "", table->format == AIS_CLI_TEXT ? 2 : 0, d2);
        if (json) {
            ais_json_integer(json, NULL, d2);
        }
    }
    if (json) {
        ais_json_end(json);
    }
    ais_table_plain(table, buffer);
}

void ais_print_cliques(ais_sink sink, const ais_cliques *cliques)
{
    static const ais_column columns[] = {
        {"clique", "clique", 6}, AIS_COLUMNS_ROW, {"distances", "d² to each", 0}, {0}};
    ais_table table;
    ais_sink_begin(sink, &table, columns);
    for (size_t n = 0; n < cliques->count; n++) {
        const ais_rows clique = cliques->clique[n];
        fputs(n && table.format == AIS_CLI_TEXT ? "\n" : "", stdout);
        for (uint32_t i = 0; i < clique.count; i++) {
            ais_table_integer(&table, (int64_t)n);
            ais_cells_row(&table, clique.row[i]);
            put_distances(&table, clique.row[i], clique);
        }
    }
    ais_table_end(&table);
}

void ais_print_sweep(ais_sink sink, const ais_scope *scope)
{
    static const ais_column columns[] = {
        {"threshold", "threshold", 9},    COLUMNS_CONNECTION, {"mean_degree", "mean degree", 11},
        {"modularity", "modularity", 10}, {NULL, "", 0},      {0},
    };
    const uint32_t n_rows = ais_space_rows(scope->space).count;
    ais_sweep_step steps[AIS_SWEEP_STEPS];
    ais_sweep(scope->space, scope->ops, steps);
    uint32_t whole = 0;
    while (steps[whole / 2].connection.components > 1) {
        whole += 2;
    }
    const bool is_text = sink.format == AIS_CLI_TEXT;
    const int64_t last = is_text ? ais_max(whole, scope->threshold) : AIS_DISTANCE_MAX;
    ais_table table;
    ais_sink_begin(sink, &table, columns);
    for (uint32_t t = 0; t <= last; t += 2) {
        const bool has_table = t >= AIS_THRESHOLD_MIN && t <= AIS_THRESHOLD_MAX && !scope->ops;
        ais_table_integer(&table, t);
        const uint32_t index = t / 2;
        put_connection(&table, steps[index]);
        ais_table_real(&table, 2.0 * steps[index].links / n_rows, 2);
        ais_table_real(
            &table, has_table ? ais_graph_modularity(ais_network_graph(scope->space, t)) : NAN, 4);
        put_bar(&table, steps[index].connection.giant, n_rows);
    }
    ais_table_end(&table);
    if (is_text) {
        printf("\nThe network joins up at threshold %u.\n", whole);
    }
}
