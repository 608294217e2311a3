// Changing some lines of an INI text, and leaving every other byte alone.
#pragma once

#include "text/ini.h"

/// Lines count from 1, and always as they stood when the editor began.
typedef struct ais_ini_editor {
    char *copy; ///< The text, cut into `lines`.
    char **lines;
    uint32_t n_lines;
    struct ais_line_edit *edits;
    size_t n_edits, capacity;
    bool has_failed;
} ais_ini_editor;

/// `text` has '\n' line ends. If this gives false memory ran out, and there is nothing to finish.
bool ais_ini_editor_begin(ais_ini_editor *editor, const char *text);

/// Releases the editor, and gives the changed text for the caller to free, or NULL if memory ran
/// out.
char *ais_ini_editor_finish(ais_ini_editor *editor);

const char *ais_ini_editor_line(const ais_ini_editor *editor, uint32_t line);

// Each text that these return is for the caller to fill with whole lines, before the next call.

/// New lines after line `line`, which may be 0.
ais_text *ais_ini_editor_insert(ais_ini_editor *editor, uint32_t line);

/// The same for a new heading, which goes below anything else inserted there.
ais_text *ais_ini_editor_insert_heading(ais_ini_editor *editor, uint32_t line);

ais_text *ais_ini_editor_replace(ais_ini_editor *editor, uint32_t line);

/// Where the value of a `key = value` line begins, or 0 if it has no plain '=' or ':'.
size_t ais_ini_editor_value_at(const ais_ini_editor *editor, uint32_t line);

/// Replaces what lies between byte `from` of a line and its comment, which keeps its column if it
/// can. A line that is left blank is removed.
void ais_ini_editor_set(ais_ini_editor *editor, uint32_t line, size_t from, ais_ini_style style,
                        const char *value);
