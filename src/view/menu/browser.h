// The dialog for files: opening presets and takes, saving, and naming files and folders.
#pragma once

#include "view/editor/export.h"
#include "view/editor/filing.h"
#include "view/ui/popup.h"

typedef enum ais_browse_kind {
    AIS_BROWSE_OPEN,
    AIS_BROWSE_SAVE,
    AIS_BROWSE_EXPORT_LAST,
    AIS_BROWSE_EXPORT_NEXT,
    AIS_BROWSE_FOLDER,
} ais_browse_kind;

typedef struct ais_browser {
    ais_editor *editor;
    ais_exporter *exporter;
    ais_filing *filing;
    ais_popup *popup;
    ais_status_bar *status_bar;

    ais_browse_kind kind;
    char folder[AIS_VIEW_PATH_SIZE];
    char may_replace[AIS_VIEW_PATH_SIZE]; ///< The file that the user was warned of, or last saved.
    void (*return_to)(void *owner);       ///< Opens the dialog that asked for a folder.
    void *owner;
} ais_browser;

void ais_browser_open(ais_browser *browser, ais_browse_kind kind);

/// Lets the user change `folder`, and then calls `return_to`.
void ais_browser_choose_folder(ais_browser *browser, void (*return_to)(void *owner), void *owner);

/// If there is no `folder` yet, takes the piece's, or else the one to start in.
void ais_browser_find_folder(ais_browser *browser);

/// The whole path of what was typed, which may lie in `folder`.
void ais_browser_locate(const ais_browser *browser, const char *name,
                        char path[AIS_VIEW_PATH_SIZE]);
