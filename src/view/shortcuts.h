// The shortcuts, which agree with the terminal's, and the menu that lists them.
#pragma once

#include "view/menu/menus.h"
#include "view/pane/map.h"

typedef struct ais_shortcuts {
    ais_editor *editor;
    ais_ui *ui;
    ais_map_pane *map;
    ais_browser *browser;
    ais_menus *menus;
} ais_shortcuts;

/// Each returns whether there is such a shortcut.
bool ais_shortcuts_take_character(ais_shortcuts *shortcuts, uint8_t character);
bool ais_shortcuts_take_key(ais_shortcuts *shortcuts, uint32_t key, uint32_t modifiers);

/// For a widget whose owner is an ais_shortcuts.
ais_act ais_shortcuts_open_help;
