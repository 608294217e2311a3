// What is written over a chart that is being played: names and the chain's numbers. Each keeps
// clear of the others, and of the row that glows.
#pragma once

#include "base/lists.h"
#include "view/draw/chart.h"

enum {
    AIS_CHAIN_MARKED = 99 ///< Only so many of a chain's last rows are marked.
};

/// `glowing` is a row's id, or AIS_NO_ROW. A number that finds no room is left out.
void ais_marks_draw(const ais_chart *chart, cairo_t *cr, const ais_labels *labels, ais_list chain,
                    int32_t glowing);
