// Finds how a table parts its cells, and which columns hold its rows.
#pragma once

#include "text/rows/cell.h"
#include "text/rows/header.h"

/// What most of a table's first lines have in common.
typedef struct ais_columns {
    char separator;
    size_t count;       ///< Cells in a line.
    size_t notes;       ///< Where the notes start, or AIS_NO_COLUMN.
    size_t notes_width; ///< 1 or 12.
    size_t after_notes; ///< Cells that follow the notes.
    size_t name;        ///< The column that names the row, or AIS_NO_COLUMN.
    size_t n_lines;     ///< Lines that hold a row.
    bool has_text;      ///< There is something beside the rows, such as an index or a title.
    bool names_notes;   ///< A name stands beside its own notes.
} ais_columns;

ais_columns ais_columns_find(ais_span text);
