// Writing a performance into one file, a block at a time. It has a temporary name until it is
// committed: finish each of a set of files before committing any, and they appear together.
#pragma once

#include "io/export/format.h"

/// All zeros is closed. While it is open it must stay where it is.
typedef struct ais_export {
    const ais_export_format *format;
    ais_safe_file file;
    ais_export_setup setup;
    ais_error warning; ///< Once it is finished: empty, or what the file could not hold.
    void *state;       ///< The writer's.
} ais_export;

/// Starts the file. `sound` gives all but the codec, and the preset outlives the export. Close it
/// whatever the result. The engine is to have an excerpt's end as its `end_time`.
ais_status ais_export_open(ais_export *out, const ais_export_format *format, const char *path,
                           const ais_preset *preset, ais_sound_format sound,
                           const ais_excerpt *excerpt, ais_error *err);

ais_status ais_export_add(ais_export *out, const ais_block_played *block, ais_error *err);

/// Writes the rest, which is the last step that a full disk can fail.
ais_status ais_export_finish(ais_export *out, ais_error *err);

/// Gives a finished file its name.
ais_status ais_export_commit(ais_export *out, ais_error *err);

/// Removes the file, unless it was committed.
void ais_export_close(ais_export *out);
