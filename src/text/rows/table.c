// Reads each line of a table or list. A line is a row, a heading that cannot be one, or an error.
#include "text/rows/list.h"

#include "base/text.h"
#include "text/rows/entry.h"
#include "text/rows/table_fault.h"

enum {
    LINES_MAX = 65536
};

static void read_header(ais_row_table *t)
{
    const ais_record *record = &t->record;
    const bool has_keys = ais_header_has_keys(&t->as_header);
    const bool fits = !t->is_in_words && record->count == t->columns.count && t->list->count == 0;
    t->is_headed |= has_keys;
    if (record->count > 1 && (fits || has_keys || ais_row_table_numbers_columns(t))) {
        t->header = t->as_header;
    }
}

static ais_span pitch_cell(const ais_row_table *t)
{
    const ais_record *record = &t->record;
    size_t column = t->header.pitch;
    if (column != AIS_NO_COLUMN && t->is_in_words) { // A row is many words, under one.
        const bool is_first = column < t->header.notes && column < t->header.name;
        column = is_first ? column : record->count + column - t->header.count;
    } else if (column == AIS_NO_COLUMN && record->count == 7 &&
               ais_span_is(record->cells[2], "start|edge|swap|op|jump|repeat") &&
               ais_span_has_only(record->cells[6], "0123456789") &&
               ais_span_has_only(record->cells[5], "0123456789")) {
        column = 6; // A line of `walk`, whose header is cut off or translated.
    }
    return ais_record_cell(record, ais_matches_at(&t->matches, column) ? AIS_NO_COLUMN : column);
}

/// The label directly before some notes, or NULL.
static const ais_match *label_before(const ais_row_table *t, const ais_match *notes)
{
    const ais_match *match =
        notes->column > 0 ? ais_row_table_match_in(t, notes->column - 1, false) : NULL;
    return match && match->kind == AIS_MATCH_LABEL ? match : NULL;
}

static size_t count_labelled(const ais_row_table *t)
{
    size_t count = 0;
    for (size_t i = 0; i < t->matches.count; i++) {
        count += t->matches.at[i].kind == AIS_MATCH_NOTES && label_before(t, &t->matches.at[i]);
    }
    return count;
}

/// Adds each labelled row of a line that has several, as a list of pairs does.
static ais_status add_labelled(ais_row_table *t)
{
    ais_matches pair = {.count = 2};
    for (size_t i = 0; i < t->matches.count; i++) {
        const ais_match *notes = &t->matches.at[i];
        if (notes->kind != AIS_MATCH_NOTES || !label_before(t, notes)) {
            continue;
        }
        pair.at[0] = *label_before(t, notes);
        pair.at[1] = *notes;
        const ais_row_entry entry = {&pair, &pair.at[1], &pair.at[0], {NULL, NULL}};
        if (ais_row_entry_add(t->list, &entry) != AIS_OK) {
            return AIS_ERR_INPUT;
        }
    }
    return AIS_OK;
}

/// The notes, or else the name, in a column that the header names; NULL if it has none.
static const ais_match *match_under(const ais_row_table *t, size_t column, bool of_notes)
{
    return t->is_in_words ? NULL : ais_row_table_match_in(t, column, of_notes);
}

static const ais_match *choose_notes(const ais_row_table *t)
{
    const ais_match *notes = match_under(t, t->header.notes, true);
    if (notes) {
        return notes;
    }
    if (!ais_row_table_is_in_shape(t) || t->columns.notes == AIS_NO_COLUMN) {
        return ais_matches_first(&t->matches, AIS_MATCH_NOTES);
    }
    notes = ais_row_table_match_in(t, t->columns.notes, true);
    if (notes) {
        return notes->column == t->columns.notes ? notes : NULL;
    }
    const bool is_elsewhere = !ais_looks_like_notes(ais_row_table_notes_cells(t));
    return is_elsewhere ? ais_matches_first(&t->matches, AIS_MATCH_NOTES) : NULL;
}

static const ais_match *choose_name(const ais_row_table *t, const ais_match *notes)
{
    const ais_match *name = match_under(t, t->header.name, false);
    if (!name) {
        name = ais_row_table_match_in(t, t->columns.name, false);
    }
    if (notes) { // "Berg" may be the composer of quite another row.
        const bool counts = name && (name->kind == AIS_MATCH_LABEL ||
                                     (t->columns.names_notes && ais_matches_agree(name, notes)));
        return counts ? name : label_before(t, notes);
    }
    const ais_match *in_row = match_under(t, t->header.notes, false);
    if (in_row) {
        return in_row;
    }
    if (name) {
        return name;
    }
    const bool is_free = t->columns.notes == AIS_NO_COLUMN && t->is_in_words && t->list->count > 0;
    return is_free ? ais_matches_first(&t->matches, AIS_MATCH_LABEL) : NULL;
}

static void pass_heading(ais_row_table *t)
{
    const ais_record *record = &t->record;
    const ais_span text = ais_span_trim(record->text);
    const ais_header before = t->header;
    read_header(t);
    if (ais_span_equal(record->text, before.text) || ais_row_table_numbers_columns(t) ||
        ais_header_has_keys(&t->as_header) || ais_span_is(text, "rows")) {
        return;
    }
    const bool is_one_word = !ais_span_has_any(text, " \t,;|:");
    const bool follows_line = t->list->count > 0 || before.count > 0;
    if (is_one_word || (follows_line && !record->follows_blank)) {
        ais_row_list_remark(t->list, text, "is not a row, and was taken for a heading");
    }
}

/// Adds a line that holds nothing but rows, or returns false.
static bool try_typed(ais_row_table *t)
{
    ais_row_list trial = *t->list;
    trial.err = NULL;
    if (ais_row_list_add_typed(&trial, t->record.text) != AIS_OK) {
        return false;
    }
    t->list->count = trial.count;
    return true;
}

static ais_status add_notes(ais_row_table *t, const ais_match *notes, const ais_match *name)
{
    if (ais_row_table_check_note_names(t, notes) != AIS_OK) {
        return AIS_ERR_INPUT;
    }
    const bool is_headed = t->header.notes != AIS_NO_COLUMN;
    for (size_t i = 0; i < t->matches.count && !is_headed; i++) {
        const ais_match *other = &t->matches.at[i];
        const bool is_column = other->kind != AIS_MATCH_NOTES && t->columns.n_lines > 1 &&
                               t->record.count == t->columns.count;
        if (other != notes && !is_column && !ais_matches_agree(notes, other)) {
            ais_row_list_remark(t->list, t->record.text,
                                "holds more than one row; only its first twelve notes were read");
        }
    }
    return ais_row_entry_add(t->list, &(ais_row_entry){&t->matches, notes, name, pitch_cell(t)});
}

/// Adds a line whose twelve notes lie in the order that the header gives.
static ais_status add_shuffled(ais_row_table *t)
{
    char buffer[AIS_ROW_TEXT_LIMIT];
    ais_text text = ais_text_in(buffer, sizeof buffer);
    for (size_t i = 0; i < AIS_ROW_LENGTH; i++) {
        const ais_span cell = ais_record_cell(&t->record, t->header.order[i]);
        ais_text_add_bytes(&text, cell.at, ais_span_size(cell));
        ais_text_add(&text, " ");
    }
    const ais_match *name = ais_row_table_match_in(t, t->header.name, false);
    name = name && name->kind == AIS_MATCH_LABEL ? name : NULL;
    ais_matches both = {.count = name ? 2 : 1};
    both.at[0] = (ais_match){.text = {buffer, buffer + text.size}, .row = AIS_NO_ROW};
    both.at[1] = name ? *name : both.at[0];
    const ais_row_entry entry = {&both, &both.at[0], name ? &both.at[1] : NULL, pitch_cell(t)};
    return ais_row_entry_add(t->list, &entry);
}

/// Whether the line is to be read by its columns, even if it would read as a typed chain.
static bool is_tabular(const ais_row_table *t)
{
    const size_t n_names = t->matches.count - ais_matches_count(&t->matches, AIS_MATCH_NOTES);
    if (n_names == t->record.count && t->columns.notes != AIS_NO_COLUMN) {
        return false;
    }
    return t->record.has_error || ais_row_table_numbers_columns(t) ||
           (ais_row_table_is_in_shape(t) &&
            (ais_row_table_has_columns(t) || t->columns.names_notes));
}

static ais_status read_line(ais_row_table *t)
{
    ais_row_table_find_matches(t);
    t->as_header = ais_header_read(&t->record);
    if (t->record.is_comment) {
        read_header(t);
        return AIS_OK;
    }
    if (t->header.is_shuffled && !ais_row_table_numbers_columns(t) &&
        t->record.count == t->header.count) {
        return add_shuffled(t);
    }
    const size_t n_labelled = count_labelled(t);
    if (n_labelled == 0 && !is_tabular(t) && try_typed(t)) {
        return AIS_OK;
    }
    if (t->record.has_more_cells) {
        return n_labelled == 0 && t->matches.count > 1
                   ? ais_row_list_add_typed(t->list, t->record.text)
                   : ais_error_set(t->list->err, AIS_ERR_INPUT,
                                   "a line of a table may have at most %d cells", AIS_CELLS_MAX);
    }
    if (n_labelled > 1) {
        return add_labelled(t);
    }
    const ais_match *notes = ais_row_table_numbers_columns(t) ? NULL : choose_notes(t);
    const ais_match *name = choose_name(t, notes);
    if (notes && (name || (ais_row_table_has_columns(t) && !ais_row_table_is_crowded(t, notes)))) {
        return add_notes(t, notes, name);
    }
    if (name && !notes) {
        if (!ais_row_table_has_columns(t) || ais_row_table_has_damaged_notes(t) ||
            ais_row_table_has_rival(t, name)) {
            return ais_row_table_refuse(t);
        }
        return ais_row_entry_add(t->list, &(ais_row_entry){&t->matches, NULL, name, pitch_cell(t)});
    }
    if (ais_row_table_looks_like_row(t) || ais_row_table_stands_for_row(t)) {
        return ais_row_table_refuse(t);
    }
    pass_heading(t);
    return AIS_OK;
}

ais_status ais_row_list_add_table(ais_row_list *list, ais_span text)
{
    ais_row_table t = {
        .list = list,
        .columns = ais_columns_find(text),
        .header = {.notes = AIS_NO_COLUMN, .name = AIS_NO_COLUMN, .pitch = AIS_NO_COLUMN}};
    for (size_t n = 0; ais_record_next(&text, t.columns.separator, &t.record); n++) {
        if (n == LINES_MAX) {
            return ais_error_set(list->err, AIS_ERR_INPUT, "a table may have at most %d lines",
                                 LINES_MAX);
        }
        if (read_line(&t) != AIS_OK) {
            return ais_row_list_blame(list, t.record.text.at);
        }
    }
    return AIS_OK;
}
