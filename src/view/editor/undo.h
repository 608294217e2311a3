// Undo and redo. Only what an edit touched is put back, so the sections and the walk go on.
// The exception is a curve that has its place in the piece: for that the piece is loaded again.
#pragma once

#include "view/editor/mirror.h"

enum {
    AIS_UNDO_DEPTH = 100
};

/// What takes one edit back: commands, or the text of a preset. It owns both. Beside a preset, the
/// commands only tell which parameters the edit touched.
typedef struct ais_undo_step {
    ais_command *commands;
    uint32_t count;
    char *preset;
    ais_load how;
    bool insists; ///< The edit was a live change, so a merge needs ais_mirror_insist.
} ais_undo_step;

typedef struct ais_undo_stack {
    uint32_t count;
    ais_undo_step items[AIS_UNDO_DEPTH];
} ais_undo_stack;

/// The step that would take back setting a parameter or performing an action. Make it first.
ais_undo_step ais_undo_step_for_edit(const ais_mirror *mirror, const ais_param *param,
                                     uint32_t voice, int32_t value);

/// The step that would bring back the whole of the present piece.
ais_undo_step ais_undo_step_for_load(const ais_mirror *mirror, ais_load how);

/// Takes the step over; a full stack drops its oldest. Returns false if the step would do nothing.
bool ais_undo_push(ais_undo_stack *stack, ais_undo_step step);

/// Performs the top step of `from`, which must have one, and pushes its inverse on `to`.
/// Returns whether that replaced the piece with another.
bool ais_undo_apply(ais_undo_stack *from, ais_undo_stack *to, ais_mirror *mirror);

void ais_undo_clear(ais_undo_stack *stack);
