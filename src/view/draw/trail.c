#include "view/draw/trail.h"

#include <math.h>

static void trace_arc(cairo_t *cr, ais_point from, ais_point to)
{
    const ais_point bend = {(to.y - from.y) * 0.3, (from.x - to.x) * 0.3};
    cairo_new_path(cr);
    if (hypot(bend.x, bend.y) < 0.5) { // To a relative that has the same stand-in.
        cairo_arc(cr, from.x, from.y - 10, 10, 0, AIS_TURN);
        return;
    }
    cairo_move_to(cr, from.x, from.y);
    cairo_curve_to(cr, (2 * from.x + to.x) / 3 + bend.x, (2 * from.y + to.y) / 3 + bend.y,
                   (from.x + 2 * to.x) / 3 + bend.x, (from.y + 2 * to.y) / 3 + bend.y, to.x, to.y);
}

void ais_trail_step(cairo_t *cr, const ais_theme *theme, ais_link link, ais_point from,
                    ais_point to, double strength)
{
    const double width = 1.3 + 1.2 * strength;
    cairo_save(cr);
    ais_set_color(cr, link == AIS_LINK_JUMP ? theme->ink : theme->accent, strength);
    if (link == AIS_LINK_EDGE) {
        ais_stroke_line(cr, from, to, width);
    } else if (link == AIS_LINK_JUMP) {
        cairo_set_dash(cr, (const double[]){7, 4}, 2, 0);
        ais_stroke_line(cr, from, to, 0.7 * width);
    } else if (link == AIS_LINK_SWAP) {
        cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
        cairo_set_dash(cr, (const double[]){0, 6}, 2, 0);
        ais_stroke_line(cr, from, to, 1.5 * width);
    } else if (link == AIS_LINK_OP) {
        trace_arc(cr, from, to);
        cairo_set_line_width(cr, 1.7 * width);
        cairo_stroke_preserve(cr);
        ais_set_color(cr, theme->ground, strength);
        cairo_set_line_width(cr, 0.7 * width);
        cairo_stroke(cr);
    }
    cairo_restore(cr);
}

void ais_trail_glow(cairo_t *cr, const ais_theme *theme, ais_point at, double radius)
{
    const double reach = radius + 26;
    const ais_color c = theme->accent;
    cairo_pattern_t *light = cairo_pattern_create_radial(at.x, at.y, radius, at.x, at.y, reach);
    for (uint32_t i = 0; i <= 4; i++) {
        cairo_pattern_add_color_stop_rgba(light, i / 4.0, (c >> 16) / 255.0, (c >> 8 & 255) / 255.0,
                                          (c & 255) / 255.0, 0.7 * pow(1 - i / 4.0, 2));
    }
    cairo_set_source(cr, light);
    ais_fill_disc(cr, at, reach);
    cairo_pattern_destroy(light);
    ais_set_color(cr, theme->ink, 1);
    ais_fill_disc(cr, at, radius + 1.5);
    ais_set_color(cr, theme->accent, 1);
    ais_stroke_ring(cr, at, radius + 6, 1.6);
}

static ais_point caption(cairo_t *cr, const ais_theme *theme, ais_point at, double size,
                         const char *text)
{
    at.x += ais_write_at(cr, (ais_font){.size = size, .color = theme->dim}, at, text) + 1.2 * size;
    return at;
}

ais_point ais_key_to_dots(cairo_t *cr, const ais_theme *theme, ais_point at, double size)
{
    ais_set_color(cr, theme->hues[0], 1);
    ais_fill_disc(cr, (ais_point){at.x + 3, at.y}, 3);
    return caption(cr, theme, (ais_point){at.x + 11, at.y}, size, "a row of twelve notes");
}

ais_point ais_key_to_steps(cairo_t *cr, const ais_theme *theme, ais_point at, double size)
{
    static const char *const names[] = {[AIS_LINK_EDGE] = "link",
                                        [AIS_LINK_SWAP] = "swap",
                                        [AIS_LINK_OP] = "operation",
                                        [AIS_LINK_JUMP] = "jump"};
    for (ais_link link = AIS_LINK_EDGE; link <= AIS_LINK_JUMP; link++) {
        const double y = at.y + (link == AIS_LINK_OP ? 3 : 0);
        ais_trail_step(cr, theme, link, (ais_point){at.x, y}, (ais_point){at.x + 19, y}, 0.9);
        at = caption(cr, theme, (ais_point){at.x + 25, at.y}, size, names[link]);
    }
    return at;
}

ais_point ais_key_to_rows(cairo_t *cr, const ais_theme *theme, ais_point at, double size)
{
    ais_set_color(cr, theme->hues[0], 1);
    ais_fill_disc(cr, (ais_point){at.x + 5, at.y}, 4.5);
    ais_set_color(cr, theme->ink, 0.9);
    ais_stroke_ring(cr, (ais_point){at.x + 5, at.y}, 4.5, 1.2);
    at = caption(cr, theme, (ais_point){at.x + 15, at.y}, size, "hub");
    ais_stroke_ring(cr, (ais_point){at.x + 3, at.y}, 2.6, 1.2);
    return caption(cr, theme, (ais_point){at.x + 12, at.y}, size, "hermit");
}

ais_point ais_key_to_links(cairo_t *cr, const ais_theme *theme, ais_point at, double size)
{
    for (uint32_t i = 0; i < 3; i++) {
        ais_set_color(cr, theme->hues[i], 1);
        ais_fill_disc(cr, (ais_point){at.x + 4 + 10 * i, at.y}, 4);
    }
    at = caption(cr, theme, (ais_point){at.x + 34, at.y}, size, "communities");
    ais_fill_disc(cr, (ais_point){at.x + 2, at.y}, 2.2);
    ais_fill_disc(cr, (ais_point){at.x + 13, at.y}, 6);
    at = caption(cr, theme, (ais_point){at.x + 25, at.y}, size, "few or many links");
    ais_stroke_line(cr, at, (ais_point){at.x + 20, at.y}, ais_link_weight(2));
    at = caption(cr, theme, (ais_point){at.x + 26, at.y}, size, "d² 2");
    ais_stroke_line(cr, at, (ais_point){at.x + 20, at.y}, 0.8 * ais_link_weight(20));
    return caption(cr, theme, (ais_point){at.x + 26, at.y}, size, "d² 20");
}
