// Puts another piece, or an edit of this one, into a playback. Another piece ends any solo.
// Every function is real-time safe.
#pragma once

#include "engine/load.h"
#include "engine/playback.h"

/// Begins another piece from its top, and keeps the rig. After a piece that has ended, it plays.
/// `piece` never changes; `place` is for the event.
void ais_loader_begin(ais_playback *playback, const ais_preset *piece, uint32_t place);

/// As AIS_LOAD_REPLACE and AIS_LOAD_MERGE. The second overwrites `edited`.
void ais_loader_replace(ais_playback *playback, ais_replacement replacement);
void ais_loader_merge(ais_playback *playback, ais_preset *edited, uint32_t serial);
