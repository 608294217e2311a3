// What each command does to the piece that is playing. Every function is real-time safe.
//
// The journal gets a command in a form that needs no clock or controller to replay.
#pragma once

#include "engine/controls.h"

/// Carries out a valid command: an action of piece/actions.def, or a value.
void ais_action_carry_out(ais_controls *controls, const ais_command *command);

/// As ais_loader_begin. Controllers then pick their values up anew.
void ais_action_begin_piece(ais_controls *controls, const ais_preset *piece, uint32_t place);

/// Whether it would go to a place that does not depend on the present one.
bool ais_action_moves(const ais_controls *controls, const ais_command *command);
