// Where the open piece came from, and what becomes of its unsaved changes. They are copied to the
// store as the work goes on, and the copy stays there if the piece is left, in whatever way.
#pragma once

#include "view/editor/editor.h"

/// Set the first two, and zero the rest.
typedef struct ais_filing {
    ais_editor *editor;
    ais_status_bar *status_bar;

    /// Unsaved work was left behind, and the user has not yet looked at it. Anyone may clear it.
    bool has_news;

    uint64_t n_pieces;             ///< As of the last update.
    char path[AIS_VIEW_PATH_SIZE]; ///< Likewise.
    char take[AIS_VIEW_PATH_SIZE]; ///< The take that the piece is the start of, or empty.
    bool is_unsaved;               ///< Then `piece` holds it, as of the editor's `edition`.
    ais_preset piece;
    uint64_t edition;
    ais_autosave *copy; ///< Or NULL.
    bool is_copy_stale, has_told_of_failure;
    double since_copy_s;
} ais_filing;

/// Looks for what a crash has left.
void ais_filing_start(ais_filing *filing);

/// Call it after each ais_editor_update.
void ais_filing_update(ais_filing *filing, double elapsed_s);

/// Unless `is_given_up`, the next window offers any unsaved changes.
void ais_filing_finish(ais_filing *filing, bool is_given_up);

/// Whether a file's name is that of a take.
bool ais_filing_is_take(const char *path);

/// Names the preset or the take that the piece came from.
void ais_filing_set_source(ais_filing *filing, const char *path);

// Each replaces the piece, and a failure leaves it as it was.

/// `text` is a preset.
ais_status ais_filing_new(ais_filing *filing, const char *text, ais_error *err);

/// A preset or a take, by its absolute path.
ais_status ais_filing_open(ais_filing *filing, const char *path, ais_error *err);

/// One of the store's unsaved pieces, which it takes out of the store.
ais_status ais_filing_recover(ais_filing *filing, const char *path, ais_error *err);
