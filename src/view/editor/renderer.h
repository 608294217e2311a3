// Exporting sound, MIDI or a score on a thread of its own, with engines of its own.
#pragma once

#include "engine/engine.h"
#include "view/message/print.h"

struct ais_font_calls;

/// All of it is copied when the job starts.
typedef struct ais_view_export {
    const char *path; ///< Its extension chooses the format.
    bool has_stems;
    const char *soundfont;                   ///< Or NULL.
    const struct ais_font_calls *font_calls; ///< Needed with a SoundFont.

    /// A take's file, to export as it was recorded; or NULL for the piece that `engine` has, from
    /// the top, with any changes that it remembers.
    const char *take;
    ais_engine *engine;
    bool has_host;

    /// With `rows`, only those, which began at the position `from`. Without, the number of rows
    /// that a piece with no end gets.
    uint32_t n_rows;
    const ais_placed_row *rows;
    int64_t from;
} ais_view_export;

typedef struct ais_export_job ais_export_job;

typedef struct ais_view_renderer {
    /// Returns NULL on failure.
    ais_export_job *(*start)(const ais_view_export *order, ais_error *err);
    /// Whether it has ended. `progress` is from 0 to 1.
    bool (*poll)(ais_export_job *job, double *progress);
    /// Cancels a job that is still running, and frees it. `outcome` says what was written, or why
    /// nothing was.
    ais_status (*end)(ais_export_job *job, ais_error *outcome);
} ais_view_renderer;
