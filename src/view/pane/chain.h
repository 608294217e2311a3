// The chain as a line of chips along the map's foot, to hear, reorder and delete.
#pragma once

#include "view/control/controls.h"
#include "view/draw/chart.h"
#include "view/ui/ui.h"

typedef struct ais_chain_pane {
    ais_editor *editor;
    ais_ui *ui;
    ais_status_bar *status_bar;
    ais_controls *controls;
    const ais_chart *chart; ///< A chip has the colour of its row there.

    ais_box room; ///< That the chips share.
    int32_t first, n_shown;
    int32_t length;  ///< Of the chain at the last tick.
    int32_t cursor;  ///< The chip that the keys work on.
    int32_t landing; ///< Where that chip would go if it were dropped now.
    bool is_dragging;
    int32_t heard; ///< The chip that was last clicked to be heard.
    double wheel_remainder, edge_s;
    int32_t items[AIS_CHAIN_MAX]; ///< Room to edit the chain in.
} ais_chain_pane;

/// Scrolls to a row that was added, and under a chip that is held at an end of the line.
void ais_chain_pane_update(ais_chain_pane *pane, double elapsed_s);

/// Lies over the foot of the map's box, unless there is no chain.
void ais_chain_pane_lay(ais_chain_pane *pane, ais_box map_box);
