// What a theorist asks of any twelve-tone row, all-interval or not.
#pragma once

#include "row/catalog.h"
#include "row/pitch_set.h"

#include <stddef.h>

/// The `count` all-interval rows nearest to a row's normal form: by d², then by swaps, then in
/// catalogue order. `count` is at most AIS_ROW_COUNT.
void ais_row_nearest(const ais_row *row, ais_row_id *nearest, size_t count);

typedef struct ais_flaw {
    char text[192];
} ais_flaw;

/// Why a row is not all-interval: "interval 1 comes 2 times and 5 is missing". Empty if it is.
ais_flaw ais_row_flaw(const ais_row *row);

/// Whether six adjacent notes make the all-trichord hexachord, transposed or inverted.
static inline bool ais_row_is_link_tni(const ais_row *row)
{
    return ais_row_link_positions(row, false) || ais_row_link_positions(row, true);
}

/// Line `n` of the row's 12 by 12 matrix, which has the row on top and its inversion on the left.
ais_row ais_row_matrix_line(const ais_row *row, uint32_t n);

/// The classical forms. Pn and In begin on n; Rn and RIn are those backwards.
typedef enum ais_serial_form {
    AIS_SERIAL_P,
    AIS_SERIAL_I,
    AIS_SERIAL_R,
    AIS_SERIAL_RI,
    AIS_SERIAL_COUNT
} ais_serial_form;

/// Hexachordal combinatoriality: bit n is set if the first six notes of the row and those of
/// `form` n make up all twelve.
uint32_t ais_row_combinatorial(const ais_row *row, ais_serial_form form);
