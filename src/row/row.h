// Twelve-tone rows and the operations on them.
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum {
    AIS_ROW_LENGTH = 12,
    AIS_FORM_COUNT = 16,
    AIS_OP_COUNT = 4,
    AIS_TRITONE = 6,
    AIS_DISTANCE_MAX = 360 ///< No two normal forms that both end on the tritone are further apart.
};

/// An ordering of the pitch classes 0 to 11.
typedef struct ais_row {
    uint8_t pitch[AIS_ROW_LENGTH];
} ais_row;

/// The operations, as bits. A form is any set of them, so 0 is the row itself.
typedef enum ais_op {
    AIS_OP_I = 1,
    AIS_OP_R = 2,
    AIS_OP_M = 4,
    AIS_OP_Q = 8
} ais_op;

/// The steps upward from each note to the next, mod 12; the last leads back to the first note.
typedef struct ais_intervals {
    uint8_t step[AIS_ROW_LENGTH];
} ais_intervals;

/// The exchange of the notes at two positions.
typedef struct ais_swap {
    uint8_t position[2]; ///< From 0, the earlier first.
    uint8_t pitch[2];    ///< What stood there before the exchange.
} ais_swap;

/// Whether each pitch class appears once. Every other function here takes that for granted.
bool ais_row_is_twelve_tone(const ais_row *row);

bool ais_row_equal(const ais_row *a, const ais_row *b);
ais_intervals ais_row_intervals(const ais_row *row);
ais_row ais_row_transpose(const ais_row *row, uint32_t semitones);

/// The transposition that starts on 0.
ais_row ais_row_normal(const ais_row *row);

/// The normal form under a set of ais_op bits. In a row that is not all-interval, Q takes the
/// first inner tritone, and does nothing if there is none.
ais_row ais_row_form(const ais_row *row, uint32_t form);

/// The squared distance d² of two rows as they stand, without transposing either.
uint32_t ais_row_distance(const ais_row *a, const ais_row *b);

/// The fewest swaps that turn `a` into `b`. If `swaps` is not NULL it receives them, in the order
/// in which to make them, and needs room for AIS_ROW_LENGTH - 1.
uint32_t ais_row_swaps(const ais_row *a, const ais_row *b, ais_swap *swaps);

/// S, symmetrical inverted: the row is its own retrograde.
bool ais_row_is_symmetric(const ais_row *row);

/// P, parallel inverted: steps i and i + 6 add up to 12.
bool ais_row_is_parallel(const ais_row *row);

/// L, Link: bit i is set if the six notes from position i on are a transposition of the
/// all-trichord hexachord {0,1,2,4,7,8}, or, if `inverted`, of its inversion. The paper's L counts
/// only the first kind; Link's own list counts both.
uint32_t ais_row_link_positions(const ais_row *row, bool inverted);

/// "P", or the letters of the operations in the order I, R, M, Q. The string is static.
const char *ais_form_name(uint32_t form);

/// The forms in the order for listing them, fewest operations first: P, I, R, M, Q, IR, ... IRMQ.
uint32_t ais_form_at(uint32_t rank);

/// The fewest operations that make a form.
uint32_t ais_form_size(uint32_t form);
