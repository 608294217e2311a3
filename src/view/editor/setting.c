// Sets values, lists and curves: by a command, or by writing them into the piece.
#include "piece/knob.h"
#include "text/draft.h"
#include "view/editor/state.h"

#include <math.h>

/// For a list, `value` is its id and `measure` its length; otherwise they are the same.
static void write_value(ais_editor *editor, const ais_param *param, uint32_t voice, int32_t value,
                        int32_t measure)
{
    ais_layer *layer = ais_layer_of(&editor->incoming, scope_of(editor, param));
    ais_layer_set(layer, param, voice, value);
    const ais_param *effect = NULL;
    int32_t choice = 0;
    if (ais_param_implies(param, measure, &effect, &choice)) {
        ais_layer_set(layer, effect, voice, choice);
    }
    ais_editor_commit(editor);
}

static bool has_room(const ais_editor *editor, int32_t id)
{
    if (id == AIS_LIST_NO_ROOM) {
        ais_status_bar_show_error(
            editor->mirror.status_bar,
            "The piece has no room for another list or curve. Remove or shorten one.");
    }
    return id != AIS_LIST_NO_ROOM;
}

void ais_editor_set_list(ais_editor *editor, const ais_param *param, uint32_t voice, ais_list list)
{
    const int32_t id = ais_preset_add_list(ais_editor_draft(editor), AIS_LIST_EMPTY, list, NULL);
    if (has_room(editor, id)) {
        write_value(editor, param, voice, id, (int32_t)list.count);
    }
}

void ais_editor_set_curve(ais_editor *editor, const ais_param *param, uint32_t voice,
                          const ais_curve *curve)
{
    ais_preset *draft = ais_editor_draft(editor);
    const int32_t id = ais_preset_add_curve(draft, curve, NULL);
    if (has_room(editor, id)) {
        ais_layer_set_curve(ais_layer_of(draft, scope_of(editor, param)), param, voice,
                            &draft->lists, id);
        ais_editor_commit(editor);
    }
}

void ais_editor_unset(ais_editor *editor, const ais_param *param, uint32_t voice)
{
    if (ais_editor_section_gives(editor, param, voice)) {
        ais_layer_withdraw(ais_layer_of(ais_editor_draft(editor), editor->scope),
                           (ais_key){param, voice});
        ais_editor_commit(editor);
    }
}

/// Whether a value is to be written into the piece, and not sent as a command.
static bool is_written(const ais_editor *editor, const ais_param *param, uint32_t voice,
                       int32_t value)
{
    const ais_param *effect = NULL;
    int32_t choice = 0;
    return scope_of(editor, param) >= 0 || (ais_param_implies(param, value, &effect, &choice) &&
                                            ais_editor_value(editor, effect, voice) != choice);
}

/// If it `ends_curve`, even the present value is a change.
static void set_in_gesture(ais_editor *editor, const ais_command *command, bool ends_curve)
{
    ais_mirror *mirror = &editor->mirror;
    const ais_param *param = &ais_params[command->param];
    if (command->value == mirror->echo.value && !ends_curve) {
        return;
    }
    if (!editor->joins_last_step) {
        record(editor, ais_undo_step_for_edit(mirror, param, command->voice, command->value));
    }
    editor->joins_last_step = param->type != AIS_TYPE_TOGGLE;
    editor->has_unsaved_changes = true;
    mirror->echo.value = command->value;
    mirror->echo.set_s = mirror->now_s;
    ais_mirror_send(mirror, command);
}

void ais_editor_set(ais_editor *editor, const ais_param *param, uint32_t voice, int32_t value)
{
    const ais_command command = ais_command_make(ais_param_id_of(param), voice, value);
    if (ais_param_is_list(param) && ais_param_has_slot(param)) {
        ais_editor_set_list(editor, param, voice, (ais_list){0});
        return;
    }
    if (is_written(editor, param, voice, value)) {
        if (value != ais_editor_value(editor, param, voice) || !editor->has_recorded_drag) {
            ais_editor_draft(editor);
            write_value(editor, param, voice, value, value);
        }
        return;
    }
    if (!ais_param_has_slot(param)) {
        editor->n_actions++;
        record(editor, ais_undo_step_for_edit(&editor->mirror, param, voice, value));
        ais_mirror_send(&editor->mirror, &command);
        return;
    }
    if (editor->mirror.is_in_gesture) {
        set_in_gesture(editor, &command, false);
        return;
    }
    ais_curve curve;
    ais_editor_begin_gesture(editor, param, voice);
    set_in_gesture(editor, &command, ais_editor_get_curve(editor, param, voice, &curve));
    ais_editor_end_gesture(editor);
}

int32_t ais_editor_step_size(const ais_param *param, bool is_fine)
{
    if (param == &ais_params[AIS_PARAM_THRESHOLD]) {
        return 2; // Every squared distance is even.
    }
    const bool is_small = param->decimals > 0 && param->flags & AIS_IS_CURVED;
    return (int32_t)lround(pow(10, fmax(param->decimals - is_small - is_fine, 0)));
}

void ais_editor_nudge(ais_editor *editor, const ais_param *param, uint32_t voice, int32_t steps,
                      bool is_fine)
{
    if (param->type == AIS_TYPE_PLACES) { // No set of places is the next after another.
        return;
    }
    const int32_t size = ais_editor_step_size(param, is_fine);
    ais_editor_set(editor, param, voice,
                   ais_knob_turn(param, ais_editor_value(editor, param, voice), steps * size));
}

void ais_editor_add_to_chain(ais_editor *editor, ais_placed_row row)
{
    const ais_param *param = &ais_params[AIS_PARAM_CHAIN];
    const ais_list chain = ais_editor_list(editor, param, 0);
    ais_preset *draft = ais_editor_draft(editor);
    int32_t id = ais_lists_add(&draft->lists, chain);
    if (id != AIS_LIST_NO_ROOM) {
        id = chain.count < AIS_CHAIN_MAX ? ais_preset_add_list(draft, id, (ais_list){&row, 1}, NULL)
                                         : AIS_LIST_NO_ROOM;
    }
    if (has_room(editor, id)) {
        write_value(editor, param, AIS_ALL_VOICES, id, (int32_t)chain.count + 1);
    }
}

void ais_editor_audition(ais_editor *editor, ais_placed_row row)
{
    if (editor->mirror.snapshot.transport == AIS_TRANSPORT_PLAYING) {
        ais_status_bar_show(editor->mirror.status_bar, "Stop the %s to hear a row by itself.",
                            ais_editor_owns_transport(editor) ? "music" : "host");
        return;
    }
    ais_editor_set(editor, &ais_params[AIS_PARAM_AUDITION], AIS_ALL_VOICES, row);
}
