// Takes a player that has no listener forward, skipping what it safely can, and counts the work so
// that it can be spread over blocks. Every function is real-time safe.
#pragma once

#include "piece/player.h"

/// Moves unheard towards `target`, for about `effort_ns` of computing. True once it is there, with
/// the events at `target` still to come.
bool ais_player_seek(ais_player *player, int64_t target, uint64_t effort_ns);

/// Moves unheard to where a section ends, or the piece if that is sooner, in the same way. Voices
/// may have run ahead, so seek that position afresh to play from it.
bool ais_player_seek_section_end(ais_player *player, int32_t section, uint64_t effort_ns);
