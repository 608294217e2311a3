// Sets what was typed.
#include "text/curve_text.h"
#include "text/preset_text.h"
#include "text/value.h"
#include "view/editor/state.h"

#include <stdlib.h>
#include <string.h>

enum {
    KEY_SIZE = 32 ///< Holds any parameter's key, with its voice.
};

static ais_status set_text(ais_editor *editor, const char *key, const char *text, ais_error *err)
{
    ais_preset *preset = ais_preset_new();
    if (!preset) {
        return ais_error_memory(err);
    }
    *preset = editor->mirror.preset;
    const ais_status status = ais_preset_set_noting(preset, key, text, NULL, err);
    if (status == AIS_OK) {
        record(editor, ais_undo_step_for_load(&editor->mirror, AIS_LOAD_MERGE));
        ais_mirror_load(&editor->mirror, preset, AIS_LOAD_MERGE);
    }
    ais_preset_free(preset);
    return status;
}

static ais_status set_list(ais_editor *editor, const ais_param *param, uint32_t voice,
                           const char *text, ais_error *err)
{
    int32_t *items = malloc(AIS_CHAIN_MAX * sizeof *items);
    if (!items) {
        return ais_error_memory(err);
    }
    uint32_t count = 0;
    ais_read_note note = {0};
    const ais_status status =
        ais_list_read(param, *text ? text : "none", items, AIS_CHAIN_MAX, &count, &note, err);
    if (status == AIS_OK) {
        ais_status_bar_show(editor->mirror.status_bar, "%s", note.text);
        ais_editor_set_list(editor, param, voice, (ais_list){items, count});
        ais_error conflict;
        if (ais_preset_check(&editor->mirror.preset, &conflict) != AIS_OK) {
            ais_status_bar_show(editor->mirror.status_bar, "%s", conflict.message);
        }
    }
    free(items);
    return status;
}

/// Whether a curve is the one that the parameter follows, as when a prompt is left as it was.
static bool follows(const ais_editor *editor, const ais_param *param, uint32_t voice,
                    const ais_command *command)
{
    ais_curve present;
    if (!ais_editor_get_curve(editor, param, voice, &present)) {
        return false;
    }
    const ais_command same = ais_command_make_curve(command->param, voice, &present);
    return memcmp(same.items, command->items, sizeof same.items) == 0 &&
           same.value == command->value;
}

static ais_status set_curve(ais_editor *editor, const ais_param *param, uint32_t voice,
                            const char *text, ais_error *err)
{
    ais_curve curve;
    ais_read_note note = {0};
    ais_status status = ais_curve_read(param, text, &curve, &note, err);
    if (status != AIS_OK) {
        return status;
    }
    const ais_command command = ais_command_make_curve(ais_param_id_of(param), voice, &curve);
    if (follows(editor, param, voice, &command)) {
        return AIS_OK;
    }
    if (scope_of(editor, param) >= 0 ||
        (curve.source == AIS_CURVE_ACROSS && ais_preset_ends(&editor->mirror.preset))) {
        ais_editor_set_curve(editor, param, voice, &curve);
        return AIS_OK;
    }
    status = ais_curve_check_ending(param, &curve, err);
    if (status != AIS_OK) {
        return status;
    }
    record(editor, ais_undo_step_for_edit(&editor->mirror, param, voice, curve.points[0]));
    ais_editor_end_gesture(editor);
    editor->mirror.echo.param = NULL;
    ais_mirror_send(&editor->mirror, &command);
    ais_status_bar_show(editor->mirror.status_bar, "%s", note.text);
    return AIS_OK;
}

ais_status ais_editor_set_typed(ais_editor *editor, const ais_param *param, uint32_t voice,
                                const char *text, ais_error *err)
{
    char key[KEY_SIZE];
    AIS_PRINT(key, "%s", param->key);
    if (param->flags & AIS_IS_VOICE) {
        AIS_PRINT(key, "voice%u.%s", (unsigned)voice + 1, param->key);
    }
    if (param->type == AIS_TYPE_TEXT) {
        return set_text(editor, key, text, err);
    }
    if (ais_param_is_list(param)) {
        return set_list(editor, param, voice, text, err);
    }
    if (ais_curve_is_in(param, text)) {
        return set_curve(editor, param, voice, text, err);
    }
    int32_t value = 0;
    ais_read_note note = {0};
    const ais_status status = ais_value_read(param, text, &value, &note, err);
    if (status == AIS_OK) {
        ais_editor_set(editor, param, voice, value);
        ais_status_bar_show(editor->mirror.status_bar, "%s", note.text);
    }
    return status;
}
