// The dialog that exports sound, stems, MIDI or a score, and the export that it has started.
#pragma once

#include "view/menu/browser.h"

typedef enum ais_export_kind {
    AIS_EXPORT_SOUND,
    AIS_EXPORT_STEMS,
    AIS_EXPORT_MIDI,
    AIS_EXPORT_SCORE,
} ais_export_kind;

typedef enum ais_export_span {
    AIS_EXPORT_PIECE,
    AIS_EXPORT_SELECTION,
    AIS_EXPORT_TAKE,
} ais_export_span;

/// Set the first, and zero the rest.
typedef struct ais_export_dialog {
    ais_browser *browser; ///< Its editor, popup and folder are the dialog's too.

    ais_export_kind kind;
    ais_export_span span;
    uint32_t n_rows;               ///< Of a piece with no end; 0 until the user has said.
    char name[AIS_VIEW_PATH_SIZE]; ///< As typed, while another dialog is over this one.
    char may_replace[AIS_VIEW_PATH_SIZE];

    ais_export_job *job; ///< NULL unless an export is running.
    double progress;     ///< From 0 to 1.
} ais_export_dialog;

void ais_export_dialog_open(ais_export_dialog *dialog);

/// Follows the export, and tells the status bar how it ended.
void ais_export_dialog_poll(ais_export_dialog *dialog);

/// Ends any export, which then leaves no file.
void ais_export_dialog_cancel(ais_export_dialog *dialog);
