// The piano roll: what the voices have played and will play, to scroll through and select rows in.
#pragma once

#include "view/menu/menus.h"
#include "view/pane/roll_picture.h"

typedef struct ais_roll_pane {
    ais_editor *editor;
    ais_widgets *widgets;
    ais_menus *menus;

    ais_outlook outlook;
    ais_roll_picture picture;
    uint64_t fitted_stamp; ///< Of the picture when it was last fitted.
    bool is_scrolled;      ///< The picture stays where it is, and does not follow the playhead.

    bool has_selection;
    int64_t anchor, caret; ///< The rows at the selection's ends. The second is the one that moves.
    bool is_dragging;
    double dragged_x;
} ais_roll_pane;

/// `pane` is all zeros, and must not move.
void ais_roll_pane_init(ais_roll_pane *pane, ais_widgets *widgets, ais_menus *menus);
void ais_roll_pane_destroy(ais_roll_pane *pane);

/// Reads what the engine has played since the last call, and what it will play.
void ais_roll_pane_update(ais_roll_pane *pane, double elapsed_s);

/// Drops the selection, and goes back to the present.
void ais_roll_pane_cancel(ais_roll_pane *pane);

/// Its buttons show only while they have a use, and lie outside it.
int32_t ais_roll_pane_buttons_width(const ais_roll_pane *pane);
void ais_roll_pane_lay(ais_roll_pane *pane, ais_box box, ais_box buttons);
