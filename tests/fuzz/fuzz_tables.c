// Tables of rows. The input is read as a whole table, and then as a remark in a table of known
// rows, which it must not change.
#include "fuzz.h"

#include "base/span.h"
#include "row/write.h"
#include "text/rows/read.h"

#include <stdlib.h>
#include <string.h>

enum {
    CAPACITY = 64
};

typedef struct chain {
    size_t count; ///< 0 if the text was refused.
    ais_placed_row rows[CAPACITY];
} chain;

static chain read_chain(const char *text, size_t capacity)
{
    chain read = {0};
    ais_read_note note;
    ais_error err;
    const ais_status status =
        ais_placed_read_list(text, read.rows, capacity, &read.count, &note, &err);
    REQUIRE(fuzz_accepted(status, &err) == (read.count > 0) && read.count <= capacity);
    return read;
}

static bool is_same(const chain *a, const chain *b)
{
    return a->count == b->count && memcmp(a->rows, b->rows, a->count * sizeof *a->rows) == 0;
}

/// Adds `text` with another string in the place of one character.
static void add_replacing(ais_text *out, const char *text, char old, const char *new)
{
    for (; *text; text++) {
        ais_text_add_bytes(out, *text == old ? new : text, *text == old ? strlen(new) : 1);
    }
}

static void check_whole(const char *text, const chain *read)
{
    ais_text other = {0};
    for (size_t i = 0; i < read->count; i++) {
        ais_text_printf(&other, "%s\n", ais_placed_write(read->rows[i]).text);
    }
    const chain written = read_chain(ais_text_string(&other), CAPACITY);
    REQUIRE(is_same(read, &written));
    ais_text_free(&other);

    // With no room for the last row it is refused, and never cut short.
    REQUIRE(read->count == 1 || read_chain(text, read->count - 1).count == 0);
}

static void check_fault(const char *text)
{
    ais_placed_row rows[CAPACITY];
    const size_t line = ais_placed_list_fault(text, rows, CAPACITY, NULL);
    REQUIRE(line <= ais_line_number(text, text + strlen(text)));
}

static void check_planted(ais_text *table)
{
    const chain planted = read_chain("12-657 T5:12-0 12-107S", CAPACITY);
    const chain read = read_chain(ais_text_string(table), CAPACITY);
    REQUIRE(planted.count == 3 && (read.count == 0 || is_same(&read, &planted)));
    ais_text_free(table);
}

static void check_as_remark(const char *text)
{
    ais_text csv = {0};
    ais_text_add(&csv, "name,remark\n12-657,first\nT5:12-0,\"");
    add_replacing(&csv, text, '"', "\"\"");
    ais_text_add(&csv, "\"\n12-107S,last\n");
    check_planted(&csv);

    ais_text escaped = {0};
    add_replacing(&escaped, text, '\\', "\\\\");
    ais_text json = {0};
    ais_text_add(&json, "[{\"name\": \"12-657\"}, {\"remark\": \"");
    add_replacing(&json, ais_text_string(&escaped), '"', "\\\"");
    ais_text_add(&json, "\", \"name\": \"T5:12-0\"}, {\"name\": \"12-107S\"}]");
    check_planted(&json);
    ais_text_free(&escaped);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *text = fuzz_decoded(data, size);
    if (!text) {
        return 0;
    }
    const chain read = read_chain(text, CAPACITY);
    if (read.count > 0) {
        check_whole(text, &read);
    } else {
        check_fault(text);
    }
    check_as_remark(text);
    free(text);
    return 0;
}
