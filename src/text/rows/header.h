// What the header of a table says about its columns.
#pragma once

#include "base/record.h"
#include "row/row.h"

/// The headers and JSON keys that say what a column holds, for ais_span_is.
#define AIS_KEYS_NOTES "row|notes|pitches|series|tone row|p0"
#define AIS_KEYS_NAME "name|label"
#define AIS_KEYS_PITCH "pitch|transposition"

enum {
    AIS_NO_COLUMN = AIS_CELLS_MAX
};

typedef struct ais_header {
    ais_span text;
    size_t count;                 ///< Its cells, or 0 if there is no header.
    size_t notes, name, pitch;    ///< Columns, or AIS_NO_COLUMN.
    bool is_numbered;             ///< Twelve columns count up, as 1 to 12 or A to L do.
    bool is_shuffled;             ///< Columns such as n1 to n12 are out of order or apart,
    size_t order[AIS_ROW_LENGTH]; ///< and this is where each lies.
} ais_header;

/// What a record says if it is a header.
ais_header ais_header_read(const ais_record *record);

/// Whether it names a column of rows or of their names.
static inline bool ais_header_has_keys(const ais_header *header)
{
    return header->notes != AIS_NO_COLUMN || header->name != AIS_NO_COLUMN;
}
