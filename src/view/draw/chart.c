#include "view/draw/chart.h"

#include <math.h>

enum {
    SMALLEST_ISLAND = 5, ///< Rows. A smaller community has no ground or name of its own.
};

static const double dimmed_share = 0.22;

static uint32_t count_link_ends(const ais_graph *graph, uint32_t each)
{
    uint32_t count = 0;
    for (uint32_t i = 0; i < graph->n_rows; i++) {
        count += graph->degree[i] < each ? graph->degree[i] : each;
    }
    return count;
}

void ais_chart_set_graph(ais_chart *chart, const ais_graph *graph, uint32_t max_links)
{
    chart->graph = graph;
    chart->has_every_link = graph->n_links <= max_links;
    chart->links_each = chart->has_every_link ? AIS_ROW_COUNT : 1;
    while (!chart->has_every_link &&
           count_link_ends(graph, chart->links_each + 1) <= max_links * 3 / 2) {
        chart->links_each++;
    }
    for (uint32_t row = 0; row < AIS_ROW_COUNT; row++) {
        chart->places[row] = ais_layout_place(graph->space, graph->threshold, (ais_row_id)row);
    }
}

double ais_chart_fitting_unit(ais_box box)
{
    return fmin(box.w / AIS_LAYOUT_ASPECT, box.h) / 2;
}

ais_row_id ais_chart_stand_in(const ais_chart *chart, ais_row_id row)
{
    for (uint32_t rank = 0; rank < AIS_FORM_COUNT; rank++) {
        const ais_row_id relative = ais_catalog_form(row, ais_form_at(rank));
        if (ais_space_has(chart->graph->space, relative)) {
            return relative;
        }
    }
    return row;
}

static ais_point point_of(const ais_chart *chart, ais_row_id row)
{
    const ais_place *place = &chart->places[row];
    return (ais_point){chart->origin.x + place->x * chart->unit,
                       chart->origin.y + place->y * chart->unit};
}

ais_point ais_chart_point(const ais_chart *chart, ais_row_id row)
{
    return point_of(chart, ais_chart_stand_in(chart, row));
}

double ais_chart_radius(const ais_chart *chart, ais_row_id row)
{
    return chart->places[ais_chart_stand_in(chart, row)].radius * chart->unit;
}

int32_t ais_chart_row_at(const ais_chart *chart, ais_point point, double reach)
{
    const ais_rows rows = ais_space_rows(chart->graph->space);
    int32_t nearest = AIS_NO_ROW;
    for (uint32_t i = 0; i < rows.count; i++) {
        const ais_point at = point_of(chart, rows.row[i]);
        const double gap =
            hypot(at.x - point.x, at.y - point.y) - chart->places[rows.row[i]].radius * chart->unit;
        if (gap < reach) {
            reach = gap;
            nearest = rows.row[i];
        }
    }
    return nearest;
}

static bool is_dimmed(const ais_chart *chart, ais_row_id row)
{
    return chart->bright && !ais_row_set_has(chart->bright, row);
}

static ais_color color_of(const ais_chart *chart, ais_row_id row)
{
    return chart->theme->hues[chart->places[row].hue];
}

/// The radius of a row with few links, which sets the weight of everything else.
static double grain_of(const ais_chart *chart)
{
    const ais_partition *communities = &chart->graph->communities;
    return chart->places[communities->members[chart->graph->n_rows - 1]].radius * chart->unit;
}

static void draw_islands(const ais_chart *chart, const ais_pen *pen)
{
    const double shore = 2.2 * grain_of(chart);
    for (uint32_t c = 0; c < chart->graph->communities.count; c++) {
        const ais_rows members = ais_partition_members(&chart->graph->communities, c);
        if (members.count < SMALLEST_ISLAND) {
            break;
        }
        const ais_color ground = ais_blend(chart->theme->ground, color_of(chart, members.row[0]),
                                           chart->bright ? 0.05 : 0.1);
        for (uint32_t i = 0; i < members.count; i++) {
            const ais_row_id row = members.row[i];
            ais_pen_disc(pen, point_of(chart, row), chart->places[row].radius * chart->unit + shore,
                         ground);
        }
    }
}

static bool is_drawn_from(const ais_chart *chart, ais_row_id row, ais_row_id other)
{
    const ais_neighbors links = ais_graph_neighbors(chart->graph, row);
    bool is_drawn = chart->has_every_link;
    for (uint32_t i = 0; !is_drawn && i < links.count && i < chart->links_each; i++) {
        is_drawn = links.row[i] == other;
    }
    return is_drawn;
}

/// Either the links within communities, or the fainter bridges between them.
static void draw_links(const ais_chart *chart, const ais_pen *pen, bool are_bridges)
{
    const ais_graph *graph = chart->graph;
    const ais_rows rows = ais_space_rows(graph->space);
    const double weight = fmin(0.5 * sqrt(grain_of(chart)), 1.3);
    const double n_drawn = fmin(graph->n_links, 0.6 * chart->links_each * graph->n_rows);
    const double alpha = are_bridges ? fmin(0.3, 700 / (n_drawn + 1500))
                                     : 0.5 * fmin(1, pow(2 * graph->n_rows / (n_drawn + 1), 2));
    for (uint32_t r = 0; r < rows.count; r++) {
        const ais_row_id row = rows.row[r];
        const ais_neighbors links = ais_graph_neighbors(graph, row);
        const ais_color color = are_bridges ? chart->theme->faint : color_of(chart, row);
        for (uint32_t i = 0; i < links.count && i < chart->links_each; i++) {
            const ais_row_id other = links.row[i];
            const bool is_bridge = graph->communities.group[r] !=
                                   graph->communities.group[ais_space_index(graph->space, other)];
            if (is_bridge == are_bridges && (row < other || !is_drawn_from(chart, other, row))) {
                const bool is_dim = is_dimmed(chart, row) || is_dimmed(chart, other);
                ais_pen_line(pen, point_of(chart, row), point_of(chart, other),
                             weight * ais_link_weight(links.d2[i]), color,
                             is_dim ? alpha * dimmed_share : alpha);
            }
        }
    }
}

void ais_chart_draw(const ais_chart *chart, const ais_pen *pen)
{
    draw_islands(chart, pen);
    draw_links(chart, pen, true);
    draw_links(chart, pen, false);
    const ais_rows rows = ais_space_rows(chart->graph->space);
    for (uint32_t i = 0; i < rows.count; i++) {
        const ais_point at = point_of(chart, rows.row[i]);
        const double radius = chart->places[rows.row[i]].radius * chart->unit;
        const bool is_hermit = chart->graph->degree[i] == 0;
        ais_color color = is_hermit ? chart->theme->dim : color_of(chart, rows.row[i]);
        if (is_dimmed(chart, rows.row[i])) {
            color = ais_blend(chart->theme->ground, color, dimmed_share);
        }
        ais_pen_disc(pen, at, radius, color);
        if (is_hermit) {
            ais_pen_disc(pen, at, 0.62 * radius, chart->theme->ground);
        }
    }
    ais_pen_end(pen);
}

typedef struct placing {
    cairo_t *cr;
    ais_box page;
    ais_labels *labels;
} placing;

static void try_label(const ais_chart *chart, const placing *work, ais_row_id row, bool is_hub,
                      int32_t margin)
{
    ais_labels *labels = work->labels;
    const ais_box page = work->page;
    const ais_point at = point_of(chart, row);
    if (labels->count == AIS_LABELS_MAX || !ais_box_has(page, at)) {
        return;
    }
    const double radius = chart->places[row].radius * chart->unit;
    const int32_t w =
        (int32_t)ais_measure(work->cr, (ais_font){.size = labels->size}, ais_catalog_name(row)) + 8;
    const int32_t h = (int32_t)(1.4 * labels->size);
    const ais_box box = {(int32_t)at.x - w / 2, (int32_t)(at.y - radius) - h - 2, w, h};
    bool is_free = box.x >= page.x && box.y >= page.y && box.x + w <= page.x + page.w;
    for (uint32_t i = 0; i < labels->count && is_free; i++) {
        is_free = !ais_box_meets(ais_box_inset(box, -margin, -margin), labels->at[i].box);
    }
    if (is_free) {
        labels->at[labels->count++] = (struct ais_label){box, row, is_hub};
    }
}

void ais_chart_draw_labels(const ais_chart *chart, cairo_t *cr, const ais_labels *labels)
{
    const ais_theme *theme = chart->theme;
    for (const struct ais_label *label = labels->at; label < labels->at + labels->count; label++) {
        const ais_row_id row = label->row;
        ais_font font = {labels->size, label->is_hub ? theme->ink : theme->dim, AIS_ALIGN_CENTER,
                         false};
        if (is_dimmed(chart, row)) {
            font.color = theme->faint;
        }
        if (label->is_hub) {
            ais_set_color(cr, font.color, 0.9);
            ais_stroke_ring(cr, point_of(chart, row), chart->places[row].radius * chart->unit, 1.2);
            ais_fill_box(cr, label->box, 3, ais_blend(theme->ground, color_of(chart, row), 0.14));
        }
        ais_write_in(cr, font, label->box, ais_catalog_name(row));
    }
}

void ais_chart_place_labels(const ais_chart *chart, cairo_t *cr, ais_box box, double size,
                            ais_labels *labels)
{
    const placing work = {cr, box, labels};
    labels->size = size;
    labels->count = 0;
    const ais_partition *communities = &chart->graph->communities;
    const double grain = grain_of(chart);
    for (uint32_t c = 0; c < communities->count; c++) {
        const ais_rows members = ais_partition_members(communities, c);
        // A name must not hide the island that it names.
        const bool has_room = members.count * grain * grain > 0.45 * size * size;
        if (members.count > 2 && (has_room || c < 6)) {
            try_label(chart, &work, members.row[0], true, (int32_t)(0.8 * size));
        }
    }
    for (uint32_t i = 0; i < chart->graph->n_rows && grain > 1.1 * size; i++) {
        try_label(chart, &work, communities->members[i], false, 0);
    }
}
