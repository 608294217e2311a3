// A file that lists pieces, one on each line. See docs/stage.md.
#pragma once

#include "base/span.h"
#include "base/text.h"

enum {
    AIS_SET_LIST_LIMIT = 64 * 1024
};

typedef struct ais_set_list_file {
    const char *path;
    char *text; ///< NULL if the file is not a set list.
    ais_span rest;

    // The entry last read.
    uint32_t line;
    ais_text name; ///< A path from the current folder, or the name of a bundled piece.
    bool is_bundled;
} ais_set_list_file;

/// A file is a set list if it does not read as a preset, and either its name ends as a list's does
/// or its first entry is a piece. Anything else is no failure. Close it whatever the result.
ais_status ais_set_list_open(ais_set_list_file *list, const char *path, ais_error *err);

/// Reads the next entry, or gives false after the last.
bool ais_set_list_next(ais_set_list_file *list);

void ais_set_list_close(ais_set_list_file *list);
