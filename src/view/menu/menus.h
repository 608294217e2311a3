// The menus of presets and files: what they hold, and what choosing from them does.
#pragma once

#include "view/menu/browser.h"

typedef struct ais_menus {
    ais_editor *editor;
    ais_exporter *exporter;
    ais_browser *browser;
    ais_popup *popup;
    ais_status_bar *status_bar;
} ais_menus;

/// Each opens below a widget whose owner is an ais_menus.
ais_act ais_menus_open_presets, ais_menus_open_file, ais_menus_open_set;

/// Asks how many rows an export or a freeze takes.
ais_act ais_menus_ask_row_count;
