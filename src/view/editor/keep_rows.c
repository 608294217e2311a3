#include "view/editor/keep_rows.h"

#include "view/editor/selection.h"

/// The selection, less the rows that `repeat` will play again by itself. Its list is in `room`.
static ais_list rows_to_keep(const ais_editor *editor, ais_selection *room)
{
    ais_editor_get_selection(editor, room);
    const int32_t repeat = ais_editor_value(editor, &ais_params[AIS_PARAM_REPEAT], 0);
    uint32_t count = 0;
    int32_t n_plays = 0;
    for (uint32_t i = 0; i < room->n_rows; i++) {
        if (count == 0 || room->rows[i] != room->rows[count - 1] || n_plays >= repeat) {
            room->rows[count++] = room->rows[i];
            n_plays = 0;
        }
        n_plays++;
    }
    return (ais_list){room->rows, count};
}

/// Gives a layer of the draft the rows as a list, if there are any and they fit.
static bool put_rows(ais_preset *draft, ais_layer *layer, ais_param_id param, ais_list rows,
                     ais_status_bar *status_bar)
{
    if (rows.count == 0) {
        ais_status_bar_show_error(status_bar,
                                  "The selected rows have left the piano roll. Select them again.");
        return false;
    }
    const int32_t id = ais_preset_add_list(draft, AIS_LIST_EMPTY, rows, NULL);
    if (id == AIS_LIST_NO_ROOM) {
        ais_status_bar_show_error(
            status_bar, "The piece has no room for these rows. Select fewer, or shorten a chain.");
        return false;
    }
    ais_layer_set(layer, &ais_params[param], 0, id);
    return true;
}

/// Gives a parameter its default in the section that is being edited, or else throughout.
static void reset_in_scope(ais_preset *draft, int32_t scope, ais_param_id id)
{
    const ais_param *param = &ais_params[id];
    for (int32_t section = AIS_WHOLE_PIECE; section < (int32_t)draft->n_sections; section++) {
        if (scope == AIS_WHOLE_PIECE || section == scope) {
            ais_layer_unset(ais_layer_of(draft, section), param, 0);
        }
    }
    ais_layer *layer = ais_layer_of(draft, scope);
    const int32_t usual = ais_settings_get(&layer->values, param->slot);
    const ais_layer *earlier = ais_layer_giving(draft, scope, param->slot);
    if (ais_settings_get(&earlier->values, param->slot) != usual) {
        ais_layer_set(layer, param, 0, usual);
    }
}

void ais_keep_rows_as_chain(ais_editor *editor, ais_status_bar *status_bar)
{
    static const ais_param_id rivals[] = {AIS_PARAM_STRATEGY, AIS_PARAM_CHAIN, AIS_PARAM_START,
                                          AIS_PARAM_ONLY,     AIS_PARAM_LOCK,  AIS_PARAM_LOOP_ROWS};
    ais_selection room;
    const ais_list rows = rows_to_keep(editor, &room);
    const int32_t scope = ais_editor_scope(editor);
    ais_preset *draft = ais_editor_draft(editor);
    ais_layer *layer = ais_layer_of(draft, scope);
    for (size_t i = 0; i < sizeof rivals / sizeof *rivals; i++) {
        reset_in_scope(draft, scope, rivals[i]);
    }
    if (!put_rows(draft, layer, AIS_PARAM_CHAIN, rows, status_bar)) {
        return;
    }
    ais_layer_set(layer, &ais_params[AIS_PARAM_STRATEGY], 0, AIS_STRATEGY_CHAIN);
    if (ais_preset_check(draft, NULL) != AIS_OK) { // The space may lack one of the rows.
        reset_in_scope(draft, scope, AIS_PARAM_SPACE);
    }
    ais_editor_commit(editor);
    ais_status_bar_show(status_bar, "Kept %u row%s as the chain of %s. Undo takes it back.",
                        (unsigned)rows.count, rows.count == 1 ? "" : "s",
                        scope == AIS_WHOLE_PIECE ? "the whole piece" : "this section");
}

void ais_keep_rows_as_scene(ais_editor *editor, int32_t scene, ais_status_bar *status_bar)
{
    ais_selection room;
    const ais_list rows = rows_to_keep(editor, &room);
    if (rows.count > AIS_LOOP_MAX) {
        char message[AIS_VIEW_NAME_SIZE];
        AIS_PRINT(message,
                  "A scene holds %d rows at most. Select fewer, or keep them as the chain.",
                  AIS_LOOP_MAX);
        ais_status_bar_show_error(status_bar, message);
        return;
    }
    ais_preset *draft = ais_editor_draft(editor);
    ais_layer *layer = &draft->scenes[scene - 1].changes;
    if (!put_rows(draft, layer, AIS_PARAM_LOOP_ROWS, rows, status_bar)) {
        return;
    }
    ais_layer_set(layer, &ais_params[AIS_PARAM_LOCK], 0, true);
    ais_editor_commit(editor);
    ais_status_bar_show(status_bar, "Scene %d goes round %s. Press its button to hear it.",
                        (int)scene, rows.count == 1 ? "that row" : "those rows");
}
