#include "view/editor/undo.h"

#include <stdlib.h>
#include <string.h>

static void free_step(ais_undo_step *step)
{
    free(step->commands);
    free(step->preset);
}

void ais_undo_clear(ais_undo_stack *stack)
{
    while (stack->count > 0) {
        free_step(&stack->items[--stack->count]);
    }
}

static void push(ais_undo_stack *stack, ais_undo_step step)
{
    if (stack->count == AIS_UNDO_DEPTH) {
        free_step(&stack->items[0]);
        memmove(stack->items, stack->items + 1, --stack->count * sizeof step);
    }
    stack->items[stack->count++] = step;
}

/// Whether a parameter has a curve that no command could put back where it lies in the piece.
static bool has_placed_curve(const ais_mirror *mirror, const ais_param *param, uint32_t voice)
{
    const ais_preset *preset = &mirror->preset;
    const uint32_t slot = ais_param_slot(param, voice % AIS_VOICE_COUNT);
    ais_curve curve;
    const bool is_moving = ais_mirror_get_curve(mirror, param, voice, &curve);
    if (is_moving && curve.source == AIS_CURVE_ACROSS) {
        return true;
    }
    for (int32_t i = 0; is_moving && i <= mirror->snapshot.section; i++) {
        if (preset->sections[i].changes.curves[slot]) {
            return true;
        }
    }
    return ais_preset_get_curve(preset, &preset->base, slot, &curve) &&
           (!is_moving || ais_curve_ends(&curve));
}

/// The command that gives a parameter its present value or curve again.
static ais_command present_command(const ais_mirror *mirror, const ais_param *param, uint32_t voice)
{
    const ais_param_id id = ais_param_id_of(param);
    ais_curve curve;
    if (ais_mirror_get_curve(mirror, param, voice, &curve)) {
        return ais_command_make_curve(id, voice, &curve);
    }
    return ais_command_make(id, voice,
                            ais_param_is_list(param) ? 0 : ais_mirror_value(mirror, param, voice));
}

/// Adds the commands that give a parameter its present value again.
static void keep_value(const ais_mirror *mirror, ais_undo_step *step, ais_param_id id,
                       uint32_t voice)
{
    const ais_param *param = &ais_params[id];
    const bool is_list = ais_param_is_list(param);
    const ais_list list = is_list ? ais_mirror_list(mirror, param, voice) : (ais_list){0};
    const size_t most = step->count + 1 + list.count / AIS_COMMAND_ITEMS;
    ais_command *commands = realloc(step->commands, most * sizeof *commands);
    if (!commands) {
        return;
    }
    step->commands = commands;
    if (list.count == 0) {
        commands[step->count++] = present_command(mirror, param, voice);
    }
    if (!step->preset && has_placed_curve(mirror, param, voice)) {
        step->preset = ais_preset_write(&mirror->preset);
        step->how = AIS_LOAD_REPLACE;
    }
    for (uint32_t first = 0; first < list.count; first += AIS_COMMAND_ITEMS) {
        const uint32_t left = list.count - first;
        const uint32_t count = left < AIS_COMMAND_ITEMS ? left : AIS_COMMAND_ITEMS;
        ais_command *command = &commands[step->count++];
        *command =
            ais_command_make(first == 0 ? id : ais_param_appender(id), voice, (int32_t)count);
        memcpy(command->items, list.items + first, count * sizeof *list.items);
    }
}

static bool is_changed_by(const ais_mirror *mirror, const ais_layer *scene, const ais_param *param,
                          uint32_t voice)
{
    const uint32_t slot = ais_param_slot(param, voice);
    ais_curve curve;
    return ais_layer_has(scene, slot) &&
           (scene->curves[slot] || mirror->preset.base.curves[slot] ||
            ais_mirror_get_curve(mirror, param, voice, &curve) ||
            ais_param_get(param, &scene->values, voice) != ais_mirror_value(mirror, param, voice));
}

static void keep_under_scene(const ais_mirror *mirror, ais_undo_step *step, const ais_layer *scene)
{
    for (const ais_param *param = ais_params; param < ais_params + AIS_PARAM_COUNT; param++) {
        const ais_voice_range voices = ais_param_voices(param, AIS_ALL_VOICES);
        for (uint32_t v = voices.first; v < voices.end && ais_param_has_slot(param); v++) {
            if (is_changed_by(mirror, scene, param, v)) {
                keep_value(mirror, step, ais_param_id_of(param), v);
            }
        }
    }
}

ais_undo_step ais_undo_step_for_edit(const ais_mirror *mirror, const ais_param *param,
                                     uint32_t voice, int32_t value)
{
    ais_undo_step step = {0};
    switch (ais_param_id_of(param)) {
    case AIS_PARAM_STORE_SCENE:
    case AIS_PARAM_KEEP_SCENE:
    case AIS_PARAM_FORGET:
        return ais_undo_step_for_load(mirror, AIS_LOAD_MERGE);
    case AIS_PARAM_FREEZE:
        step = ais_undo_step_for_load(mirror, AIS_LOAD_MERGE);
        step.insists = true;
        break;
    case AIS_PARAM_SCENE:
        keep_under_scene(mirror, &step, &mirror->preset.scenes[value - 1].changes);
        break;
    case AIS_PARAM_APPLY_T:
        keep_value(mirror, &step, AIS_PARAM_TRANSPOSE, AIS_ALL_VOICES);
        break;
    case AIS_PARAM_RESEED:
        keep_value(mirror, &step, AIS_PARAM_SEED, AIS_ALL_VOICES);
        break;
    case AIS_PARAM_TAP:
        keep_value(mirror, &step, AIS_PARAM_TEMPO, AIS_ALL_VOICES);
        break;
    case AIS_PARAM_CHAIN_ADD:
    case AIS_PARAM_ONLY_ADD:
        keep_value(mirror, &step, ais_param_appended(ais_param_id_of(param)), AIS_ALL_VOICES);
        break;
    default:
        if (ais_param_has_slot(param)) {
            keep_value(mirror, &step, ais_param_id_of(param), voice);
        }
    }
    return step;
}

ais_undo_step ais_undo_step_for_load(const ais_mirror *mirror, ais_load how)
{
    return (ais_undo_step){.preset = ais_preset_write(&mirror->preset), .how = how};
}

bool ais_undo_push(ais_undo_stack *stack, ais_undo_step step)
{
    if (step.count == 0 && !step.preset) {
        free_step(&step);
        return false;
    }
    push(stack, step);
    return true;
}

/// Returns whether the step has a preset, and it was loaded.
static bool restore_preset(ais_mirror *mirror, const ais_undo_step *step, ais_undo_step *inverse)
{
    if (!step->preset) {
        return false;
    }
    ais_preset *preset = ais_preset_new();
    const bool is_read =
        preset && ais_preset_read(preset, step->preset, strlen(step->preset), NULL, NULL) == AIS_OK;
    if (is_read && step->count == 0) {
        inverse->preset = ais_preset_write(&mirror->preset);
    }
    if (is_read && step->insists) {
        ais_mirror_insist(mirror, preset);
    }
    if (is_read) {
        ais_mirror_load(mirror, preset, step->how);
    }
    ais_preset_free(preset);
    return is_read;
}

bool ais_undo_apply(ais_undo_stack *from, ais_undo_stack *to, ais_mirror *mirror)
{
    ais_undo_step step = from->items[--from->count];
    ais_undo_step inverse = {.how = step.how, .insists = step.insists};
    for (uint32_t i = 0; i < step.count; i++) {
        const ais_command *command = &step.commands[i];
        if (ais_param_appended(command->param) == command->param) {
            keep_value(mirror, &inverse, command->param, command->voice);
        }
        if (!step.preset) {
            ais_mirror_send(mirror, command);
        }
    }
    const bool is_replaced =
        restore_preset(mirror, &step, &inverse) && step.how == AIS_LOAD_REPLACE && step.count == 0;
    push(to, inverse);
    free_step(&step);
    mirror->echo.param = NULL;
    return is_replaced;
}
