// The foot of the window: news, help for what is pointed at, and errors above it.
#pragma once

#include "view/editor/editor.h"
#include "view/ui/widget.h"

typedef struct ais_status_pane {
    const ais_editor *editor;
    ais_widgets *widgets;
    ais_status_bar *status_bar;
} ais_status_pane;

/// An error stands on the foot of `room`. `about` is the widget to explain, or NULL.
void ais_status_pane_lay(ais_status_pane *pane, ais_box box, ais_box room, const ais_widget *about);
