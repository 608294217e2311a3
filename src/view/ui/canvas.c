#include "view/ui/canvas.h"

#include <math.h>
#include <string.h>

void ais_canvas_init(ais_canvas *canvas)
{
    canvas->damage = cairo_region_create();
}

void ais_canvas_destroy(ais_canvas *canvas)
{
    cairo_region_destroy(canvas->damage);
    cairo_surface_destroy(canvas->image);
}

void ais_canvas_resize(ais_canvas *canvas, int32_t width, int32_t height, double scale)
{
    cairo_surface_destroy(canvas->image);
    canvas->image = NULL;
    canvas->painted.count = 0;
    canvas->width = width;
    canvas->height = height;
    canvas->scale = scale;
}

static cairo_rectangle_int_t pixels_of(const ais_canvas *canvas, ais_box box)
{
    const int32_t x = (int32_t)lround(box.x * canvas->scale);
    const int32_t y = (int32_t)lround(box.y * canvas->scale);
    return (cairo_rectangle_int_t){x, y, (int32_t)lround((box.x + box.w) * canvas->scale) - x,
                                   (int32_t)lround((box.y + box.h) * canvas->scale) - y};
}

static void add_damage(ais_canvas *canvas, ais_box box)
{
    const cairo_rectangle_int_t area = pixels_of(canvas, box);
    cairo_region_union_rectangle(canvas->damage, &area);
}

static void note_damage(ais_canvas *canvas, const ais_widgets *widgets)
{
    const cairo_rectangle_int_t all = {0, 0, canvas->width, canvas->height};
    if (canvas->painted.count == 0) {
        cairo_region_union_rectangle(canvas->damage, &all);
    }
    for (uint32_t i = 0; i < widgets->count || i < canvas->painted.count; i++) {
        const bool is_in_both = i < widgets->count && i < canvas->painted.count;
        if (is_in_both &&
            memcmp(&widgets->items[i], &canvas->painted.items[i], sizeof(ais_widget)) == 0) {
            continue;
        }
        if (i < canvas->painted.count) {
            add_damage(canvas, canvas->painted.items[i].box);
        }
        if (i < widgets->count) {
            add_damage(canvas, widgets->items[i].box);
            canvas->painted.items[i] = widgets->items[i];
        }
    }
    canvas->painted.count = widgets->count;
    cairo_region_intersect_rectangle(canvas->damage, &all);
}

bool ais_canvas_compare(ais_canvas *canvas, const ais_widgets *widgets,
                        cairo_rectangle_int_t *extents)
{
    note_damage(canvas, widgets);
    cairo_region_get_extents(canvas->damage, extents);
    return !cairo_region_is_empty(canvas->damage);
}

static void paint_widget(ais_canvas *canvas, cairo_t *cr, const ais_widget *widget)
{
    const cairo_rectangle_int_t area = pixels_of(canvas, widget->box);
    if (cairo_region_contains_rectangle(canvas->damage, &area) == CAIRO_REGION_OVERLAP_OUT) {
        return;
    }
    cairo_save(cr);
    cairo_rectangle(cr, area.x, area.y, area.width, area.height);
    cairo_clip(cr);
    cairo_scale(cr, canvas->scale, canvas->scale);
    if (widget->kind->paint) {
        widget->kind->paint(cr, widget);
    }
    if (widget->flags & AIS_WIDGET_MAPPED) {
        ais_set_color(cr, ais_dark.hues[0], 1);
        ais_fill_disc(cr, (ais_point){widget->box.x + 3, widget->box.y + 5}, 2);
    }
    if (widget->flags & AIS_WIDGET_MOVING) {
        ais_set_color(cr, ais_dark.accent, 1);
        cairo_set_line_width(cr, 1.3);
        cairo_move_to(cr, widget->box.x + 7, widget->box.y + widget->box.h - 3);
        cairo_rel_curve_to(cr, 3, -5, 4, 5, 7, 0);
        cairo_rel_curve_to(cr, 3, -5, 4, 5, 7, 0);
        cairo_stroke(cr);
    }
    if (widget->flags & (AIS_WIDGET_FOCUSED | AIS_WIDGET_LEARNING)) {
        cairo_set_dash(cr, (const double[]){4, 3}, widget->flags & AIS_WIDGET_LEARNING ? 2 : 0, 0);
        ais_outline_box(cr, widget->box, 5, ais_dark.ink);
    }
    cairo_restore(cr);
}

static void repaint(ais_canvas *canvas, const ais_widgets *widgets)
{
    cairo_t *cr = cairo_create(canvas->image);
    ais_paint_begin(cr);
    for (int32_t i = 0; i < cairo_region_num_rectangles(canvas->damage); i++) {
        cairo_rectangle_int_t area;
        cairo_region_get_rectangle(canvas->damage, i, &area);
        cairo_rectangle(cr, area.x, area.y, area.width, area.height);
    }
    cairo_clip(cr);
    ais_set_color(cr, ais_dark.raised, 1); // It shows between the parts.
    cairo_paint(cr);
    for (uint32_t i = 0; i < widgets->count; i++) {
        paint_widget(canvas, cr, &widgets->items[i]);
    }
    cairo_destroy(cr);
    cairo_region_destroy(canvas->damage);
    canvas->damage = cairo_region_create();
}

void ais_canvas_draw(ais_canvas *canvas, const ais_widgets *widgets, cairo_t *cr)
{
    if (!canvas->image) {
        canvas->image =
            cairo_image_surface_create(CAIRO_FORMAT_RGB24, canvas->width, canvas->height);
    }
    if (ais_canvas_compare(canvas, widgets, &(cairo_rectangle_int_t){0})) {
        repaint(canvas, widgets);
    }
    cairo_save(cr);
    cairo_set_source_surface(cr, canvas->image, 0, 0);
    cairo_paint(cr);
    cairo_restore(cr);
}
