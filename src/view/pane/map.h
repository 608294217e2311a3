// The map: it follows the network in force, and takes the pointer and the keys.
#pragma once

#include "view/pane/map_menu.h"
#include "view/pane/map_picture.h"

/// It is large: keep it off the stack.
typedef struct ais_map_pane {
    ais_editor *editor;
    ais_ui *ui;
    ais_status_bar *status_bar;

    ais_camera camera;
    ais_map_picture picture;
    ais_map_menu menu;
    ais_map_only only;

    ais_placed_row pointed; ///< Or AIS_NO_ROW.
    ais_point grabbed;      ///< Where the pointer was at the last step of a drag.
    bool is_panning;
    ais_lasso lasso;
} ais_map_pane;

/// `map` is all zeros, and must not move.
void ais_map_pane_init(ais_map_pane *map, ais_editor *editor, ais_ui *ui,
                       ais_status_bar *status_bar);
void ais_map_pane_destroy(ais_map_pane *map);

/// Follows the network in force, and moves the camera on.
void ais_map_pane_update(ais_map_pane *map, double elapsed_s);

/// `scale` is device pixels to one unit of the box.
void ais_map_pane_lay(ais_map_pane *map, ais_box box, double scale);

/// Points at the row under the pointer, if there is one.
void ais_map_pane_hover(ais_map_pane *map);

/// It puts the lasso away too.
void ais_map_pane_stop_pointing(ais_map_pane *map);

/// Zooms in by steps, or out if they are negative. With 0 it shows the whole map.
void ais_map_pane_zoom(ais_map_pane *map, int32_t steps);
void ais_map_pane_toggle_follow(ais_map_pane *map);

/// It lasts as long as the pane, and has a graph after the first update.
const ais_chart *ais_map_pane_chart(const ais_map_pane *map);

/// Gives a small box round a row, and returns whether that is in sight.
bool ais_map_pane_find_row(const ais_map_pane *map, ais_row_id row, ais_box *box);
