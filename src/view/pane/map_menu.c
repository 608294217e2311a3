#include "view/pane/map_menu.h"

#include "row/write.h"

static void go_to(ais_map_menu *menu, ais_placed_row row, bool jumps)
{
    menu->goal = jumps ? AIS_NO_ROW : row;
    menu->goal_piece = ais_editor_piece_count(menu->editor);
    ais_status_bar_show(menu->status_bar, "%s to %s.", jumps ? "Jumping" : "Travelling",
                        ais_placed_write(row).text);
    ais_editor_set(menu->editor, &ais_params[jumps ? AIS_PARAM_GO_TO : AIS_PARAM_TRAVEL],
                   AIS_ALL_VOICES, row);
}

void ais_map_menu_use_row(ais_map_menu *menu, ais_placed_row row, ais_map_use use)
{
    if (row == AIS_NO_ROW) {
        return;
    }
    const ais_row_id dot = ais_chart_stand_in(menu->chart, ais_placed_id(row));
    ais_row_set one = {{0}};
    ais_row_set_add(&one, dot);
    switch (use) {
    case AIS_MAP_HEAR:
        ais_editor_audition(menu->editor, row);
        break;
    case AIS_MAP_TRAVEL:
    case AIS_MAP_JUMP:
        go_to(menu, row, use == AIS_MAP_JUMP);
        break;
    case AIS_MAP_ADD_TO_CHAIN:
        ais_status_bar_show(menu->status_bar, "Added %s to the chain.", ais_placed_write(row).text);
        ais_editor_add_to_chain(menu->editor, row);
        break;
    case AIS_MAP_KEEP_TO_COMMUNITY:
        ais_map_only_choose_community(menu->only, dot);
        break;
    case AIS_MAP_LET_IN:
    case AIS_MAP_LEAVE_OUT:
        ais_map_only_choose(menu->only, &one,
                            use == AIS_MAP_LET_IN ? AIS_ONLY_ADD : AIS_ONLY_REMOVE);
        break;
    }
}

static void choose_use(const ais_widget *item)
{
    ais_map_menu_use_row(item->owner, item->value, (ais_map_use)item->index);
}

void ais_map_menu_open(ais_map_menu *menu, ais_placed_row row, ais_box dot)
{
    static const struct {
        const char *text, *note, *help;
    } uses[] = {
        [AIS_MAP_HEAR] = {"Hear it", "", "Play this row by itself, while the music is stopped."},
        [AIS_MAP_TRAVEL] = {"Travel there", "", "Go to this row by the smoothest path."},
        [AIS_MAP_JUMP] = {"Jump there", "Shift", "Go straight to this row."},
        [AIS_MAP_ADD_TO_CHAIN] = {"Add to the chain", "Ctrl",
                                  "Put it last in a line of rows to play."},
        [AIS_MAP_KEEP_TO_COMMUNITY] = {"Keep to its community", "",
                                       "Keep the walk on this row's island."},
        [AIS_MAP_LET_IN] = {"Keep to it", "",
                            "Make it one of the bright rows that the walk keeps to."},
        [AIS_MAP_LEAVE_OUT] = {"Leave it out", "", "Keep the walk away from this row."},
    };
    ais_popup_open(menu->popup, &(ais_widget){.box = dot});
    ais_popup_add(menu->popup, ais_placed_write(row).text, 0, NULL, NULL);
    for (uint32_t use = 0; use < sizeof uses / sizeof *uses; use++) {
        ais_widget *item = ais_popup_add(menu->popup, uses[use].text, row, choose_use, menu);
        item->index = use;
        AIS_PRINT(item->note, "%s", uses[use].note);
        AIS_PRINT(item->help, "%s", uses[use].help);
    }
}

void ais_map_menu_update(ais_map_menu *menu)
{
    const ais_snapshot *now = ais_editor_snapshot(menu->editor);
    const bool has_arrived = menu->goal != AIS_NO_ROW && now->n_rows > 0 &&
                             ais_placed_id(menu->goal) == now->trail[0].row;
    if (has_arrived || menu->goal_piece != ais_editor_piece_count(menu->editor)) {
        menu->goal = AIS_NO_ROW;
    }
}
