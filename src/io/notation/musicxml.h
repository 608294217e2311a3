// A score as MusicXML 3.1: a part for each voice that plays, or for each pair of hands.
#pragma once

#include "io/notation/sheet.h"

#include <stdio.h>

/// Adds the marks to a finished sheet, and writes it. The preset gives the names. What the score
/// cannot show is told in `warning`, which is otherwise left alone. It fails only for lack of
/// memory; the caller checks the stream.
ais_status ais_musicxml_write(FILE *out, ais_sheet *sheet, const ais_preset *preset,
                              ais_error *warning, ais_error *err);
