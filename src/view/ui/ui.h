// The widgets of one window with its field and popup, and the routing of input to them: what the
// pointer is on, what it holds, and what has the focus. Positions are in the units of widgets'
// boxes.
#pragma once

#include "view/ui/popup.h"

/// It is large: keep it off the stack.
typedef struct ais_ui {
    ais_widgets widgets;
    ais_field field;
    ais_popup popup;

    ais_pointer pointer;
    bool is_inside, is_down;
    ais_widget held;      ///< What the last press landed on,
    ais_point pressed_at; ///< where,
    double pressed_s;     ///< and when.
    char focus[AIS_WIDGET_NAME_SIZE];
    bool shows_focus; ///< The keys were used after the pointer.
} ais_ui;

/// `ui` is all zeros. The status bar must outlive it.
void ais_ui_init(ais_ui *ui, ais_status_bar *status_bar);

/// Notes where the pointer is. The four that follow work there.
void ais_ui_move_pointer(ais_ui *ui, ais_pointer pointer);
void ais_ui_press(ais_ui *ui, ais_view_button button, double now_s);
void ais_ui_drag(ais_ui *ui);
void ais_ui_release(ais_ui *ui);
void ais_ui_turn_wheel(ais_ui *ui, double notches);

/// An item under the pointer takes a menu's cursor from the keys, so that only one is lit.
void ais_ui_hover(ais_ui *ui);

/// The pointer left the window.
void ais_ui_leave(ais_ui *ui);

/// Gives a key to the popup, the field or the focus. Returns whether any had a use for it.
bool ais_ui_take_key(ais_ui *ui, uint32_t key, uint32_t modifiers);

/// Gives typed UTF-8 to the field. Returns false if it is free to be a shortcut.
bool ais_ui_take_text(ais_ui *ui, const char *text);

/// Gives the focus to a widget that takes keys.
void ais_ui_set_focus(ais_ui *ui, const char *name);

/// Sets the flags of the hovered and the focused widget. Call it once the list is built.
void ais_ui_mark_hover_and_focus(ais_ui *ui);

/// The widget that is marked as focused, or else as hovered, or else NULL.
const ais_widget *ais_ui_marked_widget(const ais_ui *ui);
