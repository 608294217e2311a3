// The dialog that puts a set list together, for a host that has a stage.
#pragma once

#include "view/menu/picker.h"

typedef struct ais_set_dialog {
    ais_editor *editor;
    ais_popup *popup;
    ais_picker *picker;
    uint32_t chosen;                    ///< A place in the set, from 0.
    char name[AIS_VIEW_PATH_SIZE];      ///< For the list's file.
    char warned_of[AIS_VIEW_PATH_SIZE]; ///< The file that may be replaced.
} ais_set_dialog;

/// For a widget whose owner is an ais_set_dialog.
ais_act ais_set_dialog_open;
