// The line of a table that is being read, beside what is known of the table's shape.
#pragma once

#include "text/rows/columns.h"
#include "text/rows/list.h"

typedef struct ais_row_table {
    ais_row_list *list;
    ais_columns columns;
    ais_header header;    ///< The latest.
    bool is_headed;       ///< A line such as "name" or "row" has come, alone or in a header.
    ais_record record;    ///< The present line,
    ais_matches matches;  ///< the rows in it,
    ais_header as_header; ///< and what it says if it is a header.
    bool is_in_words;     ///< It was split at AIS_ANY_SEPARATOR.
} ais_row_table;

/// Finds the rows in a new line. It is split into words instead if that finds notes that its cells
/// hide.
void ais_row_table_find_matches(ais_row_table *t);

/// Whether the line numbers the columns. Below such a header, the same cells are a chromatic scale.
bool ais_row_table_numbers_columns(const ais_row_table *t);

/// Whether the line has the cells of the table's other lines.
bool ais_row_table_is_in_shape(const ais_row_table *t);

/// Whether cells that are not rows may be passed over, being columns rather than slips.
bool ais_row_table_has_columns(const ais_row_table *t);

/// The cells of the line in which the table has its notes. Empty if they all are.
ais_span ais_row_table_notes_cells(const ais_row_table *t);

/// The notes, or else the name, in a column; NULL if it has none.
const ais_match *ais_row_table_match_in(const ais_row_table *t, size_t column, bool of_notes);
