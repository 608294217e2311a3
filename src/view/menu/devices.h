// The Devices menu, for a host that has devices, and what it leads to.
#pragma once

#include "view/menu/mappings.h"
#include "view/menu/set_dialog.h"

typedef struct ais_devices_menu {
    ais_editor *editor;
    ais_popup *popup;
    ais_mappings_dialog mappings;
    ais_picker picker;
    ais_set_dialog set;
} ais_devices_menu;

void ais_devices_menu_init(ais_devices_menu *menu, ais_editor *editor, ais_popup *popup);

/// Opens below a widget whose owner is an ais_devices_menu.
ais_act ais_devices_menu_open;
