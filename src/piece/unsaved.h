// What a performer has added to a piece and its file does not hold: stored scenes, and mappings
// that were learnt or forgotten.
#pragma once

#include "piece/preset.h"

/// Carries into `edited` whatever `live` has gained or lost since `original`, of which `edited` is
/// a later version. Where both changed the same scene or controller, the edit wins. Returns false
/// if `edited` has no room for it all.
bool ais_unsaved_carry(ais_preset *edited, const ais_preset *original, const ais_preset *live);
