#include "view/editor/editor.h"

#include "piece/knob.h"
#include "text/curve_text.h"
#include "text/draft.h"
#include "text/preset_text.h"
#include "text/value.h"
#include "view/editor/freezing.h"
#include "view/editor/own_rig.h"
#include "view/editor/selection.h"
#include "view/editor/undo.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    NAME_STEM_SIZE = 101,
    KEY_SIZE = 32, ///< Holds any parameter's key, with its voice.
};

static const double joining_s = 1;
static const double drag_flush_s = 0.35;

struct ais_editor {
    ais_mirror mirror;
    ais_undo_stack undo, redo;
    bool joins_last_step; ///< The top undo step already takes back the parameter being set.
    bool has_unsaved_changes;
    uint64_t n_pieces;
    const ais_preset *member_of_set;
    int32_t scope;
    bool is_dragging, has_recorded_drag;
    char path[AIS_VIEW_PATH_SIZE];
    ais_view_saved saved;
    ais_warnings warnings;
    uint32_t n_warnings_shown;
    ais_freezing freezing;
    ais_own_rig rig;
    ais_selection selection;
    uint64_t n_actions;
    ais_preset incoming; ///< Room to put the next piece together in.
};

ais_editor *ais_editor_new(const ais_view_host *host, ais_status_bar *status_bar)
{
    ais_editor *editor = calloc(1, sizeof *editor);
    if (!editor) {
        return NULL;
    }
    editor->mirror.host = *host;
    editor->mirror.status_bar = status_bar;
    editor->scope = AIS_WHOLE_PIECE;
    editor->mirror.revision = UINT64_MAX;
    ais_mirror_update(&editor->mirror, NAN);
    return editor;
}

void ais_editor_free(ais_editor *editor)
{
    if (!editor) {
        return;
    }
    ais_editor_end_gesture(editor);
    ais_undo_clear(&editor->undo);
    ais_undo_clear(&editor->redo);
    free(editor);
}

static void show_next_warning(ais_editor *editor)
{
    const ais_warnings *const warnings = &editor->warnings;
    if (editor->n_warnings_shown == warnings->count) {
        return;
    }
    char message[sizeof editor->mirror.status_bar->shown.message];
    ais_text text = ais_text_in(message, sizeof message);
    ais_text_printf(&text, "Warning %u of %u%s\n", (unsigned)editor->n_warnings_shown + 1,
                    (unsigned)(warnings->count + warnings->n_left_out),
                    editor->n_warnings_shown + 1 < warnings->count ? " (click for the next)" : "");
    ais_warning_write(&text, &warnings->items[editor->n_warnings_shown++], NULL);
    ais_status_bar_show_error(editor->mirror.status_bar, message);
}

void ais_editor_show_warnings(ais_editor *editor, const ais_warnings *warnings)
{
    editor->warnings = *warnings;
    editor->n_warnings_shown = 0;
    show_next_warning(editor);
}

/// The steps to undo, and the file, were the last piece's.
static void notice_set(ais_editor *editor)
{
    const ais_preset *member = editor->mirror.snapshot.member;
    if (member != editor->member_of_set && editor->member_of_set) {
        ais_undo_clear(&editor->undo);
        ais_undo_clear(&editor->redo);
        editor->path[0] = 0;
        editor->has_unsaved_changes = false;
        editor->n_pieces++;
        editor->scope = AIS_WHOLE_PIECE;
    }
    editor->member_of_set = member;
}

void ais_editor_update(ais_editor *editor, double now_s)
{
    if (ais_status_bar_is_empty(editor->mirror.status_bar)) {
        show_next_warning(editor);
    }
    ais_mirror_update(&editor->mirror, now_s);
    notice_set(editor);
    if (now_s - editor->mirror.sent_s > drag_flush_s) {
        ais_mirror_flush(&editor->mirror);
    }
    ais_freezing_update(&editor->freezing, &editor->mirror);
}

const ais_view_host *ais_editor_host(const ais_editor *editor)
{
    return &editor->mirror.host;
}

const ais_snapshot *ais_editor_snapshot(const ais_editor *editor)
{
    return &editor->mirror.snapshot;
}

const ais_preset *ais_editor_preset(const ais_editor *editor)
{
    return &editor->mirror.preset;
}

uint64_t ais_editor_edition(const ais_editor *editor)
{
    return editor->mirror.edition;
}

bool ais_editor_owns_transport(const ais_editor *editor)
{
    return editor->mirror.host.devices != NULL;
}

int32_t ais_editor_scope(const ais_editor *editor)
{
    return editor->scope < (int32_t)editor->mirror.preset.n_sections ? editor->scope
                                                                     : AIS_WHOLE_PIECE;
}

void ais_editor_set_scope(ais_editor *editor, int32_t section)
{
    ais_editor_end_gesture(editor);
    editor->scope = section;
    editor->joins_last_step = false;
    editor->mirror.echo.param = NULL;
}

static int32_t scope_of(const ais_editor *editor, const ais_param *param)
{
    return ais_param_is_for_sections(param) ? ais_editor_scope(editor) : AIS_WHOLE_PIECE;
}

static uint32_t slot_of(const ais_param *param, uint32_t voice)
{
    return ais_param_slot(param, voice % AIS_VOICE_COUNT);
}

/// Where a value is to be read as it is written, or NULL for as it is in force.
static const ais_layer *written_layer(const ais_editor *editor, const ais_param *param,
                                      uint32_t voice)
{
    const ais_mirror *mirror = &editor->mirror;
    const uint32_t slot = slot_of(param, voice);
    if (scope_of(editor, param) >= 0) {
        return ais_layer_giving(&mirror->preset, editor->scope, slot);
    }
    // The engine has yet to answer, and its lists are not these.
    const bool is_ahead = mirror->revision == UINT64_MAX && ais_param_is_list(param);
    return is_ahead ? &mirror->preset.base : NULL;
}

bool ais_editor_section_gives(const ais_editor *editor, const ais_param *param, uint32_t voice)
{
    return scope_of(editor, param) >= 0 &&
           ais_layer_has(&editor->mirror.preset.sections[editor->scope].changes,
                         slot_of(param, voice));
}

int32_t ais_editor_value(const ais_editor *editor, const ais_param *param, uint32_t voice)
{
    const ais_preset *preset = &editor->mirror.preset;
    const ais_layer *layer = written_layer(editor, param, voice);
    if (!layer) {
        return ais_mirror_value(&editor->mirror, param, voice);
    }
    ais_curve curve;
    if (!ais_editor_section_gives(editor, param, voice) &&
        ais_preset_get_curve(preset, layer, slot_of(param, voice), &curve) &&
        layer != &preset->base && ais_curve_ends(&curve)) {
        return curve.points[curve.n_points - 1];
    }
    return ais_settings_get(&layer->values, slot_of(param, voice));
}

ais_list ais_editor_list(const ais_editor *editor, const ais_param *param, uint32_t voice)
{
    if (written_layer(editor, param, voice)) {
        return ais_lists_get(&editor->mirror.preset.lists, ais_editor_value(editor, param, voice));
    }
    return ais_mirror_list(&editor->mirror, param, voice);
}

bool ais_editor_get_curve(const ais_editor *editor, const ais_param *param, uint32_t voice,
                          ais_curve *curve)
{
    const ais_preset *preset = &editor->mirror.preset;
    if (!ais_param_takes_curve(param)) {
        return false;
    }
    const uint32_t slot = slot_of(param, voice);
    if (scope_of(editor, param) >= 0) {
        return ais_preset_get_curve(preset, &preset->sections[editor->scope].changes, slot, curve);
    }
    return ais_preset_get_curve(preset, &preset->base, slot, curve) ||
           ais_mirror_get_curve(&editor->mirror, param, voice, curve);
}

const char *ais_editor_text(const ais_editor *editor, const ais_param *param, uint32_t voice)
{
    switch (ais_param_id_of(param)) {
    case AIS_PARAM_TITLE:
        return editor->mirror.preset.title;
    case AIS_PARAM_COMPOSER:
        return editor->mirror.preset.composer;
    case AIS_PARAM_ABOUT:
        return editor->mirror.preset.about;
    default:
        return editor->mirror.preset.voice_names[voice];
    }
}

/// Call it just before the change that `step` takes back.
static void record(ais_editor *editor, ais_undo_step step)
{
    if (!ais_undo_push(&editor->undo, step)) {
        return;
    }
    ais_undo_clear(&editor->redo);
    editor->has_unsaved_changes = true;
    editor->joins_last_step = false;
}

void ais_editor_begin_drag(ais_editor *editor)
{
    ais_editor_end_gesture(editor);
    editor->is_dragging = true;
}

void ais_editor_begin_gesture(ais_editor *editor, const ais_param *param, uint32_t voice)
{
    if (scope_of(editor, param) >= 0) {
        ais_editor_begin_drag(editor);
        return;
    }
    if (!ais_mirror_was_set_within(&editor->mirror, param, voice, joining_s)) {
        editor->joins_last_step = false;
    }
    ais_mirror_begin_gesture(&editor->mirror, param, voice);
}

void ais_editor_end_gesture(ais_editor *editor)
{
    ais_mirror_end_gesture(&editor->mirror);
    ais_mirror_flush(&editor->mirror);
    editor->is_dragging = editor->has_recorded_drag = false;
}

bool ais_editor_is_in_gesture(const ais_editor *editor)
{
    return editor->mirror.is_in_gesture || editor->is_dragging;
}

ais_preset *ais_editor_draft(ais_editor *editor)
{
    editor->incoming = editor->mirror.preset;
    return &editor->incoming;
}

void ais_editor_commit(ais_editor *editor)
{
    if (!editor->has_recorded_drag) {
        record(editor, ais_undo_step_for_load(&editor->mirror, AIS_LOAD_MERGE));
    }
    editor->has_recorded_drag = editor->is_dragging;
    editor->mirror.echo.param = NULL;
    ais_mirror_insist(&editor->mirror, &editor->incoming);
    ais_mirror_rewrite(&editor->mirror, &editor->incoming);
    if (!editor->is_dragging) {
        ais_mirror_flush(&editor->mirror);
    }
}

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

uint64_t ais_editor_action_count(const ais_editor *editor)
{
    return editor->n_actions;
}

bool ais_editor_get_selection(const ais_editor *editor, ais_selection *out)
{
    *out = editor->selection;
    return out->n_rows > 0;
}

void ais_editor_select(ais_editor *editor, const ais_selection *selection)
{
    editor->selection = *selection;
}

void ais_editor_freeze(ais_editor *editor, int32_t n_rows)
{
    ais_mirror *mirror = &editor->mirror;
    if (mirror->snapshot.n_rows == 0) {
        ais_status_bar_show_error(mirror->status_bar,
                                  "No row comes before this place. Play, and then freeze.");
        return;
    }
    record(editor, ais_undo_step_for_edit(mirror, &ais_params[AIS_PARAM_FREEZE], 0, n_rows));
    ais_freezing_begin(&editor->freezing, mirror, n_rows);
}

static void take_step(ais_editor *editor, ais_undo_stack *from, ais_undo_stack *to)
{
    if (from->count == 0) {
        return;
    }
    editor->freezing.is_awaited = false;
    if (ais_undo_apply(from, to, &editor->mirror)) {
        editor->path[0] = 0; // Save must not offer another piece's file.
    }
    editor->has_unsaved_changes = true;
}

bool ais_editor_can_undo(const ais_editor *editor)
{
    return editor->undo.count > 0;
}

bool ais_editor_can_redo(const ais_editor *editor)
{
    return editor->redo.count > 0;
}

void ais_editor_undo(ais_editor *editor)
{
    take_step(editor, &editor->undo, &editor->redo);
}

void ais_editor_redo(ais_editor *editor)
{
    take_step(editor, &editor->redo, &editor->undo);
}

void ais_editor_replace_piece(ais_editor *editor, const ais_preset *preset, const char *path)
{
    record(editor, ais_undo_step_for_load(&editor->mirror, AIS_LOAD_REPLACE));
    if (ais_editor_owns_transport(editor)) {
        ais_command rewind = ais_command_make(AIS_PARAM_REWIND, AIS_ALL_VOICES, 0);
        rewind.when = AIS_WHEN_NOW;
        ais_mirror_send(&editor->mirror, &rewind);
        ais_editor_set(editor, &ais_params[AIS_PARAM_LOOP_SECTION], AIS_ALL_VOICES, 0);
    }
    editor->incoming = *preset;
    ais_own_rig_hand_on(&editor->rig, editor->mirror.host.engine, &editor->incoming);
    ais_mirror_load(&editor->mirror, &editor->incoming, AIS_LOAD_REPLACE);
    editor->freezing.is_awaited = false;
    AIS_PRINT(editor->path, "%s", path);
    editor->has_unsaved_changes = false;
    editor->n_pieces++;
    editor->scope = AIS_WHOLE_PIECE;
    editor->n_warnings_shown = editor->warnings.count;
    ais_status_bar_show(editor->mirror.status_bar, "%s", preset->about);
}

uint64_t ais_editor_piece_count(const ais_editor *editor)
{
    return editor->n_pieces;
}

ais_status ais_editor_open(ais_editor *editor, const char *path, ais_error *err)
{
    ais_preset *preset = ais_preset_new();
    if (!preset) {
        return ais_error_memory(err);
    }
    ais_warnings warnings = {0};
    const ais_status status = editor->mirror.host.files->read_preset(path, preset, &warnings, err);
    if (status == AIS_OK) {
        ais_editor_replace_piece(editor, preset, path);
        ais_editor_show_warnings(editor, &warnings);
    }
    ais_preset_free(preset);
    return status;
}

ais_status ais_editor_save(ais_editor *editor, const char *path, ais_error *err)
{
    ais_mirror *mirror = &editor->mirror;
    ais_engine_get_preset_to_save(mirror->host.engine, &mirror->preset);
    mirror->revision = UINT64_MAX;
    ais_preset *piece = ais_editor_draft(editor);
    if (mirror->host.strip_rig) {
        mirror->host.strip_rig(mirror->host.user, piece, editor->path);
    }
    const ais_status status =
        mirror->host.files->write_preset(path, editor->path, piece, &editor->saved, err);
    if (status != AIS_OK) {
        return status;
    }
    AIS_PRINT(editor->path, "%s", path);
    editor->has_unsaved_changes = false;
    const char *backup = editor->saved.backup;
    ais_status_bar_show(mirror->status_bar, "Saved %s%s%s", path,
                        backup[0] ? ", and kept the earlier one as " : "", backup);
    return AIS_OK;
}

const char *ais_editor_path(const ais_editor *editor)
{
    return editor->path;
}

void ais_editor_set_path(ais_editor *editor, const char *path)
{
    editor->mirror.host.files->resolve(path, editor->path);
}

void ais_editor_suggest_name(const ais_editor *editor, const char *ending,
                             char name[AIS_VIEW_NAME_SIZE])
{
    const char *title = editor->mirror.preset.title;
    ais_print(name, NAME_STEM_SIZE, "%s", title[0] ? title : "untitled");
    ais_print(name, AIS_VIEW_NAME_SIZE, "%s%s", name, ending);
    for (char *at = name; *at; at++) {
        const bool is_odd = strchr("/\\:*?\"<>|~ ", *at) || (at == name && *at == '.');
        *at = (char)(is_odd ? '-' : *at);
    }
}

void ais_editor_mark_unsaved(ais_editor *editor)
{
    editor->has_unsaved_changes = true;
}

bool ais_editor_has_unsaved_changes(const ais_editor *editor)
{
    return editor->has_unsaved_changes;
}
