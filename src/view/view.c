// Wires the editor, the widgets and the panes together, and gives each pane its place.
#include "view/view.h"

#include "base/number.h"
#include "row/read.h"
#include "view/pane/actions.h"
#include "view/pane/arrange.h"
#include "view/pane/bar.h"
#include "view/pane/chain.h"
#include "view/pane/curve.h"
#include "view/pane/files.h"
#include "view/pane/hint.h"
#include "view/pane/keep.h"
#include "view/pane/map_overlay.h"
#include "view/pane/memory.h"
#include "view/pane/roll.h"
#include "view/pane/row.h"
#include "view/pane/scenes.h"
#include "view/pane/side.h"
#include "view/pane/status.h"
#include "view/shortcuts.h"
#include "view/ui/canvas.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    BAR_HEIGHT = 46,
    STATUS_HEIGHT = 36,
    NOTICE_WIDTH = 572,
    ACTIONS_HEIGHT = 42,
};

struct ais_view {
    double now_s; ///< Not a number until the first tick.
    bool has_warned_of_closing;
    bool is_closed; ///< By the user, who has given up any unsaved changes.

    ais_status_bar status_bar;
    ais_editor *editor;
    ais_exporter exporter;
    ais_filing filing;

    ais_ui ui;
    ais_canvas canvas;
    ais_controls controls;
    ais_browser browser;
    ais_export_dialog export_dialog;
    ais_menus menus;
    ais_devices_menu devices;
    ais_shortcuts shortcuts;

    ais_bar_pane bar;
    ais_arrange_pane arrange;
    ais_map_pane map;
    ais_chain_pane chain;
    ais_actions_pane actions;
    ais_side_pane side;
    ais_scenes_pane scenes;
    ais_keep_pane keep;
    ais_row_pane row;
    ais_roll_pane roll;
    ais_curve_pane curve;
    ais_memory_pane memory;
    ais_hint_pane hint;
    ais_status_pane status;
};

static void wire_input(ais_view *view)
{
    ais_editor *editor = view->editor;
    ais_status_bar *status_bar = &view->status_bar;
    ais_ui *ui = &view->ui;
    ais_ui_init(ui, status_bar);
    ui->field.copy = ais_editor_host(editor)->copy;
    ui->field.clipboard = ais_editor_host(editor)->user;
    view->exporter = (ais_exporter){
        .editor = editor, .status_bar = status_bar, .n_rows = AIS_EXPORT_ROWS_DEFAULT};
    view->controls = (ais_controls){.editor = editor, .widgets = &ui->widgets, .popup = &ui->popup};
    view->browser = (ais_browser){.editor = editor,
                                  .exporter = &view->exporter,
                                  .filing = &view->filing,
                                  .popup = &ui->popup,
                                  .status_bar = status_bar};
    ais_devices_menu_init(&view->devices, editor, &ui->popup);
    view->filing.editor = editor;
    view->filing.status_bar = status_bar;
    view->export_dialog.browser = &view->browser;
    view->menus = (ais_menus){.editor = editor,
                              .exporter = &view->exporter,
                              .browser = &view->browser,
                              .popup = &ui->popup,
                              .status_bar = status_bar,
                              .export_dialog = &view->export_dialog};
    view->shortcuts = (ais_shortcuts){editor, ui, &view->map, &view->browser, &view->menus};
}

static void wire_panes(ais_view *view)
{
    ais_editor *editor = view->editor;
    ais_status_bar *status_bar = &view->status_bar;
    ais_widgets *widgets = &view->ui.widgets;
    ais_controls *controls = &view->controls;
    view->bar = (ais_bar_pane){.editor = editor,
                               .widgets = widgets,
                               .controls = controls,
                               .menus = &view->menus,
                               .devices = &view->devices,
                               .status_bar = status_bar,
                               .open_help = ais_shortcuts_open_help,
                               .help_owner = &view->shortcuts};
    ais_arrange_pane_init(&view->arrange, editor, &view->ui, status_bar);
    ais_map_pane_init(&view->map, editor, &view->ui, status_bar);
    view->chain.editor = editor;
    view->chain.ui = &view->ui;
    view->chain.status_bar = status_bar;
    view->chain.controls = controls;
    view->chain.chart = ais_map_pane_chart(&view->map);
    view->actions = (ais_actions_pane){widgets, controls};
    view->side = (ais_side_pane){
        .editor = editor, .widgets = widgets, .controls = controls, .status_bar = status_bar};
    ais_side_pane_init(&view->side);
    view->scenes = (ais_scenes_pane){.editor = editor,
                                     .widgets = widgets,
                                     .status_bar = status_bar,
                                     .popup = &view->ui.popup,
                                     .mappings = &view->devices.mappings};
    view->keep = (ais_keep_pane){editor, widgets, &view->exporter, &view->menus, controls};
    view->row = (ais_row_pane){editor, widgets};
    ais_roll_pane_init(&view->roll, widgets, &view->menus);
    ais_curve_pane_init(&view->curve, &controls->curve, &view->ui);
    view->memory = (ais_memory_pane){editor, widgets, &view->ui.popup, status_bar};
    view->hint = (ais_hint_pane){.editor = editor, .widgets = widgets, .status_bar = status_bar};
    view->status = (ais_status_pane){editor, widgets, status_bar};
}

static void update_panes(ais_view *view, double elapsed_s)
{
    ais_roll_pane_update(&view->roll, elapsed_s);
    ais_map_pane_update(&view->map, elapsed_s);
    ais_chain_pane_update(&view->chain, elapsed_s);
}

/// Beside the row's circle, which is about as wide as its pane is high.
static ais_box room_for_notices(ais_box row)
{
    ais_cut_left(&row, row.h, 0);
    row = ais_box_inset(row, 12, 8);
    row.w = row.w < NOTICE_WIDTH ? row.w : NOTICE_WIDTH;
    return row;
}

/// Builds the widgets anew from the state.
static void lay_panes(ais_view *view)
{
    const ais_canvas *canvas = &view->canvas;
    const ais_box window = {
        0, 0, (int32_t)ceil(fmax(canvas->width / canvas->scale, AIS_VIEW_MIN_WIDTH)),
        (int32_t)ceil(fmax(canvas->height / canvas->scale, AIS_VIEW_MIN_HEIGHT))};
    ais_box rest = window;
    const ais_box bar = ais_cut_top(&rest, BAR_HEIGHT, 1);
    ais_box status = ais_cut_bottom(&rest, STATUS_HEIGHT, 1);
    ais_box side = ais_cut_right(&rest, window.w < 1100 ? 304 : 336, 1);
    const ais_box keep = ais_cut_bottom(&side, ais_keep_pane_height(&view->keep), 1);
    const ais_box scenes = ais_cut_bottom(&side, AIS_SCENES_HEIGHT, 1);
    const ais_box row = ais_cut_bottom(&rest, (int32_t)fmin(0.4 * window.h - 100, 200), 1);
    const ais_box actions = ais_cut_bottom(&rest, ACTIONS_HEIGHT, 1);
    if (view->ui.popup.is_open) {
        ais_map_pane_stop_pointing(&view->map);
    }
    view->ui.widgets.count = 0;
    ais_bar_pane_lay(&view->bar, bar);
    ais_arrange_pane_lay(&view->arrange, ais_cut_top(&rest, AIS_ARRANGE_HEIGHT, 1));
    ais_map_pane_lay(&view->map, rest, canvas->scale);
    ais_actions_pane_lay(&view->actions, actions);
    ais_side_pane_lay(&view->side, side);
    ais_scenes_pane_lay(&view->scenes, scenes);
    ais_keep_pane_lay(&view->keep, keep);
    const bool shows_curve = ais_curve_pane_lay(&view->curve, row);
    if (!shows_curve) {
        const ais_row_room room =
            ais_row_pane_lay(&view->row, row, ais_map_pane_chart(&view->map)->graph,
                             ais_roll_pane_buttons_width(&view->roll));
        ais_roll_pane_lay(&view->roll, room.below, room.beside);
    }
    ais_map_pane_lay_overlay(&view->map, rest);
    ais_chain_pane_lay(&view->chain, rest);
    ais_memory_pane_lay(&view->memory, &status);
    if (!shows_curve) {
        ais_hint_pane_lay(&view->hint, room_for_notices(row));
    }
    ais_files_pane_lay(&view->menus, &view->ui.widgets, &status);
    ais_popup_lay(&view->ui.popup, &view->ui.widgets, (ais_box){0, 0, window.w, status.y});
    ais_ui_mark_hover_and_focus(&view->ui);
    ais_status_pane_lay(&view->status, status, room_for_notices(row),
                        ais_ui_marked_widget(&view->ui));
}

ais_view *ais_view_new(const ais_view_host *host)
{
    ais_view *view = calloc(1, sizeof *view);
    if (!view) {
        return NULL;
    }
    view->editor = ais_editor_new(host, &view->status_bar);
    if (!view->editor) {
        free(view);
        return NULL;
    }
    view->now_s = NAN;
    ais_canvas_init(&view->canvas);
    wire_input(view);
    wire_panes(view);
    ais_filing_start(&view->filing);
    update_panes(view, 0);
    ais_view_resize(view, AIS_VIEW_WIDTH, AIS_VIEW_HEIGHT, 1);
    return view;
}

void ais_view_free(ais_view *view)
{
    if (!view) {
        return;
    }
    ais_export_dialog_cancel(&view->export_dialog);
    // A plugin's piece lives on in its host.
    ais_filing_finish(&view->filing, view->is_closed || !ais_editor_owns_transport(view->editor));
    ais_editor_free(view->editor);
    ais_canvas_destroy(&view->canvas);
    ais_map_pane_destroy(&view->map);
    ais_roll_pane_destroy(&view->roll);
    free(view);
}

void ais_view_resize(ais_view *view, int32_t width, int32_t height, double scale)
{
    // A window that is forced below the least size shows everything, smaller.
    const double fitting =
        fmin((double)width / AIS_VIEW_MIN_WIDTH, (double)height / AIS_VIEW_MIN_HEIGHT);
    ais_canvas_resize(&view->canvas, width, height, fmax(fmin(scale, fitting), 0.25));
    lay_panes(view);
}

bool ais_view_tick(ais_view *view, double now_s, ais_view_area *damage)
{
    const double elapsed_s = ais_is_finite(view->now_s) ? now_s - view->now_s : 0;
    view->now_s = now_s;
    if (ais_status_bar_advance(&view->status_bar, elapsed_s)) {
        view->has_warned_of_closing = false;
    }
    ais_editor_update(view->editor, now_s);
    update_panes(view, elapsed_s);
    ais_filing_update(&view->filing, elapsed_s);
    ais_export_dialog_poll(&view->export_dialog);
    ais_exporter_poll(&view->exporter, elapsed_s);
    lay_panes(view);
    cairo_rectangle_int_t extents;
    const bool has_changed = ais_canvas_compare(&view->canvas, &view->ui.widgets, &extents);
    if (damage) {
        *damage = (ais_view_area){extents.x, extents.y, extents.width, extents.height};
    }
    return has_changed;
}

void ais_view_draw(ais_view *view, cairo_t *cr)
{
    ais_canvas_draw(&view->canvas, &view->ui.widgets, cr);
}

static void move_pointer(ais_view *view, double x, double y, uint32_t modifiers)
{
    const double scale = view->canvas.scale;
    ais_ui_move_pointer(&view->ui, (ais_pointer){{x / scale, y / scale}, modifiers});
}

void ais_view_motion(ais_view *view, double x, double y, uint32_t modifiers)
{
    move_pointer(view, x, y, modifiers);
    ais_ui_hover(&view->ui);
    if (view->ui.is_down) {
        ais_ui_drag(&view->ui);
    } else {
        ais_map_pane_hover(&view->map);
    }
    lay_panes(view);
}

void ais_view_press(ais_view *view, ais_view_button button, bool is_down, double x, double y,
                    uint32_t modifiers)
{
    move_pointer(view, x, y, modifiers);
    ais_ui_release(&view->ui);
    ais_editor_end_gesture(view->editor);
    if (is_down) {
        ais_hint_pane_notice_press(&view->hint, view->ui.pointer.at);
        ais_ui_press(&view->ui, button, view->now_s);
    }
    lay_panes(view);
}

void ais_view_leave(ais_view *view)
{
    ais_ui_leave(&view->ui);
    ais_map_pane_hover(&view->map);
}

void ais_view_wheel(ais_view *view, double x, double y, double notches, uint32_t modifiers)
{
    move_pointer(view, x, y, modifiers);
    ais_ui_turn_wheel(&view->ui, notches);
    lay_panes(view);
}

static void cancel_everything(ais_view *view)
{
    if (ais_editor_snapshot(view->editor)->learning != AIS_NO_ADDRESS) {
        ais_editor_set(view->editor, &ais_params[AIS_PARAM_LEARN], AIS_ALL_VOICES, AIS_NO_ADDRESS);
    }
    if (!view->ui.popup.is_open) {
        ais_roll_pane_cancel(&view->roll);
        ais_curve_pane_close(&view->curve);
    }
    ais_popup_close(&view->ui.popup);
    ais_status_bar_clear(&view->status_bar);
    ais_map_pane_stop_pointing(&view->map);
    ais_scenes_pane_cancel(&view->scenes);
}

static bool take_key(ais_view *view, uint32_t key, uint32_t modifiers)
{
    if (key == AIS_KEY_ESCAPE) {
        cancel_everything(view);
        return true;
    }
    return ais_ui_take_key(&view->ui, key, modifiers) ||
           ais_shortcuts_take_key(&view->shortcuts, key, modifiers);
}

bool ais_view_key(ais_view *view, uint32_t key, uint32_t modifiers)
{
    const bool is_used = view->ui.is_down || take_key(view, key, modifiers);
    lay_panes(view);
    return is_used;
}

bool ais_view_text(ais_view *view, const char *text)
{
    const bool is_used =
        ais_ui_take_text(&view->ui, text) ||
        (strlen(text) == 1 && ais_shortcuts_take_character(&view->shortcuts, (uint8_t)text[0]));
    lay_panes(view);
    return is_used;
}

void ais_view_paste(ais_view *view, const char *text)
{
    if (!ais_field_is_open(&view->ui.field) && !view->ui.popup.is_open) {
        ais_map_pane_search(&view->map);
    }
    if (ais_field_is_open(&view->ui.field)) {
        ais_view_text(view, text);
    }
}

void ais_view_tell(ais_view *view, const char *message, bool is_error)
{
    if (is_error) {
        ais_status_bar_show_error(&view->status_bar, message);
    } else {
        ais_status_bar_show(&view->status_bar, "%s", message);
    }
}

void ais_view_warn(ais_view *view, const ais_warnings *warnings)
{
    ais_editor_show_warnings(view->editor, warnings);
}

void ais_view_open(ais_view *view, const char *path)
{
    char whole[AIS_VIEW_PATH_SIZE];
    ais_error err;
    ais_editor_host(view->editor)->files->resolve(path, whole);
    ais_status_bar_report(&view->status_bar, ais_filing_open(&view->filing, whole, &err), &err);
}

void ais_view_set_path(ais_view *view, const char *path)
{
    ais_filing_set_source(&view->filing, path);
}

bool ais_view_may_close(ais_view *view)
{
    const bool is_unsaved = ais_editor_has_unsaved_changes(view->editor);
    if ((!is_unsaved && !view->export_dialog.job) || view->has_warned_of_closing) {
        view->is_closed = true;
        return true;
    }
    view->has_warned_of_closing = true;
    ais_status_bar_show_error(
        &view->status_bar,
        is_unsaved ? "The changes are not saved. Ctrl+S saves them; close again to drop them."
                   : "An export is running. Close again to cancel it.");
    return false;
}

static bool find_box(const ais_view *view, const char *name, ais_box *box)
{
    const ais_widget *widget = ais_widgets_find(&view->ui.widgets, name);
    if (widget) {
        *box = ais_widget_area(widget);
        return true;
    }
    ais_placed_row row = AIS_NO_ROW;
    return ais_placed_read(name, &row, NULL, NULL) == AIS_OK &&
           ais_map_pane_find_row(&view->map, ais_placed_id(row), box);
}

bool ais_view_find(const ais_view *view, const char *name, ais_view_area *area)
{
    const double scale = view->canvas.scale;
    ais_box box = {0};
    const bool is_showing = find_box(view, name, &box);
    *area = (ais_view_area){(int32_t)(box.x * scale), (int32_t)(box.y * scale),
                            (int32_t)(box.w * scale), (int32_t)(box.h * scale)};
    return is_showing;
}
