// The rule by which a table pasted into a stored preset keeps its notes: only the twelve numbers
// after a label count, or in JSON only the "row" members, and other lines are passed over.
#include "text/rows/list.h"

#include "base/words.h"
#include "text/rows/cell.h"

#include <string.h>

static const char cell_breaks[] = " \t\r,\"";

static bool is_number(ais_span word)
{
    return ais_span_has_only(word, "0123456789");
}

// Finds the next label that has twelve numbers after it, and gives the numbers.
static bool find_printed(ais_span *rest, ais_span *numbers)
{
    while (!ais_span_is_empty(*rest)) {
        const ais_span word = ais_span_cut_word(rest, cell_breaks);
        if (!ais_span_has_any(word, "-") || !ais_cell_is_name(word)) {
            continue;
        }
        ais_span after = *rest;
        ais_span number = word;
        size_t count = 0;
        while (count < AIS_ROW_LENGTH &&
               is_number(number = ais_span_cut_word(&after, cell_breaks))) {
            count++;
        }
        if (count == AIS_ROW_LENGTH) {
            *numbers = (ais_span){rest->at, number.end};
            *rest = after;
            return true;
        }
    }
    return false;
}

bool ais_rows_are_printed(ais_span text)
{
    for (ais_span numbers; !ais_span_is_empty(text);) {
        ais_span line = ais_span_before_comment(ais_span_cut_line(&text));
        if (find_printed(&line, &numbers)) {
            return true;
        }
    }
    return false;
}

static bool is_meant_as_row(ais_span line)
{
    const ais_span first = ais_span_cut_word(&line, cell_breaks);
    size_t numbers = 0;
    while (is_number(first) && !ais_span_is_empty(line)) {
        numbers += is_number(ais_span_cut_word(&line, cell_breaks));
    }
    return numbers >= AIS_ROW_LENGTH - 3 || ais_cell_is_name(first);
}

static ais_status add_printed(ais_row_list *list, ais_span line)
{
    const size_t before = list->count;
    for (ais_span rest = line, numbers; find_printed(&rest, &numbers);) {
        if (ais_row_list_add_text(list, numbers) != AIS_OK) {
            return AIS_ERR_INPUT;
        }
    }
    const bool is_typed = list->count == before && (is_meant_as_row(line) || ais_cell_is_row(line));
    return is_typed ? ais_row_list_add_typed(list, line) : AIS_OK;
}

// Adds the JSON string or array of notes that `*at` points to, and moves past it.
static ais_status add_value(ais_row_list *list, const char **at)
{
    const char *start = *at + 1;
    const char *end = strchr(start, **at == '[' ? ']' : '"');
    if (!end) {
        return ais_error_set(list->err, AIS_ERR_INPUT, "the JSON stops in the middle of a row");
    }
    *at = end + 1;
    return ais_row_list_add_text(list, (ais_span){start, end});
}

static ais_status add_members(ais_row_list *list, const char *at, const char *key)
{
    while ((at = strstr(at, key)) != NULL) {
        at = ais_skip_spaces(at + strlen(key));
        if (*at != ':') {
            continue;
        }
        at = ais_skip_spaces(at + 1);
        if ((*at == '[' || *at == '"') && add_value(list, &at) != AIS_OK) {
            return AIS_ERR_INPUT;
        }
    }
    return AIS_OK;
}

static ais_status add_elements(ais_row_list *list, const char *at)
{
    while ((at = strpbrk(at, "[\"")) != NULL) {
        if (add_value(list, &at) != AIS_OK) {
            return AIS_ERR_INPUT;
        }
    }
    return AIS_OK;
}

ais_status ais_row_list_add_stored(ais_row_list *list, ais_span text)
{
    const char *start = ais_skip_spaces(text.at);
    const char *inside = *start == '[' ? ais_skip_spaces(start + 1) : "";
    if (*start == '{' || *inside == '{') {
        const char *rows = *start == '{' ? strstr(start, "\"rows\"") : NULL;
        start = rows ? rows : start;
        const char *key = strstr(start, "\"row\"") ? "\"row\"" : "\"name\"";
        if (strstr(start, key)) {
            return add_members(list, start, key);
        }
    }
    if (ais_cell_is_row(text)) {
        return ais_row_list_add_text(list, text);
    }
    if (*inside == '[' || *inside == '"') {
        return add_elements(list, inside);
    }
    if (!ais_rows_are_printed(text)) {
        return ais_row_list_add_typed_lines(list, text);
    }
    while (!ais_span_is_empty(text)) {
        if (add_printed(list, ais_span_before_comment(ais_span_cut_line(&text))) != AIS_OK) {
            return AIS_ERR_INPUT;
        }
    }
    return AIS_OK;
}
