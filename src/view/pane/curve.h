// The curve that is open: what it goes by, its drawing, and the buttons that change it.
#pragma once

#include "view/pane/curve_plot.h"

typedef struct ais_curve_pane {
    ais_curve_edit *edit; ///< The controls open a curve by filling it in.
    ais_ui *ui;

    ais_curve_plot plot;
    ais_curve_edit shown; ///< With the next two, what the plot was last begun for.
    int32_t scope;
    uint64_t piece;
} ais_curve_pane;

void ais_curve_pane_init(ais_curve_pane *pane, ais_curve_edit *edit, ais_ui *ui);
void ais_curve_pane_close(ais_curve_pane *pane);

/// False, with nothing laid out, if no curve is open.
bool ais_curve_pane_lay(ais_curve_pane *pane, ais_box box);
