#include "text/rows/table_fault.h"

bool ais_row_table_is_crowded(const ais_row_table *t, const ais_match *notes)
{
    const ais_record *record = &t->record;
    const size_t next = notes->column + notes->width;
    const bool has_before =
        notes->column > 0 && ais_cell_is_pitch_class(record->cells[notes->column - 1]);
    const bool has_after = ais_cell_is_pitch_class(ais_record_cell(record, next)) &&
                           !ais_row_table_match_in(t, next, true);
    if (notes->width == 1 || !(has_before || has_after)) {
        return false;
    }
    const bool is_regular = t->header.count > 0 || t->columns.n_lines > 1;
    const bool starts_right = notes->column == t->columns.notes;
    const bool ends_right = record->count - next == t->columns.after_notes;
    if (has_after) {
        return !is_regular || t->columns.after_notes == 0 || !(starts_right || ends_right);
    }
    return !(is_regular && starts_right) && !(ends_right && notes->column > 1 && t->is_in_words);
}

bool ais_row_table_has_rival(const ais_row_table *t, const ais_match *name)
{
    const bool is_label = name->kind == AIS_MATCH_LABEL;
    if (ais_row_table_match_in(t, t->header.name, false) == name ||
        ais_row_table_match_in(t, t->header.notes, false) == name) {
        return false;
    }
    for (size_t i = 0; i < t->record.count; i++) {
        const ais_match *match = ais_matches_at(&t->matches, i);
        const bool is_composer = match && match->kind == AIS_MATCH_KNOWN && is_label;
        if (match != name && !is_composer && (match || t->header.count == 0) &&
            ais_looks_like_name(t->record.cells[i])) {
            return true;
        }
    }
    return false;
}

bool ais_row_table_has_damaged_notes(const ais_row_table *t)
{
    if (ais_row_table_is_in_shape(t) && t->columns.notes != AIS_NO_COLUMN) {
        const ais_span cells = ais_row_table_notes_cells(t);
        return !ais_span_is_empty(cells) && !ais_cell_is_name(cells);
    }
    return ais_looks_like_notes(ais_row_table_is_in_shape(t) && t->header.notes != AIS_NO_COLUMN
                                    ? ais_row_table_notes_cells(t)
                                    : ais_span_before_comment(t->record.text));
}

bool ais_row_table_looks_like_row(const ais_row_table *t)
{
    const ais_record *record = &t->record;
    const ais_span text = ais_span_before_comment(record->text);
    if (ais_row_table_numbers_columns(t)) {
        const bool is_scale =
            t->is_in_words && record->count == AIS_ROW_LENGTH && ais_span_is(record->cells[0], "0");
        const bool is_among_names = t->columns.notes == AIS_NO_COLUMN && t->columns.n_lines > 0;
        return t->as_header.is_numbered && (is_scale || is_among_names);
    }
    if (t->columns.notes == AIS_NO_COLUMN && ais_matches_first(&t->matches, AIS_MATCH_LABEL)) {
        return true;
    }
    return record->has_error || ais_looks_like_notes(text) || ais_looks_like_name(text) ||
           ais_matches_first(&t->matches, AIS_MATCH_NOTES) ||
           (ais_row_table_is_in_shape(t) &&
            ais_looks_like_name(ais_record_cell(record, t->columns.name)));
}

bool ais_row_table_stands_for_row(const ais_row_table *t)
{
    const ais_record *record = &t->record;
    if (ais_header_has_keys(&t->as_header) || ais_span_equal(record->text, t->header.text) ||
        ais_row_table_numbers_columns(t)) {
        return false;
    }
    const bool is_below = t->list->count > 0 || t->is_headed;
    if (t->columns.notes != AIS_NO_COLUMN &&
        (ais_row_table_has_columns(t) || t->columns.names_notes)) {
        return is_below && ais_row_table_is_in_shape(t) &&
               !ais_span_is_empty(ais_row_table_notes_cells(t));
    }
    // In a plain list, any word may be a mistyped name.
    const ais_span text = ais_span_trim(record->text);
    const bool is_set_off = (record->follows_blank && ais_span_has_any(text, " ")) ||
                            (!ais_span_is_empty(text) && text.end[-1] == ':');
    return is_below && !is_set_off;
}

/// The longest stretch of cells that are single notes.
static ais_span longest_run(const ais_record *record, size_t from, size_t *length)
{
    ais_span longest = record->text;
    *length = 0;
    for (size_t i = from, run = 0; i < record->count; i++) {
        run = ais_cell_is_note(record->cells[i]) ? run + 1 : 0;
        if (run > *length) {
            *length = run;
            longest = (ais_span){record->cells[i + 1 - run].at, record->cells[i].end};
        }
    }
    return longest;
}

ais_status ais_row_table_check_note_names(ais_row_table *t, const ais_match *notes)
{
    size_t length = 0;
    const size_t next = notes->column + notes->width;
    const ais_span run = longest_run(&t->record, next, &length);
    ais_span names = run;
    names = ais_span_cut(&names, "0123456789");
    if (ais_matches_count(&t->matches, AIS_MATCH_NOTES) > 1 || length < AIS_ROW_LENGTH / 2 ||
        !ais_looks_like_notes(names)) {
        return AIS_OK;
    }
    return ais_row_list_parse(t->list, names, &(ais_placed_row){0});
}

/// The part of a line that was most likely meant as its row.
static ais_span find_fault(const ais_row_table *t)
{
    const ais_record *record = &t->record;
    if (ais_row_table_is_in_shape(t) && !ais_span_is_empty(ais_row_table_notes_cells(t))) {
        return ais_row_table_notes_cells(t);
    }
    size_t length = 0;
    const ais_span run = longest_run(record, 0, &length);
    if (length >= AIS_ROW_LENGTH / 2) {
        return run;
    }
    for (size_t i = 0; i < record->count; i++) {
        if (!ais_matches_at(&t->matches, i) && ais_looks_like_notes(record->cells[i])) {
            return record->cells[i];
        }
    }
    const ais_span name = ais_record_cell(record, t->columns.name);
    return ais_row_table_is_in_shape(t) && !ais_span_is_empty(name) ? name : record->text;
}

ais_status ais_row_table_refuse(ais_row_table *t)
{
    if (t->record.has_error) {
        return ais_error_set(
            t->list->err, AIS_ERR_INPUT,
            "a cell holds a spreadsheet's error, such as #REF! or #N/A; put the row there");
    }
    const size_t before = t->list->count;
    const ais_span fault = find_fault(t);
    if (ais_row_list_add_typed(t->list, fault) != AIS_OK) {
        return AIS_ERR_INPUT;
    }
    t->list->count = before;
    if (t->header.count == 0 && ais_row_list_add_typed(t->list, t->record.text) != AIS_OK) {
        return AIS_ERR_INPUT;
    }
    return ais_error_set(t->list->err, AIS_ERR_INPUT,
                         "it is not clear which cells hold the row; give the table a header with "
                         "'row' over that column");
}
