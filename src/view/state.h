// Inside a view: its state, and what its files ask of one another.
#pragma once

#include "view/draw/chart.h"
#include "view/widget.h"

enum {
    AIS_ITEMS_MAX = 2048,
    AIS_UNDO_DEPTH = 100,
    AIS_ROLL_NOTES = 2048,
    AIS_ROLL_ROWS = 128,
    AIS_EXPORT_ROWS_MAX = 4096,
};

/// Takes what was typed into a field. After a failure the field stays open.
typedef ais_status ais_accept(ais_view *view, const char *text, ais_error *err);

/// The one line of text that is being edited.
typedef struct ais_field {
    char owner[AIS_WIDGET_NAME_SIZE]; ///< The widget that shows it; empty if there is none.
    char text[AIS_VIEW_PATH_SIZE];
    size_t cursor;
    bool is_selected; ///< All of it, so that typing replaces it.
    ais_accept *accept;
} ais_field;

/// A menu, or a dialog, which has a title and the field.
typedef struct ais_popup {
    bool is_open;
    ais_widget source; ///< What it was opened from.
    char title[AIS_VIEW_NAME_SIZE], about[AIS_TEXT_SIZE];
    const char *verb; ///< On a dialog's button; NULL in a menu.
    bool has_list;
    int32_t count, first, n_shown;
    int32_t cursor; ///< -1 for none.
    ais_widget items[AIS_ITEMS_MAX];
} ais_popup;

typedef enum ais_browse_kind {
    AIS_BROWSE_OPEN,
    AIS_BROWSE_SAVE,
    AIS_BROWSE_EXPORT_LAST,
    AIS_BROWSE_EXPORT_NEXT,
} ais_browse_kind;

typedef struct ais_browser {
    ais_browse_kind kind;
    char folder[AIS_VIEW_PATH_SIZE];
    char may_replace[AIS_VIEW_PATH_SIZE]; ///< The file that the user was warned of, or last saved.
    ais_view_saved saved;
} ais_browser;

/// What takes one edit back: commands, or a preset.
typedef struct ais_memento {
    ais_command *commands;
    uint32_t count;
    char *preset;
    ais_load how;
} ais_memento;

typedef struct ais_mementos {
    uint32_t count;
    ais_memento items[AIS_UNDO_DEPTH];
} ais_mementos;

/// The last value set, which is shown until the engine reports it.
typedef struct ais_edit {
    const ais_param *param;
    uint32_t voice;
    int32_t value;
    double at_s;
    bool is_gesture;
    bool may_join; ///< The last memento is of this parameter.
} ais_edit;

typedef struct ais_map {
    ais_chart chart;
    ais_place from[AIS_ROW_COUNT], to[AIS_ROW_COUNT]; ///< The ends of a change of threshold,
    double morph;                                     ///< and how far along it is, up to 1.
    ais_box box;
    ais_point center, grabbed;
    double zoom;
    bool follows, is_panning;
    ais_placed_row pointed, goal; ///< Either may be AIS_NO_ROW.
    cairo_surface_t *layer;       ///< The network without the walk.
    uint64_t layer_stamp;
} ais_map;

typedef struct ais_roll {
    uint64_t cursor, n_notes, n_rows;
    int64_t now;
    struct ais_roll_note {
        int64_t start, end;
        uint8_t key, voice, velocity;
    } notes[AIS_ROLL_NOTES];
    struct ais_roll_row {
        int64_t start;
        ais_row_id row;
    } rows[AIS_ROLL_ROWS];
} ais_roll;

struct ais_view {
    ais_view_host host;
    ais_snapshot snapshot;
    ais_preset preset; ///< As of `revision`.
    uint64_t revision;
    double now_s, elapsed_s;
    char path[AIS_VIEW_PATH_SIZE];
    bool has_edits, has_warned;

    int32_t width, height; ///< In device pixels.
    double scale;
    cairo_surface_t *canvas;
    cairo_region_t *damage;
    uint32_t n_widgets, n_painted;
    ais_widget widgets[AIS_WIDGETS_MAX], painted[AIS_WIDGETS_MAX];

    ais_pointer pointer, pressed; ///< Now, and when the button last went down.
    double pressed_s;
    ais_widget held; ///< What that press landed on.
    bool is_inside, is_down, shows_focus;
    double travel, dragged_x; ///< Of the slider that is held.
    double notches;           ///< Of a wheel between two steps.
    char focus[AIS_WIDGET_NAME_SIZE];

    uint32_t tab, voice_tab, voice;
    bool stores_scene;
    ais_error message; ///< AIS_OK if it is only news.
    double message_s;
    ais_warnings warnings;
    uint32_t n_warnings_shown;

    ais_edit edit;
    ais_mementos undo, redo;
    ais_field field;
    ais_popup popup;
    ais_browser browser;
    int32_t export_rows;
    char export_path[AIS_VIEW_PATH_SIZE]; ///< Not empty while a fork is awaited.
    double export_s;
    ais_map map;
    ais_roll roll;
};

// view.c

/// Builds the widgets anew from the state.
void ais_arrange(ais_view *view);
void ais_say(ais_view *view, const char *format, ...) AIS_PRINTF(2, 3);

/// Shows the error, if `status` is one.
void ais_report(ais_view *view, ais_status status, const ais_error *err);

// canvas.c

/// Notes where the widgets differ from those last painted, and returns whether any do.
bool ais_canvas_compare(ais_view *view, ais_view_area *damage);

// pointer.c

/// Adds up the fractions that a touchpad gives.
int32_t ais_whole_notches(ais_view *view, double notches);

// edit.c

int32_t ais_value_of(const ais_view *view, const ais_param *param, uint32_t voice);
ais_list ais_list_of(const ais_view *view, const ais_param *param, uint32_t voice);
const char *ais_text_of(const ais_view *view, const ais_param *param, uint32_t voice);

/// Sends a command, which cannot be undone.
void ais_send(ais_view *view, const ais_command *command);
void ais_load_preset(ais_view *view, const ais_preset *preset, ais_load how);

/// All the values set within one gesture are one step to undo.
void ais_gesture_begin(ais_view *view, const ais_param *param, uint32_t voice);
void ais_gesture_end(ais_view *view);

/// Sets a parameter or performs an action, so that what it changes can be undone.
void ais_set(ais_view *view, const ais_param *param, uint32_t voice, int32_t value);
ais_status ais_set_typed(ais_view *view, const ais_param *param, uint32_t voice, const char *text,
                         ais_error *err);

/// Moves a parameter by steps of a size that suits it, or with `is_fine` a tenth of that.
void ais_nudge(ais_view *view, const ais_param *param, uint32_t voice, int32_t steps, bool is_fine);
int32_t ais_step_size(const ais_param *param, bool is_fine);

/// These work on the widget's parameter.
ais_act ais_perform_widget, ais_reset_widget;

/// Replaces the piece, and from the top if the transport is ours. `path` may be empty.
void ais_change_piece(ais_view *view, const ais_preset *preset, const char *path);

// undo.c

/// Call one of these just before the change that it is to undo.
void ais_remember(ais_view *view, const ais_param *param, uint32_t voice, int32_t value);
void ais_remember_preset(ais_view *view, ais_load how);
ais_act ais_undo, ais_redo;
void ais_forget_all(ais_mementos *mementos);

// keys.c, menus.c, browser.c and export.c

ais_act ais_open_help, ais_open_presets, ais_open_file_menu, ais_open_devices, ais_open_choices,
    ais_open_context, ais_open_prompt, ais_toggle_recording;

/// The widget's value is an ais_browse_kind.
ais_act ais_browse;

ais_status ais_export_last(ais_view *view, const char *path, ais_error *err);
ais_status ais_export_next(ais_view *view, const char *path, ais_error *err);
void ais_export_poll(ais_view *view);

// pane/: each ais_lay_ function adds the widgets of one part.

void ais_lay_bar(ais_view *view, ais_box box);
void ais_lay_actions(ais_view *view, ais_box box);
void ais_lay_panel(ais_view *view, ais_box box);
void ais_lay_row(ais_view *view, ais_box box);
void ais_lay_status(ais_view *view, ais_box box);

ais_widget *ais_lay_control(ais_view *view, ais_box box, const ais_param *param, uint32_t voice);

/// The part of a widget that is worked: a control's track or button, or else all of it.
ais_box ais_control_area(const ais_widget *widget);

void ais_roll_read(ais_view *view);
void ais_lay_roll(ais_view *view, ais_box box);

/// Follows the network in force, and moves the camera on.
void ais_map_advance(ais_view *view);

/// Fits the chart to the camera and the map's box.
void ais_map_aim(ais_map *map);
void ais_map_zoom(ais_map *map, double factor, ais_point about);

/// Brings a row into sight.
void ais_map_show(ais_map *map, ais_row_id row);

/// Points at the row under the pointer, if it is over the map.
void ais_map_hover(ais_view *view, bool is_over);
void ais_lay_map(ais_view *view, ais_box box);
void ais_lay_map_overlay(ais_view *view, ais_box box);

/// Such as "hub of community 3, 12 links".
void ais_describe_place(const ais_graph *graph, ais_row_id row, char text[AIS_VIEW_NAME_SIZE]);

/// The value of ais_map_step_zoom's widget is 1, -1, or 0 for the whole map.
ais_act ais_map_step_zoom, ais_map_toggle_follow, ais_map_search;

void ais_field_open(ais_view *view, const char *owner, const char *text, ais_accept *accept);
void ais_field_type(ais_view *view, const char *text);
bool ais_field_key(ais_view *view, uint32_t key, uint32_t modifiers);
ais_act ais_field_commit;

/// Shows `placeholder` while it is empty or closed.
ais_widget *ais_lay_field(ais_view *view, const char *name, ais_box box, const char *placeholder);

void ais_popup_open(ais_view *view, const ais_widget *source);

/// A dialog whose field starts with `text`.
void ais_dialog_open(ais_view *view, const ais_widget *source, const char *verb, const char *text,
                     ais_accept *accept);
ais_act ais_popup_close;

/// An item with no `act` is a heading. Past AIS_ITEMS_MAX, each replaces the last.
ais_widget *ais_popup_add(ais_view *view, const char *text, ais_act *act, int32_t value);
bool ais_popup_key(ais_view *view, uint32_t key);
void ais_lay_popup(ais_view *view, ais_box window);
