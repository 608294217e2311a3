// The drawing of a curve, with a handle on each point.
#pragma once

#include "view/control/curve_edit.h"
#include "view/ui/ui.h"

typedef struct ais_curve_plot {
    const ais_curve_edit *edit;
    ais_ui *ui;

    ais_curve curve;  ///< As it was last laid out.
    bool exists;      ///< Otherwise `curve` is a level one to start from.
    uint32_t chosen;  ///< The point that was last touched.
    ais_box area;     ///< From the first point to the last, and from `high` down to `low`.
    double low, high; ///< The shares of the control's travel that are shown.
    double travel, travel_per_pixel, dragged_y; ///< Of the point that is held.
    double wheel_remainder;
} ais_curve_plot;

/// Starts on another curve: fits the scale to it.
void ais_curve_plot_begin(ais_curve_plot *plot);

/// Reads the curve anew. Call it before ais_curve_plot_lay.
void ais_curve_plot_update(ais_curve_plot *plot);

/// `first` and `last` are written under the two ends.
void ais_curve_plot_lay(ais_curve_plot *plot, ais_box box, const char *first, const char *last);

/// For widgets that the plot owns. These add a point beside the chosen one, and remove that one.
ais_act ais_curve_plot_add_point, ais_curve_plot_remove_point;
