// Lines that hold nothing but rows, as a composer types a chain.
#include "text/rows/list.h"

#include "row/typed.h"
#include "text/rows/cell.h"

static bool holds_name(ais_span rest)
{
    for (size_t n = 0; !ais_span_is_empty(rest) && n < AIS_WORDS_MAX; n++) {
        if (ais_cell_is_name(ais_span_cut_word(&rest, " \t\r,\""))) {
            return true;
        }
    }
    return false;
}

// Adds a span that is one row, or else parts it at the next kind of break. Commas and spaces also
// stand between notes, so they part only names.
static ais_status add_parts(ais_row_list *list, ais_span text, size_t level)
{
    static const char *const breaks[] = {";|", "])}>", ",", " \t", NULL};
    if (ais_cell_is_blank(text)) {
        return AIS_OK;
    }
    if (ais_cell_is_name(text) || !breaks[level] || ais_cell_is_row(text) ||
        (level > 1 && !holds_name(text))) {
        return ais_row_list_add_text(list, ais_span_trim(text));
    }
    while (!ais_span_is_empty(text)) {
        if (add_parts(list, ais_span_cut(&text, breaks[level]), level + 1) != AIS_OK) {
            return AIS_ERR_INPUT;
        }
    }
    return AIS_OK;
}

ais_status ais_row_list_add_typed(ais_row_list *list, ais_span line)
{
    const size_t before = list->count;
    const ais_status status = add_parts(list, ais_span_before_comment(line), 0);
    if (status != AIS_OK) {
        list->count_before_line = before;
    }
    return status;
}

ais_status ais_row_list_add_typed_lines(ais_row_list *list, ais_span text)
{
    while (!ais_span_is_empty(text)) {
        const ais_span line = ais_span_cut_line(&text);
        if (ais_row_list_add_typed(list, line) != AIS_OK) {
            return ais_row_list_blame(list, line.at);
        }
    }
    return AIS_OK;
}
