// Music as a MIDI file: the rows just played, from the engine's history; those to come, from a
// fork; or the whole piece, from a replay. In a plugin the file has the host's meter and bar lines.
#pragma once

#include "view/editor/editor.h"

enum {
    AIS_EXPORT_ROWS_DEFAULT = 16,
    AIS_EXPORT_ROWS_MAX = 4096
};

typedef struct ais_exporter {
    const ais_editor *editor;
    ais_status_bar *status_bar;
    int32_t n_rows;                ///< How many rows to write.
    char path[AIS_VIEW_PATH_SIZE]; ///< Not empty while a fork is awaited.
    double waited_s;
} ais_exporter;

// With no `path`, a file gets a new name in the user's music folder, which goes to the clipboard.

ais_status ais_exporter_write_last(ais_exporter *exporter, const char *path, ais_error *err);

/// A piece with no end is written as far as it has been played.
ais_status ais_exporter_write_piece(ais_exporter *exporter, const char *path, ais_error *err);

/// Asks the engine for a fork. A later poll writes the file, and reports to the status bar.
ais_status ais_exporter_request_next(ais_exporter *exporter, const char *path, ais_error *err);
void ais_exporter_poll(ais_exporter *exporter, double elapsed_s);
