// The map: the network in force with the walk over it, and pointing at its rows.
#pragma once

#include "view/draw/camera.h"
#include "view/draw/lasso.h"
#include "view/pane/map_only.h"

/// It is large: keep it off the stack.
typedef struct ais_map_pane {
    ais_editor *editor;
    ais_ui *ui;
    ais_status_bar *status_bar;

    ais_camera camera;
    ais_placed_row pointed, goal; ///< Either may be AIS_NO_ROW.
    uint64_t goal_piece;          ///< The editor's count of pieces when the goal was set.
    ais_point grabbed;            ///< Where the pointer was at the last step of a drag.
    bool is_panning;
    ais_map_only only;
    ais_lasso lasso;
    double scale;
    cairo_surface_t *layer; ///< The network without the walk or any name.
    ais_labels labels;      ///< As they were placed for the layer.
    uint64_t layer_stamp;
} ais_map_pane;

/// `map` is all zeros.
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

/// Plays a row by itself, or ends it if it is playing. While the music plays, it says why not.
void ais_map_pane_hear(ais_map_pane *map, ais_placed_row row);

/// Zooms in by steps, or out if they are negative. With 0 it shows the whole map.
void ais_map_pane_zoom(ais_map_pane *map, int32_t steps);

const ais_graph *ais_map_pane_graph(const ais_map_pane *map);

/// Gives a small box round a row, and returns whether that is in sight.
bool ais_map_pane_find_row(const ais_map_pane *map, ais_row_id row, ais_box *box);
