// What can be done with a row on the map, and the menu that offers it.
#pragma once

#include "view/draw/chart.h"
#include "view/pane/map_only.h"

typedef enum ais_map_use {
    AIS_MAP_HEAR,
    AIS_MAP_TRAVEL,
    AIS_MAP_JUMP,
    AIS_MAP_ADD_TO_CHAIN,
    AIS_MAP_KEEP_TO_COMMUNITY,
    AIS_MAP_LET_IN,
    AIS_MAP_LEAVE_OUT,
} ais_map_use;

typedef struct ais_map_menu {
    ais_editor *editor;
    ais_popup *popup;
    ais_status_bar *status_bar;
    const ais_chart *chart;
    ais_map_only *only;

    ais_placed_row goal; ///< Where the walk was sent to travel, or AIS_NO_ROW.
    uint64_t goal_piece; ///< The editor's count of pieces when the goal was set.
} ais_map_menu;

/// Does nothing with AIS_NO_ROW.
void ais_map_menu_use_row(ais_map_menu *menu, ais_placed_row row, ais_map_use use);

/// Opens it below the row's dot.
void ais_map_menu_open(ais_map_menu *menu, ais_placed_row row, ais_box dot);

/// Drops the goal once the walk is there, or another piece has begun.
void ais_map_menu_update(ais_map_menu *menu);
