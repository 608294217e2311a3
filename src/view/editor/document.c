// The piece as a whole, and its file.
#include "view/editor/state.h"

#include <string.h>

enum {
    NAME_STEM_SIZE = 101
};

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
