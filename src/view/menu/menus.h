// The menus of presets and files: what they hold, and what choosing from them does.
#pragma once

#include "view/menu/export_dialog.h"

typedef struct ais_menus {
    ais_editor *editor;
    ais_exporter *exporter;
    ais_browser *browser;
    ais_popup *popup;
    ais_status_bar *status_bar;
    ais_export_dialog *export_dialog;
    uint32_t n_paths; ///< The files that the open menu lists.
    char paths[AIS_UNSAVED_MAX][AIS_VIEW_PATH_SIZE];
} ais_menus;

/// Each opens below a widget whose owner is an ais_menus.
ais_act ais_menus_open_presets, ais_menus_open_file, ais_menus_open_set;

/// The templates for a new piece, and the unsaved pieces that can be recovered.
ais_act ais_menus_open_new, ais_menus_open_unsaved;

/// The export dialog. It offers the piano roll's selection, if there is one.
ais_act ais_menus_open_export;

/// Asks how many rows an export or a freeze takes.
ais_act ais_menus_ask_row_count;
