// The network command's summary, as a page for people or as one JSON object.
#include "app/atlas/network_lists.h"
#include "base/number.h"

#include <stdio.h>

enum {
    COMMUNITIES_SHOWN = 10,
    DEGREES_SHOWN = 32,
    QUICK_CLIQUES_DEGREE = 64 // Up to this degree the search takes milliseconds.
};

typedef struct summary {
    const ais_scope *scope;
    const ais_graph *graph;
    ais_degrees degrees;
    ais_fit fit;
    bool has_cliques;
    ais_cliques cliques; // One of the largest.
} summary;

static void print_json(const summary *s)
{
    const ais_graph *graph = s->graph;
    ais_json json = {0};
    ais_json_object(&json, NULL);
    ais_json_string(&json, "space", ais_space_name(graph->space));
    ais_json_integer(&json, "threshold", s->scope->threshold);
    ais_json_integer(&json, "nodes", graph->n_rows);
    ais_json_integer(&json, "edges", graph->n_links);
    ais_json_integer(&json, "components", graph->components.count);
    ais_json_integer(&json, "giant", ais_partition_members(&graph->components, 0).count);
    ais_json_integer(&json, "hermits", graph->n_hermits);
    ais_json_integer(&json, "max_degree", s->degrees.max);
    ais_json_real(&json, "mean_degree", 2.0 * graph->n_links / graph->n_rows, 6);
    ais_json_real(&json, "giant_mean_degree", ais_giant_mean_degree(graph), 6);
    ais_json_integer(&json, "max_d2", ais_space_max_distance(graph->space));
    ais_json_integer(&json, "close_pairs", ais_swap_class_count(graph->space, 1).pairs);
    ais_json_real(&json, "modularity", ais_graph_modularity(graph), 12);
    ais_json_object(&json, "fit");
    ais_json_real(&json, "alpha", s->fit.alpha, 6);
    ais_json_real(&json, "lambda", s->fit.lambda, 6);
    ais_json_end(&json);
    if (s->has_cliques) {
        ais_json_object(&json, "cliques");
        ais_json_integer(&json, "count", (int64_t)s->cliques.found);
        ais_json_names(&json, "largest", s->cliques.count ? s->cliques.clique[0] : (ais_rows){0});
        ais_json_end(&json);
    } else {
        ais_json_string(&json, "cliques", NULL);
    }
    ais_print_degrees((ais_sink){.json = &json, .key = "degrees"}, &s->degrees, &s->fit);
    ais_print_swap_classes((ais_sink){.json = &json, .key = "swap_classes"}, graph->space);
    ais_print_swap_networks((ais_sink){.json = &json, .key = "swap_networks"}, graph->space);
    ais_print_communities((ais_sink){.json = &json, .key = "communities"}, graph, UINT32_MAX);
    ais_print_nodes((ais_sink){.json = &json, .key = "rows"}, graph);
    ais_json_end(&json);
}

static void print_figures(const summary *s)
{
    static const char *const titles[AIS_SPACE_COUNT] = {
        "The prime forms", "The prime forms under M", "The prime forms under Q", "All the rows"};
    const ais_graph *graph = s->graph;
    printf("%s, linked where d² is at most %u\n\n", titles[graph->space], s->scope->threshold);
    printf("Rows             %7u   the furthest two are at d² %u\n", graph->n_rows,
           ais_space_max_distance(graph->space));
    printf("Links            %7u   mean degree %.2f, highest %u\n", graph->n_links,
           2.0 * graph->n_links / graph->n_rows, s->degrees.max);
    printf("Components       %7u\n", graph->components.count);
    printf("Giant component  %7u   mean degree %.2f\n",
           ais_partition_members(&graph->components, 0).count, ais_giant_mean_degree(graph));
    printf("Communities      %7u   modularity %.3f\n", graph->communities.count - graph->n_hermits,
           ais_graph_modularity(graph));
    printf("Hermits          %7u   with no link\n", graph->n_hermits);
    printf("Close-coupled    %7u   pairs at d² 2\n", ais_swap_class_count(graph->space, 1).pairs);
    if (s->has_cliques) {
        printf("Maximal cliques  %7llu   of three rows or more\n",
               (unsigned long long)s->cliques.found);
    }
}

static void print_text(const summary *s)
{
    const ais_sink text = {.format = AIS_CLI_TEXT};
    print_figures(s);
    if (s->graph->n_links) {
        puts("\nThe largest communities");
        ais_print_communities(text, s->graph, COMMUNITIES_SHOWN);
    }
    if (s->cliques.count) {
        puts("\nA largest clique");
        ais_print_cliques(text, &s->cliques);
    }
    if (!ais_is_finite(s->fit.alpha)) {
        puts("\nThe degrees vary too little to fit.");
    } else {
        printf("\nThe degrees fit k^-α e^-λk with α = %.2f and λ = %.3f\n", s->fit.alpha,
               s->fit.lambda);
    }
    if (s->degrees.max <= DEGREES_SHOWN) {
        ais_print_degrees(text, &s->degrees, &s->fit);
    }
    puts("\nRows one swap apart, by how far the two notes move");
    ais_print_swap_classes(text, s->graph->space);
    puts("\nThe networks that swaps make, at any distance");
    ais_print_swap_networks(text, s->graph->space);
    puts("\nFor whole lists, add --communities, --hermits, --pairs, --swap-classes, --cliques, "
         "--degrees,\n--nodes or --sweep.");
}

ais_status ais_network_summary(ais_cli_format format, const ais_scope *scope, ais_error *err)
{
    if (format == AIS_CLI_CSV) {
        ais_print_nodes((ais_sink){.format = format}, scope->graph);
        return AIS_OK;
    }
    summary s = {.scope = scope, .graph = scope->graph};
    ais_degrees_count(s.graph, &s.degrees);
    s.fit = ais_fit_degrees(&s.degrees);
    s.has_cliques = s.degrees.max <= QUICK_CLIQUES_DEGREE;
    const ais_status status =
        s.has_cliques ? ais_cliques_find(s.graph, 3, 1, &s.cliques, err) : AIS_OK;
    if (status == AIS_OK) {
        (format == AIS_CLI_JSON ? print_json : print_text)(&s);
    }
    ais_cliques_free(&s.cliques);
    return status;
}
