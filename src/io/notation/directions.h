// What stands around the notes of a staff, written as MusicXML: tempos, dynamics and words.
#pragma once

#include "io/notation/sheet.h"

#include <stdio.h>

/// One for each voice of a part, on the first staff that shows it. The counts start at 0.
typedef struct ais_directions {
    FILE *out;
    const ais_sheet *sheet;
    const ais_sheet_part *part; ///< NULL for a staff that has no directions.
    uint32_t staff;             ///< 1, or 2 for the lower of two.
    bool is_top;                ///< Of the score: it carries the tempo and the sections.

    size_t n_of_sheet, n_of_part; ///< Directions that are written.
} ais_directions;

/// Call it before each chord or rest of the staff's first layer, which must leave no gaps. Times
/// are the sheet's.
void ais_directions_before(ais_directions *directions, int64_t start, int64_t length);

/// Call it after each of them.
void ais_directions_after(ais_directions *directions, int64_t end);
