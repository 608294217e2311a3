// The piano roll of what the voices have just played.
#pragma once

#include "view/editor/editor.h"
#include "view/ui/widget.h"

enum {
    AIS_ROLL_NOTES = 2048,
    AIS_ROLL_ROWS = 128
};

typedef struct ais_roll_pane {
    const ais_editor *editor;
    ais_widgets *widgets;

    uint64_t cursor;          ///< In the engine's history.
    uint64_t n_notes, n_rows; ///< Ever read. The rings below keep the newest.
    int64_t now;              ///< The time at the right edge.
    struct ais_roll_note {
        int64_t start, end;
        uint8_t key, voice, velocity;
    } notes[AIS_ROLL_NOTES];
    struct ais_roll_row {
        int64_t start;
        ais_row_id row;
    } rows[AIS_ROLL_ROWS];
} ais_roll_pane;

/// Reads what the engine has played since the last call.
void ais_roll_pane_update(ais_roll_pane *pane);

void ais_roll_pane_lay(ais_roll_pane *pane, ais_box box);
