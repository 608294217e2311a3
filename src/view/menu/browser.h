// The dialog for files: opening and saving presets, and naming exports.
#pragma once

#include "view/editor/export.h"
#include "view/ui/popup.h"

typedef enum ais_browse_kind {
    AIS_BROWSE_OPEN,
    AIS_BROWSE_SAVE,
    AIS_BROWSE_EXPORT_LAST,
    AIS_BROWSE_EXPORT_NEXT,
} ais_browse_kind;

typedef struct ais_browser {
    ais_editor *editor;
    ais_exporter *exporter;
    ais_popup *popup;
    ais_status_bar *status_bar;

    ais_browse_kind kind;
    char folder[AIS_VIEW_PATH_SIZE];
    char may_replace[AIS_VIEW_PATH_SIZE]; ///< The file that the user was warned of, or last saved.
} ais_browser;

void ais_browser_open(ais_browser *browser, ais_browse_kind kind);
