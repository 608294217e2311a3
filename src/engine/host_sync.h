// Carries out what a plugin's host asks of the transport, and tells the memory where its blocks
// lie. Every function is real-time safe.
#pragma once

#include "engine/playback.h"

/// Before a block's commands: true if a host that is remembered starts or jumps in it.
bool ais_host_sync_foresee(ais_playback *playback);

/// After them: does what the host's latest time calls for.
void ais_host_sync_follow(ais_playback *playback);
