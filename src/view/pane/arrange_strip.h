// The sections as blocks under a ruler and a playhead, to choose, move and resize.
#pragma once

#include "view/editor/sections_plan.h"
#include "view/pane/arrange_menu.h"
#include "view/ui/ui.h"

enum {
    AIS_STRIP_RULER_HEIGHT = 14
};

typedef enum ais_strip_drag {
    AIS_STRIP_IDLE,
    AIS_STRIP_PRESSED, ///< A click, unless the pointer moves.
    AIS_STRIP_MOVING,
    AIS_STRIP_RESIZING,
} ais_strip_drag;

/// Set the first three, and zero the rest.
typedef struct ais_arrange_strip {
    ais_editor *editor;
    ais_ui *ui;
    ais_section_menu *menu;

    uint64_t edition; ///< The editor's, as of the plan and the help.
    ais_sections_plan plan;
    char help[AIS_SECTION_MAX][AIS_VIEW_NAME_SIZE];
    int32_t edges[AIS_SECTION_MAX + 1]; ///< The x at which each block begins, and the last ends.

    // The piece changes only as a drag ends.
    ais_strip_drag drag;
    int32_t dragged;
    double from_x, to_x;
} ais_arrange_strip;

/// Makes the plan anew if the piece has changed. Call it before the others.
void ais_arrange_strip_update(ais_arrange_strip *strip);

/// There must be a section.
void ais_arrange_strip_lay(ais_arrange_strip *strip, ais_box box);

/// Shows where a dragged block would go, or how long it would be, which may reach past the strip.
/// `line` is the strip's box without the ruler.
void ais_arrange_strip_lay_drag(ais_arrange_strip *strip, ais_box line);
