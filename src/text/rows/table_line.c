#include "text/rows/table_line.h"

#include <string.h>

void ais_row_table_find_matches(ais_row_table *t)
{
    t->is_in_words = t->columns.separator == AIS_ANY_SEPARATOR;
    ais_matches_find(&t->record, &t->matches);
    if (t->is_in_words || ais_row_table_is_in_shape(t) ||
        ais_matches_first(&t->matches, AIS_MATCH_NOTES)) {
        return;
    }
    ais_span text = t->record.text;
    ais_record words;
    ais_matches matches;
    if (!ais_record_next(&text, AIS_ANY_SEPARATOR, &words)) {
        return;
    }
    ais_matches_find(&words, &matches);
    if (ais_matches_first(&matches, AIS_MATCH_NOTES)) {
        t->record = words;
        t->matches = matches;
        t->is_in_words = true;
    }
}

bool ais_row_table_numbers_columns(const ais_row_table *t)
{
    const bool is_first = t->list->count == 0 && !t->header.is_numbered;
    return t->as_header.is_shuffled ||
           (t->as_header.is_numbered &&
            (is_first || ais_span_equal(t->record.text, t->header.text)));
}

bool ais_row_table_is_in_shape(const ais_row_table *t)
{
    return !t->is_in_words && t->record.count > 1 &&
           (t->record.count == t->columns.count || t->record.count == t->header.count);
}

bool ais_row_table_has_columns(const ais_row_table *t)
{
    const ais_columns *columns = &t->columns;
    const bool is_file = strpbrk(t->list->text, "\r\n") != NULL;
    const size_t fewest = is_file && columns->notes != AIS_NO_COLUMN ? 1 : 2;
    return t->header.count > 0 ||
           ((columns->has_text || columns->names_notes) && columns->n_lines >= fewest);
}

ais_span ais_row_table_notes_cells(const ais_row_table *t)
{
    const bool is_headed = t->columns.notes == AIS_NO_COLUMN; // Only a header can say where.
    const size_t first = is_headed ? t->header.notes : t->columns.notes;
    const size_t last = is_headed ? first : first + t->columns.notes_width - 1;
    const ais_span cells = {ais_record_cell(&t->record, first).at,
                            ais_record_cell(&t->record, last).end};
    return ais_cell_is_blank(cells) ? (ais_span){cells.at, cells.at} : cells;
}

const ais_match *ais_row_table_match_in(const ais_row_table *t, size_t column, bool of_notes)
{
    const ais_match *match = ais_matches_at(&t->matches, column);
    return match && (match->kind == AIS_MATCH_NOTES) == of_notes ? match : NULL;
}
