// A parameter's control: its label, and a slider, switch, menu or typed value, as its type asks.
#include "piece/knob.h"
#include "text/value.h"
#include "view/state.h"

#include <math.h>

enum {
    LABEL_WIDTH = 108,
    VALUE_WIDTH = 66,
    GRIP = 7, ///< The radius of a slider's handle.
    FINE_RATIO = 10,
};

static const ais_kind slider, toggle, flags, chooser;

ais_box ais_control_area(const ais_widget *widget)
{
    const ais_kind *kind = widget->kind;
    if (kind != &slider && kind != &toggle && kind != &flags && kind != &chooser) {
        return widget->box;
    }
    ais_box area = ais_box_inset(widget->box, 6, (widget->box.h - 22) / 2);
    ais_cut_left(&area, LABEL_WIDTH, 0);
    if (kind == &slider) {
        ais_cut_right(&area, VALUE_WIDTH, 0);
        return ais_box_inset(area, GRIP, 0);
    }
    return area;
}

static bool is_faded(const ais_widget *widget)
{
    return widget->flags & (AIS_WIDGET_DIM | AIS_WIDGET_DISABLED);
}

static ais_font value_font(const ais_widget *widget, ais_align align)
{
    return (ais_font){12, is_faded(widget) ? ais_dark.faint : ais_dark.ink, align, false};
}

static ais_color lit_color(const ais_widget *widget)
{
    return is_faded(widget) ? ais_dark.faint : widget->color;
}

static ais_box paint_label(cairo_t *cr, const ais_widget *widget)
{
    const bool is_hovered = widget->flags & AIS_WIDGET_HOVERED;
    const ais_color color = is_faded(widget) ? ais_dark.faint
                            : is_hovered     ? ais_dark.ink
                                             : ais_dark.dim;
    ais_box label = ais_box_inset(widget->box, 6, 0);
    ais_write_in(cr, (ais_font){.size = 12, .color = color},
                 ais_cut_left(&label, LABEL_WIDTH - 4, 0), widget->param->label);
    return ais_control_area(widget);
}

static double share_of(const ais_param *param, int32_t value)
{
    return (double)ais_knob_travel_of(param, value) / AIS_KNOB_TRAVEL;
}

static void paint_slider(ais_view *view, cairo_t *cr, const ais_widget *widget)
{
    (void)view;
    const ais_box area = paint_label(cr, widget);
    const ais_param *param = widget->param;
    const ais_font font = value_font(widget, AIS_ALIGN_RIGHT);
    const double y = ais_box_middle(area).y;
    const ais_point handle = {area.x + area.w * share_of(param, widget->value), y};
    const double zero = param->min == -param->max ? 0.5 : 0;
    cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
    ais_set_color(cr, ais_dark.rule, 1);
    ais_stroke_line(cr, (ais_point){area.x, y}, (ais_point){area.x + area.w, y}, 4);
    ais_set_color(cr, lit_color(widget), 1);
    ais_stroke_line(cr, (ais_point){area.x + area.w * zero, y}, handle, 4);
    ais_set_color(cr, font.color, 1);
    ais_fill_disc(cr, handle, widget->flags & AIS_WIDGET_HOVERED ? GRIP : GRIP - 1);
    ais_write_in(cr, font, (ais_box){area.x + area.w + GRIP, area.y, VALUE_WIDTH, area.h},
                 widget->text);
}

static void drag_slider(ais_view *view, const ais_widget *widget, ais_pointer pointer)
{
    if (!view->edit.is_gesture) {
        return;
    }
    const ais_param *param = widget->param;
    const bool is_fine = pointer.modifiers & AIS_VIEW_SHIFT;
    const double moved = (pointer.at.x - view->dragged_x) / ais_control_area(widget).w;
    view->travel += is_fine ? moved / FINE_RATIO : moved;
    view->dragged_x = pointer.at.x;
    const double share = fmin(fmax(view->travel, 0), 1);
    const int32_t value = ais_knob_value_at(param, (uint32_t)lround(share * AIS_KNOB_TRAVEL));
    const int32_t step = ais_step_size(param, is_fine);
    ais_set(view, param, widget->voice, (int32_t)lround((double)value / step) * step);
}

static void press_slider(ais_view *view, const ais_widget *widget, ais_pointer pointer)
{
    const ais_box area = ais_control_area(widget);
    if (pointer.at.x > area.x + area.w + 2 * GRIP) {
        ais_open_prompt(view, widget);
    } else if (pointer.at.x >= area.x - GRIP) {
        const double there = (pointer.at.x - area.x) / area.w;
        ais_gesture_begin(view, widget->param, widget->voice);
        view->dragged_x = pointer.at.x;
        view->travel = share_of(widget->param, widget->value);
        // Taking hold of the handle must not move it.
        if (!(pointer.modifiers & AIS_VIEW_SHIFT) && fabs(there - view->travel) * area.w > GRIP) {
            view->travel = there;
            drag_slider(view, widget, pointer);
        }
    }
}

static void paint_toggle(ais_view *view, cairo_t *cr, const ais_widget *widget)
{
    (void)view;
    ais_box area = paint_label(cr, widget);
    const ais_box pill = ais_box_inset(ais_cut_left(&area, 32, 8), 0, 3);
    ais_fill_box(cr, pill, 8, widget->value ? lit_color(widget) : ais_dark.rule);
    ais_set_color(cr, widget->value ? ais_dark.ground : ais_dark.dim, 1);
    ais_fill_disc(cr, (ais_point){pill.x + (widget->value ? 24 : 8), ais_box_middle(pill).y}, 5.5);
    ais_write_in(cr, value_font(widget, AIS_ALIGN_LEFT), area, widget->text);
}

static void paint_flags(ais_view *view, cairo_t *cr, const ais_widget *widget)
{
    (void)view;
    const ais_box area = paint_label(cr, widget);
    for (uint32_t i = 0; i < AIS_OP_COUNT; i++) {
        const bool is_on = widget->value >> i & 1;
        const ais_box chip = ais_box_column(area, i, AIS_OP_COUNT, 4);
        ais_fill_box(cr, chip, 4, is_on ? lit_color(widget) : ais_dark.raised);
        ais_write_in(
            cr, (ais_font){12, is_on ? ais_dark.ground : ais_dark.dim, AIS_ALIGN_CENTER, is_on},
            chip, widget->param->choices[i]);
    }
}

static void press_flags(ais_view *view, const ais_widget *widget, ais_pointer pointer)
{
    for (uint32_t i = 0; i < AIS_OP_COUNT; i++) {
        if (ais_box_has(ais_box_column(ais_control_area(widget), i, AIS_OP_COUNT, 0), pointer.at)) {
            ais_set(view, widget->param, widget->voice, widget->value ^ 1 << i);
        }
    }
}

static void paint_chooser(ais_view *view, cairo_t *cr, const ais_widget *widget)
{
    (void)view;
    const ais_box area = paint_label(cr, widget);
    ais_box inside = ais_box_inset(area, 8, 0);
    if (widget->act == ais_open_choices) {
        ais_fill_box(cr, area, 4, ais_dark.raised);
        ais_icon_draw(cr, AIS_ICON_DOWN, ais_box_middle(ais_cut_right(&inside, 10, 4)),
                      ais_dark.dim);
    } else {
        ais_fill_box(cr, area, 4, ais_dark.ground);
        ais_outline_box(cr, area, 4, ais_dark.raised);
    }
    ais_write_in(cr, value_font(widget, AIS_ALIGN_LEFT), inside, widget->text);
}

static void press_area(ais_view *view, const ais_widget *widget, ais_pointer pointer)
{
    if (pointer.at.x >= ais_control_area(widget).x) {
        widget->act(view, widget);
    }
}

static bool take_key(ais_view *view, const ais_widget *widget, uint32_t key, uint32_t modifiers)
{
    const ais_param *param = widget->param;
    const int32_t steps = key == AIS_KEY_RIGHT || key == AIS_KEY_UP    ? 1
                          : key == AIS_KEY_LEFT || key == AIS_KEY_DOWN ? -1
                          : key == AIS_KEY_PAGE_UP                     ? 10
                          : key == AIS_KEY_PAGE_DOWN                   ? -10
                                                                       : 0;
    if (steps != 0 && ais_knob_stops(param) > 0) {
        ais_nudge(view, param, widget->voice, steps, modifiers & AIS_VIEW_SHIFT);
    } else if ((key == AIS_KEY_DELETE || key == AIS_KEY_BACKSPACE) && ais_param_has_slot(param)) {
        ais_reset_widget(view, widget);
    } else {
        return ais_key_to_act(view, widget, key, modifiers);
    }
    return true;
}

static void turn_wheel(ais_view *view, const ais_widget *widget, ais_pointer pointer,
                       double notches)
{
    const int32_t steps = ais_whole_notches(view, notches);
    if (steps != 0) {
        ais_nudge(view, widget->param, widget->voice, steps, pointer.modifiers & AIS_VIEW_SHIFT);
    }
}

static const ais_kind slider = {.paint = paint_slider,
                                .press = press_slider,
                                .drag = drag_slider,
                                .wheel = turn_wheel,
                                .key = take_key};
static const ais_kind toggle = {.paint = paint_toggle, .press = press_area, .key = take_key};
static const ais_kind flags = {.paint = paint_flags, .press = press_flags, .key = take_key};
static const ais_kind chooser = {.paint = paint_chooser, .press = press_area, .key = take_key};

static const ais_kind *kind_of(const ais_param *param)
{
    switch (param->type) {
    case AIS_TYPE_TOGGLE:
        return &toggle;
    case AIS_TYPE_FLAGS:
        return &flags;
    case AIS_TYPE_CHOICE:
    case AIS_TYPE_METER:
    case AIS_TYPE_ROW:
        return &chooser;
    default: // A track is too short for millions of values.
        return ais_knob_stops(param) == 0 || ais_knob_stops(param) > 1000000 ? &chooser : &slider;
    }
}

ais_widget *ais_lay_control(ais_view *view, ais_box box, const ais_param *param, uint32_t voice)
{
    const bool has_menu = param->type == AIS_TYPE_CHOICE || param->type == AIS_TYPE_METER;
    ais_widget *widget = ais_add(view, kind_of(param), param->key, box);
    ais_bind(view, widget, param, voice);
    widget->color = param->flags & AIS_IS_VOICE ? ais_voice_color(voice) : ais_dark.accent;
    widget->flags |= ais_flag_if(param->flags & AIS_IS_FOLLOWER && voice == 0, AIS_WIDGET_DISABLED);
    widget->act = param->type == AIS_TYPE_TOGGLE ? ais_perform_widget
                  : has_menu                     ? ais_open_choices
                                                 : ais_open_prompt;
    if (param->type == AIS_TYPE_TEXT) {
        AIS_PRINT(widget->text, "%s", ais_text_of(view, param, voice));
    } else if (ais_param_is_list(param)) {
        AIS_PRINT(widget->text, "%s", ais_list_show(param, ais_list_of(view, param, voice)).text);
    } else {
        widget->value = ais_value_of(view, param, voice);
        AIS_PRINT(widget->text, "%s", ais_value_show(param, widget->value).text);
    }
    return widget;
}
