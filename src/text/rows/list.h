// The stages of reading a list of rows, shared by the files behind ais_placed_read_list.
#pragma once

#include "base/error.h"
#include "base/span.h"
#include "row/read.h"

/// The rows read so far, and where to report.
typedef struct ais_row_list {
    const char *text; ///< All of it, for counting lines.
    ais_placed_row *rows;
    size_t capacity;
    size_t count;
    size_t count_before_line; ///< Of a line of typed rows that failed; otherwise SIZE_MAX.
    size_t *fault_line;       ///< If not NULL, it takes the line that an error would name.
    ais_read_note *note;      ///< May be NULL.
    ais_error *err;           ///< May be NULL.
} ais_row_list;

ais_status ais_row_list_add(ais_row_list *list, ais_placed_row row);

/// Reads a span as one all-interval row, without adding it.
ais_status ais_row_list_parse(ais_row_list *list, ais_span text, ais_placed_row *row);

/// Reads a span as one all-interval row, and adds it.
ais_status ais_row_list_add_text(ais_row_list *list, ais_span text);

/// Puts the line of `at` before the error, or the row's number if the text is a single line.
/// Returns AIS_ERR_INPUT.
ais_status ais_row_list_blame(const ais_row_list *list, const char *at);

/// Tells the user something about the line that holds `text`, unless there is a note already.
void ais_row_list_remark(const ais_row_list *list, ais_span text, const char *remark);

/// Adds a line that holds nothing but rows. On failure, the list counts those before the fault.
ais_status ais_row_list_add_typed(ais_row_list *list, ais_span line);

/// Adds a text in which every line is a comment or holds nothing but rows.
ais_status ais_row_list_add_typed_lines(ais_row_list *list, ais_span text);

/// Whether any line has a label with twelve numbers after it, as the program prints rows.
bool ais_rows_are_printed(ais_span text);

/// Adds rows by the rule that stored presets rely on: see ais_placed_read_stored_list.
ais_status ais_row_list_add_stored(ais_row_list *list, ais_span text);

/// Adds the rows of a table or list, with any titles and headers.
ais_status ais_row_list_add_table(ais_row_list *list, ais_span text);

ais_status ais_row_list_add_json(ais_row_list *list, ais_span text);
