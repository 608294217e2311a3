// One staff of a part, written as MusicXML a bar at a time.
#pragma once

#include "io/notation/directions.h"

#include <stdio.h>

typedef struct ais_staff {
    FILE *out;
    const ais_sheet *sheet;
    const ais_sheet_part *part;
    uint32_t number;   ///< 1, or 2 for the lower of two.
    uint8_t low, high; ///< The keys that it shows.
    ais_directions directions;

    size_t n_passed; ///< Notes that ended before this bar, and all before them.
    int64_t bar_start;
    int8_t alterations[7 * 12]; ///< In force in this bar, by line and space.
} ais_staff;

/// Returns false when memory runs out.
bool ais_staff_write_bar(ais_staff *staff, int64_t start, int64_t length, int32_t meter);
