#include "app/cli/json.h"

#include "base/escape.h"
#include "base/number.h"
#include "base/utf8.h"

#include <assert.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

enum {
    PART_BYTES = 128,
    LONGEST_CHARACTER = 4,
    LONGEST_ESCAPE = 6,
};

/// Escapes a part at a time, so that text of any length needs no memory that could be refused.
static void put_string(const char *text)
{
    putchar('"');
    while (*text) {
        const char *start = text;
        while (*text && text - start < PART_BYTES - LONGEST_CHARACTER) {
            ais_utf8_next(&text);
        }
        char part[PART_BYTES];
        memcpy(part, start, (size_t)(text - start));
        part[text - start] = '\0';
        char buffer[PART_BYTES * LONGEST_ESCAPE];
        ais_text quoted = ais_text_in(buffer, sizeof buffer);
        ais_text_add_json(&quoted, part);
        fwrite(quoted.data + 1, 1, quoted.size - 2, stdout); // Without its quotes.
    }
    putchar('"');
}

static void begin_member(ais_json *json, const char *key)
{
    if (json->depth > 0) {
        struct ais_json_level *level = &json->levels[json->depth - 1];
        if (!level->on_one_line) {
            printf("%s\n%*s", level->has_members ? "," : "", 2 * json->depth, "");
        } else if (level->has_members) {
            fputs(", ", stdout);
        }
        level->has_members = true;
    }
    if (key) {
        put_string(key);
        fputs(": ", stdout);
    }
}

static void open_level(ais_json *json, const char *key, const char brackets[2])
{
    assert(json->depth < AIS_JSON_MAX_DEPTH);
    const struct ais_json_level *outer = json->depth ? &json->levels[json->depth - 1] : NULL;
    const bool on_one_line = outer && (outer->on_one_line || outer->closer == ']');
    begin_member(json, key);
    putchar(brackets[0]);
    json->levels[json->depth++] = (struct ais_json_level){brackets[1], on_one_line, false};
}

void ais_json_object(ais_json *json, const char *key)
{
    open_level(json, key, "{}");
}

void ais_json_array(ais_json *json, const char *key)
{
    open_level(json, key, "[]");
}

void ais_json_end(ais_json *json)
{
    assert(json->depth > 0);
    const struct ais_json_level *level = &json->levels[--json->depth];
    if (level->has_members && !level->on_one_line) {
        printf("\n%*s", 2 * json->depth, "");
    }
    putchar(level->closer);
    if (json->depth == 0) {
        putchar('\n');
    }
}

void ais_json_string(ais_json *json, const char *key, const char *text)
{
    begin_member(json, key);
    if (text) {
        put_string(text);
    } else {
        fputs("null", stdout);
    }
}

void ais_json_integer(ais_json *json, const char *key, int64_t value)
{
    begin_member(json, key);
    printf("%" PRId64, value);
}

void ais_json_real(ais_json *json, const char *key, double value, int decimals)
{
    begin_member(json, key);
    if (ais_is_finite(value)) {
        printf("%.*f", decimals, value); // The program never leaves the C locale.
    } else {
        fputs("null", stdout);
    }
}

void ais_json_bool(ais_json *json, const char *key, bool value)
{
    begin_member(json, key);
    fputs(value ? "true" : "false", stdout);
}

void ais_json_numbers(ais_json *json, const char *key, const uint8_t *numbers, size_t count)
{
    begin_member(json, key);
    putchar('[');
    for (size_t i = 0; i < count; i++) {
        printf(i ? ", %u" : "%u", numbers[i]);
    }
    putchar(']');
}
