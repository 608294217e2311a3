// Typed rows, lists of them, and fragments. Whatever is read must be a row, and write back.
#include "fuzz.h"

#include "row/read.h"
#include "row/write.h"
#include "text/rows/read.h"

#include <stdlib.h>

enum {
    LIST_CAPACITY = 8
};

static void check_row(const ais_row *row, ais_row_style style)
{
    ais_row again;
    REQUIRE(ais_row_is_twelve_tone(row));
    REQUIRE(ais_row_read(ais_row_write(row->pitch, style).text, &again, NULL, NULL) == AIS_OK);
    REQUIRE(ais_row_equal(row, &again));
}

static void check_placed(ais_placed_row row)
{
    ais_placed_row again = AIS_NO_ROW;
    REQUIRE(row >= 0 && ais_placed_id(row) < AIS_ROW_COUNT);
    REQUIRE(ais_placed_read(ais_placed_write(row).text, &again, NULL, NULL) == AIS_OK);
    REQUIRE(again == row);
}

static void check_fragment(const ais_fragment *fragment)
{
    REQUIRE(fragment->count <= AIS_ROW_LENGTH);
    for (uint32_t i = 0; i < fragment->count; i++) {
        REQUIRE(fragment->value[i] < AIS_ROW_LENGTH);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *text = fuzz_string(data, size);
    ais_error err;
    ais_read_note note;

    ais_row row;
    if (fuzz_accepted(ais_row_read(text, &row, &note, &err), &err)) {
        check_row(&row, AIS_ROW_PLAIN);
        check_row(&row, AIS_ROW_NOTES);
    }
    ais_placed_row rows[LIST_CAPACITY];
    if (fuzz_accepted(ais_placed_read(text, rows, &note, &err), &err)) {
        check_placed(rows[0]);
    }
    size_t count = 0;
    if (fuzz_accepted(ais_placed_read_list(text, rows, LIST_CAPACITY, &count, &note, &err), &err)) {
        REQUIRE(count > 0 && count <= LIST_CAPACITY);
        for (size_t i = 0; i < count; i++) {
            check_placed(rows[i]);
        }
    }
    if (fuzz_accepted(ais_placed_read_stored_list(text, rows, LIST_CAPACITY, &count, &note, &err),
                      &err)) {
        REQUIRE(count > 0 && count <= LIST_CAPACITY);
        check_placed(rows[count - 1]);
    }
    ais_fragment fragment;
    if (fuzz_accepted(ais_pitches_read(text, &fragment, &err), &err)) {
        check_fragment(&fragment);
    }
    if (fuzz_accepted(ais_intervals_read(text, &fragment, &err), &err)) {
        check_fragment(&fragment);
    }
    free(text);
    return 0;
}
