// The dialog that lists which controllers and notes work what, and edits them.
#pragma once

#include "view/editor/editor.h"
#include "view/ui/popup.h"

typedef struct ais_mappings_dialog {
    ais_editor *editor;
    ais_popup *popup;
    /// The mapping that is being changed, or empty for a new one. It is known by its line, since
    /// learning can move it while the dialog is open.
    char chosen[AIS_VIEW_NAME_SIZE];
} ais_mappings_dialog;

/// For a widget whose owner is an ais_mappings_dialog.
ais_act ais_mappings_dialog_open;
