// One row that a line of a table, or a JSON object, states in several ways.
#pragma once

#include "text/rows/cell.h"
#include "text/rows/list.h"

typedef struct ais_row_entry {
    const ais_matches *matches; ///< All that the line holds.
    const ais_match *notes;     ///< May be NULL, if there is a name.
    const ais_match *name;      ///< May be NULL, if there are notes.
    ais_span pitch;             ///< The cell that gives the first note, or an empty span.
} ais_row_entry;

/// Adds the row. Its name, numbers and note names must agree. Each may start on C, as the normal
/// form does; those that do not must start on one pitch, at which the row then sounds.
ais_status ais_row_entry_add(ais_row_list *list, const ais_row_entry *entry);
