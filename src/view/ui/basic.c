#include "view/ui/basic.h"

static void paint_plate(cairo_t *cr, const ais_widget *widget)
{
    ais_fill_box(cr, widget->box, widget->value, widget->color);
    if (widget->flags & AIS_WIDGET_ON) {
        ais_outline_box(cr, widget->box, widget->value, ais_dark.rule);
    }
}

ais_widget *ais_widgets_add_plate(ais_widgets *widgets, ais_box box, ais_color color)
{
    static const ais_widget_kind plate = {.paint = paint_plate, .press = ais_widget_press};
    ais_widget *widget = ais_widgets_add(widgets, &plate, NULL, "", box);
    widget->color = color;
    return widget;
}

static void paint_label(cairo_t *cr, const ais_widget *widget)
{
    const ais_font font = {widget->value, widget->color, widget->align,
                           widget->flags & AIS_WIDGET_BOLD};
    ais_write_in(cr, font, widget->box, widget->text);
}

ais_widget *ais_widgets_add_label(ais_widgets *widgets, ais_box box, ais_color color,
                                  const char *text)
{
    static const ais_widget_kind label = {.paint = paint_label};
    ais_widget *widget = ais_widgets_add(widgets, &label, NULL, "", box);
    widget->color = color;
    widget->value = 12; // The size of the font.
    AIS_PRINT(widget->text, "%s", text);
    return widget;
}

static ais_color button_ink(uint32_t flags)
{
    const bool is_on = flags & AIS_WIDGET_ON;
    const bool is_flat = flags & AIS_WIDGET_FLAT;
    if (is_on && !is_flat) {
        return ais_dark.ground;
    }
    if (flags & (AIS_WIDGET_DISABLED | AIS_WIDGET_DIM)) {
        return ais_dark.faint;
    }
    return is_flat && !is_on ? ais_dark.dim : ais_dark.ink;
}

static void paint_button(cairo_t *cr, const ais_widget *widget)
{
    const uint32_t flags = widget->flags;
    const bool is_on = flags & AIS_WIDGET_ON;
    const bool is_lit = is_on && !(flags & AIS_WIDGET_FLAT);
    const ais_color ground = is_lit ? widget->color : ais_dark.raised;
    if (is_on || flags & AIS_WIDGET_HOVERED || !(flags & AIS_WIDGET_FLAT)) {
        ais_fill_box(cr, widget->box, 5,
                     ais_blend(ground, ais_dark.ink, flags & AIS_WIDGET_HOVERED ? 0.1 : 0));
    }
    if (is_on && !is_lit) {
        ais_box foot = ais_box_inset(widget->box, 8, 0);
        ais_fill_box(cr, ais_cut_bottom(&foot, 2, 0), 0, widget->color);
    }
    const ais_color ink = button_ink(flags);
    ais_box inside = ais_box_inset(widget->box, widget->align == AIS_ALIGN_LEFT ? 10 : 2, 0);
    if (widget->icon != AIS_ICON_NONE) {
        const ais_box place = widget->text[0] ? ais_cut_right(&inside, 10, 4) : widget->box;
        ais_icon_draw(cr, widget->icon, ais_box_middle(place), ink);
    }
    ais_write_in(cr, (ais_font){12, ink, widget->align, is_lit}, inside, widget->text);
}

ais_widget *ais_widgets_add_button(ais_widgets *widgets, const char *name, ais_box box,
                                   const char *text, ais_act *act, void *owner)
{
    static const ais_widget_kind button = {
        .paint = paint_button, .press = ais_widget_press, .key = ais_widget_take_enter};
    ais_widget *widget = ais_widgets_add(widgets, &button, NULL, name, box);
    widget->act = act;
    widget->owner = owner;
    widget->color = ais_dark.accent;
    widget->align = AIS_ALIGN_CENTER;
    AIS_PRINT(widget->text, "%s", text);
    return widget;
}
