// The plugin's memory of timed changes, at the end of the window's foot. Empty, it takes no room.
#pragma once

#include "view/editor/editor.h"
#include "view/ui/popup.h"

typedef struct ais_memory_pane {
    ais_editor *editor;
    ais_widgets *widgets;
    ais_popup *popup;
    ais_status_bar *status_bar;
} ais_memory_pane;

/// Cuts what it needs from the right of `foot`.
void ais_memory_pane_lay(ais_memory_pane *pane, ais_box *foot);
