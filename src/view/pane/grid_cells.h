// A voice's rhythm, accents or places in the row, as the cells of a step grid, and back again.
#pragma once

#include "view/editor/editor.h"

enum {
    AIS_CELLS_MAX = AIS_PATTERN_MAX
};

typedef enum ais_grid_subject {
    AIS_GRID_RHYTHM,  ///< A cell is a step, and holds an ais_cell.
    AIS_GRID_ACCENTS, ///< A cell is a note, and holds its velocity.
    AIS_GRID_NOTES,   ///< A cell is a place in the row, and is silent or a note.
} ais_grid_subject;

typedef enum ais_cell {
    AIS_CELL_SILENT,
    AIS_CELL_NOTE,
    AIS_CELL_HELD, ///< The note before it goes on.
} ais_cell;

typedef struct ais_cells {
    ais_grid_subject subject;
    uint32_t voice;
    uint32_t count; ///< 0 for a pattern that does not lie on a grid.
    int32_t unit;   ///< What a cell adds to an item of the pattern: one step, or a step's ticks.
    bool is_heard;  ///< False while the voice takes its rhythm or dynamics from elsewhere.
    bool is_euclid;
    int32_t values[AIS_CELLS_MAX];
} ais_cells;

ais_cells ais_cells_read(const ais_editor *editor, ais_grid_subject subject, uint32_t voice);

/// A rhythm is written as the voice's pattern. False, with no change, if a pattern cannot be that.
bool ais_cells_write(const ais_cells *cells, ais_editor *editor);
