// The one line of text that is being typed.
#pragma once

#include "view/message/status_bar.h"
#include "view/ui/widget.h"

/// Takes what was typed. After a failure the field stays open, and any message is shown.
typedef ais_status ais_accept(void *owner, const char *text, ais_error *err);

typedef struct ais_field {
    ais_status_bar *status_bar;
    void (*copy)(void *clipboard, const char *text); ///< May be NULL.
    void *clipboard;

    char name[AIS_WIDGET_NAME_SIZE]; ///< Of the widget that shows it; empty while it is closed.
    char text[AIS_VIEW_PATH_SIZE];
    size_t cursor;
    bool is_selected; ///< All of it, so that typing replaces it.
    ais_accept *accept;
    void *owner; ///< For `accept`.
} ais_field;

/// Starts with `text` selected.
void ais_field_open(ais_field *field, const char *name, const char *text, ais_accept *accept,
                    void *owner);
void ais_field_close(ais_field *field);
bool ais_field_is_open(const ais_field *field);

/// Inserts UTF-8 at the cursor. If it does not fit, shows an error and returns false.
bool ais_field_type(ais_field *field, const char *text);

/// Moves the cursor, erases, selects or copies. Other keys do nothing.
void ais_field_edit(ais_field *field, uint32_t key, uint32_t modifiers);

/// Hands the text to `accept`, and returns whether that took it.
bool ais_field_commit(ais_field *field);

/// Shows `placeholder` while the field is empty, or is not open under this name.
ais_widget *ais_field_lay(ais_field *field, ais_widgets *widgets, const char *name, ais_box box,
                          const char *placeholder);
