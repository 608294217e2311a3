// Lines and discs by the thousand. Files take them as vectors; the window takes them straight into
// its pixels, since cairo spends too long on each shape for a whole network to fit in a frame.
#pragma once

#include "view/paint/paint.h"

typedef struct ais_pen {
    cairo_t *cr;
    uint32_t *pixels; ///< NULL to draw with `cr`.
    int32_t width, height, stride;
    double scale;
} ais_pen;

ais_pen ais_pen_for_vectors(cairo_t *cr);

/// `cr` draws on an RGB24 image, and is only scaled. End the pen before using `cr` again.
ais_pen ais_pen_for_pixels(cairo_t *cr, double scale);
void ais_pen_end(const ais_pen *pen);

void ais_pen_line(const ais_pen *pen, ais_point from, ais_point to, double width, ais_color color,
                  double alpha);
void ais_pen_disc(const ais_pen *pen, ais_point at, double radius, ais_color color);
