#include "view/paint/pen.h"

#include <math.h>
#include <stddef.h>

enum {
    ONE = 1 << 16 ///< In fixed point.
};

ais_pen ais_pen_for_vectors(cairo_t *cr)
{
    return (ais_pen){.cr = cr};
}

ais_pen ais_pen_for_pixels(cairo_t *cr, double scale)
{
    cairo_surface_t *image = cairo_get_target(cr);
    cairo_surface_flush(image);
    return (ais_pen){cr,
                     (uint32_t *)(void *)cairo_image_surface_get_data(image),
                     cairo_image_surface_get_width(image),
                     cairo_image_surface_get_height(image),
                     cairo_image_surface_get_stride(image) / 4,
                     scale};
}

void ais_pen_end(const ais_pen *pen)
{
    if (pen->pixels) {
        cairo_surface_mark_dirty(cairo_get_target(pen->cr));
    }
}

/// `cover` is from 0 to 256. Red and blue share one multiplication.
static inline void tint(uint32_t *pixel, ais_color color, uint32_t cover)
{
    const uint32_t red_blue = (color & 0xFF00FF) * cover + (*pixel & 0xFF00FF) * (256 - cover);
    const uint32_t green = (color & 0xFF00) * cover + (*pixel & 0xFF00) * (256 - cover);
    *pixel = ((red_blue & 0xFF00FF00) | (green & 0xFF0000)) >> 8;
}

static inline int32_t pixel_within(double position, int32_t size)
{
    if (position < 0) {
        return 0;
    }
    return position > size ? size : (int32_t)position;
}

/// The image as seen by a line that is no steeper than 45 degrees: x runs along it, and y across.
typedef struct axes {
    int32_t length, breadth;
    ptrdiff_t along, across;
} axes;

static void shade_line(uint32_t *pixels, axes view, ais_point a, ais_point b, double width,
                       ais_color color, uint32_t opacity)
{
    const double slope = (b.y - a.y) / (b.x - a.x);
    const double span = width * sqrt(1 + slope * slope);
    const int32_t first = pixel_within((a.x < b.x ? a.x : b.x) + 0.5, view.length);
    const int32_t end = pixel_within((a.x < b.x ? b.x : a.x) + 0.5, view.length);
    const int64_t step = (int64_t)(slope * ONE);
    const int64_t thickness = (int64_t)(span * ONE);
    const int64_t limit = (int64_t)view.breadth * ONE;
    int64_t edge = (int64_t)((a.y + slope * (first + 0.5 - a.x) - span / 2) * ONE);
    for (int32_t x = first; x < end; x++, edge += step) {
        const int64_t bottom = edge + thickness < limit ? edge + thickness : limit;
        for (int64_t top = edge > 0 ? edge : 0; top < bottom;) {
            const int64_t next = (top | (ONE - 1)) + 1;
            const uint32_t share = (uint32_t)((next < bottom ? next : bottom) - top);
            tint(pixels + x * view.along + (top >> 16) * view.across, color, share * opacity / ONE);
            top = next;
        }
    }
}

void ais_pen_line(const ais_pen *pen, ais_point from, ais_point to, double width, ais_color color,
                  double alpha)
{
    if (!pen->pixels) {
        ais_set_color(pen->cr, color, alpha);
        ais_stroke_line(pen->cr, from, to, width);
        return;
    }
    const ais_point a = {from.x * pen->scale, from.y * pen->scale};
    const ais_point b = {to.x * pen->scale, to.y * pen->scale};
    const uint32_t opacity = (uint32_t)(alpha * 256);
    if ((a.x < 0 && b.x < 0) || (a.y < 0 && b.y < 0) || (a.x > pen->width && b.x > pen->width) ||
        (a.y > pen->height && b.y > pen->height)) {
        return;
    }
    if (fabs(b.x - a.x) > fabs(b.y - a.y)) {
        shade_line(pen->pixels, (axes){pen->width, pen->height, 1, pen->stride}, a, b,
                   width * pen->scale, color, opacity);
    } else if (b.y != a.y) {
        shade_line(pen->pixels, (axes){pen->height, pen->width, pen->stride, 1},
                   (ais_point){a.y, a.x}, (ais_point){b.y, b.x}, width * pen->scale, color,
                   opacity);
    }
}

void ais_pen_disc(const ais_pen *pen, ais_point at, double radius, ais_color color)
{
    if (!pen->pixels) {
        ais_set_color(pen->cr, color, 1);
        ais_fill_disc(pen->cr, at, radius);
        return;
    }
    const ais_point c = {at.x * pen->scale, at.y * pen->scale};
    const double outer = radius * pen->scale + 0.5;
    const double solid = outer > 1 ? (outer - 1) * (outer - 1) : 0;
    const int32_t left = pixel_within(c.x - outer + 0.5, pen->width);
    const int32_t right = pixel_within(c.x + outer + 0.5, pen->width);
    const int32_t bottom = pixel_within(c.y + outer + 0.5, pen->height);
    for (int32_t y = pixel_within(c.y - outer + 0.5, pen->height); y < bottom; y++) {
        uint32_t *line = pen->pixels + (ptrdiff_t)y * pen->stride;
        const double dy = y + 0.5 - c.y;
        for (int32_t x = left; x < right; x++) {
            const double squared = (x + 0.5 - c.x) * (x + 0.5 - c.x) + dy * dy;
            if (squared <= solid) {
                line[x] = color;
            } else if (squared < outer * outer) {
                tint(line + x, color, (uint32_t)(256 * (outer - sqrt(squared))));
            }
        }
    }
}
