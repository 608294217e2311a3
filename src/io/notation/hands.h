// Sharing the notes of one voice between the two staves of a keyboard.
#pragma once

#include "io/notation/meter.h"
#include "io/notation/written.h"
#include "score/musicians.h"

/// Gives each note a staff, and returns how many the part has: 1 or 2. Without a musician, it has
/// two only if it is wide.
uint32_t ais_share_between_hands(ais_written_notes voice, ais_measures measures,
                                 const ais_musician *musician);
