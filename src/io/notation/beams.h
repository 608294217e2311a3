// Beams that show the beats, and the tuplet brackets that they leave necessary.
#pragma once

#include "io/notation/values.h"

/// Takes the values of one layer of a bar.
void ais_beams_join(const ais_measure *measure, ais_value *values, size_t count);
