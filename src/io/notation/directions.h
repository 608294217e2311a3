// What stands around the notes of a staff, written as MusicXML: tempos, dynamics, words and slurs.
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

/// Returned by value, so that a call can stand among the arguments of printf.
typedef struct ais_notations_text {
    char text[192];
} ais_notations_text;

/// The slurs and articulations that belong in the `<notations>` of a note in any layer. It may be
/// empty.
ais_notations_text ais_notations_of(const ais_sheet_note *note, bool joins_chord, bool is_tied_to,
                                    bool is_tied_on);

/// Writes a user's text, escaped.
void ais_xml_put(FILE *out, const char *text);
