// A few lines for a newcomer, until they are dismissed.
#pragma once

#include "view/editor/editor.h"
#include "view/ui/widget.h"

typedef struct ais_hint_pane {
    const ais_editor *editor;
    ais_widgets *widgets;
    ais_status_bar *status_bar;
    bool is_put_away;
    ais_box box; ///< Empty while it is not showing.
} ais_hint_pane;

/// It lies at the foot of `room`, in front of what is there.
void ais_hint_pane_lay(ais_hint_pane *pane, ais_box room);

/// A press on its text reaches what lies under it, and puts it away until the next window.
void ais_hint_pane_notice_press(ais_hint_pane *pane, ais_point at);
