// Values as MusicXML holds them.
#pragma once

#include "base/number.h"

#include <stdio.h>

/// Writes a user's text, escaped.
void ais_xml_put(FILE *out, const char *text);

/// A velocity as a `dynamics` attribute, which is a percentage of 90.
ais_number_text ais_xml_dynamics(int32_t velocity);
