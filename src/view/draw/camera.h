// A chart that moves: its zoom and pan, and the glide of its rows when the network changes.
#pragma once

#include "view/draw/chart.h"

/// It is large: keep it off the stack.
typedef struct ais_camera {
    ais_chart chart;
    ais_place from[AIS_ROW_COUNT], to[AIS_ROW_COUNT]; ///< The ends of a change of threshold,
    double morph;                                     ///< and how far along it is, up to 1.
    ais_box box;                                      ///< Where the chart is shown.
    ais_point center; ///< The point of the map that lies in the middle of the box.
    double zoom;      ///< At 1 the whole map fits.
    bool follows;
} ais_camera;

/// `camera` is all zeros. Set a graph before anything else.
void ais_camera_init(ais_camera *camera, const ais_theme *theme);

/// Call it at every tick: the rows glide to their places in `graph`.
void ais_camera_set_graph(ais_camera *camera, const ais_graph *graph, double elapsed_s);

/// If it follows, moves towards a row.
void ais_camera_follow(ais_camera *camera, ais_row_id row, double elapsed_s);
void ais_camera_toggle_follow(ais_camera *camera);

/// Fits the chart to the centre, the zoom and the box.
void ais_camera_aim(ais_camera *camera);
void ais_camera_zoom(ais_camera *camera, double factor, ais_point about);

/// Drags the map by a distance on the page, and stops following.
void ais_camera_pan(ais_camera *camera, ais_point moved);

/// Brings a row into sight.
void ais_camera_show(ais_camera *camera, ais_row_id row);
