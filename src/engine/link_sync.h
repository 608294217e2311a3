// Carries out what an Ableton Link session asks, as plain commands that the journal keeps.
#pragma once

#include "engine/controls.h"

/// Call it after a block's commands. It does nothing unless a session has been given. Real-time
/// safe.
void ais_link_sync_follow(ais_controls *controls);
