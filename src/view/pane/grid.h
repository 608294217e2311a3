// A step grid for one voice's rhythm, accents or places in the row.
#pragma once

#include "view/pane/grid_cells.h"
#include "view/ui/widget.h"

enum {
    AIS_GRID_HEIGHT = 64
};

typedef struct ais_grid_pane {
    ais_editor *editor;
    ais_widgets *widgets;
    ais_status_bar *status_bar;

    ais_cells cells; ///< As last laid; during a stroke, as drawn so far.
    uint32_t cursor; ///< The cell that the keys work on, and that a stroke last touched.
    bool is_in_stroke;
    ais_cell brush; ///< What the stroke turns cells into.
} ais_grid_pane;

void ais_grid_pane_lay(ais_grid_pane *pane, ais_box box, ais_grid_subject subject, uint32_t voice);
