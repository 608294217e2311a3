#include "view/draw/lasso.h"

#include <stddef.h>

void ais_lasso_add(ais_lasso *lasso, ais_point point)
{
    if (lasso->count == AIS_LASSO_POINTS_MAX) {
        lasso->count /= 2;
        for (size_t i = 0; i < lasso->count; i++) {
            lasso->points[i] = lasso->points[2 * i];
        }
    }
    lasso->points[lasso->count++] = point;
}

void ais_lasso_draw(const ais_lasso *lasso, cairo_t *cr, ais_color color)
{
    cairo_new_path(cr);
    for (uint32_t i = 0; i < lasso->count; i++) {
        cairo_line_to(cr, lasso->points[i].x, lasso->points[i].y);
    }
    cairo_close_path(cr);
    ais_set_color(cr, color, 0.12);
    cairo_fill_preserve(cr);
    ais_set_color(cr, color, 1);
    cairo_set_line_width(cr, 1.5);
    cairo_stroke(cr);
}

/// By the winding number, so that a hand that goes round more than once loses nothing.
static bool is_inside(const ais_lasso *lasso, ais_point at)
{
    int32_t winding = 0;
    for (uint32_t i = 0; i < lasso->count; i++) {
        const ais_point a = lasso->points[i];
        const ais_point b = lasso->points[(i + 1) % lasso->count];
        if ((a.y > at.y) != (b.y > at.y) && at.x < a.x + (b.x - a.x) * (at.y - a.y) / (b.y - a.y)) {
            winding += b.y > a.y ? 1 : -1;
        }
    }
    return winding != 0;
}

bool ais_lasso_catch(const ais_lasso *lasso, const ais_chart *chart, ais_row_set *rows)
{
    const ais_rows space = ais_space_rows(chart->graph->space);
    bool has_any = false;
    *rows = (ais_row_set){{0}};
    for (uint32_t i = 0; i < space.count; i++) {
        if (is_inside(lasso, ais_chart_point(chart, space.row[i]))) {
            ais_row_set_add(rows, space.row[i]);
            has_any = true;
        }
    }
    return has_any;
}
