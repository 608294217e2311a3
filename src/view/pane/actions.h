// The strip of actions under the map.
#pragma once

#include "view/control/controls.h"

typedef struct ais_actions_pane {
    ais_widgets *widgets;
    ais_controls *controls;
} ais_actions_pane;

void ais_actions_pane_lay(ais_actions_pane *pane, ais_box box);
