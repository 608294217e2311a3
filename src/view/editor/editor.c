// The editor's life, its gestures and its undo.
#include "view/editor/state.h"

#include "base/text.h"

#include <math.h>
#include <stdlib.h>

static const double joining_s = 1;
static const double drag_flush_s = 0.35;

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
