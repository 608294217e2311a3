// The arrangement strip: the sections as blocks under a playhead, and the choice of where edits go.
#pragma once

#include "view/editor/sections_plan.h"
#include "view/pane/arrange_menu.h"
#include "view/ui/ui.h"

enum {
    AIS_ARRANGE_HEIGHT = 44
};

typedef enum ais_arrange_drag {
    AIS_ARRANGE_IDLE,
    AIS_ARRANGE_PRESSED, ///< A click, unless the pointer moves.
    AIS_ARRANGE_MOVING,
    AIS_ARRANGE_RESIZING,
} ais_arrange_drag;

typedef struct ais_arrange_pane {
    ais_editor *editor;
    ais_ui *ui;
    ais_section_menu menu;

    uint64_t edition; ///< The editor's, as of the plan and the help.
    ais_sections_plan plan;
    char help[AIS_SECTION_MAX][AIS_VIEW_NAME_SIZE];
    int32_t edges[AIS_SECTION_MAX + 1]; ///< The x at which each block begins, and the last ends.

    // The piece changes only as a drag ends.
    ais_arrange_drag drag;
    int32_t dragged;
    double from_x, to_x;
} ais_arrange_pane;

/// For a pane that is all zeros.
void ais_arrange_pane_init(ais_arrange_pane *pane, ais_editor *editor, ais_ui *ui,
                           ais_status_bar *status_bar);
void ais_arrange_pane_lay(ais_arrange_pane *pane, ais_box box);
