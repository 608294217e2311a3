// The place in a set list, and where commands lead from it. Every function is real-time safe.
#pragma once

#include "piece/command.h"
#include "piece/set_list.h"

/// All zeros has no set.
typedef struct ais_set_cursor {
    const ais_set_list *set; ///< Or NULL.
    uint32_t place;          ///< From 0.
} ais_set_cursor;

/// Takes a set, which may be NULL. It stays with its piece if the set has that, or else is first.
void ais_set_cursor_use(ais_set_cursor *cursor, const ais_set_list *set);

/// Whether a command is `piece`, `next-piece` or `previous-piece`.
bool ais_command_changes_piece(const ais_command *command);

/// Moves as such a command says. False, with no move, for any other, or if no piece is there.
bool ais_set_cursor_move(ais_set_cursor *cursor, const ais_command *command);

/// The piece at the cursor, or NULL with no set.
const ais_preset *ais_set_cursor_piece(const ais_set_cursor *cursor);
