// The panel at the side: pages of controls from the parameter table, the voices and the scenes.
#pragma once

#include "view/control/controls.h"

typedef struct ais_side_pane {
    ais_editor *editor;
    ais_widgets *widgets;
    ais_controls *controls;
    ais_status_bar *status_bar;

    uint32_t tab, voice_tab;
    uint32_t voice; ///< The one whose controls the Voices tab shows.
} ais_side_pane;

void ais_side_pane_lay(ais_side_pane *pane, ais_box box);
