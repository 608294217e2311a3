// Choosing a voice's slurs, and its words: technique, swing and the names of its rows.
#pragma once

#include "io/notation/sheet.h"

void ais_phrasing_slur(ais_sheet_part *part);

/// Adds them to the part's directions.
void ais_phrasing_add_words(ais_sheet_part *part, bool has_labels);
