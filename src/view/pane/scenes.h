// The pads that recall and store scenes, with a menu to name, clear and learn each.
#pragma once

#include "view/control/controls.h"
#include "view/menu/mappings.h"

enum {
    AIS_SCENES_HEIGHT = 80
};

typedef struct ais_scenes_pane {
    ais_editor *editor;
    ais_widgets *widgets;
    ais_status_bar *status_bar;
    ais_popup *popup;
    ais_mappings_dialog *mappings;
    bool stores_scene; ///< The next pad stores, and does not recall.
    bool keeps_rows;   ///< That scene is to go round the last rows.
} ais_scenes_pane;

void ais_scenes_pane_lay(ais_scenes_pane *pane, ais_box box);

/// Disarms storing.
void ais_scenes_pane_cancel(ais_scenes_pane *pane);
