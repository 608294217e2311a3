// A walk drawn over a chart, and the key to what is drawn. Each kind of step has a shape of its
// own, so that none depends on colour.
#pragma once

#include "view/draw/chart.h"

#include <aiswalk/link.h>

/// A link is solid, a swap is beaded, an operation is a double arc and a jump is dashed.
void ais_trail_step(cairo_t *cr, const ais_theme *theme, ais_link link, ais_point from,
                    ais_point to, double strength);

/// Marks the row that plays.
void ais_trail_glow(cairo_t *cr, const ais_theme *theme, ais_point at, double radius);

/// Each writes a line of the key, from `at` rightward, and returns where it ends.
ais_point ais_key_to_dots(cairo_t *cr, const ais_theme *theme, ais_point at, double size);
ais_point ais_key_to_steps(cairo_t *cr, const ais_theme *theme, ais_point at, double size);
ais_point ais_key_to_rows(cairo_t *cr, const ais_theme *theme, ais_point at, double size);
ais_point ais_key_to_links(cairo_t *cr, const ais_theme *theme, ais_point at, double size);
