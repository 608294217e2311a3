// What the editor's own files share. No other includes it.
#pragma once

#include "view/editor/editor.h"
#include "view/editor/freezing.h"
#include "view/editor/own_rig.h"
#include "view/editor/selection.h"
#include "view/editor/undo.h"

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

static inline int32_t scope_of(const ais_editor *editor, const ais_param *param)
{
    return ais_param_is_for_sections(param) ? ais_editor_scope(editor) : AIS_WHOLE_PIECE;
}

static inline uint32_t slot_of(const ais_param *param, uint32_t voice)
{
    return ais_param_slot(param, voice % AIS_VOICE_COUNT);
}

/// Call it just before the change that `step` takes back.
static inline void record(ais_editor *editor, ais_undo_step step)
{
    if (!ais_undo_push(&editor->undo, step)) {
        return;
    }
    ais_undo_clear(&editor->redo);
    editor->has_unsaved_changes = true;
    editor->joins_last_step = false;
}
