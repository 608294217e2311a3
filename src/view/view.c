// A view's life, its tick, and the places of its parts.
#include "row/read.h"
#include "view/state.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    BAR_HEIGHT = 46,
    STATUS_HEIGHT = 36,
    ACTIONS_HEIGHT = 42,
    NEWS_SECONDS = 6,
    ERROR_SECONDS = 20,
};

static void read_engine(ais_view *view)
{
    ais_engine_get_snapshot(view->host.engine, &view->snapshot);
    if (view->revision != view->snapshot.revision) {
        view->revision = view->snapshot.revision;
        ais_engine_get_preset(view->host.engine, &view->preset);
    }
    if (view->snapshot.frames == 0) { // A plugin's host has yet to run it.
        view->revision = UINT64_MAX;
        view->snapshot.settings = view->preset.base.values;
        view->snapshot.learning = AIS_NO_ADDRESS;
    }
    ais_roll_read(view);
    ais_map_advance(view);
}

ais_view *ais_view_new(const ais_view_host *host)
{
    ais_view *view = calloc(1, sizeof *view);
    if (!view) {
        return NULL;
    }
    view->host = *host;
    view->revision = UINT64_MAX;
    view->now_s = NAN;
    view->export_rows = 16;
    view->map.chart.theme = &ais_dark;
    view->map.zoom = 1;
    view->map.pointed = view->map.goal = AIS_NO_ROW;
    view->damage = cairo_region_create();
    read_engine(view);
    ais_view_resize(view, AIS_VIEW_WIDTH, AIS_VIEW_HEIGHT, 1);
    return view;
}

void ais_view_free(ais_view *view)
{
    if (view) {
        ais_gesture_end(view);
        ais_forget_all(&view->undo);
        ais_forget_all(&view->redo);
        cairo_region_destroy(view->damage);
        cairo_surface_destroy(view->canvas);
        cairo_surface_destroy(view->map.layer);
        free(view);
    }
}

void ais_view_resize(ais_view *view, int32_t width, int32_t height, double scale)
{
    cairo_surface_destroy(view->canvas);
    view->canvas = NULL;
    view->n_painted = 0;
    view->width = width;
    view->height = height;
    // A window that is forced below the least size shows everything, smaller.
    const double fitting =
        fmin((double)width / AIS_VIEW_MIN_WIDTH, (double)height / AIS_VIEW_MIN_HEIGHT);
    view->scale = fmax(fmin(scale, fitting), 0.25);
    ais_arrange(view);
}

static void mark_hover_and_focus(ais_view *view)
{
    const ais_widget *hovered = view->is_down     ? ais_widget_named(view, view->held.name)
                                : view->is_inside ? ais_widget_at(view, view->pointer.at)
                                                  : NULL;
    const ais_widget *focused =
        view->shows_focus && !view->popup.is_open ? ais_widget_named(view, view->focus) : NULL;
    for (ais_widget *widget = view->widgets; widget < view->widgets + view->n_widgets; widget++) {
        widget->flags |= ais_flag_if(widget == hovered && widget->name[0], AIS_WIDGET_HOVERED) |
                         ais_flag_if(widget == focused, AIS_WIDGET_FOCUSED);
    }
}

void ais_arrange(ais_view *view)
{
    const ais_box window = {0, 0,
                            (int32_t)ceil(fmax(view->width / view->scale, AIS_VIEW_MIN_WIDTH)),
                            (int32_t)ceil(fmax(view->height / view->scale, AIS_VIEW_MIN_HEIGHT))};
    ais_box rest = window;
    const ais_box bar = ais_cut_top(&rest, BAR_HEIGHT, 1);
    const ais_box status = ais_cut_bottom(&rest, STATUS_HEIGHT, 1);
    const ais_box panel = ais_cut_right(&rest, window.w < 1100 ? 304 : 336, 1);
    const ais_box row = ais_cut_bottom(&rest, (int32_t)fmin(0.4 * window.h - 100, 200), 1);
    const ais_box actions = ais_cut_bottom(&rest, ACTIONS_HEIGHT, 1);
    view->n_widgets = 0;
    ais_lay_bar(view, bar);
    ais_lay_map(view, rest);
    ais_lay_actions(view, actions);
    ais_lay_panel(view, panel);
    ais_lay_row(view, row);
    ais_lay_map_overlay(view, rest);
    ais_lay_popup(view, (ais_box){0, 0, window.w, status.y});
    mark_hover_and_focus(view);
    ais_lay_status(view, status);
}

static void show_next_warning(ais_view *view)
{
    const ais_warnings *const warnings = &view->warnings;
    if (view->n_warnings_shown == warnings->count) {
        return;
    }
    char message[sizeof view->message.message];
    ais_text text = ais_text_in(message, sizeof message);
    ais_text_printf(&text, "Warning %u of %u%s\n", (unsigned)view->n_warnings_shown + 1,
                    (unsigned)(warnings->count + warnings->n_left_out),
                    view->n_warnings_shown + 1 < warnings->count ? " (click for the next)" : "");
    ais_warning_write(&text, &warnings->items[view->n_warnings_shown++], NULL);
    ais_view_tell(view, message, true);
}

void ais_view_warn(ais_view *view, const ais_warnings *warnings)
{
    view->warnings = *warnings;
    view->n_warnings_shown = 0;
    show_next_warning(view);
}

bool ais_view_tick(ais_view *view, double now_s, ais_view_area *damage)
{
    view->elapsed_s = isnan(view->now_s) ? 0 : now_s - view->now_s;
    view->now_s = now_s;
    view->message_s += view->elapsed_s;
    if (view->message_s > (view->message.status == AIS_OK ? NEWS_SECONDS : ERROR_SECONDS)) {
        view->message.message[0] = 0;
        view->has_warned = false;
    }
    if (!view->message.message[0]) {
        show_next_warning(view);
    }
    read_engine(view);
    ais_export_poll(view);
    ais_arrange(view);
    return ais_canvas_compare(view, damage);
}

void ais_view_tell(ais_view *view, const char *message, bool is_error)
{
    ais_error_set(&view->message, is_error ? AIS_ERR_INPUT : AIS_OK, "%s", message);
    view->message_s = 0;
}

void ais_say(ais_view *view, const char *format, ...)
{
    char text[sizeof view->message.message];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    ais_view_tell(view, text, false);
}

void ais_report(ais_view *view, ais_status status, const ais_error *err)
{
    if (status != AIS_OK) {
        ais_view_tell(view, err->message, true);
    }
}

void ais_view_set_path(ais_view *view, const char *path)
{
    view->host.files->resolve(path, view->path);
}

bool ais_view_may_close(ais_view *view)
{
    if (!view->has_edits || view->has_warned) {
        return true;
    }
    view->has_warned = true;
    ais_view_tell(view, "The changes are not saved. Ctrl+S saves them; close again to drop them.",
                  true);
    return false;
}

bool ais_view_find(const ais_view *view, const char *name, ais_view_area *area)
{
    const ais_widget *widget = ais_widget_named(view, name);
    ais_placed_row row = AIS_NO_ROW;
    ais_box box = {0};
    if (widget) {
        box = ais_control_area(widget);
    } else if (ais_placed_read(name, &row, NULL, NULL) == AIS_OK) {
        const ais_point at = ais_chart_point(&view->map.chart, ais_placed_id(row));
        box = (ais_box){(int32_t)lround(at.x) - 1, (int32_t)lround(at.y) - 1, 2, 2};
    }
    *area = (ais_view_area){(int32_t)(box.x * view->scale), (int32_t)(box.y * view->scale),
                            (int32_t)(box.w * view->scale), (int32_t)(box.h * view->scale)};
    return widget || (row != AIS_NO_ROW && ais_box_meets(box, view->map.box));
}
