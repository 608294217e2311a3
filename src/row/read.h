// Rows as musicians type them. docs/rows.md lists every notation. row/write.h is the reverse.
#pragma once

#include "row/catalog.h"

#include <aiswalk/common.h>

#include <stddef.h>

enum {
    AIS_ROW_TEXT_LIMIT = 1024,            ///< Bytes in one typed row.
    AIS_ROW_LIST_LIMIT = 16 * 1024 * 1024 ///< Bytes in a list of rows.
};

/// Something that the user should hear about a reading that succeeded, such as "C was read as 1".
/// The readers accept NULL, and leave the text empty when there is nothing to say.
typedef struct ais_read_note {
    char text[160];
} ais_read_note;

/// Reads any twelve-tone row from UTF-8 text, at the pitch typed: numbers, note names, intervals,
/// a name such as "I:12-107S", or a well-known row such as "berg".
ais_status ais_row_read(const char *text, ais_row *row, ais_read_note *note, ais_error *err);

/// Reads an all-interval row. Any other row is refused, naming a repeated interval and the nearest
/// all-interval rows.
ais_status ais_placed_read(const char *text, ais_placed_row *row, ais_read_note *note,
                           ais_error *err);

/// Up to twelve pitch classes or intervals, which may repeat.
typedef struct ais_fragment {
    uint32_t count;
    uint8_t value[AIS_ROW_LENGTH];
} ais_fragment;

/// Reads part of a row, such as "0 1 4", "014" or "C Db E".
ais_status ais_pitches_read(const char *text, ais_fragment *pitches, ais_error *err);

/// Reads intervals, such as "1 3 8", "+1 +3 -4" or "m2 m3 m6", as steps upward.
ais_status ais_intervals_read(const char *text, ais_fragment *steps, ais_error *err);
