// The mixer's faders and pan knobs.
#include "text/value.h"
#include "view/control/travel.h"
#include "view/pane/mixer.h"

#include <math.h>
#include <stdlib.h>

enum {
    NUMBER_HEIGHT = 16,
    KNOB_RADIUS = 10,
    KNOB_HEIGHT = 2 * KNOB_RADIUS + 4 + NUMBER_HEIGHT,
    KNOB_DRAG = 120, ///< How far the pointer moves to turn a knob all the way.
    GRIP = 5,        ///< Half the height of a fader's cap.
};

static double share_of(const ais_widget *widget, int32_t value)
{
    return ais_travel_of(ais_control_param(widget), value);
}

static ais_color lit_color(const ais_widget *widget)
{
    return widget->flags & AIS_WIDGET_DIM ? ais_dark.rule : widget->color;
}

static ais_color cap_color(const ais_widget *widget)
{
    const bool is_dim = widget->flags & AIS_WIDGET_DIM && !(widget->flags & AIS_WIDGET_HOVERED);
    return is_dim ? ais_dark.faint : ais_dark.ink;
}

static void paint_number(cairo_t *cr, const ais_widget *widget)
{
    ais_box box = widget->box;
    const ais_color color = widget->flags & AIS_WIDGET_DIM ? ais_dark.faint : ais_dark.dim;
    ais_write_in(cr, (ais_font){10, color, AIS_ALIGN_CENTER, false},
                 ais_cut_bottom(&box, NUMBER_HEIGHT, 0), widget->text);
}

static ais_box fader_track(const ais_widget *widget)
{
    ais_box box = widget->box;
    ais_cut_bottom(&box, NUMBER_HEIGHT, 0);
    return ais_box_inset(box, 0, GRIP + 1);
}

static int32_t height_on(ais_box track, double share)
{
    return track.y + (int32_t)lround(track.h * (1 - share));
}

static void paint_fader(cairo_t *cr, const ais_widget *widget)
{
    const ais_box track = fader_track(widget);
    const int32_t x = track.x + track.w / 2;
    const int32_t y = height_on(track, share_of(widget, widget->value));
    ais_fill_box(cr, (ais_box){x - 12, height_on(track, share_of(widget, 0)), 24, 1}, 0,
                 ais_dark.rule);
    ais_fill_box(cr, (ais_box){x - 2, track.y, 4, track.h}, 2, ais_dark.raised);
    ais_fill_box(cr, (ais_box){x - 2, y, 4, track.y + track.h - y}, 0, lit_color(widget));
    ais_fill_box(cr, (ais_box){x - 9, y - GRIP, 18, 2 * GRIP}, 3, cap_color(widget));
    paint_number(cr, widget);
}

static void paint_knob(cairo_t *cr, const ais_widget *widget)
{
    const ais_point middle = {ais_box_middle(widget->box).x, widget->box.y + KNOB_RADIUS + 3};
    const double angle = (share_of(widget, widget->value) - 0.5) * 0.75 * AIS_TURN;
    ais_set_color(cr, lit_color(widget), 1);
    ais_stroke_ring(cr, middle, KNOB_RADIUS, 2);
    ais_set_color(cr, cap_color(widget), 1);
    ais_stroke_line(
        cr, middle,
        (ais_point){middle.x + KNOB_RADIUS * sin(angle), middle.y - KNOB_RADIUS * cos(angle)}, 2);
    paint_number(cr, widget);
}

/// Taking hold moves nothing, so a stray click cannot make a voice jump out.
static void take_hold(const ais_widget *widget, ais_pointer pointer)
{
    ais_mixer_pane *pane = widget->state;
    if (pointer.at.y > widget->box.y + widget->box.h - NUMBER_HEIGHT) {
        ais_control_open_prompt(widget);
        return;
    }
    ais_editor_begin_gesture(pane->editor, ais_control_param(widget), widget->index);
    pane->travel = share_of(widget, widget->value);
    pane->dragged_at = pointer.at;
}

static void move(const ais_widget *widget, ais_pointer pointer, double share)
{
    ais_mixer_pane *pane = widget->state;
    if (!ais_editor_is_in_gesture(pane->editor)) {
        return;
    }
    const ais_param *param = ais_control_param(widget);
    pane->dragged_at = pointer.at;
    ais_editor_set(pane->editor, param, widget->index,
                   ais_travel_drag(param, &pane->travel, share, pointer.modifiers));
}

static void drag_fader(const ais_widget *widget, ais_pointer pointer)
{
    const ais_mixer_pane *pane = widget->state;
    move(widget, pointer, (pane->dragged_at.y - pointer.at.y) / fmax(fader_track(widget).h, 1));
}

/// Up and to the right both turn it clockwise.
static void drag_knob(const ais_widget *widget, ais_pointer pointer)
{
    const ais_point from = ((const ais_mixer_pane *)widget->state)->dragged_at;
    move(widget, pointer, (pointer.at.x - from.x + from.y - pointer.at.y) / KNOB_DRAG);
}

static void nudge(const ais_widget *widget, int32_t steps, uint32_t modifiers)
{
    ais_mixer_pane *pane = widget->state;
    if (steps != 0) {
        ais_editor_nudge(pane->editor, ais_control_param(widget), widget->index, steps,
                         modifiers & AIS_VIEW_SHIFT);
    }
}

static void turn_wheel(const ais_widget *widget, ais_pointer pointer, double notches)
{
    ais_mixer_pane *pane = widget->state;
    nudge(widget, ais_wheel_count_steps(&pane->wheel_remainder, notches), pointer.modifiers);
}

static bool take_key(const ais_widget *widget, uint32_t key, uint32_t modifiers)
{
    if (key == AIS_KEY_DELETE || key == AIS_KEY_BACKSPACE) {
        ais_control_reset(widget);
        return true;
    }
    const int32_t steps = ais_travel_steps_for_key(key);
    nudge(widget, steps, modifiers);
    return steps != 0 || ais_widget_take_enter(widget, key, modifiers);
}

static const ais_widget_kind fader = {.paint = paint_fader,
                                      .press = take_hold,
                                      .drag = drag_fader,
                                      .wheel = turn_wheel,
                                      .key = take_key,
                                      .area = fader_track};
static const ais_widget_kind knob = {.paint = paint_knob,
                                     .press = take_hold,
                                     .drag = drag_knob,
                                     .wheel = turn_wheel,
                                     .key = take_key};

static ais_widget *add_control(ais_mixer_pane *pane, const ais_widget_kind *kind, ais_param_id id,
                               ais_box box, uint32_t voice)
{
    const ais_param *param = &ais_params[id];
    const bool has_synth = ais_editor_value(pane->editor, &ais_params[AIS_PARAM_SYNTH], 0);
    const bool is_active = ais_editor_value(pane->editor, &ais_params[AIS_PARAM_ACTIVE], voice);
    ais_widget *widget = ais_widgets_add(pane->widgets, kind, pane, "", box);
    AIS_PRINT(widget->name, "voice%u.%s", (unsigned)voice + 1, param->key);
    ais_controls_bind(pane->controls, widget, param, voice);
    widget->act = ais_control_open_prompt;
    widget->color = ais_hue_at(voice);
    widget->value = ais_editor_value(pane->editor, param, voice);
    widget->flags |= ais_flag_if(!has_synth || !is_active, AIS_WIDGET_DIM);
    AIS_PRINT(widget->help, "%s of %s: %s", param->label,
              ais_preset_voice_name(ais_editor_preset(pane->editor), voice).text,
              has_synth ? param->help : "It is for the built-in instruments, which are off.");
    return widget;
}

void ais_mixer_pane_lay_faders(ais_mixer_pane *pane, ais_box box)
{
    for (uint32_t v = 0; v < AIS_VOICE_COUNT; v++) {
        ais_box column = ais_mixer_column(box, v);
        ais_widget *pan =
            add_control(pane, &knob, AIS_PARAM_PAN, ais_cut_top(&column, KNOB_HEIGHT, 2), v);
        AIS_PRINT(pan->text, "%s%d", pan->value < 0 ? "L" : "R", abs(pan->value));
        if (pan->value == 0) {
            AIS_PRINT(pan->text, "pan");
        }
        ais_widget *level = add_control(pane, &fader, AIS_PARAM_LEVEL, column, v);
        const ais_value_text number = ais_value_write(ais_control_param(level), level->value);
        AIS_PRINT(level->text, "%s%s", number.text, level->value == 0 ? " dB" : "");
    }
}
