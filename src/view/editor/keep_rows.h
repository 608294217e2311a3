// Writes the selected rows into the piece. Each is one step to undo, and reports to the status bar.
#pragma once

#include "view/editor/editor.h"

/// The chain is that of the section that is being edited. If none is, the whole piece plays it.
void ais_keep_rows_as_chain(ais_editor *editor, ais_status_bar *status_bar);

/// The scene, from 1, goes round them. Whatever else it holds stays.
void ais_keep_rows_as_scene(ais_editor *editor, int32_t scene, ais_status_bar *status_bar);
