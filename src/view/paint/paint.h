// Colours, shapes and text: what the window and the figures are drawn with.
#pragma once

#include <cairo.h>
#include <stdbool.h>
#include <stdint.h>

#define AIS_TURN 6.283185307179586

typedef uint32_t ais_color; ///< 0xRRGGBB

enum {
    AIS_THEME_HUES = 12
};

typedef struct ais_theme {
    ais_color ground, panel, raised, rule; ///< Surfaces, from the back to the front.
    ais_color faint, dim, ink;             ///< Text, from the weakest to the strongest.
    ais_color accent, alarm;
    ais_color hues[AIS_THEME_HUES];
} ais_theme;

extern const ais_theme ais_dark, ais_light;

typedef struct ais_box {
    int32_t x, y, w, h;
} ais_box;

typedef struct ais_point {
    double x, y;
} ais_point;

ais_box ais_box_inset(ais_box box, int32_t dx, int32_t dy);
bool ais_box_has(ais_box box, ais_point point);
bool ais_box_meets(ais_box a, ais_box b);
ais_point ais_box_middle(ais_box box);

/// Each cuts a strip from one side of `from` and returns it. A further `gap` is dropped.
ais_box ais_cut_left(ais_box *from, int32_t size, int32_t gap);
ais_box ais_cut_right(ais_box *from, int32_t size, int32_t gap);
ais_box ais_cut_top(ais_box *from, int32_t size, int32_t gap);
ais_box ais_cut_bottom(ais_box *from, int32_t size, int32_t gap);

/// One of `count` equal columns.
ais_box ais_box_column(ais_box box, uint32_t index, uint32_t count, int32_t gap);

/// `share` is how much of `b` there is, from 0 to 1.
ais_color ais_blend(ais_color a, ais_color b, double share);

/// A hue of the dark theme. They repeat after AIS_THEME_HUES.
ais_color ais_hue_at(uint32_t index);

void ais_set_color(cairo_t *cr, ais_color color, double alpha);
void ais_fill_box(cairo_t *cr, ais_box box, double radius, ais_color color);
void ais_outline_box(cairo_t *cr, ais_box box, double radius, ais_color color);

// These use the colour that is set.
void ais_fill_disc(cairo_t *cr, ais_point at, double radius);
void ais_stroke_ring(cairo_t *cr, ais_point at, double radius, double width);
void ais_stroke_line(cairo_t *cr, ais_point from, ais_point to, double width);

typedef enum ais_align {
    AIS_ALIGN_LEFT,
    AIS_ALIGN_CENTER,
    AIS_ALIGN_RIGHT
} ais_align;

typedef struct ais_font {
    double size;
    ais_color color;
    ais_align align;
    bool is_bold;
} ais_font;

/// Call it once on a new context.
void ais_paint_begin(cairo_t *cr);

// Text may hold any bytes: what cannot be drawn shows as '?'.

double ais_measure(cairo_t *cr, ais_font font, const char *text);

/// Writes a line whose middle is at `at.y`, and returns its width.
double ais_write_at(cairo_t *cr, ais_font font, ais_point at, const char *text);

/// The same within a box, ending in an ellipsis if it is too long.
double ais_write_in(cairo_t *cr, ais_font font, ais_box box, const char *text);

/// Breaks text into as many lines as the box holds, and centres them in its height.
void ais_write_lines(cairo_t *cr, ais_font font, ais_box box, const char *text);
