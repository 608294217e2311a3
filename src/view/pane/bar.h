// The bar at the top: the piece and its files, the transport, the time, the level and help.
#pragma once

#include "view/control/controls.h"
#include "view/menu/devices.h"
#include "view/menu/menus.h"

typedef struct ais_bar_pane {
    ais_editor *editor;
    ais_widgets *widgets;
    ais_controls *controls;
    ais_menus *menus;
    ais_devices_menu *devices;
    ais_status_bar *status_bar;
    ais_act *open_help;
    void *help_owner;
} ais_bar_pane;

void ais_bar_pane_lay(ais_bar_pane *pane, ais_box box);
