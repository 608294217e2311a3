// A dialog that picks a file for the stage, such as a SoundFont, or something built in.
#pragma once

#include "view/editor/editor.h"
#include "view/ui/popup.h"

/// Its strings are static.
typedef struct ais_pick {
    const char *title, *verb;
    const char *extensions; ///< Without their dots, and parted by '|'.
    /// Adds items of its own above the files, or is NULL.
    void (*add_items)(void *owner);
    ais_accept *accept; ///< Gets the whole path. It closes the dialog, or opens another.
    void *owner;
} ais_pick;

typedef struct ais_picker {
    ais_editor *editor;
    ais_popup *popup;
    ais_pick pick;
    char folder[AIS_VIEW_PATH_SIZE];
} ais_picker;

void ais_picker_open(ais_picker *picker, ais_pick pick);

/// The whole path that a typed name means, from the folder last shown.
void ais_picker_resolve(ais_picker *picker, const char *name, char path[AIS_VIEW_PATH_SIZE]);
