// The four sets of rows that a network can be made of. Everything here is real-time safe.
#pragma once

#include "row/catalog.h"
#include "row/tables.h"

#include <stdbool.h>

typedef enum ais_space {
    AIS_SPACE_PRIME,   ///< The prime forms.
    AIS_SPACE_PRIME_M, ///< Their images under M.
    AIS_SPACE_PRIME_Q, ///< Their images under Q.
    AIS_SPACE_ALL,
    AIS_SPACE_COUNT,
} ais_space;

enum {
    AIS_SWAPS_MAX = 3 ///< The most swaps in one step.
};

/// A list of rows that someone else owns.
typedef struct ais_rows {
    const ais_row_id *row;
    uint32_t count;
} ais_rows;

/// Rows around one row, with the squared distance to each.
typedef struct ais_neighbors {
    const ais_row_id *row;
    const uint16_t *d2;
    uint32_t count;
} ais_neighbors;

/// "prime", "prime-m", "prime-q" or "all".
const char *ais_space_name(ais_space space);

/// The form that takes the prime forms into a space.
static inline uint32_t ais_space_form(ais_space space)
{
    static const uint32_t forms[AIS_SPACE_COUNT] = {0, AIS_OP_M, AIS_OP_Q, 0};
    return forms[space];
}

/// The rows of a space, in catalogue order.
ais_rows ais_space_rows(ais_space space);

/// A row's place in ais_space_rows, or -1 if it is outside the space.
static inline int32_t ais_space_index(ais_space space, ais_row_id row)
{
    return ais_table_space_places[space * AIS_ROW_COUNT + row] - 1;
}

static inline bool ais_space_has(ais_space space, ais_row_id row)
{
    return ais_space_index(space, row) >= 0;
}
