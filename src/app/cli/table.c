#include "app/cli/table.h"

#include "app/cli/output.h"
#include "base/number.h"
#include "base/utf8.h"
#include "row/write.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int count_characters(const char *text)
{
    int count = 0;
    while (ais_utf8_next(&text)) {
        count++;
    }
    return count;
}

static void put_aligned(ais_table *table, const char *text)
{
    const int width = table->next->width;
    const int length = count_characters(text);
    const int spare = abs(width) > length ? abs(width) - length : 0;
    table->padding += (table->line_begun ? 2 : 0) + (width > 0 ? spare : 0);
    if (length > 0) {
        printf("%*s", table->padding, "");
        ais_output_text(text);
        table->padding = 0;
    }
    table->padding += width < 0 ? spare : 0;
    table->line_begun = true;
}

// A spreadsheet runs a cell that begins like a formula, unless an apostrophe comes first.
static void put_csv(ais_table *table, const char *text, bool is_number)
{
    const bool quoted = strpbrk(text, ",\"\r\n") != NULL;
    const bool formula = !is_number && *text && strchr("=+-@\t\r", *text);
    printf("%s%s%s", table->line_begun ? "," : "", quoted ? "\"" : "", formula ? "'" : "");
    while (*text) {
        char character[5] = {0};
        const char *start = text;
        const int32_t c = ais_utf8_next(&text);
        memcpy(character, start, (size_t)(text - start));
        ais_utf8_make_printable(character);
        fputs(c == '"' ? "\"\"" : character, stdout);
    }
    fputs(quoted ? "\"" : "", stdout);
    table->line_begun = true;
}

static void end_cell(ais_table *table)
{
    table->next++;
    if (table->next->key || table->next->title) {
        return;
    }
    if (table->format == AIS_CLI_JSON) {
        ais_json_end(&table->json);
    } else {
        putchar('\n');
    }
    table->next = table->columns;
    table->line_begun = false;
    table->padding = 0;
}

// Whether the next cell is to be written as JSON. Opens the line's object if need be.
static bool wants_json(ais_table *table)
{
    if (table->format != AIS_CLI_JSON || !table->next->key) {
        return false;
    }
    if (!table->line_begun) {
        ais_json_object(&table->json, NULL);
        table->line_begun = true;
    }
    return true;
}

// Writes the cell if the format is text or CSV, and moves on in any format.
static void put_cell(ais_table *table, const char *text, bool is_number)
{
    if (table->format == AIS_CLI_TEXT && table->next->title) {
        put_aligned(table, text);
    } else if (table->format == AIS_CLI_CSV && table->next->key) {
        put_csv(table, text, is_number);
    }
    end_cell(table);
}

void ais_table_begin(ais_table *table, ais_cli_format format, const ais_column *columns)
{
    *table = (ais_table){.format = format, .columns = columns, .next = columns};
    if (format == AIS_CLI_JSON) {
        ais_json_array(&table->json, NULL);
        return;
    }
    for (const ais_column *column = columns; column->key || column->title; column++) {
        put_cell(table, format == AIS_CLI_TEXT ? column->title : column->key, false);
    }
}

void ais_table_begin_member(ais_table *table, ais_json *json, const char *key,
                            const ais_column *columns)
{
    ais_json_array(json, key);
    *table =
        (ais_table){.format = AIS_CLI_JSON, .columns = columns, .next = columns, .json = *json};
    json->depth--; // The table's copy closes the array.
}

void ais_table_end(ais_table *table)
{
    if (table->format == AIS_CLI_JSON) {
        ais_json_end(&table->json);
    }
}

void ais_table_text(ais_table *table, const char *text)
{
    if (wants_json(table)) {
        ais_json_string(&table->json, table->next->key, text);
    }
    put_cell(table, text ? text : "", false);
}

void ais_table_integer(ais_table *table, int64_t value)
{
    if (wants_json(table)) {
        ais_json_integer(&table->json, table->next->key, value);
    }
    char text[24];
    snprintf(text, sizeof text, "%" PRId64, value);
    put_cell(table, text, true);
}

void ais_table_real(ais_table *table, double value, int decimals)
{
    if (wants_json(table)) {
        ais_json_real(&table->json, table->next->key, value, decimals);
    }
    char text[48] = "";
    if (ais_is_finite(value)) {
        snprintf(text, sizeof text, "%.*f", decimals, value);
    }
    put_cell(table, text, true);
}

void ais_table_bool(ais_table *table, bool value)
{
    static const char *const words[2][2] = {{"false", "true"}, {"no", "yes"}};
    if (wants_json(table)) {
        ais_json_bool(&table->json, table->next->key, value);
    }
    put_cell(table, words[table->format == AIS_CLI_TEXT][value], false);
}

void ais_table_numbers(ais_table *table, const uint8_t numbers[AIS_ROW_LENGTH])
{
    if (wants_json(table)) {
        ais_json_numbers(&table->json, table->next->key, numbers, AIS_ROW_LENGTH);
    }
    const ais_row_style style = table->format == AIS_CLI_TEXT ? AIS_ROW_ALIGNED : AIS_ROW_PLAIN;
    put_cell(table, ais_row_write(numbers, style).text, true);
}

void ais_table_notes(ais_table *table, const uint8_t pitches[AIS_ROW_LENGTH])
{
    const ais_row_style style = table->format == AIS_CLI_TEXT ? AIS_ROW_ALIGNED : AIS_ROW_PLAIN;
    ais_table_text(table, ais_row_write(pitches, style | AIS_ROW_NOTES).text);
}

ais_json *ais_table_json(ais_table *table)
{
    return wants_json(table) ? &table->json : NULL;
}

void ais_table_plain(ais_table *table, const char *text)
{
    put_cell(table, text, false);
}
