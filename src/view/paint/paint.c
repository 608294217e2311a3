#include "view/paint/paint.h"

#include <math.h>

const ais_theme ais_dark = {
    .ground = 0x0C0F16,
    .panel = 0x151A24,
    .raised = 0x232A38,
    .rule = 0x323B4D,
    .faint = 0x6C778C,
    .dim = 0xA0AABC,
    .ink = 0xEDF0F6,
    .accent = 0xFFCB5C,
    .alarm = 0xFF6F6F,
    .hues = {0x5AA9FF, 0xFF8A5B, 0x4FD6A5, 0xD58CFF, 0xD9CC62, 0x45CFE6, 0xFF7BA9, 0x98D45F,
             0x8F96FF, 0xE8A96B, 0x8FC7C2, 0xE8707A},
};

const ais_theme ais_light = {
    .ground = 0xFFFFFF,
    .panel = 0xF4F5F8,
    .raised = 0xE6E9EF,
    .rule = 0xCDD2DC,
    .faint = 0x7D8698,
    .dim = 0x535C6E,
    .ink = 0x161B26,
    .accent = 0x161B26,
    .alarm = 0xC22E2E,
    .hues = {0x2372D1, 0xDD5A22, 0x14966A, 0x9A45D1, 0xA08F0E, 0x0F93AB, 0xD43C77, 0x5A9A1C,
             0x565ED6, 0xB5701F, 0x4B8782, 0xBB3340},
};

ais_box ais_box_inset(ais_box box, int32_t dx, int32_t dy)
{
    return (ais_box){box.x + dx, box.y + dy, box.w - 2 * dx, box.h - 2 * dy};
}

bool ais_box_has(ais_box box, ais_point point)
{
    return point.x >= box.x && point.x < box.x + box.w && point.y >= box.y &&
           point.y < box.y + box.h;
}

bool ais_box_meets(ais_box a, ais_box b)
{
    return a.x < b.x + b.w && b.x < a.x + a.w && a.y < b.y + b.h && b.y < a.y + a.h;
}

ais_point ais_box_middle(ais_box box)
{
    return (ais_point){box.x + box.w / 2.0, box.y + box.h / 2.0};
}

ais_box ais_cut_left(ais_box *from, int32_t size, int32_t gap)
{
    const ais_box strip = {from->x, from->y, size, from->h};
    from->x += size + gap;
    from->w -= size + gap;
    return strip;
}

ais_box ais_cut_right(ais_box *from, int32_t size, int32_t gap)
{
    from->w -= size + gap;
    return (ais_box){from->x + from->w + gap, from->y, size, from->h};
}

ais_box ais_cut_top(ais_box *from, int32_t size, int32_t gap)
{
    const ais_box strip = {from->x, from->y, from->w, size};
    from->y += size + gap;
    from->h -= size + gap;
    return strip;
}

ais_box ais_cut_bottom(ais_box *from, int32_t size, int32_t gap)
{
    from->h -= size + gap;
    return (ais_box){from->x, from->y + from->h + gap, from->w, size};
}

ais_box ais_box_column(ais_box box, uint32_t index, uint32_t count, int32_t gap)
{
    const int32_t left = (box.w + gap) * (int32_t)index / (int32_t)count;
    const int32_t right = (box.w + gap) * (int32_t)(index + 1) / (int32_t)count;
    return (ais_box){box.x + left, box.y, right - left - gap, box.h};
}

ais_color ais_blend(ais_color a, ais_color b, double share)
{
    ais_color mixed = 0;
    for (uint32_t shift = 0; shift < 24; shift += 8) {
        mixed |= (ais_color)((a >> shift & 255) * (1 - share) + (b >> shift & 255) * share)
                 << shift;
    }
    return mixed;
}

ais_color ais_hue_at(uint32_t index)
{
    return ais_dark.hues[index % AIS_THEME_HUES];
}

void ais_set_color(cairo_t *cr, ais_color color, double alpha)
{
    cairo_set_source_rgba(cr, (color >> 16) / 255.0, (color >> 8 & 255) / 255.0,
                          (color & 255) / 255.0, alpha);
}

static void trace_box(cairo_t *cr, ais_box box, double inset, double radius)
{
    const double r = fmin(radius, fmin(box.w, box.h) / 2);
    const double left = box.x + inset + r;
    const double right = box.x + box.w - inset - r;
    const double top = box.y + inset + r;
    const double bottom = box.y + box.h - inset - r;
    cairo_new_path(cr);
    if (r <= 0) {
        cairo_rectangle(cr, left, top, right - left, bottom - top);
        return;
    }
    cairo_arc(cr, right, bottom, r, 0, AIS_TURN / 4);
    cairo_arc(cr, left, bottom, r, AIS_TURN / 4, AIS_TURN / 2);
    cairo_arc(cr, left, top, r, AIS_TURN / 2, AIS_TURN * 3 / 4);
    cairo_arc(cr, right, top, r, AIS_TURN * 3 / 4, AIS_TURN);
    cairo_close_path(cr);
}

void ais_fill_box(cairo_t *cr, ais_box box, double radius, ais_color color)
{
    trace_box(cr, box, 0, radius);
    ais_set_color(cr, color, 1);
    cairo_fill(cr);
}

void ais_outline_box(cairo_t *cr, ais_box box, double radius, ais_color color)
{
    trace_box(cr, box, 0.5, radius);
    ais_set_color(cr, color, 1);
    cairo_set_line_width(cr, 1);
    cairo_stroke(cr);
}

void ais_fill_disc(cairo_t *cr, ais_point at, double radius)
{
    cairo_new_path(cr);
    cairo_arc(cr, at.x, at.y, radius, 0, AIS_TURN);
    cairo_fill(cr);
}

void ais_stroke_ring(cairo_t *cr, ais_point at, double radius, double width)
{
    cairo_new_path(cr);
    cairo_arc(cr, at.x, at.y, radius, 0, AIS_TURN);
    cairo_set_line_width(cr, width);
    cairo_stroke(cr);
}

void ais_stroke_line(cairo_t *cr, ais_point from, ais_point to, double width)
{
    cairo_move_to(cr, from.x, from.y);
    cairo_line_to(cr, to.x, to.y);
    cairo_set_line_width(cr, width);
    cairo_stroke(cr);
}
