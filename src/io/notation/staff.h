// One staff of a part, written as MusicXML a bar at a time.
#pragma once

#include "io/notation/sheet.h"

#include <stdio.h>

typedef struct ais_staff {
    FILE *out;
    const ais_sheet *sheet;
    const ais_sheet_part *part;
    uint32_t number;   ///< 1, or 2 for the lower of two.
    uint8_t low, high; ///< The keys that it shows.
    bool is_top;       ///< Of the score: it carries the tempo and the sections.

    size_t n_passed;   ///< Notes that ended before this bar, and all before them.
    size_t n_labelled; ///< Notes whose row's name is written.
    size_t n_marked;
    size_t n_stepped; ///< Marks passed in writing the steps of the tempo.
    int32_t dynamic;  ///< The last one written, from 1.
    int64_t bar_start;
    int8_t alterations[7 * 12]; ///< In force in this bar, by line and space.
} ais_staff;

/// Returns false when memory runs out.
bool ais_staff_write_bar(ais_staff *staff, int64_t start, int64_t length, int32_t meter);

/// Writes a user's text, escaped.
void ais_xml_put(FILE *out, const char *text);
