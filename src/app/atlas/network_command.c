// The network command.
#include "app/atlas/commands.h"
#include "app/atlas/network_lists.h"
#include "app/cli/output.h"
#include "io/format/graph_file.h"
#include "io/format/safe_file.h"

#include <stdio.h>

typedef enum list {
    COMMUNITIES,
    HERMITS,
    PAIRS,
    SWAP_CLASSES,
    CLIQUES,
    DEGREES,
    NODES,
    SWEEP,
    LIST_COUNT
} list;

enum {
    DENSE_THRESHOLD = 80,
    DEFAULT_CLIQUES = 1000,
    MOST_CLIQUES = 100000
};

static const ais_cli_option options[] = {
    [COMMUNITIES] = {"communities", 0, NULL, NULL, "List the communities, each with its hub."},
    [HERMITS] = {"hermits", 0, NULL, NULL, "List the rows with no link."},
    [PAIRS] = {"pairs", 0, NULL, NULL, "List the close-coupled pairs."},
    [SWAP_CLASSES] = {"swap-classes", 0, NULL, NULL,
                      "List the pairs one swap apart, by the size of the swap."},
    [CLIQUES] = {"cliques", 0, NULL, NULL,
                 "List the maximal cliques, largest first, with their distance matrices."},
    [DEGREES] = {"degrees", 0, NULL, NULL, "List how many rows have each degree, beside the fit."},
    [NODES] = {"nodes", 0, NULL, NULL, "List every row with its degree and community."},
    [SWEEP] = {"sweep", 0, NULL, NULL, "Show how the network joins up as the threshold rises."},
    AIS_OPTION_SPACE("prime"),
    AIS_OPTION_THRESHOLD,
    {"output", 'o', "FILE", NULL,
     "Export the network as .gexf (for Gephi), .graphml, .dot or .csv. It can be repeated."},
    {"min-size", 0, "N", NULL, "With --cliques: the fewest rows in one; 3 by default."},
    {"limit", 0, "N", NULL, "With --cliques: the most to list, up to 100000; 1000 by default."},
    {"ops", 0, "LIST", NULL, "With --sweep: let these of I,R,M,Q join rows too."},
    {0},
};

static ais_status list_cliques(const ais_cli_args *args, const ais_graph *graph, ais_error *err)
{
    int64_t min_size = 3;
    int64_t limit = DEFAULT_CLIQUES;
    if (ais_cli_integer(args, "min-size", 2, AIS_CLIQUE_MAX_DEGREE, &min_size, err) != AIS_OK ||
        ais_cli_integer(args, "limit", 1, MOST_CLIQUES, &limit, err) != AIS_OK) {
        return AIS_ERR_INPUT;
    }
    ais_cliques cliques;
    const ais_status status =
        ais_cliques_find(graph, (uint32_t)min_size, (size_t)limit, &cliques, err);
    if (status == AIS_OK) {
        ais_print_cliques((ais_sink){.format = args->format}, &cliques);
    }
    if (status == AIS_OK && cliques.found > cliques.count) {
        fflush(stdout);
        ais_output_note("listed the largest %zu of %llu cliques; --limit sets how many",
                        cliques.count, (unsigned long long)cliques.found);
    }
    ais_cliques_free(&cliques);
    return status;
}

/// A huge network takes seconds to build, and a smaller one may already have too many cliques.
static ais_status refuse_dense(ais_scope scope, ais_error *err)
{
    if (scope.threshold <= DENSE_THRESHOLD) {
        return AIS_OK;
    }
    scope.threshold = DENSE_THRESHOLD;
    ais_cliques cliques = {0};
    ais_status status = ais_scope_load(&scope, err);
    if (status == AIS_OK) {
        status = ais_cliques_find(scope.graph, 2, 1, &cliques, err);
    }
    ais_cliques_free(&cliques);
    ais_scope_free(&scope);
    return status;
}

static void list_degrees(ais_sink sink, const ais_graph *graph)
{
    ais_degrees degrees;
    ais_degrees_count(graph, &degrees);
    const ais_fit fit = ais_fit_degrees(&degrees);
    ais_print_degrees(sink, &degrees, &fit);
}

static ais_status print_list(const ais_cli_args *args, list which, ais_scope *scope, ais_error *err)
{
    const ais_sink sink = {.format = args->format};
    const bool needs_graph = which != PAIRS && which != SWAP_CLASSES && which != SWEEP;
    if (which == CLIQUES && refuse_dense(*scope, err) != AIS_OK) {
        return err->status;
    }
    if (needs_graph && ais_scope_load(scope, err) != AIS_OK) {
        return err->status;
    }
    switch (which) {
    case COMMUNITIES:
        ais_print_communities(sink, scope->graph, UINT32_MAX);
        break;
    case HERMITS:
        ais_print_hermits(sink, scope->graph);
        break;
    case PAIRS:
    case SWAP_CLASSES:
        ais_print_pairs(sink, scope->space, which == PAIRS ? 1 : AIS_TRITONE);
        break;
    case CLIQUES:
        return list_cliques(args, scope->graph, err);
    case DEGREES:
        list_degrees(sink, scope->graph);
        break;
    case NODES:
        ais_print_nodes(sink, scope->graph);
        break;
    case SWEEP:
        ais_print_sweep(sink, scope);
        break;
    case LIST_COUNT:
        return ais_network_summary(args->format, scope, err);
    }
    return AIS_OK;
}

static ais_status export_file(const char *path, ais_scope *scope, ais_error *err)
{
    ais_safe_file file = {0};
    ais_status status = ais_scope_load(scope, err);
    if (status == AIS_OK) {
        status = ais_safe_file_open(&file, path, err);
    }
    if (status == AIS_OK) {
        status = ais_graph_file_print(file.stream, path, scope->graph, err);
    }
    if (status == AIS_OK) {
        status = ais_safe_file_commit(&file, err);
    }
    ais_safe_file_discard(&file);
    if (status == AIS_OK) {
        ais_output_note("wrote %s: %u rows and %u links", path, scope->graph->n_rows,
                        scope->graph->n_links);
    }
    return status;
}

static ais_status export_files(const ais_cli_args *args, ais_scope *scope, ais_error *err)
{
    ais_status status = AIS_OK;
    const char *path = NULL;
    for (size_t n = 0; status == AIS_OK && (path = ais_cli_value_at(args, "output", n)); n++) {
        status = ais_graph_file_check(path, err);
    }
    for (size_t n = 0; status == AIS_OK && (path = ais_cli_value_at(args, "output", n)); n++) {
        status = export_file(path, scope, err);
    }
    return status;
}

// Gives LIST_COUNT for the summary, and refuses options that would be silently ignored.
static ais_status choose_list(const ais_cli_args *args, list *chosen, ais_error *err)
{
    static const struct {
        const char *key;
        list needs;
    } extras[] = {{"min-size", CLIQUES}, {"limit", CLIQUES}, {"ops", SWEEP}};
    *chosen = LIST_COUNT;
    for (list which = 0; which < LIST_COUNT; which++) {
        if (ais_cli_has(args, options[which].key) && *chosen != LIST_COUNT) {
            return ais_error_set(err, AIS_ERR_INPUT, "ask for one list at a time: --%s or --%s",
                                 options[*chosen].key, options[which].key);
        }
        *chosen = ais_cli_has(args, options[which].key) ? which : *chosen;
    }
    for (size_t i = 0; i < sizeof extras / sizeof *extras; i++) {
        if (ais_cli_has(args, extras[i].key) && *chosen != extras[i].needs) {
            return ais_error_set(err, AIS_ERR_INPUT, "--%s goes with --%s", extras[i].key,
                                 options[extras[i].needs].key);
        }
    }
    if (*chosen != LIST_COUNT && ais_cli_has(args, "output")) {
        return ais_error_set(err, AIS_ERR_INPUT,
                             "-o exports the whole network; to save this list, use --%s --format "
                             "csv > FILE",
                             options[*chosen].key);
    }
    return AIS_OK;
}

static ais_status run(const ais_cli_args *args, ais_error *err)
{
    list which = LIST_COUNT;
    ais_scope scope;
    if (choose_list(args, &which, err) != AIS_OK ||
        ais_scope_read(args, (ais_rows){0}, &scope, err) != AIS_OK) {
        return AIS_ERR_INPUT;
    }
    ais_status status = export_files(args, &scope, err);
    if (status == AIS_OK && (!ais_cli_has(args, "output") || ais_cli_has(args, "format"))) {
        status = print_list(args, which, &scope, err);
    }
    ais_scope_free(&scope);
    return status;
}

const ais_cli_command ais_cli_network = {
    .name = "network",
    .summary = "Measure, list or export the network of rows",
    .usage = "[--space SPACE] [--threshold D2] [--LIST | -o FILE]",
    .description = "Sums up the network that links rows within the threshold of each other, prints "
                   "one of its lists in full, or exports it. The defaults give the network of the "
                   "paper's Figure 1.",
    .options = options,
    .examples =
        (const ais_cli_example[]){
            {"aiswalk network --cliques --min-size 6", "The paper's Example 4."},
            {"aiswalk network --space all --sweep", "Where all 3856 rows join up."},
            {"aiswalk network -o figure-1.gexf", "A file for Gephi, laid out and coloured."},
            {0},
        },
    .takes_format = true,
    .run = run,
};
