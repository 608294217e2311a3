// How the map looks: the network, which is drawn once and kept, and over it the walk and the marks.
#pragma once

#include "view/draw/camera.h"
#include "view/draw/lasso.h"
#include "view/editor/editor.h"

/// Set the first three, and zero the rest.
typedef struct ais_map_picture {
    const ais_editor *editor;
    const ais_camera *camera;
    const ais_lasso *lasso;

    // Set these whenever the map is laid out.
    double scale;                 ///< Device pixels to one unit of the camera's box.
    uint64_t bright_stamp;        ///< Changes with the chart's bright rows.
    ais_placed_row pointed, goal; ///< The rows to ring. Either may be AIS_NO_ROW.

    cairo_surface_t *layer; ///< The network without the walk or any name.
    ais_labels labels;      ///< As they were placed for the layer.
    uint64_t layer_stamp;
} ais_map_picture;

void ais_map_picture_destroy(ais_map_picture *picture);

/// Changes whenever the painting would.
uint64_t ais_map_picture_stamp(const ais_map_picture *picture);

void ais_map_picture_paint(ais_map_picture *picture, cairo_t *cr);
