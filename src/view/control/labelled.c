#include "view/control/labelled.h"

#include "piece/knob.h"
#include "text/value.h"
#include "view/control/provenance.h"
#include "view/control/travel.h"

#include <math.h>

enum {
    LABEL_WIDTH = 108,
    VALUE_WIDTH = 66,
    GRIP = 7, ///< The radius of a slider's handle.
    CURVE_BUTTON = 20,
};

static ais_box beside_label(const ais_widget *widget)
{
    ais_box area = ais_box_inset(widget->box, 6, (int32_t)fmax((widget->box.h - 22) / 2.0, 1));
    ais_cut_left(&area, LABEL_WIDTH, 0);
    return area;
}

static ais_box slider_track(const ais_widget *widget)
{
    ais_box area = beside_label(widget);
    ais_cut_right(&area, VALUE_WIDTH, 0);
    return ais_box_inset(area, GRIP, 0);
}

static bool is_faded(const ais_widget *widget)
{
    return widget->flags & (AIS_WIDGET_DIM | AIS_WIDGET_DISABLED);
}

/// Its `stamp` is its ais_provenance_kind.
static bool is_inherited(const ais_widget *widget)
{
    return widget->stamp == AIS_VALUE_INHERITED;
}

static ais_font value_font(const ais_widget *widget, ais_align align)
{
    const ais_color usual = is_inherited(widget) ? ais_dark.dim : ais_dark.ink;
    return (ais_font){12, is_faded(widget) ? ais_dark.faint : usual, align, false};
}

static ais_color lit_color(const ais_widget *widget)
{
    if (is_faded(widget)) {
        return ais_dark.faint;
    }
    return ais_blend(widget->color, ais_dark.panel, is_inherited(widget) ? 0.5 : 0);
}

static ais_box paint_label(cairo_t *cr, const ais_widget *widget)
{
    const bool is_bright = widget->flags & AIS_WIDGET_HOVERED || widget->stamp == AIS_VALUE_OWN;
    const ais_color usual = is_bright ? ais_dark.ink : ais_dark.dim;
    const ais_color color = is_faded(widget) ? ais_dark.faint : usual;
    ais_box label = ais_box_inset(widget->box, 6, 0);
    label = ais_cut_left(&label, LABEL_WIDTH - 4, 0);
    const double width = ais_write_in(cr, (ais_font){.size = 12, .color = color}, label,
                                      ais_control_param(widget)->label);
    const ais_font small = {9, ais_dark.faint, AIS_ALIGN_RIGHT, false};
    if (widget->stamp == AIS_VALUE_PIECE_ONLY &&
        width + ais_measure(cr, small, " piece") < label.w) {
        ais_write_in(cr, small, label, "piece");
    }
    return ais_widget_area(widget);
}

static void paint_slider(cairo_t *cr, const ais_widget *widget)
{
    const ais_box area = paint_label(cr, widget);
    const ais_param *param = ais_control_param(widget);
    const ais_font font = value_font(widget, AIS_ALIGN_RIGHT);
    const double y = ais_box_middle(area).y;
    const ais_point handle = {area.x + area.w * ais_travel_of(param, widget->value), y};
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

static void drag_slider(const ais_widget *widget, ais_pointer pointer)
{
    ais_controls *controls = widget->state;
    if (!ais_editor_is_in_gesture(controls->editor)) {
        return;
    }
    const ais_param *param = ais_control_param(widget);
    const double moved = (pointer.at.x - controls->dragged_x) / ais_widget_area(widget).w;
    controls->dragged_x = pointer.at.x;
    ais_editor_set(controls->editor, param, widget->index,
                   ais_travel_drag(param, &controls->travel, moved, pointer.modifiers));
}

static void press_slider(const ais_widget *widget, ais_pointer pointer)
{
    ais_controls *controls = widget->state;
    const ais_box area = ais_widget_area(widget);
    if (pointer.at.x > area.x + area.w + 2 * GRIP) {
        ais_control_open_prompt(widget);
    } else if (pointer.at.x >= area.x - GRIP) {
        const double there = (pointer.at.x - area.x) / area.w;
        ais_editor_begin_gesture(controls->editor, ais_control_param(widget), widget->index);
        controls->dragged_x = pointer.at.x;
        controls->travel = ais_travel_of(ais_control_param(widget), widget->value);
        // Taking hold of the handle must not move it.
        if (!(pointer.modifiers & AIS_VIEW_SHIFT) &&
            fabs(there - controls->travel) * area.w > GRIP) {
            controls->travel = there;
            drag_slider(widget, pointer);
        }
    }
}

static void paint_toggle(cairo_t *cr, const ais_widget *widget)
{
    ais_box area = paint_label(cr, widget);
    const ais_box pill = ais_box_inset(ais_cut_left(&area, 32, 8), 0, (area.h - 16) / 2);
    ais_fill_box(cr, pill, 8, widget->value ? lit_color(widget) : ais_dark.rule);
    ais_set_color(cr, widget->value ? ais_dark.ground : ais_dark.dim, 1);
    ais_fill_disc(cr, (ais_point){pill.x + (widget->value ? 24 : 8), ais_box_middle(pill).y}, 5.5);
    ais_write_in(cr, value_font(widget, AIS_ALIGN_LEFT), area, widget->text);
}

static void paint_flags(cairo_t *cr, const ais_widget *widget)
{
    const ais_box area = paint_label(cr, widget);
    for (uint32_t i = 0; i < AIS_OP_COUNT; i++) {
        const bool is_on = widget->value >> i & 1;
        ais_box cell = ais_box_column(area, i, AIS_OP_COUNT, 0);
        const ais_box tick_box = ais_box_inset(ais_cut_left(&cell, 14, 5), 0, (area.h - 14) / 2);
        if (is_on) {
            ais_fill_box(cr, tick_box, 2, lit_color(widget));
            ais_icon_draw(cr, AIS_ICON_TICK, ais_box_middle(tick_box), ais_dark.ground);
        } else {
            ais_outline_box(cr, tick_box, 2, ais_dark.faint);
        }
        ais_write_in(cr, value_font(widget, AIS_ALIGN_LEFT), cell,
                     ais_control_param(widget)->choices[i]);
    }
}

static void press_flags(const ais_widget *widget, ais_pointer pointer)
{
    ais_controls *controls = widget->state;
    for (uint32_t i = 0; i < AIS_OP_COUNT; i++) {
        if (ais_box_has(ais_box_column(ais_widget_area(widget), i, AIS_OP_COUNT, 0), pointer.at)) {
            ais_editor_set(controls->editor, ais_control_param(widget), widget->index,
                           widget->value ^ 1 << i);
        }
    }
}

static void paint_chooser(cairo_t *cr, const ais_widget *widget)
{
    const ais_box area = paint_label(cr, widget);
    ais_box inside = ais_box_inset(area, 8, 0);
    if (widget->act == ais_control_open_choices) {
        ais_fill_box(cr, area, 4, ais_dark.raised);
        ais_icon_draw(cr, AIS_ICON_DOWN, ais_box_middle(ais_cut_right(&inside, 10, 4)),
                      ais_dark.dim);
    } else {
        ais_fill_box(cr, area, 4, ais_dark.ground);
        ais_outline_box(cr, area, 4, ais_dark.raised);
    }
    ais_write_in(cr, value_font(widget, AIS_ALIGN_LEFT), inside, widget->text);
}

static void press_area(const ais_widget *widget, ais_pointer pointer)
{
    if (pointer.at.x >= ais_widget_area(widget).x) {
        widget->act(widget);
    }
}

static bool take_key(const ais_widget *widget, uint32_t key, uint32_t modifiers)
{
    ais_controls *controls = widget->state;
    const ais_param *param = ais_control_param(widget);
    const int32_t steps = ais_travel_steps_for_key(key);
    if (steps != 0 && ais_knob_stops(param) > 0) {
        ais_editor_nudge(controls->editor, param, widget->index, steps, modifiers & AIS_VIEW_SHIFT);
    } else if ((key == AIS_KEY_DELETE || key == AIS_KEY_BACKSPACE) && ais_param_has_slot(param)) {
        ais_control_reset(widget);
    } else {
        return ais_widget_take_enter(widget, key, modifiers);
    }
    return true;
}

static void turn_wheel(const ais_widget *widget, ais_pointer pointer, double notches)
{
    ais_controls *controls = widget->state;
    const int32_t steps = ais_wheel_count_steps(&controls->wheel_remainder, notches);
    if (steps != 0) {
        ais_editor_nudge(controls->editor, ais_control_param(widget), widget->index, steps,
                         pointer.modifiers & AIS_VIEW_SHIFT);
    }
}

static const ais_widget_kind slider = {.paint = paint_slider,
                                       .press = press_slider,
                                       .drag = drag_slider,
                                       .wheel = turn_wheel,
                                       .key = take_key,
                                       .area = slider_track};
static const ais_widget_kind toggle = {
    .paint = paint_toggle, .press = press_area, .key = take_key, .area = beside_label};
static const ais_widget_kind flags = {
    .paint = paint_flags, .press = press_flags, .key = take_key, .area = beside_label};
static const ais_widget_kind chooser = {
    .paint = paint_chooser, .press = press_area, .key = take_key, .area = beside_label};

static const ais_widget_kind *kind_of(const ais_param *param)
{
    switch (param->type) {
    case AIS_TYPE_TOGGLE:
        return &toggle;
    case AIS_TYPE_FLAGS:
        return &flags;
    case AIS_TYPE_CHOICE:
    case AIS_TYPE_METER:
    case AIS_TYPE_ROW:
    case AIS_TYPE_PLACES:
        return &chooser;
    default: // A track is too short for millions of values.
        return ais_knob_stops(param) == 0 || ais_knob_stops(param) > 1000000 ? &chooser : &slider;
    }
}

static ais_act *act_of(const ais_param *param)
{
    switch (param->type) {
    case AIS_TYPE_TOGGLE:
        return ais_control_perform;
    case AIS_TYPE_CHOICE:
    case AIS_TYPE_METER:
        return ais_control_open_choices;
    default:
        return ais_control_open_prompt;
    }
}

static void paint_curve_button(cairo_t *cr, const ais_widget *widget)
{
    const ais_point middle = ais_box_middle(widget->box);
    const bool is_hovered = widget->flags & AIS_WIDGET_HOVERED;
    if (is_hovered || widget->flags & AIS_WIDGET_ON) {
        ais_fill_box(cr, widget->box, 4, ais_dark.rule);
    }
    ais_set_color(cr, is_hovered ? ais_dark.ink : widget->color, 1);
    cairo_set_line_width(cr, 1.3);
    cairo_move_to(cr, middle.x - 5, middle.y + 3);
    cairo_rel_curve_to(cr, 6, 0, 4, -6, 10, -6);
    cairo_stroke(cr);
    ais_fill_disc(cr, (ais_point){middle.x - 5, middle.y + 3}, 1.8);
    ais_fill_disc(cr, (ais_point){middle.x + 5, middle.y - 3}, 1.8);
}

static void open_or_close_curve(const ais_widget *widget)
{
    ais_controls *controls = widget->owner;
    if (widget->flags & AIS_WIDGET_ON) {
        controls->curve.param = NULL;
    } else {
        ais_control_open_curve(widget);
    }
}

/// At the end of the control's label. The keyboard has the same in the control's menu.
static void add_curve_button(ais_controls *controls, const ais_widget *control)
{
    static const ais_widget_kind kind = {.paint = paint_curve_button, .press = ais_widget_press};
    const ais_param *param = ais_control_param(control);
    const ais_box area = beside_label(control);
    ais_widget *button =
        ais_widgets_add(controls->widgets, &kind, NULL, "",
                        (ais_box){area.x - CURVE_BUTTON - 2, area.y + 2, CURVE_BUTTON, area.h - 4});
    button->act = open_or_close_curve;
    button->owner = controls;
    button->subject = param;
    button->index = control->index;
    button->color = control->flags & AIS_WIDGET_MOVING ? control->color : ais_dark.faint;
    button->flags = ais_flag_if(
        controls->curve.param == param && controls->curve.voice == control->index, AIS_WIDGET_ON);
    AIS_PRINT(button->name, "curve %s", param->key);
    AIS_PRINT(button->help, "Draw a curve, to make %s move by itself.", param->label);
}

/// A curve passes through more decimals than there is room for.
static int32_t value_to_show(const ais_widget *widget)
{
    const ais_param *param = ais_control_param(widget);
    if (!(widget->flags & AIS_WIDGET_MOVING) || param->decimals < 2) {
        return widget->value;
    }
    const int32_t step = ais_editor_step_size(param, false);
    return (int32_t)lround((double)widget->value / step) * step;
}

ais_widget *ais_controls_add(ais_controls *controls, ais_box box, const ais_param *param,
                             uint32_t voice)
{
    ais_widget *widget =
        ais_widgets_add(controls->widgets, kind_of(param), controls, param->key, box);
    ais_controls_bind(controls, widget, param, voice);
    widget->color = param->flags & AIS_IS_VOICE ? ais_hue_at(voice) : ais_dark.accent;
    widget->flags |= ais_flag_if(param->flags & AIS_IS_FOLLOWER && voice == 0, AIS_WIDGET_DISABLED);
    widget->act = act_of(param);
    widget->stamp = ais_provenance_of(controls->editor, param, voice).kind;
    if (param->type == AIS_TYPE_TEXT) {
        AIS_PRINT(widget->text, "%s", ais_editor_text(controls->editor, param, voice));
    } else if (ais_param_is_list(param)) {
        AIS_PRINT(widget->text, "%s",
                  ais_list_show(param, ais_editor_list(controls->editor, param, voice)).text);
    } else {
        widget->value = ais_editor_value(controls->editor, param, voice);
        AIS_PRINT(widget->text, "%s", ais_value_show(param, value_to_show(widget)).text);
    }
    if (ais_param_takes_curve(param) && !(widget->flags & AIS_WIDGET_DISABLED)) {
        add_curve_button(controls, widget);
        widget->flags &= ~(uint32_t)AIS_WIDGET_MOVING; // The button is lit instead.
    }
    return widget;
}
