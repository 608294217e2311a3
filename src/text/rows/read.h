// Lists of rows as musicians type or paste them. docs/rows.md lists every form.
#pragma once

#include "row/read.h"

/// Reads one or more all-interval rows: typed rows parted by line ends, ';' or '|'; names parted by
/// spaces or commas too; or a table, list or JSON, as docs/rows.md says. A '#' at the start of a
/// word begins a comment. More than `capacity` rows, or none, is an error.
ais_status ais_placed_read_list(const char *text, ais_placed_row *rows, size_t capacity,
                                size_t *count, ais_read_note *note, ais_error *err);

/// The same for the chain of a preset's text, which must keep its notes. A table there plays the
/// numbers after each label and nothing else, with a note if ais_placed_read_list would differ.
ais_status ais_placed_read_stored_list(const char *text, ais_placed_row *rows, size_t capacity,
                                       size_t *count, ais_read_note *note, ais_error *err);

/// The line of `text`, from 1, at which ais_placed_read_list fails, with the reason in `err`.
/// It returns 0, and leaves `err` alone, if the list reads or no one line is at fault.
size_t ais_placed_list_fault(const char *text, ais_placed_row *rows, size_t capacity,
                             ais_error *err);
