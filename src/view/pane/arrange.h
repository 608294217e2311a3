// The arrangement: the strip of sections, and the buttons that add, loop and choose where edits go.
#pragma once

#include "view/pane/arrange_strip.h"

enum {
    AIS_ARRANGE_HEIGHT = 44
};

typedef struct ais_arrange_pane {
    ais_editor *editor;
    ais_widgets *widgets;
    ais_section_menu menu;
    ais_arrange_strip strip;
} ais_arrange_pane;

/// `pane` is all zeros, and must not move.
void ais_arrange_pane_init(ais_arrange_pane *pane, ais_editor *editor, ais_ui *ui,
                           ais_status_bar *status_bar);
void ais_arrange_pane_lay(ais_arrange_pane *pane, ais_box box);
