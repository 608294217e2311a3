// Telling a damaged or doubtful row of a table from a heading, and saying what is wrong with it.
#pragma once

#include "text/rows/table_line.h"

/// Whether twelve cells could as well be part of thirteen notes.
bool ais_row_table_is_crowded(const ais_row_table *t, const ais_match *notes);

/// Whether a cell beside a name may be a row too, where no header tells the columns apart.
bool ais_row_table_has_rival(const ais_row_table *t, const ais_match *name);

/// Whether the line has notes in it that make no row.
bool ais_row_table_has_damaged_notes(const ais_row_table *t);

/// Whether a line that gave no row is spelled like one.
bool ais_row_table_looks_like_row(const ais_row_table *t);

/// Whether a line that gave no row stands where one should.
bool ais_row_table_stands_for_row(const ais_row_table *t);

/// Refuses damaged note names after the numbers, since they give the pitch.
ais_status ais_row_table_check_note_names(ais_row_table *t, const ais_match *notes);

/// Says why a line is no row, in the words of the reader of typed rows.
ais_status ais_row_table_refuse(ais_row_table *t);
