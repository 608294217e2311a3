// A network laid out on a page: islands, links, rows and the names of hubs.
#pragma once

#include "network/graph.h"
#include "network/layout.h"
#include "network/row_set.h"
#include "view/paint/pen.h"

_Static_assert((int)AIS_LAYOUT_HUES == (int)AIS_THEME_HUES, "A place's hue indexes a theme's.");

/// It is large: keep it off the stack.
typedef struct ais_chart {
    const ais_theme *theme;
    const ais_graph *graph;
    const ais_row_set *bright; ///< The other rows are dimmed. NULL dims none.
    uint32_t links_each;       ///< Only this many of each row's nearest links are drawn.
    bool has_every_link;
    ais_point origin; ///< Where the middle of the map lies on the page.
    double unit;      ///< The size on the page of 1 on the map.
    ais_place places[AIS_ROW_COUNT];
} ais_chart;

/// Puts each row in its place. Past about `max_links` the furthest links are left out.
void ais_chart_set_graph(ais_chart *chart, const ais_graph *graph, uint32_t max_links);

/// The unit at which the whole map fits a box.
double ais_chart_fitting_unit(ais_box box);

/// A row outside the space is shown by its nearest relative under I, R, M and Q.
ais_row_id ais_chart_stand_in(const ais_chart *chart, ais_row_id row);

ais_point ais_chart_point(const ais_chart *chart, ais_row_id row);
double ais_chart_radius(const ais_chart *chart, ais_row_id row);

/// The row whose disc is nearest to a point and within `reach` of it, or AIS_NO_ROW.
int32_t ais_chart_row_at(const ais_chart *chart, ais_point point, double reach);

/// Draws the network, and ends the pen.
void ais_chart_draw(const ais_chart *chart, const ais_pen *pen);

enum {
    AIS_LABELS_MAX = 160
};

typedef struct ais_labels {
    double size; ///< Of the font.
    uint32_t count;
    struct ais_label {
        ais_box box;
        ais_row_id row;
        bool is_hub;
    } at[AIS_LABELS_MAX];
} ais_labels;

/// Finds room in `box` for as many hubs' names as fit, the largest communities first; close up, for
/// every row's. `cr` only measures them.
void ais_chart_place_labels(const ais_chart *chart, cairo_t *cr, ais_box box, double size,
                            ais_labels *labels);
void ais_chart_draw_labels(const ais_chart *chart, cairo_t *cr, const ais_labels *labels);

/// How thick a link is, against the others: the closer the rows, the thicker.
static inline double ais_link_weight(uint32_t d2)
{
    return 0.5 + 14.0 / (d2 + 3);
}
