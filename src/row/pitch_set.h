// Sets of pitch classes, or of places in a row, with a bit for each.
#pragma once

#include "row/row.h"

#include <stddef.h>

enum {
    AIS_HEXACHORD = AIS_ROW_LENGTH / 2,       ///< Notes.
    AIS_AGGREGATE = (1 << AIS_ROW_LENGTH) - 1 ///< The set of all twelve.
};

static inline uint32_t ais_set_of(const uint8_t *pitches, size_t count)
{
    uint32_t set = 0;
    for (size_t i = 0; i < count; i++) {
        set |= 1U << pitches[i];
    }
    return set;
}

static inline uint32_t ais_set_size(uint32_t set)
{
    uint32_t size = 0;
    for (; set; set &= set - 1) {
        size++;
    }
    return size;
}

/// By 0 to 12 semitones.
static inline uint32_t ais_set_transpose(uint32_t set, uint32_t semitones)
{
    return (set << semitones | set >> (AIS_ROW_LENGTH - semitones)) & AIS_AGGREGATE;
}

/// The mirror image, in which 0 and 11 change places.
static inline uint32_t ais_set_invert(uint32_t set)
{
    uint32_t inversion = 0;
    for (uint32_t pitch = 0; pitch < AIS_ROW_LENGTH; pitch++) {
        inversion |= (set >> pitch & 1) << (AIS_ROW_LENGTH - 1 - pitch);
    }
    return inversion;
}
