// Splits the lines of a table into cells: CSV and its kin, Markdown, columns lined up with spaces,
// and numbered or bulleted lists. Nothing here allocates.
#pragma once

#include "base/span.h"

enum {
    AIS_CELLS_MAX = 256,
    AIS_ANY_SEPARATOR = ' ' ///< Parts cells at every run of spaces, commas, semicolons and bars.
};

/// One line of a table, or several if a quoted cell runs on.
typedef struct ais_record {
    ais_span text; ///< Without its list number or bullet.
    size_t count;
    ais_span cells[AIS_CELLS_MAX]; ///< Without spaces, quotes or a comment around them.
    bool has_more_cells;           ///< Some did not fit.
    bool is_comment;               ///< It starts with '#', as some headers do too.
    bool has_error;                ///< A cell holds a spreadsheet's error, which is no comment.
    bool follows_blank;            ///< An empty line or a ruled one comes before it.
} ais_record;

/// Takes the next record off the front of `rest`, passing over lines that have no letter or digit,
/// code fences and a spreadsheet's "sep=" line. Returns false at the end.
bool ais_record_next(ais_span *rest, char separator, ais_record *record);

/// Whether a spreadsheet's error, such as #REF! or #N/A, starts any line.
bool ais_lines_start_with_error(ais_span text);

/// The cell in a column, or an empty span if the record is too short.
ais_span ais_record_cell(const ais_record *record, size_t column);
