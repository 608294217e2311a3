// A loop drawn by hand on a chart, and the rows inside it.
#pragma once

#include "view/draw/chart.h"

enum {
    AIS_LASSO_POINTS_MAX = 512
};

/// All zeros is one with no points.
typedef struct ais_lasso {
    uint32_t count;
    ais_point points[AIS_LASSO_POINTS_MAX];
} ais_lasso;

/// A full lasso makes room by dropping every other point.
void ais_lasso_add(ais_lasso *lasso, ais_point point);

void ais_lasso_draw(const ais_lasso *lasso, cairo_t *cr, ais_color color);

/// The loop is closed by a straight line. Returns whether it holds any row.
bool ais_lasso_catch(const ais_lasso *lasso, const ais_chart *chart, ais_row_set *rows);
