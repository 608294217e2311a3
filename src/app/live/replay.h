// Playing a take on a stage.
#pragma once

#include "app/piece/load.h"
#include "engine/engine.h"

/// Refuses the options that a take cannot have, and makes it keep its own time, since it holds
/// whatever an outside clock did to it.
ais_status ais_replay_prepare(ais_piece *piece, ais_error *err);

/// Plays unheard up to `time`, on an engine at the lowest rate that no other thread runs yet.
void ais_replay_skip(ais_engine *engine, int64_t time);
