// Naming the notes of music that has no key, and choosing the accidentals to print.
#pragma once

#include "io/notation/meter.h"
#include "io/notation/written.h"

/// White keys are naturals. A black key takes the name that makes the plainer intervals with the
/// notes around it, and keeps off the line or space of a note that sounds with it.
void ais_spell(ais_written_notes voice);

/// Every sharp and flat is printed, unless its note is repeated at once within the bar. A natural
/// is printed if its letter was altered, in any octave, in this bar or the last.
void ais_choose_accidentals(ais_written_notes staff, ais_measures measures);
