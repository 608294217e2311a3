// Row names and numbers hold nothing that any of these formats must escape.
#include "io/format/graph_file.h"

#include "base/number.h"
#include "io/format/path.h"
#include "network/layout.h"
#include "row/write.h"

#include <math.h>
#include <stdlib.h>

enum {
    POINTS_PER_UNIT = 1000
};

// A row with its numbers already written out, since a dense network repeats them millions of times.
typedef struct node {
    const char *name;
    ais_row_text row;
    ais_row_text intervals;
    unsigned degree, community, component;
    ais_number_text x, y, size;
    uint8_t color[3];
} node;

typedef struct edge {
    const node *source;
    const node *target;
    const char *weight;
    unsigned d2;
    unsigned long number;
} edge;

typedef struct format {
    const char *extension;
    const char *head; // Takes the space and the threshold, as %s and %u.
    void (*put_node)(FILE *, const node *);
    const char *middle;
    void (*put_edge)(FILE *, const edge *);
    const char *tail;
} format;

ais_graph_point ais_graph_point_of(const ais_graph *graph, ais_row_id row)
{
    const ais_place place = ais_layout_place(graph->space, graph->threshold, row);
    ais_graph_point point = {
        place.x * POINTS_PER_UNIT, -place.y * POINTS_PER_UNIT, place.radius * POINTS_PER_UNIT, {0}};
    for (int channel = 0; channel < 3; channel++) {
        const double turns = (double)place.hue / AIS_LAYOUT_HUES - channel / 3.0;
        const double full_turn = 6.283185307179586;
        const double tint = ais_graph_degree(graph, row) ? cos(full_turn * turns) : 0;
        point.color[channel] = (uint8_t)lround(150 + 85 * tint);
    }
    return point;
}

static void put_gexf_node(FILE *out, const node *n)
{
    fprintf(out,
            "<node id=\"%s\" label=\"%s\"><attvalues><attvalue for=\"name\" value=\"%s\"/>"
            "<attvalue for=\"row\" value=\"%s\"/><attvalue for=\"intervals\" value=\"%s\"/>"
            "<attvalue for=\"degree\" value=\"%u\"/><attvalue for=\"community\" value=\"%u\"/>"
            "<attvalue for=\"component\" value=\"%u\"/></attvalues>"
            "<viz:color r=\"%u\" g=\"%u\" b=\"%u\"/><viz:position x=\"%s\" y=\"%s\" z=\"0\"/>"
            "<viz:size value=\"%s\"/></node>\n",
            n->name, n->name, n->name, n->row.text, n->intervals.text, n->degree, n->community,
            n->component, n->color[0], n->color[1], n->color[2], n->x.text, n->y.text,
            n->size.text);
}

static void put_gexf_edge(FILE *out, const edge *e)
{
    fprintf(out,
            "<edge id=\"%lu\" source=\"%s\" target=\"%s\" weight=\"%s\">"
            "<attvalues><attvalue for=\"d2\" value=\"%u\"/></attvalues></edge>\n",
            e->number, e->source->name, e->target->name, e->weight, e->d2);
}

static void put_graphml_node(FILE *out, const node *n)
{
    fprintf(out,
            "<node id=\"%s\"><data key=\"name\">%s</data><data key=\"row\">%s</data>"
            "<data key=\"intervals\">%s</data><data key=\"degree\">%u</data>"
            "<data key=\"community\">%u</data><data key=\"component\">%u</data>"
            "<data key=\"x\">%s</data><data key=\"y\">%s</data></node>\n",
            n->name, n->name, n->row.text, n->intervals.text, n->degree, n->community, n->component,
            n->x.text, n->y.text);
}

static void put_graphml_edge(FILE *out, const edge *e)
{
    fprintf(out,
            "<edge source=\"%s\" target=\"%s\"><data key=\"weight\">%s</data>"
            "<data key=\"d2\">%u</data></edge>\n",
            e->source->name, e->target->name, e->weight, e->d2);
}

static void put_dot_node(FILE *out, const node *n)
{
    fprintf(out,
            "  \"%s\" [row=\"%s\", intervals=\"%s\", degree=%u, community=%u, component=%u, "
            "pos=\"%s,%s\", fillcolor=\"#%02x%02x%02x\"];\n",
            n->name, n->row.text, n->intervals.text, n->degree, n->community, n->component,
            n->x.text, n->y.text, n->color[0], n->color[1], n->color[2]);
}

static void put_dot_edge(FILE *out, const edge *e)
{
    fprintf(out, "  \"%s\" -- \"%s\" [weight=%s, d2=%u];\n", e->source->name, e->target->name,
            e->weight, e->d2);
}

static void put_csv_edge(FILE *out, const edge *e)
{
    const node *a = e->source;
    const node *b = e->target;
    fprintf(out, "%s,%s,%s,%u,%s,%s,%u,%u,%s,%s,%s,%s\n", a->name, b->name, e->weight, e->d2,
            a->row.text, b->row.text, a->community, b->community, a->x.text, a->y.text, b->x.text,
            b->y.text);
}

static const char gexf_head[] =
    "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
    "<gexf xmlns=\"http://www.gexf.net/1.2draft\" xmlns:viz=\"http://www.gexf.net/1.2draft/viz\" "
    "version=\"1.2\">\n"
    "<meta><creator>aiswalk</creator>"
    "<description>All-interval rows: %s at threshold %u</description></meta>\n"
    "<graph mode=\"static\" defaultedgetype=\"undirected\">\n"
    "<attributes class=\"node\">\n"
    "<attribute id=\"name\" title=\"name\" type=\"string\"/>\n"
    "<attribute id=\"row\" title=\"row\" type=\"string\"/>\n"
    "<attribute id=\"intervals\" title=\"intervals\" type=\"string\"/>\n"
    "<attribute id=\"degree\" title=\"degree\" type=\"integer\"/>\n"
    "<attribute id=\"community\" title=\"community\" type=\"integer\"/>\n"
    "<attribute id=\"component\" title=\"component\" type=\"integer\"/>\n"
    "</attributes>\n"
    "<attributes class=\"edge\"><attribute id=\"d2\" title=\"d2\" type=\"integer\"/></attributes>\n"
    "<nodes>\n";

static const char graphml_head[] =
    "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
    "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n"
    "<key id=\"name\" for=\"node\" attr.name=\"name\" attr.type=\"string\"/>\n"
    "<key id=\"row\" for=\"node\" attr.name=\"row\" attr.type=\"string\"/>\n"
    "<key id=\"intervals\" for=\"node\" attr.name=\"intervals\" attr.type=\"string\"/>\n"
    "<key id=\"degree\" for=\"node\" attr.name=\"degree\" attr.type=\"int\"/>\n"
    "<key id=\"community\" for=\"node\" attr.name=\"community\" attr.type=\"int\"/>\n"
    "<key id=\"component\" for=\"node\" attr.name=\"component\" attr.type=\"int\"/>\n"
    "<key id=\"x\" for=\"node\" attr.name=\"x\" attr.type=\"double\"/>\n"
    "<key id=\"y\" for=\"node\" attr.name=\"y\" attr.type=\"double\"/>\n"
    "<key id=\"weight\" for=\"edge\" attr.name=\"weight\" attr.type=\"double\"/>\n"
    "<key id=\"d2\" for=\"edge\" attr.name=\"d2\" attr.type=\"int\"/>\n"
    "<graph id=\"%s-%u\" edgedefault=\"undirected\">\n";

static const char dot_head[] =
    "graph \"%s-%u\" {\n  graph [layout=nop, outputorder=edgesfirst];\n"
    "  node [shape=circle, style=filled, penwidth=0, fixedsize=shape, width=0.25, fontsize=5];\n"
    "  edge [color=gray];\n";

static const char csv_head[] = "source,target,weight,d2,source_row,target_row,source_community,"
                               "target_community,source_x,source_y,target_x,target_y\n";

static const format formats[] = {
    {".gexf", gexf_head, put_gexf_node, "</nodes>\n<edges>\n", put_gexf_edge,
     "</edges>\n</graph>\n</gexf>\n"},
    {".graphml", graphml_head, put_graphml_node, "", put_graphml_edge, "</graph>\n</graphml>\n"},
    {".dot", dot_head, put_dot_node, "", put_dot_edge, "}\n"},
    {".gv", dot_head, put_dot_node, "", put_dot_edge, "}\n"},
    {".csv", csv_head, NULL, "", put_csv_edge, ""},
};

static const format *find_format(const char *path)
{
    for (size_t i = 0; i < sizeof formats / sizeof *formats; i++) {
        if (ais_path_has_extension(path, formats[i].extension)) {
            return &formats[i];
        }
    }
    return NULL;
}

ais_status ais_graph_file_check(const char *path, ais_error *err)
{
    if (find_format(path)) {
        return AIS_OK;
    }
    return ais_error_set(err, AIS_ERR_INPUT,
                         "cannot tell the format of %s; end it with .gexf, .graphml, .dot or .csv",
                         path);
}

static node describe(const ais_graph *graph, ais_row_id row)
{
    const ais_row *notes = ais_catalog_row(row);
    const ais_graph_point point = ais_graph_point_of(graph, row);
    return (node){
        .name = ais_catalog_name(row),
        .row = ais_row_write(notes->pitch, AIS_ROW_PLAIN),
        .intervals = ais_row_write(ais_row_intervals(notes).step, AIS_ROW_PLAIN),
        .degree = ais_graph_degree(graph, row),
        .community = (unsigned)ais_graph_community(graph, row),
        .component = (unsigned)ais_graph_component(graph, row),
        .x = ais_number_write_real(point.x, 1),
        .y = ais_number_write_real(point.y, 1),
        .size = ais_number_write_real(point.radius, 1),
        .color = {point.color[0], point.color[1], point.color[2]},
    };
}

static void put_edges(FILE *out, const format *f, const ais_graph *graph, const node *nodes)
{
    ais_number_text weights[AIS_DISTANCE_MAX / 2 + 1];
    for (int half = 1; half <= AIS_DISTANCE_MAX / 2; half++) {
        weights[half] = ais_number_write_real(1 / sqrt(2.0 * half), AIS_DECIMALS_MAX);
    }
    const ais_rows rows = ais_space_rows(graph->space);
    unsigned long number = 0;
    for (uint32_t i = 0; i < rows.count && !ferror(out); i++) {
        const ais_neighbors near = ais_graph_neighbors(graph, rows.row[i]);
        for (uint32_t k = 0; k < near.count; k++) {
            if (near.row[k] > rows.row[i]) {
                f->put_edge(out,
                            &(edge){&nodes[i], &nodes[ais_space_index(graph->space, near.row[k])],
                                    weights[near.d2[k] / 2].text, near.d2[k], number++});
            }
        }
    }
}

ais_status ais_graph_file_print(FILE *stream, const char *path, const ais_graph *graph,
                                ais_error *err)
{
    const format *f = find_format(path);
    if (!f) {
        return ais_graph_file_check(path, err);
    }
    const ais_rows rows = ais_space_rows(graph->space);
    node *nodes = calloc(rows.count, sizeof *nodes);
    if (!nodes) {
        return ais_error_memory(err);
    }
    fprintf(stream, f->head, ais_space_name(graph->space), graph->threshold);
    for (uint32_t i = 0; i < rows.count; i++) {
        nodes[i] = describe(graph, rows.row[i]);
        if (f->put_node) {
            f->put_node(stream, &nodes[i]);
        }
    }
    fputs(f->middle, stream);
    put_edges(stream, f, graph, nodes);
    fputs(f->tail, stream);
    free(nodes);
    return AIS_OK;
}
