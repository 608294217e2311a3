// The part of the map pane that keeps the walk to some rows: which they are, and choosing them.
#pragma once

#include "network/row_set.h"
#include "view/editor/editor.h"
#include "view/ui/ui.h"

typedef struct ais_map_only {
    ais_editor *editor;
    ais_ui *ui;
    ais_status_bar *status_bar;

    uint64_t list_stamp; ///< Of the value of `only` that the next four were found for.
    bool is_wide;        ///< It takes the walk beyond the prime forms.
    const ais_graph *graph;
    ais_row_set rows;
    uint32_t n_rows; ///< 0 if the walk may go anywhere.

    bool wants_lasso;             ///< The next drag on the map draws round rows.
    int32_t asked;                ///< The kind of filter whose notes are being typed.
    int32_t items[AIS_ROW_COUNT]; ///< Room to make a value in.
} ais_map_only;

/// Call these two at every tick. They do little unless the value or the network has changed.
void ais_map_only_read(ais_map_only *only);
void ais_map_only_find_rows(ais_map_only *only, const ais_graph *graph);

typedef enum ais_only_edit {
    AIS_ONLY_REPLACE,
    AIS_ONLY_ADD,
    AIS_ONLY_REMOVE
} ais_only_edit;

/// Makes `only` a list of rows. The status bar tells how it went.
void ais_map_only_choose(ais_map_only *only, const ais_row_set *rows, ais_only_edit edit);

/// Keeps the walk to the community that a row is in.
void ais_map_only_choose_community(ais_map_only *only, ais_row_id row);

/// The button that opens the menu.
void ais_map_only_lay(ais_map_only *only, ais_box box);
