// Spreading thick held chords over several staves, so that each tie can be followed.
#pragma once

#include "io/notation/written.h"

/// Gives each note a staff, and returns how many there are: 1 unless many notes are often held
/// while others move. The staves interlock, to keep neighbouring notes out of the same chord.
uint32_t ais_divide_held_chords(ais_written_notes voice);
