// Reading and changing the piece: every command that a view sends passes through here.
#include "piece/knob.h"
#include "text/command_text.h"
#include "text/preset_text.h"
#include "text/review.h"
#include "text/value.h"
#include "view/state.h"

#include <math.h>
#include <stdlib.h>

static const double echo_s = 0.3; ///< The engine has answered by then, unless the change waits.
static const double joining_s = 1;

static bool is_last_edit(const ais_view *view, const ais_param *param, uint32_t voice)
{
    return view->edit.param == param && (view->edit.voice == voice || !param->stride);
}

int32_t ais_value_of(const ais_view *view, const ais_param *param, uint32_t voice)
{
    const ais_edit *edit = &view->edit;
    const bool is_fresh =
        edit->is_gesture || view->now_s - edit->at_s < echo_s || view->snapshot.n_waiting > 0;
    return is_last_edit(view, param, voice) && is_fresh
               ? edit->value
               : ais_param_get(param, &view->snapshot.settings, voice % AIS_VOICE_COUNT);
}

ais_list ais_list_of(const ais_view *view, const ais_param *param, uint32_t voice)
{
    return ais_lists_get(&view->preset.lists,
                         ais_param_get(param, &view->snapshot.settings, voice % AIS_VOICE_COUNT));
}

const char *ais_text_of(const ais_view *view, const ais_param *param, uint32_t voice)
{
    const ais_param_id id = ais_param_id_of(param);
    return id == AIS_PARAM_TITLE   ? view->preset.title
           : id == AIS_PARAM_ABOUT ? view->preset.about
                                   : view->preset.voice_names[voice];
}

void ais_send(ais_view *view, const ais_command *command)
{
    const ais_view_host *host = &view->host;
    if ((host->send ? host->send(host->user, command) : ais_engine_send(host->engine, command)) !=
        AIS_OK) {
        ais_view_tell(view, "The engine is not taking changes; is the audio running?", true);
    }
}

void ais_load_preset(ais_view *view, const ais_preset *preset, ais_load how)
{
    if (view->host.load) {
        view->host.load(view->host.user, preset, how);
    } else {
        ais_engine_load(view->host.engine, preset, how);
    }
    ais_gesture_end(view);
    view->edit.param = NULL;
}

void ais_gesture_begin(ais_view *view, const ais_param *param, uint32_t voice)
{
    ais_gesture_end(view);
    ais_edit *edit = &view->edit;
    const bool joins =
        edit->may_join && is_last_edit(view, param, voice) && view->now_s - edit->at_s < joining_s;
    *edit = (ais_edit){param, voice, ais_value_of(view, param, voice), view->now_s, true, joins};
    if (view->host.gesture) {
        view->host.gesture(view->host.user, ais_param_id_of(param), voice, true);
    }
}

void ais_gesture_end(ais_view *view)
{
    ais_edit *edit = &view->edit;
    if (edit->is_gesture && view->host.gesture) {
        view->host.gesture(view->host.user, ais_param_id_of(edit->param), edit->voice, false);
    }
    edit->is_gesture = false;
}

void ais_set(ais_view *view, const ais_param *param, uint32_t voice, int32_t value)
{
    const ais_command command = ais_command_make(ais_param_id_of(param), voice, value);
    if (!ais_param_has_slot(param) || ais_param_is_list(param)) {
        ais_remember(view, param, voice, value);
        ais_send(view, &command);
        return;
    }
    ais_edit *edit = &view->edit;
    const bool is_alone = !edit->is_gesture;
    if (is_alone) {
        ais_gesture_begin(view, param, voice);
    }
    if (value != edit->value) {
        if (!edit->may_join) {
            ais_remember(view, param, voice, value);
        }
        edit->may_join = param->type != AIS_TYPE_TOGGLE;
        edit->value = value;
        edit->at_s = view->now_s;
        view->has_edits = true;
        ais_send(view, &command);
    }
    if (is_alone) {
        ais_gesture_end(view);
    }
}

static ais_status set_text(ais_view *view, const char *key, const char *text, ais_error *err)
{
    ais_preset *preset = ais_preset_new();
    if (!preset) {
        return ais_error_memory(err);
    }
    *preset = view->preset;
    const ais_status status = ais_preset_set_noting(preset, key, text, NULL, err);
    if (status == AIS_OK) {
        ais_remember_preset(view, AIS_LOAD_MERGE);
        ais_load_preset(view, preset, AIS_LOAD_MERGE);
    }
    ais_preset_free(preset);
    return status;
}

static ais_status set_list(ais_view *view, const ais_param *param, uint32_t voice, const char *key,
                           const char *text, ais_error *err)
{
    ais_commands *commands = malloc(sizeof *commands);
    if (!commands) {
        return ais_error_memory(err);
    }
    char line[AIS_VIEW_PATH_SIZE + AIS_WIDGET_NAME_SIZE];
    AIS_PRINT(line, "%s = %s", key, *text ? text : "none");
    const ais_status status = ais_commands_read(line, commands, err);
    if (status == AIS_OK) {
        ais_remember(view, param, voice, 0);
        for (uint32_t i = 0; i < commands->count; i++) {
            ais_send(view, &commands->items[i]);
        }
        ais_say(view, "%s",
                ais_commands_review(commands, view->host.engine, &(ais_pending){0}).text);
    }
    free(commands);
    return status;
}

ais_status ais_set_typed(ais_view *view, const ais_param *param, uint32_t voice, const char *text,
                         ais_error *err)
{
    char key[AIS_WIDGET_NAME_SIZE];
    AIS_PRINT(key, "%s", param->key);
    if (param->flags & AIS_IS_VOICE) {
        AIS_PRINT(key, "voice%u.%s", (unsigned)voice + 1, param->key);
    }
    if (param->type == AIS_TYPE_TEXT) {
        return set_text(view, key, text, err);
    }
    if (ais_param_is_list(param)) {
        return set_list(view, param, voice, key, text, err);
    }
    int32_t value = 0;
    ais_read_note note = {0};
    const ais_status status = ais_value_read(param, text, &value, &note, err);
    if (status == AIS_OK) {
        ais_set(view, param, voice, value);
        ais_say(view, "%s", note.text);
    }
    return status;
}

int32_t ais_step_size(const ais_param *param, bool is_fine)
{
    if (param == &ais_params[AIS_PARAM_THRESHOLD]) {
        return 2; // Every squared distance is even.
    }
    const bool is_small = param->decimals > 0 && param->flags & AIS_IS_CURVED;
    return (int32_t)lround(pow(10, fmax(param->decimals - is_small - is_fine, 0)));
}

void ais_nudge(ais_view *view, const ais_param *param, uint32_t voice, int32_t steps, bool is_fine)
{
    const int32_t size = ais_step_size(param, is_fine);
    ais_set(view, param, voice,
            ais_knob_turn(param, ais_value_of(view, param, voice), steps * size));
}

void ais_perform_widget(ais_view *view, const ais_widget *widget)
{
    const ais_param *param = widget->param;
    ais_set(view, param, widget->voice,
            param->type == AIS_TYPE_TOGGLE ? !ais_value_of(view, param, widget->voice)
                                           : widget->value);
}

void ais_reset_widget(ais_view *view, const ais_widget *widget)
{
    ais_set(view, widget->param, widget->voice,
            ais_param_default(widget->param, widget->voice % AIS_VOICE_COUNT));
}

void ais_change_piece(ais_view *view, const ais_preset *preset, const char *path)
{
    ais_remember_preset(view, AIS_LOAD_REPLACE);
    if (view->host.rig) {
        ais_command rewind = ais_command_make(AIS_PARAM_REWIND, AIS_ALL_VOICES, 0);
        rewind.when = AIS_WHEN_NOW;
        ais_send(view, &rewind);
    }
    ais_load_preset(view, preset, AIS_LOAD_REPLACE);
    AIS_PRINT(view->path, "%s", path);
    view->has_edits = false;
    view->map.goal = AIS_NO_ROW;
    view->n_warnings_shown = view->warnings.count;
    ais_say(view, "%s", preset->about);
}
