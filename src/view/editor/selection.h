// The rows that are selected in the piano roll.
#pragma once

#include "view/editor/editor.h"

enum {
    AIS_SELECTION_MAX = 1024
};

/// A run of the walk's rows, from the start of the first to the end of the last.
typedef struct ais_selection {
    int64_t from, to;           ///< Positions in the piece, in ticks.
    int64_t from_time, to_time; ///< As ais_event.time, if `was_heard`.
    bool was_heard;             ///< False if any of it is still to come.
    uint32_t n_rows;
    ais_placed_row rows[AIS_SELECTION_MAX];
} ais_selection;

/// False if nothing is selected.
bool ais_editor_get_selection(const ais_editor *editor, ais_selection *out);

/// One with no rows selects nothing.
void ais_editor_select(ais_editor *editor, const ais_selection *selection);
