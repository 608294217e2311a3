// Painting only the widgets that have changed, onto an image that the window is filled from.
#pragma once

#include "view/ui/widget.h"

typedef struct ais_canvas {
    int32_t width, height; ///< In device pixels.
    double scale;          ///< Device pixels to one unit of a widget's box.
    cairo_surface_t *image;
    cairo_region_t *damage;
    ais_widgets painted; ///< What the image shows, outside the damage.
} ais_canvas;

/// `canvas` is all zeros. Resize it before it is drawn.
void ais_canvas_init(ais_canvas *canvas);
void ais_canvas_destroy(ais_canvas *canvas);
void ais_canvas_resize(ais_canvas *canvas, int32_t width, int32_t height, double scale);

/// Returns whether anything needs painting, and gives a rectangle round all that does.
bool ais_canvas_compare(ais_canvas *canvas, const ais_widgets *widgets,
                        cairo_rectangle_int_t *extents);

/// Brings the image up to date, and paints it on `cr` from 0,0.
void ais_canvas_draw(ais_canvas *canvas, const ais_widgets *widgets, cairo_t *cr);
