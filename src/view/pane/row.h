// The row that plays: on a pitch clock, and note by note.
#pragma once

#include "network/graph.h"
#include "view/editor/editor.h"
#include "view/ui/widget.h"

typedef struct ais_row_pane {
    const ais_editor *editor;
    ais_widgets *widgets;
} ais_row_pane;

/// What the pane leaves for others.
typedef struct ais_row_room {
    ais_box below;  ///< Below the notes.
    ais_box beside; ///< After the row's name.
} ais_row_room;

/// The row's place is told in terms of `graph`.
ais_row_room ais_row_pane_lay(ais_row_pane *pane, ais_box box, const ais_graph *graph,
                              int32_t beside_width);
