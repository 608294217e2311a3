// One player's part, written as MusicXML: its staves, bar by bar.
#pragma once

#include "io/notation/sheet.h"

#include <stdio.h>

struct ais_musician;

typedef struct ais_part {
    const ais_sheet_part *voices[2];     ///< One voice and NULL, or the right hand and the left.
    const struct ais_musician *musician; ///< NULL if the voice has no player.
    bool is_top;                         ///< Of the score: it carries the tempo and the sections.
} ais_part;

/// The notes that a part could not show.
typedef struct ais_lost_notes {
    size_t count;
    int64_t first_bar; ///< Its number, if there are any.
} ais_lost_notes;

/// Writes the measures, and adds to `lost`, which starts as zeros. Returns false when memory runs
/// out.
bool ais_part_write(FILE *out, const ais_sheet *sheet, const ais_part *part, ais_lost_notes *lost);
