// Lists of rows: tells typed chains, tables and JSON apart.
#include "text/rows/read.h"

#include "base/json_scan.h"
#include "text/rows/columns.h"
#include "text/rows/list.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void restart(ais_row_list *list)
{
    list->count = 0;
    list->count_before_line = SIZE_MAX;
    if (list->fault_line) {
        *list->fault_line = 0;
    }
    if (list->note) {
        list->note->text[0] = '\0';
    }
}

/// Whether lines that are all rows are a table even so, since each names its own notes.
static bool names_its_notes(ais_span text)
{
    if (ais_rows_are_printed(text)) {
        return true;
    }
    if (!ais_span_has_any(ais_span_trim(text), "\r\n")) {
        return false;
    }
    const ais_columns columns = ais_columns_find(text);
    return columns.names_notes && columns.n_lines > 1;
}

/// The JSON in a text, below any title and within any code fence, or an empty span.
static ais_span find_json(ais_span text)
{
    enum {
        TITLE_LINES = 8
    };
    text = ais_span_trim(text);
    while (text.at < text.end && text.end[-1] == '`') {
        text.end--;
    }
    text = ais_span_trim(text);
    const bool is_closed = text.at < text.end && strchr("]}", text.end[-1]);
    for (size_t n = 0; n < (is_closed ? TITLE_LINES : 1); n++) {
        if (ais_json_begins(text.at)) {
            return text;
        }
        const ais_span line = ais_span_cut_line(&text);
        if (ais_looks_like_notes(line) ||
            ais_looks_like_name(ais_span_cut_word(&(ais_span){line.at, line.end}, " ,;|")) ||
            ais_span_has_any(line, "[{") || ais_span_contains(line, "12-")) {
            break;
        }
    }
    return (ais_span){text.end, text.end};
}

/// Whether a text is the report of the `row` command, whose labelled rows are its list.
static bool is_row_report(ais_span text)
{
    return strncmp(text.at, "Name  ", strlen("Name  ")) == 0 && strstr(text.at, "\nNormal form  ");
}

static ais_status add_all(ais_row_list *list, ais_span text)
{
    if (ais_cell_is_row(text)) {
        return ais_row_list_add_text(list, text);
    }
    const ais_span json = find_json(text);
    if (!ais_span_is_empty(json)) {
        return ais_row_list_add_json(list, json);
    }
    if (is_row_report(text)) {
        return ais_row_list_add_stored(list, text);
    }
    if (!names_its_notes(text) && !ais_lines_start_with_error(text)) {
        const ais_status status = ais_row_list_add_typed_lines(list, text);
        // One line that starts with a row, or has none at all, is a chain with a slip in it.
        const bool is_one_line = !ais_span_has_any(text, "\r\n");
        if (status == AIS_OK || list->count == list->capacity ||
            (is_one_line && (list->count > 0 || ais_columns_find(text).n_lines == 0))) {
            return status;
        }
        restart(list);
    }
    return ais_row_list_add_table(list, text);
}

static ais_status read_with(ais_status (*add)(ais_row_list *, ais_span), ais_row_list *list)
{
    static const char byte_order_mark[] = "\xEF\xBB\xBF";
    restart(list);
    ais_span text = {list->text, list->text + strlen(list->text)};
    if (ais_span_size(text) > AIS_ROW_LIST_LIMIT) {
        return ais_error_set(list->err, AIS_ERR_INPUT, "a list of rows may take at most %d MB",
                             AIS_ROW_LIST_LIMIT >> 20);
    }
    if (strncmp(text.at, byte_order_mark, strlen(byte_order_mark)) == 0) {
        text.at += strlen(byte_order_mark);
    }
    if (add(list, text) != AIS_OK) {
        list->count = 0;
        return AIS_ERR_INPUT;
    }
    if (list->count == 0) {
        return ais_error_set(list->err, AIS_ERR_INPUT,
                             "the list has no rows in it; give one on each line, as 12 notes or a "
                             "name such as 12-657");
    }
    return AIS_OK;
}

ais_status ais_placed_read_list(const char *text, ais_placed_row *rows, size_t capacity,
                                size_t *count, ais_read_note *note, ais_error *err)
{
    ais_row_list list = {.text = text, .capacity = capacity, .note = note, .err = err};
    list.rows = rows;
    const ais_status status = read_with(add_all, &list);
    *count = list.count;
    return status;
}

size_t ais_placed_list_fault(const char *text, ais_placed_row *rows, size_t capacity,
                             ais_error *err)
{
    size_t line = 0;
    ais_error reason;
    ais_row_list list = {.text = text, .capacity = capacity, .fault_line = &line, .err = &reason};
    list.rows = rows;
    if (read_with(add_all, &list) == AIS_OK || line == 0) {
        return 0;
    }
    ais_error_set(err, reason.status, "%s", reason.message);
    return line;
}

ais_status ais_placed_read_stored_list(const char *text, ais_placed_row *rows, size_t capacity,
                                       size_t *count, ais_read_note *note, ais_error *err)
{
    ais_row_list stored = {.text = text, .capacity = capacity, .note = note};
    stored.rows = rows;
    if (read_with(ais_row_list_add_stored, &stored) != AIS_OK) {
        return ais_placed_read_list(text, rows, capacity, count, note, err);
    }
    *count = stored.count;
    if (!note || stored.count == 0) {
        return AIS_OK;
    }
    ais_row_list table = {.text = text, .capacity = stored.count};
    table.rows = malloc(stored.count * sizeof *rows);
    if (!table.rows) {
        return ais_error_memory(err);
    }
    if (read_with(add_all, &table) != AIS_OK || table.count != stored.count ||
        memcmp(table.rows, rows, stored.count * sizeof *rows) != 0) {
        snprintf(note->text, sizeof note->text,
                 "this chain's table has lines, names or pitches that a preset does not play; "
                 "list only names, such as T5:12-657, or give the table to --chain");
    }
    free(table.rows);
    return AIS_OK;
}
