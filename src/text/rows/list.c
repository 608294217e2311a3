#include "text/rows/list.h"

#include "base/text.h"
#include "base/utf8.h"
#include "text/rows/cell.h"

#include <string.h>

enum {
    QUOTED_MAX = 32 ///< Bytes of a line that a note repeats.
};

ais_status ais_row_list_add(ais_row_list *list, ais_placed_row row)
{
    if (list->count == list->capacity) {
        return ais_error_set(list->err, AIS_ERR_INPUT, "there can be at most %lu rows",
                             (unsigned long)list->capacity);
    }
    list->rows[list->count++] = row;
    return AIS_OK;
}

ais_status ais_row_list_parse(ais_row_list *list, ais_span text, ais_placed_row *row)
{
    ais_read_note note;
    if (ais_placed_read(ais_cell_copy(text).text, row, &note, list->err) != AIS_OK) {
        return AIS_ERR_INPUT;
    }
    if (list->note && note.text[0] && !list->note->text[0]) {
        *list->note = note;
    }
    return AIS_OK;
}

ais_status ais_row_list_add_text(ais_row_list *list, ais_span text)
{
    ais_placed_row row = AIS_NO_ROW;
    if (ais_row_list_parse(list, text, &row) != AIS_OK) {
        return AIS_ERR_INPUT;
    }
    return ais_row_list_add(list, row);
}

ais_status ais_row_list_blame(const ais_row_list *list, const char *at)
{
    if (list->fault_line) {
        *list->fault_line = ais_line_number(list->text, at);
        if (list->count > list->count_before_line) {
            ais_error_prefix(
                list->err, "row %lu: ", (unsigned long)(list->count - list->count_before_line) + 1);
        }
    } else if (strpbrk(list->text, "\r\n")) {
        ais_error_prefix(list->err, "line %lu: ", (unsigned long)ais_line_number(list->text, at));
    } else {
        ais_error_prefix(list->err, "row %lu: ", (unsigned long)list->count + 1);
    }
    return AIS_ERR_INPUT;
}

void ais_row_list_remark(const ais_row_list *list, ais_span text, const char *remark)
{
    if (!list->note || list->note->text[0]) {
        return;
    }
    text = ais_span_trim(text);
    text = ais_span_cut_line(&text);
    char start[QUOTED_MAX];
    ais_text quoted = ais_text_in(start, sizeof start);
    ais_text_add_bytes(&quoted, text.at, ais_span_size(text));
    ais_text note = ais_text_in(list->note->text, sizeof list->note->text);
    ais_text_printf(&note, "line %lu of the list, '%s%s', %s",
                    (unsigned long)ais_line_number(list->text, text.at), ais_text_string(&quoted),
                    quoted.has_failed ? "..." : "", remark);
    ais_utf8_make_printable(list->note->text);
}
