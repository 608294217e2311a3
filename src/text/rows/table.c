// Reads each line of a table or list. A line is a row, a heading that cannot be one, or an error.
#include "text/rows/list.h"

#include "base/text.h"
#include "text/rows/columns.h"
#include "text/rows/entry.h"

#include <string.h>

enum {
    LINES_MAX = 65536
};

typedef struct table {
    ais_row_list *list;
    ais_columns columns;
    ais_header header;    ///< The latest.
    bool is_headed;       ///< A line such as "name" or "row" has come, alone or in a header.
    ais_record record;    ///< The present line,
    ais_matches matches;  ///< the rows in it,
    ais_header as_header; ///< and what it says if it is a header.
    bool is_in_words;     ///< It was split at AIS_ANY_SEPARATOR.
} table;

/// Whether the line numbers the columns. Below such a header, the same cells are a chromatic scale.
static bool numbers_columns(const table *t)
{
    const bool is_first = t->list->count == 0 && !t->header.is_numbered;
    return t->as_header.is_shuffled ||
           (t->as_header.is_numbered &&
            (is_first || ais_span_equal(t->record.text, t->header.text)));
}

static void read_header(table *t)
{
    const ais_record *record = &t->record;
    const bool has_keys = ais_header_has_keys(&t->as_header);
    const bool fits = !t->is_in_words && record->count == t->columns.count && t->list->count == 0;
    t->is_headed |= has_keys;
    if (record->count > 1 && (fits || has_keys || numbers_columns(t))) {
        t->header = t->as_header;
    }
}

/// Whether the line has the cells of the table's other lines.
static bool is_in_shape(const table *t)
{
    return !t->is_in_words && t->record.count > 1 &&
           (t->record.count == t->columns.count || t->record.count == t->header.count);
}

/// The cells of the line in which the table has its notes. Empty if they all are.
static ais_span notes_cells(const table *t)
{
    const bool is_headed = t->columns.notes == AIS_NO_COLUMN;
    const size_t first = is_headed ? t->header.notes : t->columns.notes;
    const size_t last = is_headed ? first : first + t->columns.notes_width - 1;
    const ais_span cells = {ais_record_cell(&t->record, first).at,
                            ais_record_cell(&t->record, last).end};
    return ais_cell_is_blank(cells) ? (ais_span){cells.at, cells.at} : cells;
}

static ais_span pitch_cell(const table *t)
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

static const ais_match *match_in(const table *t, size_t column, bool of_notes)
{
    const ais_match *match = ais_matches_at(&t->matches, column);
    return match && (match->kind == AIS_MATCH_NOTES) == of_notes ? match : NULL;
}

/// The label directly before some notes, or NULL.
static const ais_match *label_before(const table *t, const ais_match *notes)
{
    const ais_match *match = notes->column > 0 ? match_in(t, notes->column - 1, false) : NULL;
    return match && match->kind == AIS_MATCH_LABEL ? match : NULL;
}

static size_t count_labelled(const table *t)
{
    size_t count = 0;
    for (size_t i = 0; i < t->matches.count; i++) {
        count += t->matches.at[i].kind == AIS_MATCH_NOTES && label_before(t, &t->matches.at[i]);
    }
    return count;
}

/// Adds each labelled row of a line that has several, as a list of pairs does.
static ais_status add_labelled(table *t)
{
    ais_matches pair = {.count = 2};
    for (size_t i = 0; i < t->matches.count; i++) {
        const ais_match *notes = &t->matches.at[i];
        if (notes->kind != AIS_MATCH_NOTES || !label_before(t, notes)) {
            continue;
        }
        pair.at[0] = *label_before(t, notes);
        pair.at[1] = *notes;
        const ais_entry entry = {&pair, &pair.at[1], &pair.at[0], {NULL, NULL}};
        if (ais_entry_add(t->list, &entry) != AIS_OK) {
            return AIS_ERR_INPUT;
        }
    }
    return AIS_OK;
}

/// Whether cells that are not rows may be passed over, being columns rather than slips.
static bool has_columns(const table *t)
{
    const ais_columns *columns = &t->columns;
    const bool is_file = strpbrk(t->list->text, "\r\n") != NULL;
    const size_t fewest = is_file && columns->notes != AIS_NO_COLUMN ? 1 : 2;
    return t->header.count > 0 ||
           ((columns->has_text || columns->names_notes) && columns->n_lines >= fewest);
}

/// Whether twelve cells could as well be part of thirteen notes.
static bool is_crowded(const table *t, const ais_match *notes)
{
    const ais_record *record = &t->record;
    const size_t next = notes->column + notes->width;
    const bool has_before =
        notes->column > 0 && ais_cell_is_pitch_class(record->cells[notes->column - 1]);
    const bool has_after =
        ais_cell_is_pitch_class(ais_record_cell(record, next)) && !match_in(t, next, true);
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

static const ais_match *choose_notes(const table *t)
{
    const ais_match *notes = t->is_in_words ? NULL : match_in(t, t->header.notes, true);
    if (notes || !is_in_shape(t) || t->columns.notes == AIS_NO_COLUMN) {
        return notes ? notes : ais_matches_first(&t->matches, AIS_MATCH_NOTES);
    }
    notes = match_in(t, t->columns.notes, true);
    if (notes) {
        return notes->column == t->columns.notes ? notes : NULL;
    }
    const bool is_elsewhere = !ais_looks_like_notes(notes_cells(t));
    return is_elsewhere ? ais_matches_first(&t->matches, AIS_MATCH_NOTES) : NULL;
}

static const ais_match *choose_name(const table *t, const ais_match *notes)
{
    const ais_match *name = t->is_in_words ? NULL : match_in(t, t->header.name, false);
    name = name ? name : match_in(t, t->columns.name, false);
    if (notes) { // "Berg" may be the composer of quite another row.
        const bool counts = name && (name->kind == AIS_MATCH_LABEL || t->columns.names_notes);
        return counts && (name->kind == AIS_MATCH_LABEL || ais_matches_agree(name, notes))
                   ? name
                   : label_before(t, notes);
    }
    const ais_match *in_row = t->is_in_words ? NULL : match_in(t, t->header.notes, false);
    if (in_row || name) {
        return in_row ? in_row : name;
    }
    const bool is_free = t->columns.notes == AIS_NO_COLUMN && t->is_in_words && t->list->count > 0;
    return is_free ? ais_matches_first(&t->matches, AIS_MATCH_LABEL) : NULL;
}

/// A cell beside a name that may be a row too, where no header tells the columns apart.
static bool has_rival(const table *t, const ais_match *name)
{
    if (match_in(t, t->header.name, false) == name || match_in(t, t->header.notes, false) == name) {
        return false;
    }
    for (size_t i = 0; i < t->record.count; i++) {
        const ais_match *match = ais_matches_at(&t->matches, i);
        const bool is_composer =
            match && match->kind == AIS_MATCH_KNOWN && name->kind == AIS_MATCH_LABEL;
        if (match != name && !is_composer && (match || t->header.count == 0) &&
            ais_looks_like_name(t->record.cells[i])) {
            return true;
        }
    }
    return false;
}

/// Whether the line has notes in it that make no row.
static bool has_damaged_notes(const table *t)
{
    if (is_in_shape(t) && t->columns.notes != AIS_NO_COLUMN) {
        const ais_span cells = notes_cells(t);
        return !ais_span_is_empty(cells) && !ais_cell_is_name(cells);
    }
    return ais_looks_like_notes(is_in_shape(t) && t->header.notes != AIS_NO_COLUMN
                                    ? notes_cells(t)
                                    : ais_span_before_comment(t->record.text));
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

/// The part of a line that was most likely meant as its row.
static ais_span find_fault(const table *t)
{
    const ais_record *record = &t->record;
    if (is_in_shape(t) && !ais_span_is_empty(notes_cells(t))) {
        return notes_cells(t);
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
    return is_in_shape(t) && !ais_span_is_empty(name) ? name : record->text;
}

/// Says why a line is no row, in the words of the reader of typed rows.
static ais_status refuse(table *t)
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

/// Whether a line that gave no row is spelled like one.
static bool looks_like_row(const table *t)
{
    const ais_record *record = &t->record;
    const ais_span text = ais_span_before_comment(record->text);
    if (numbers_columns(t)) {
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
           (is_in_shape(t) && ais_looks_like_name(ais_record_cell(record, t->columns.name)));
}

/// Whether a line that gave no row stands where one should.
static bool stands_for_row(const table *t)
{
    const ais_record *record = &t->record;
    if (ais_header_has_keys(&t->as_header) || ais_span_equal(record->text, t->header.text) ||
        numbers_columns(t)) {
        return false;
    }
    const bool is_below = t->list->count > 0 || t->is_headed;
    if (t->columns.notes != AIS_NO_COLUMN && (has_columns(t) || t->columns.names_notes)) {
        return is_below && is_in_shape(t) && !ais_span_is_empty(notes_cells(t));
    }
    // In a plain list, any word may be a mistyped name.
    const ais_span text = ais_span_trim(record->text);
    const bool is_set_off = (record->follows_blank && ais_span_has_any(text, " ")) ||
                            (!ais_span_is_empty(text) && text.end[-1] == ':');
    return is_below && !is_set_off;
}

static void pass_heading(table *t)
{
    const ais_record *record = &t->record;
    const ais_span text = ais_span_trim(record->text);
    const ais_header before = t->header;
    read_header(t);
    if (ais_span_equal(record->text, before.text) || numbers_columns(t) ||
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
static bool try_typed(table *t)
{
    ais_row_list trial = *t->list;
    trial.err = NULL;
    if (ais_row_list_add_typed(&trial, t->record.text) != AIS_OK) {
        return false;
    }
    t->list->count = trial.count;
    return true;
}

/// Note names that follow the numbers give the pitch, so they must not be damaged.
static ais_status check_note_names(table *t, const ais_match *notes)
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

static ais_status add_notes(table *t, const ais_match *notes, const ais_match *name)
{
    if (check_note_names(t, notes) != AIS_OK) {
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
    return ais_entry_add(t->list, &(ais_entry){&t->matches, notes, name, pitch_cell(t)});
}

/// Splits a line into words instead, if that finds notes, or a label, that its cells hide.
static void find_matches(table *t)
{
    t->is_in_words = t->columns.separator == AIS_ANY_SEPARATOR;
    ais_matches_find(&t->record, &t->matches);
    if (t->is_in_words || is_in_shape(t) || ais_matches_first(&t->matches, AIS_MATCH_NOTES)) {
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

/// Adds a line whose twelve notes lie in the order that the header gives.
static ais_status add_shuffled(table *t)
{
    char buffer[AIS_ROW_TEXT_LIMIT];
    ais_text text = ais_text_in(buffer, sizeof buffer);
    for (size_t i = 0; i < AIS_ROW_LENGTH; i++) {
        const ais_span cell = ais_record_cell(&t->record, t->header.order[i]);
        ais_text_add_bytes(&text, cell.at, ais_span_size(cell));
        ais_text_add(&text, " ");
    }
    const ais_match *name = match_in(t, t->header.name, false);
    name = name && name->kind == AIS_MATCH_LABEL ? name : NULL;
    ais_matches both = {.count = name ? 2 : 1};
    both.at[0] = (ais_match){.text = {buffer, buffer + text.size}, .row = AIS_NO_ROW};
    both.at[1] = name ? *name : both.at[0];
    const ais_entry entry = {&both, &both.at[0], name ? &both.at[1] : NULL, pitch_cell(t)};
    return ais_entry_add(t->list, &entry);
}

/// Whether the line is to be read by its columns, even if it would read as a typed chain.
static bool is_tabular(const table *t)
{
    const size_t n_names = t->matches.count - ais_matches_count(&t->matches, AIS_MATCH_NOTES);
    if (n_names == t->record.count && t->columns.notes != AIS_NO_COLUMN) {
        return false;
    }
    return t->record.has_error || numbers_columns(t) ||
           (is_in_shape(t) && (has_columns(t) || t->columns.names_notes));
}

static ais_status read_line(table *t)
{
    find_matches(t);
    t->as_header = ais_header_read(&t->record);
    if (t->record.is_comment) {
        read_header(t);
        return AIS_OK;
    }
    if (t->header.is_shuffled && !numbers_columns(t) && t->record.count == t->header.count) {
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
    const ais_match *notes = numbers_columns(t) ? NULL : choose_notes(t);
    const ais_match *name = choose_name(t, notes);
    if (notes && (name || (has_columns(t) && !is_crowded(t, notes)))) {
        return add_notes(t, notes, name);
    }
    if (name && !notes) {
        if (!has_columns(t) || has_damaged_notes(t) || has_rival(t, name)) {
            return refuse(t);
        }
        return ais_entry_add(t->list, &(ais_entry){&t->matches, NULL, name, pitch_cell(t)});
    }
    if (looks_like_row(t) || stands_for_row(t)) {
        return refuse(t);
    }
    pass_heading(t);
    return AIS_OK;
}

ais_status ais_row_list_add_table(ais_row_list *list, ais_span text)
{
    table t = {.list = list,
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
