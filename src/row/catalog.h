// The all-interval rows in normal form, in catalogue order.
#pragma once

#include "row/row.h"

/// A place in the catalogue.
typedef uint16_t ais_row_id;

/// The sizes of the tables. The generator fails the build if its search finds other numbers.
enum {
    AIS_ROW_COUNT = 3856,
    AIS_PRIME_COUNT = 918,
    AIS_CONSTELLATION_COUNT = 267,
    AIS_ROW_NAME_SIZE = 20
};

const ais_row *ais_catalog_row(ais_row_id id);

/// The normal form of a row under a set of ais_op bits.
ais_row_id ais_catalog_form(ais_row_id id, uint32_t form);

/// A prime form's label, or a form of one, such as "I:12-107S". The string is static.
const char *ais_catalog_name(ais_row_id id);

/// The id of a row's normal form, or AIS_NO_ROW if the row is not all-interval.
int32_t ais_catalog_find(const ais_row *row);

/// The prime form labelled 12-`number`, for a number below AIS_PRIME_COUNT.
ais_row_id ais_catalog_prime(uint32_t number);

/// A row as its name spells it: `form` of the prime form 12-`number`. Prime forms have form 0.
typedef struct ais_origin {
    uint16_t number;
    uint16_t form;
} ais_origin;

/// The first row of a row's constellation, which is always a prime form.
ais_row_id ais_catalog_constellation(ais_row_id id);

uint32_t ais_catalog_distance(ais_row_id a, ais_row_id b);
uint32_t ais_catalog_swaps(ais_row_id a, ais_row_id b);

/// The first of the ais_op bits in `ops` that alone turns `a` into `b`, or 0.
uint32_t ais_catalog_op(ais_row_id a, ais_row_id b, uint32_t ops);

/// An all-interval row at a pitch, as one number: id * 12 + its first pitch class.
typedef int32_t ais_placed_row;

enum {
    AIS_NO_ROW = -1
};

static inline ais_placed_row ais_placed_make(ais_row_id id, uint32_t first_pitch)
{
    return id * AIS_ROW_LENGTH + (int32_t)first_pitch;
}

static inline ais_row_id ais_placed_id(ais_placed_row row)
{
    return (ais_row_id)(row / AIS_ROW_LENGTH);
}

static inline uint8_t ais_placed_pitch(ais_placed_row row)
{
    return (uint8_t)(row % AIS_ROW_LENGTH);
}
