// The row that plays: on a pitch clock, and note by note.
#pragma once

#include "network/graph.h"
#include "view/editor/editor.h"
#include "view/ui/widget.h"

typedef struct ais_row_pane {
    const ais_editor *editor;
    ais_widgets *widgets;
} ais_row_pane;

/// The row's place is told in terms of `graph`. Returns the room that is left below the notes.
ais_box ais_row_pane_lay(ais_row_pane *pane, ais_box box, const ais_graph *graph);
