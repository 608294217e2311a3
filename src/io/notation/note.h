// One note or rest, written as MusicXML.
#pragma once

#include "io/notation/values.h"
#include "io/notation/written.h"

#include <stdio.h>

/// Where notes are being written.
typedef struct ais_note_place {
    FILE *out;
    int64_t grain;         ///< The ticks in one of the part's divisions.
    uint32_t staff, layer; ///< From 0.
    bool shares_staff;     ///< Another layer has notes in this bar, so stems are turned apart.
} ais_note_place;

void ais_note_write(const ais_note_place *place, const ais_value *value,
                    const ais_written_note *note, bool joins_chord);

/// In any layer but the first it is hidden, unless it is part of a tuplet.
void ais_rest_write(const ais_note_place *place, const ais_value *value);

void ais_bar_rest_write(const ais_note_place *place, int64_t length);
