// What a command does to the piece itself, heard or unheard. It is real-time safe.
#pragma once

#include "piece/live_preset.h"

/// Whether later notes may depend on a command, and ais_perform is all that there is to it.
bool ais_perform_takes(const ais_command *command);

/// Carries out such a command at the player's position. Call ais_player_notice next. False if a
/// list or curve found no room.
bool ais_perform(ais_live_preset *live, ais_player *player, const ais_command *command);

/// The command that sets what `apply-t` or `reseed` comes to here. Any other gives itself. The
/// first item of a `reseed` holds the seed that has been drawn for it.
ais_command ais_perform_resolve(const ais_player *player, const ais_command *command);
