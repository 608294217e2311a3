#include "engine/control/set_cursor.h"

#include <stddef.h>

const ais_preset *ais_set_cursor_piece(const ais_set_cursor *cursor)
{
    const ais_set_list *set = cursor->set;
    return set && cursor->place < set->count ? set->pieces[cursor->place] : NULL;
}

void ais_set_cursor_use(ais_set_cursor *cursor, const ais_set_list *set)
{
    if (set == cursor->set) {
        return;
    }
    const ais_preset *playing = ais_set_cursor_piece(cursor);
    *cursor = (ais_set_cursor){.set = set};
    for (uint32_t i = 0; set && i < set->count; i++) {
        if (set->pieces[i] == playing) {
            cursor->place = i;
            return;
        }
    }
}

bool ais_command_changes_piece(const ais_command *command)
{
    return command->param == AIS_PARAM_PIECE || command->param == AIS_PARAM_NEXT_PIECE ||
           command->param == AIS_PARAM_PREVIOUS_PIECE;
}

/// It may lie outside the set.
static int64_t place_after(int64_t place, const ais_command *command)
{
    if (command->param == AIS_PARAM_PIECE) {
        return command->value - 1;
    }
    return command->param == AIS_PARAM_NEXT_PIECE ? place + 1 : place - 1;
}

bool ais_set_cursor_move(ais_set_cursor *cursor, const ais_command *command)
{
    if (!cursor->set || !ais_command_changes_piece(command)) {
        return false;
    }
    const int64_t place = place_after(cursor->place, command);
    if (place < 0 || place >= cursor->set->count) {
        return false;
    }
    cursor->place = (uint32_t)place;
    return true;
}
