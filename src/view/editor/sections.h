// Editing a piece's sections, and moving among them. Sections count from 0. Each edit is one step
// to undo, and the chosen section and the looped one stay what they were wherever they move.
#pragma once

#include "view/editor/editor.h"

/// Its name, or else "Section 2".
ais_name_text ais_section_name(const ais_preset *preset, int32_t section);

/// Sends edits to a section, and goes to its start if the transport is ours.
void ais_sections_choose(ais_editor *editor, int32_t section);

/// Loops a section and goes there unless it is playing, or with -1 ends the loop.
void ais_sections_loop(ais_editor *editor, int32_t section);

/// Each chooses the new section, and returns false if the piece has no room for it. The first
/// section takes over the length that the piece had.
bool ais_sections_add(ais_editor *editor);
bool ais_sections_copy(ais_editor *editor, int32_t section);

void ais_sections_delete(ais_editor *editor, int32_t section);
void ais_sections_move(ais_editor *editor, int32_t from, int32_t to);
void ais_sections_resize(ais_editor *editor, int32_t section, ais_length length);
void ais_sections_set_wait(ais_editor *editor, int32_t section, ais_when wait);
ais_status ais_sections_rename(ais_editor *editor, int32_t section, const char *name,
                               ais_error *err);

/// Takes away one value that a section sets.
void ais_sections_unset(ais_editor *editor, int32_t section, const ais_param *param,
                        uint32_t voice);

/// A length with some of its units, or of seconds, added. It stays valid.
ais_length ais_length_step(ais_length length, int64_t steps);
