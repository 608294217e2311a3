// The panel at the side: pages of controls from the parameter table, over the voices' strip.
#pragma once

#include "view/pane/grid.h"
#include "view/pane/mixer.h"

typedef struct ais_side_pane {
    ais_editor *editor;
    ais_widgets *widgets;
    ais_controls *controls;
    ais_status_bar *status_bar;

    uint32_t tab, voice_tab;
    uint32_t voice;  ///< The one whose controls the Voices tab shows.
    uint32_t opened; ///< A bit for each page on which More is open.
    ais_grid_pane grid;
    ais_mixer_pane mixer;
} ais_side_pane;

/// Call it once the first four fields are set.
void ais_side_pane_init(ais_side_pane *pane);

void ais_side_pane_lay(ais_side_pane *pane, ais_box box);
