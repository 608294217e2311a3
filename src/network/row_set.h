// Any set of the catalogue's rows, as bits.
#pragma once

#include "row/catalog.h"

typedef struct ais_row_set {
    uint64_t words[(AIS_ROW_COUNT + 63) / 64];
} ais_row_set;

static inline bool ais_row_set_has(const ais_row_set *set, ais_row_id row)
{
    return set->words[row / 64] >> row % 64 & 1;
}

static inline void ais_row_set_add(ais_row_set *set, ais_row_id row)
{
    set->words[row / 64] |= UINT64_C(1) << row % 64;
}
