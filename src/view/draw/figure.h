// Whole pages for files: the map, and the distribution of degrees.
#pragma once

#include "network/graph.h"
#include "view/paint/paint.h"
#include "walk/walk.h"

#include <stddef.h>

enum {
    AIS_FIGURE_WIDTH = 1200,
    AIS_FIGURE_HEIGHT = 860
};

typedef struct ais_figure {
    const ais_theme *theme;
    const ais_graph *graph;
    const char *title;
    const ais_step *steps; ///< A walk to lay over the map, oldest first.
    size_t n_steps;
} ais_figure;

/// The paper's Figure 1. Fails only for lack of memory.
ais_status ais_figure_map(const ais_figure *figure, cairo_t *cr, ais_error *err);

/// The paper's Figure 2.
void ais_figure_degrees(const ais_figure *figure, cairo_t *cr);
