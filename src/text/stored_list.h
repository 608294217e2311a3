// Lists as a preset's text holds them.
#pragma once

#include "base/text.h"
#include "piece/params.h"
#include "row/read.h"

/// Rewrites a chain as the names of the rows that ais_placed_read_stored_list finds in it. Other
/// lists, and a chain that does not read, stay as they are. `scratch` has room for `param->max`
/// items. `note` is set only if it is empty. Fails only for lack of memory.
ais_status ais_list_resolve_stored(const ais_param *param, ais_text *text, int32_t *scratch,
                                   ais_read_note *note, ais_error *err);

/// The line of a list, from 1, at which ais_list_read fails, with the reason in `err`. It returns 0
/// if no one line is at fault. `text` is overwritten. `scratch` has room for `param->max` items.
size_t ais_list_fault(const ais_param *param, char *text, int32_t *scratch, ais_error *err);
