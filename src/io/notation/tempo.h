// Choosing what stands above a score: metronome marks, accel. and rit., and rehearsal marks; and
// the unprinted steps of tempo with which a reader plays them. docs/scores.md gives the rules.
#pragma once

#include "io/notation/sheet.h"

/// Adds them to the sheet's directions. Returns false when memory runs out.
bool ais_tempo_mark(ais_sheet *sheet);
