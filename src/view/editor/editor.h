// The open piece: its values and sections, undo, its file, and whether it has unsaved changes.
// Every change that the window makes passes through here. Use it from the window's thread.
#pragma once

#include "view/editor/host.h"
#include "view/editor/layers.h"
#include "view/message/status_bar.h"

typedef struct ais_editor ais_editor;

/// The host is copied, and the status bar must outlive the editor. NULL when memory runs out.
ais_editor *ais_editor_new(const ais_view_host *host, ais_status_bar *status_bar);

/// Ends any gesture that is under way. Accepts NULL.
void ais_editor_free(ais_editor *editor);

/// Reads the engine, and shows the piece's next warning if the status bar is empty.
void ais_editor_update(ais_editor *editor, double now_s);

// Reading. Each pointer lasts as long as the editor; what it points to changes with an update.

const ais_view_host *ais_editor_host(const ais_editor *editor);
const ais_snapshot *ais_editor_snapshot(const ais_editor *editor);
const ais_preset *ais_editor_preset(const ais_editor *editor);

/// Grows whenever the preset may have changed, even before the engine has the change.
uint64_t ais_editor_edition(const ais_editor *editor);

/// False in a plugin, whose host starts and stops the music.
bool ais_editor_owns_transport(const ais_editor *editor);

/// The section that edits go to, or AIS_WHOLE_PIECE. Values are read there too, and otherwise as
/// they are in force. What no section can have is always the piece's.
int32_t ais_editor_scope(const ais_editor *editor);
void ais_editor_set_scope(ais_editor *editor, int32_t section);

/// Whether the section that is being edited has a value of its own.
bool ais_editor_section_gives(const ais_editor *editor, const ais_param *param, uint32_t voice);

/// A value that was just set is given at once, before the engine has taken it.
int32_t ais_editor_value(const ais_editor *editor, const ais_param *param, uint32_t voice);
ais_list ais_editor_list(const ais_editor *editor, const ais_param *param, uint32_t voice);
bool ais_editor_get_curve(const ais_editor *editor, const ais_param *param, uint32_t voice,
                          ais_curve *curve);
const char *ais_editor_text(const ais_editor *editor, const ais_param *param, uint32_t voice);

// Editing. Whatever changes the piece can be undone.

/// Sets a parameter, or performs an action.
void ais_editor_set(ais_editor *editor, const ais_param *param, uint32_t voice, int32_t value);

/// How many actions that has performed, so that a pane can notice.
uint64_t ais_editor_action_count(const ais_editor *editor);

/// Sets a parameter of any type from text as a preset has it. A failure changes nothing.
ais_status ais_editor_set_typed(ais_editor *editor, const ais_param *param, uint32_t voice,
                                const char *text, ais_error *err);

/// Moves a parameter by steps of a size that suits it, or with `is_fine` a tenth of that.
void ais_editor_nudge(ais_editor *editor, const ais_param *param, uint32_t voice, int32_t steps,
                      bool is_fine);
int32_t ais_editor_step_size(const ais_param *param, bool is_fine);

/// Like a value in a file, a list brings its choice with it: a pattern sets `rhythm = pattern`.
void ais_editor_set_list(ais_editor *editor, const ais_param *param, uint32_t voice, ais_list list);

/// Writes a curve that suits the parameter into the piece or the section.
void ais_editor_set_curve(ais_editor *editor, const ais_param *param, uint32_t voice,
                          const ais_curve *curve);

/// Takes the section's own value away.
void ais_editor_unset(ais_editor *editor, const ais_param *param, uint32_t voice);

/// For any other edit: change the copy of the piece that the first gives, and then call the second.
ais_preset *ais_editor_draft(ais_editor *editor);
void ais_editor_commit(ais_editor *editor);

/// Until the gesture ends, which a button's release does, lists, curves and commits are one step to
/// undo, and reach the engine only a few times a second.
void ais_editor_begin_drag(ais_editor *editor);

void ais_editor_add_to_chain(ais_editor *editor, ais_placed_row row);

/// Plays a row by itself, or ends it if it is playing. While the music plays, it says why not.
void ais_editor_audition(ais_editor *editor, ais_placed_row row);

/// Freezes the last rows, or with 0 all so far. The status bar tells how it went.
void ais_editor_freeze(ais_editor *editor, int32_t n_rows);

/// All the values set within one gesture are one step to undo, as are gestures on one parameter
/// that follow within a second. Ending a gesture when there is none does nothing.
void ais_editor_begin_gesture(ais_editor *editor, const ais_param *param, uint32_t voice);
void ais_editor_end_gesture(ais_editor *editor);
bool ais_editor_is_in_gesture(const ais_editor *editor);

bool ais_editor_can_undo(const ais_editor *editor);
bool ais_editor_can_redo(const ais_editor *editor);
void ais_editor_undo(ais_editor *editor);
void ais_editor_redo(ais_editor *editor);

// The piece as a whole.

/// The new piece takes over the rig (see ais_preset_keep_rig), and plays from the top if the
/// transport is ours. `path` may be empty.
void ais_editor_replace_piece(ais_editor *editor, const ais_preset *preset, const char *path);

/// How many times ais_editor_replace_piece has run, so that a pane can notice.
uint64_t ais_editor_piece_count(const ais_editor *editor);

/// `path` is absolute. A failure leaves the piece as it was.
ais_status ais_editor_open(ais_editor *editor, const char *path, ais_error *err);
ais_status ais_editor_save(ais_editor *editor, const char *path, ais_error *err);

/// The piece's file, or empty.
const char *ais_editor_path(const ais_editor *editor);
void ais_editor_set_path(ais_editor *editor, const char *path);

/// The title and then `ending`, as the name of a file.
void ais_editor_suggest_name(const ais_editor *editor, const char *ending,
                             char name[AIS_VIEW_NAME_SIZE]);

bool ais_editor_has_unsaved_changes(const ais_editor *editor);
void ais_editor_mark_unsaved(ais_editor *editor);

/// Shows these one after another, in place of any that are left.
void ais_editor_show_warnings(ais_editor *editor, const ais_warnings *warnings);
