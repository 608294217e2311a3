#include "view/pane/curve_plot.h"

#include "piece/knob.h"
#include "text/value.h"
#include "view/control/travel.h"
#include "view/control/words.h"
#include "view/ui/basic.h"

#include <math.h>

enum {
    MARGIN = 30, ///< Beside the first and last points, for their values.
    GRIP = 7,
    STOPS_SHOWN_WHOLE = 128, ///< A control with more is shown only about its points.
};

static const double zoom_room = 0.15;

static double share_of(const ais_curve_plot *plot, int32_t value)
{
    return ais_travel_of(plot->edit->param, value);
}

static ais_point point_at(const ais_curve_plot *plot, double along, int32_t value)
{
    const double height = (share_of(plot, value) - plot->low) / (plot->high - plot->low);
    return (ais_point){plot->area.x + plot->area.w * along,
                       plot->area.y + plot->area.h * (1 - fmin(fmax(height, 0), 1))};
}

static ais_point handle_of(const ais_curve_plot *plot, uint32_t index)
{
    return point_at(plot, (double)index / (plot->curve.n_points - 1), plot->curve.points[index]);
}

static ais_color color_of(const ais_curve_plot *plot)
{
    return plot->edit->param->flags & AIS_IS_VOICE ? ais_hue_at(plot->edit->voice)
                                                   : ais_dark.accent;
}

static void choose(ais_curve_plot *plot, uint32_t index)
{
    char name[AIS_WIDGET_NAME_SIZE];
    AIS_PRINT(name, "point %u", (unsigned)index + 1);
    ais_ui_set_focus(plot->ui, name);
    plot->chosen = index;
}

static void widen_scale(ais_curve_plot *plot, double room)
{
    for (uint32_t i = 0; i < plot->curve.n_points; i++) {
        const double share = share_of(plot, plot->curve.points[i]);
        plot->low = fmax(fmin(plot->low, share - room), 0);
        plot->high = fmin(fmax(plot->high, share + room), 1);
    }
}

void ais_curve_plot_update(ais_curve_plot *plot)
{
    plot->exists = ais_curve_edit_get(plot->edit, &plot->curve);
    if (plot->chosen >= plot->curve.n_points) {
        plot->chosen = plot->curve.n_points - 1;
    }
    widen_scale(plot, 0);
}

void ais_curve_plot_begin(ais_curve_plot *plot)
{
    plot->low = 1;
    plot->high = 0;
    plot->chosen = 0;
    ais_curve_plot_update(plot);
    widen_scale(plot, ais_knob_stops(plot->edit->param) > STOPS_SHOWN_WHOLE ? zoom_room : 1);
}

static void set_chosen(ais_curve_plot *plot, int32_t value)
{
    if (value != plot->curve.points[plot->chosen]) {
        plot->curve.points[plot->chosen] = value;
        ais_curve_edit_put(plot->edit, plot->curve);
    }
}

void ais_curve_plot_add_point(const ais_widget *widget)
{
    ais_curve_plot *plot = widget->owner;
    ais_curve *curve = &plot->curve;
    if (curve->n_points == AIS_CURVE_POINTS_MAX) {
        return;
    }
    const uint32_t place = plot->chosen + (plot->chosen + 1 < curve->n_points);
    const ais_curve pair = {.n_points = 2,
                            .points = {curve->points[place - 1], curve->points[place]}};
    for (uint32_t i = curve->n_points++; i > place; i--) {
        curve->points[i] = curve->points[i - 1];
    }
    curve->points[place] = ais_curve_value(&pair, plot->edit->param, AIS_CURVE_END / 2);
    plot->chosen = place;
    ais_curve_edit_put(plot->edit, *curve);
}

void ais_curve_plot_remove_point(const ais_widget *widget)
{
    ais_curve_plot *plot = widget->owner;
    ais_curve *curve = &plot->curve;
    if (curve->n_points == 2) {
        ais_status_bar_show(plot->ui->popup.status_bar, "A curve needs two points or more.");
        return;
    }
    curve->n_points--;
    for (uint32_t i = plot->chosen; i < curve->n_points; i++) {
        curve->points[i] = curve->points[i + 1];
    }
    ais_curve_edit_put(plot->edit, *curve);
}

static ais_status accept_point(void *owner, const char *text, ais_error *err)
{
    ais_curve_plot *plot = owner;
    int32_t value = 0;
    const ais_status status = ais_value_read(plot->edit->param, text, &value, NULL, err);
    if (status != AIS_OK) {
        ais_error_name_control(err, plot->edit->param);
        return status;
    }
    set_chosen(plot, value);
    return AIS_OK;
}

static void open_prompt(const ais_widget *widget)
{
    ais_curve_plot *plot = widget->owner;
    const ais_param *param = plot->edit->param;
    ais_popup *popup = &plot->ui->popup;
    if (!param) { // It was closed between the two clicks of a double one.
        return;
    }
    ais_popup_open_dialog(popup, widget, "Set",
                          ais_value_write(param, plot->curve.points[plot->chosen]).text,
                          accept_point, plot);
    AIS_PRINT(popup->title, "%s at point %u", param->label, (unsigned)plot->chosen + 1);
    ais_text about = ais_text_in(popup->about, sizeof popup->about);
    ais_text_add(&about, "It takes ");
    ais_value_describe(&about, param);
    ais_text_add(&about, ".");
}

static void open_menu(const ais_widget *widget)
{
    ais_curve_plot *plot = widget->owner;
    ais_popup *popup = &plot->ui->popup;
    plot->chosen = widget->index;
    ais_popup_open(popup, widget);
    ais_widget *item = ais_popup_add(popup, "Type a value…", 0, open_prompt, plot);
    AIS_PRINT(item->help, "Give this point an exact value.");
    if (plot->curve.n_points < AIS_CURVE_POINTS_MAX) {
        item = ais_popup_add(popup, "Add a point", 0, ais_curve_plot_add_point, plot);
        AIS_PRINT(item->help, "Another point beside this one, for one more turn.");
    }
    if (plot->curve.n_points > 2) {
        item = ais_popup_add(popup, "Remove this point", 0, ais_curve_plot_remove_point, plot);
        AIS_PRINT(item->help, "The other points spread out evenly.");
    }
}

static void drag_point(const ais_widget *widget, ais_pointer pointer)
{
    ais_curve_plot *plot = widget->state;
    const ais_param *param = plot->edit->param;
    if (!param || !ais_editor_is_in_gesture(plot->edit->editor)) {
        return;
    }
    const double moved = (plot->dragged_y - pointer.at.y) * plot->travel_per_pixel;
    if (moved == 0) {
        return;
    }
    plot->dragged_y = pointer.at.y;
    set_chosen(plot, ais_travel_drag(param, &plot->travel, moved, pointer.modifiers));
}

static void press_point(const ais_widget *widget, ais_pointer pointer)
{
    ais_curve_plot *plot = widget->state;
    const double handle_y = handle_of(plot, widget->index).y;
    plot->chosen = widget->index;
    plot->travel = share_of(plot, widget->value);
    plot->travel_per_pixel = (plot->high - plot->low) / plot->area.h;
    // Taking hold of the handle must not move it.
    const bool is_on_handle = fabs(pointer.at.y - handle_y) <= GRIP;
    plot->dragged_y = is_on_handle || pointer.modifiers & AIS_VIEW_SHIFT ? pointer.at.y : handle_y;
    ais_editor_begin_drag(plot->edit->editor);
    drag_point(widget, pointer);
}

static void nudge(const ais_widget *widget, int32_t steps, uint32_t modifiers)
{
    ais_curve_plot *plot = widget->state;
    const ais_param *param = plot->edit->param;
    const int32_t size = ais_editor_step_size(param, modifiers & AIS_VIEW_SHIFT);
    plot->chosen = widget->index;
    set_chosen(plot, ais_knob_turn(param, widget->value, steps * size));
}

static void turn_wheel(const ais_widget *widget, ais_pointer pointer, double notches)
{
    ais_curve_plot *plot = widget->state;
    const int32_t steps = ais_wheel_count_steps(&plot->wheel_remainder, notches);
    if (steps != 0) {
        nudge(widget, steps, pointer.modifiers);
    }
}

static bool take_key(const ais_widget *widget, uint32_t key, uint32_t modifiers)
{
    ais_curve_plot *plot = widget->state;
    const uint32_t count = plot->curve.n_points;
    plot->chosen = widget->index;
    switch (key) {
    case AIS_KEY_UP:
    case AIS_KEY_DOWN:
    case AIS_KEY_PAGE_UP:
    case AIS_KEY_PAGE_DOWN:
        nudge(widget, ais_travel_steps_for_key(key), modifiers);
        return true;
    case AIS_KEY_LEFT:
    case AIS_KEY_RIGHT:
        choose(plot, (widget->index + (key == AIS_KEY_RIGHT ? 1 : count - 1)) % count);
        return true;
    case AIS_KEY_DELETE:
    case AIS_KEY_BACKSPACE:
        ais_curve_plot_remove_point(widget);
        choose(plot, plot->chosen - (plot->chosen == plot->curve.n_points));
        return true;
    default:
        return ais_widget_take_enter(widget, key, modifiers);
    }
}

static ais_box handle_box(const ais_widget *widget)
{
    const ais_point at = handle_of(widget->state, widget->index);
    return (ais_box){(int32_t)lround(at.x) - GRIP, (int32_t)lround(at.y) - GRIP, 2 * GRIP,
                     2 * GRIP};
}

static void paint_point(cairo_t *cr, const ais_widget *widget)
{
    const ais_curve_plot *plot = widget->state;
    const ais_point at = handle_of(plot, widget->index);
    const double radius = widget->flags & AIS_WIDGET_HOVERED ? GRIP - 1 : GRIP - 2;
    ais_set_color(cr, widget->flags & AIS_WIDGET_ON ? ais_dark.ink : widget->color, 1);
    ais_fill_disc(cr, at, radius);
    const bool is_high = at.y < widget->box.y + 22;
    ais_write_at(cr, (ais_font){10, ais_dark.ink, AIS_ALIGN_CENTER, false},
                 (ais_point){at.x, at.y + (is_high ? 14 : -13)}, widget->text);
}

/// A point is worked anywhere in the column that is nearer to it than to the others.
static void lay_point(ais_curve_plot *plot, ais_box box, uint32_t index, uint64_t stamp)
{
    static const ais_widget_kind kind = {.paint = paint_point,
                                         .press = press_point,
                                         .drag = drag_point,
                                         .wheel = turn_wheel,
                                         .key = take_key,
                                         .area = handle_box};
    const double reach = plot->area.w / 2.0 / (plot->curve.n_points - 1);
    const double x = handle_of(plot, index).x;
    const int32_t left = (int32_t)fmax(x - reach, box.x);
    const int32_t right = (int32_t)fmin(x + reach, box.x + box.w);
    ais_widget *point = ais_widgets_add(&plot->ui->widgets, &kind, plot, "",
                                        (ais_box){left, box.y, right - left, box.h});
    point->owner = plot;
    point->act = point->double_click = open_prompt;
    point->context_menu = open_menu;
    point->index = index;
    point->value = plot->curve.points[index];
    point->stamp = stamp;
    point->color = color_of(plot);
    point->flags = ais_flag_if(index == plot->chosen, AIS_WIDGET_ON);
    AIS_PRINT(point->name, "point %u", (unsigned)index + 1);
    AIS_PRINT(point->text, "%s",
              reach > MARGIN ? ais_value_show(plot->edit->param, point->value).text
                             : ais_value_write(plot->edit->param, point->value).text);
    AIS_PRINT(point->help,
              "Drag this point up or down, finely with Shift, or double click to type it. The "
              "arrows move it and go to its neighbours; Delete removes it.");
}

static void trace_curve(cairo_t *cr, const ais_curve_plot *plot)
{
    for (int32_t x = 0; x <= plot->area.w; x++) {
        const int64_t along = (int64_t)x * AIS_CURVE_END / plot->area.w;
        const ais_point at = point_at(plot, (double)x / plot->area.w,
                                      ais_curve_value(&plot->curve, plot->edit->param, along));
        cairo_line_to(cr, at.x, at.y);
    }
}

static void paint_line(cairo_t *cr, const ais_widget *widget)
{
    const ais_curve_plot *plot = widget->state;
    const double foot = widget->box.y + widget->box.h;
    ais_fill_box(cr, widget->box, 5, ais_dark.ground);
    cairo_move_to(cr, plot->area.x, foot);
    trace_curve(cr, plot);
    cairo_line_to(cr, plot->area.x + plot->area.w, foot);
    ais_set_color(cr, widget->color, plot->exists ? 0.12 : 0);
    cairo_fill(cr);
    trace_curve(cr, plot);
    cairo_set_dash(cr, (const double[]){4, 4}, plot->exists ? 0 : 2, 0);
    cairo_set_line_width(cr, 1.6);
    ais_set_color(cr, widget->color, 1);
    cairo_stroke(cr);
}

/// A rule at the height of the value that is heard.
static void lay_present(ais_curve_plot *plot, ais_box caption)
{
    const ais_curve_edit *edit = plot->edit;
    const ais_snapshot *now = ais_editor_snapshot(edit->editor);
    const int32_t scope = ais_editor_scope(edit->editor);
    const int32_t value = ais_param_get(edit->param, &now->settings, edit->voice % AIS_VOICE_COUNT);
    ais_widgets *widgets = &plot->ui->widgets;
    ais_widget *label = ais_widgets_add_label(widgets, caption, ais_dark.dim, "");
    label->align = AIS_ALIGN_CENTER;
    label->value = 10;
    if (!plot->exists) {
        AIS_PRINT(label->text, "Drag a point to make it move");
    } else if (scope < 0 || scope == now->section) {
        AIS_PRINT(label->text, "now %s", ais_value_show(edit->param, value).text);
        const ais_box rule = {plot->area.x, (int32_t)point_at(plot, 0, value).y, plot->area.w, 1};
        ais_widget *mark = ais_widgets_add_plate(widgets, rule, ais_dark.dim);
        AIS_PRINT(mark->name, "curve-now");
    }
}

void ais_curve_plot_lay(ais_curve_plot *plot, ais_box box, const char *first, const char *last)
{
    static const ais_widget_kind line = {.paint = paint_line};
    ais_widgets *widgets = &plot->ui->widgets;
    const ais_box caption = ais_box_inset(ais_cut_bottom(&box, 14, 1), 4, 0);
    plot->area = ais_box_inset(box, MARGIN, GRIP + 1);
    uint64_t stamp = ais_stamp_mix(ais_stamp_mix(plot->exists, plot->low), plot->high);
    for (uint32_t i = 0; i < plot->curve.n_points; i++) {
        stamp = ais_stamp_mix(stamp, plot->curve.points[i]);
    }
    ais_widget *drawing = ais_widgets_add(widgets, &line, plot, "", box);
    drawing->stamp = stamp;
    drawing->index = ais_param_id_of(plot->edit->param);
    drawing->color = color_of(plot);
    ais_widgets_add_label(widgets, caption, ais_dark.faint, first)->value = 10;
    ais_widget *end = ais_widgets_add_label(widgets, caption, ais_dark.faint, last);
    end->value = 10;
    end->align = AIS_ALIGN_RIGHT;
    lay_present(plot, caption);
    for (uint32_t i = 0; i < plot->curve.n_points; i++) {
        lay_point(plot, box, i, stamp);
    }
}
