// The ways to keep what was heard, under the side panel: freezing it and, in a plugin, writing it
// as a MIDI file in one click. The app has going back and the set list here too.
#pragma once

#include "view/control/controls.h"
#include "view/menu/menus.h"

typedef struct ais_keep_pane {
    ais_editor *editor;
    ais_widgets *widgets;
    ais_exporter *exporter;
    ais_menus *menus;
    ais_controls *controls;
} ais_keep_pane;

int32_t ais_keep_pane_height(const ais_keep_pane *pane);
void ais_keep_pane_lay(ais_keep_pane *pane, ais_box box);
