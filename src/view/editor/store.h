// What the windows of one user keep between runs: the recent files, and unsaved work. Any number of
// windows, in any number of programs, may use it at once.
#pragma once

#include "piece/preset.h"
#include "view/message/print.h"

enum {
    AIS_RECENT_MAX = 10,
    AIS_UNSAVED_MAX = 50, ///< Beyond these, the oldest pieces are deleted.
};

/// One window's copy of its unsaved piece. Other windows do not see it until it is left behind.
typedef struct ais_autosave ais_autosave;

typedef enum ais_autosave_end {
    AIS_AUTOSAVE_DELETE,
    AIS_AUTOSAVE_LEAVE,   ///< It can be recovered.
    AIS_AUTOSAVE_ABANDON, ///< As in a crash: the next window to open is told of it, too.
} ais_autosave_end;

/// Receives a file's path.
typedef void ais_store_visit(void *context, const char *path);

typedef struct ais_view_store {
    void (*add_recent)(const char *path);
    /// The latest first, of those that still exist.
    void (*list_recent)(ais_store_visit *visit, void *context);

    /// Returns NULL on failure.
    ais_autosave *(*begin_autosave)(ais_error *err);
    /// `origin` is the piece's file, or empty. The disk is not waited for, so a failure to write is
    /// that of the call before.
    ais_status (*autosave)(ais_autosave *copy, const ais_preset *preset, const char *origin,
                           ais_error *err);
    /// Waits for the disk, tells how the last writing went, and frees the copy.
    ais_status (*end_autosave)(ais_autosave *copy, ais_autosave_end how, ais_error *err);

    /// Whether any copy was abandoned since this was last asked.
    bool (*take_news_of_crash)(void);
    /// The copies that were left behind, the latest first.
    void (*list_unsaved)(ais_store_visit *visit, void *context);
    ais_status (*read_unsaved)(const char *path, ais_preset *preset,
                               char origin[AIS_VIEW_PATH_SIZE], ais_error *err);
    void (*delete_unsaved)(const char *path);
} ais_view_store;
