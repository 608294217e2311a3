// The one menu or dialog that is open. A veil lies under it and takes every other click.
#pragma once

#include "view/ui/field.h"

enum {
    AIS_POPUP_ITEMS_MAX = 2048,
    AIS_POPUP_TOOLS_MAX = 4,
    AIS_POPUP_ABOUT_SIZE = 512
};

/// A dialog has a title and the field, and may list items as a menu does.
typedef struct ais_popup {
    ais_field *field;
    ais_status_bar *status_bar;

    bool is_open;
    ais_widget source; ///< What it was opened from.
    char title[AIS_VIEW_NAME_SIZE], about[AIS_POPUP_ABOUT_SIZE];
    const char *verb; ///< On a dialog's button; NULL in a menu.
    bool has_list;
    bool stays;              ///< Confirming does not close it.
    const char *placeholder; ///< For the field, or NULL.
    int32_t n_tools;
    int32_t tool_cursor; ///< The tool that Tab has reached, or -1.
    ais_widget tools[AIS_POPUP_TOOLS_MAX];
    int32_t count, first, n_shown;
    int32_t cursor; ///< The item that the keys have chosen, or -1.
    double wheel_remainder;
    ais_widget items[AIS_POPUP_ITEMS_MAX];
} ais_popup;

/// An empty menu below `source`, which is copied and may be NULL. It clears the status bar.
void ais_popup_open(ais_popup *popup, const ais_widget *source);

/// A dialog whose field starts with `text`. The caller fills in `title` and `about`.
void ais_popup_open_dialog(ais_popup *popup, const ais_widget *source, const char *verb,
                           const char *text, ais_accept *accept, void *owner);

/// A dialog with a list, which stays open until it is closed. Opening it again while it is open
/// empties the list, and keeps the place in it and among the tools.
void ais_popup_open_list(ais_popup *popup, const char *verb, const char *text, ais_accept *accept,
                         void *owner);

/// A button at a dialog's foot, named "tool" and its text. Tab reaches it.
ais_widget *ais_popup_add_tool(ais_popup *popup, const char *text, ais_act *act, void *owner,
                               const char *help);

/// Closes the field too.
void ais_popup_close(ais_popup *popup);

/// Commits the field and, if its text is taken, closes.
void ais_popup_confirm(ais_popup *popup);

/// An item with no `act` is a heading. Past AIS_POPUP_ITEMS_MAX, each replaces the last.
ais_widget *ais_popup_add(ais_popup *popup, const char *text, int32_t value, ais_act *act,
                          void *owner);

/// An item that is there to be read: choosing it closes the menu.
ais_widget *ais_popup_add_text(ais_popup *popup, const char *text);

/// Moves among the items, or chooses one. Returns whether it had a use for the key.
bool ais_popup_take_key(ais_popup *popup, uint32_t key);

void ais_popup_lay(ais_popup *popup, ais_widgets *widgets, ais_box window);
