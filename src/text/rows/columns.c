#include "text/rows/columns.h"

enum {
    SURVEY_LINES = 64 ///< Lines with a row in them that decide a table's shape.
};

/// For each value, how many lines have it.
typedef struct tally {
    uint16_t votes[AIS_CELLS_MAX + 1];
} tally;

typedef struct survey {
    tally count, notes, after_notes, agreeing_name, label, known;
    size_t n_lines, n_notes, n_runs, n_labels, n_split, n_agreeing;
    size_t n_with_text;     ///< Lines with a cell that is surely no row,
    size_t n_may_have_text; ///< or that is empty, or may be the name of a composer.
} survey;

/// The least value with most votes, or AIS_NO_COLUMN.
static size_t winner(const tally *t)
{
    size_t best = AIS_NO_COLUMN;
    for (size_t i = 0; i < AIS_CELLS_MAX; i++) {
        best = t->votes[i] > t->votes[best] ? i : best;
    }
    return best;
}

static void count_line(survey *s, const ais_record *record, const ais_matches *matches)
{
    const ais_match *notes = ais_matches_first(matches, AIS_MATCH_NOTES);
    bool has_text = false;
    bool may_have_text = false;
    for (size_t i = 0; i < record->count; i++) {
        const ais_span cell = record->cells[i];
        const ais_match *match = ais_matches_at(matches, i);
        has_text |= !match && !ais_span_is_empty(cell) && !ais_looks_like_name(cell);
        may_have_text |= !match || (match->kind == AIS_MATCH_KNOWN && matches->count > 1);
    }
    bool agrees = false;
    for (size_t i = 0; i < matches->count; i++) {
        const ais_match *match = &matches->at[i];
        const size_t last = match->column + match->width - 1;
        if (match->kind == AIS_MATCH_NOTES) {
            continue;
        }
        tally *names = match->kind == AIS_MATCH_LABEL ? &s->label : &s->known;
        names->votes[last]++;
        if (notes && !agrees && ais_matches_agree(match, notes)) {
            agrees = true;
            s->agreeing_name.votes[last]++;
        }
    }
    if (notes) {
        s->notes.votes[notes->column]++;
        s->after_notes.votes[record->count - notes->column - notes->width]++;
        s->n_notes++;
        s->n_runs += notes->width > 1;
    }
    s->count.votes[record->count % AIS_CELLS_MAX]++;
    s->n_lines++;
    s->n_labels += ais_matches_first(matches, AIS_MATCH_LABEL) != NULL;
    s->n_split += record->count > 1;
    s->n_with_text += has_text;
    s->n_may_have_text += may_have_text;
    s->n_agreeing += agrees;
}

static void take_survey(ais_span text, char separator, survey *s)
{
    *s = (survey){0};
    ais_record record;
    ais_matches matches;
    for (size_t n = 0; n < (size_t)SURVEY_LINES * 16 && s->n_lines < SURVEY_LINES &&
                       ais_record_next(&text, separator, &record);
         n++) {
        ais_matches_find(&record, &matches);
        if (matches.count > 0 && !record.is_comment && !ais_header_read(&record).is_numbered) {
            count_line(s, &record, &matches);
        }
    }
}

/// How well a separator brings out rows. Words bring out any, even from titles, so a true separator
/// wins if it does half as well.
static size_t merit(const survey *s, char separator)
{
    const size_t found = s->n_notes ? SURVEY_LINES * 2 + s->n_notes : s->n_lines;
    if (separator == AIS_ANY_SEPARATOR) {
        return s->n_notes ? found - s->n_notes / 2 : found - found / 2;
    }
    return s->n_split * 2 >= s->n_lines ? found : 0;
}

static size_t find_name_column(const survey *s)
{
    if (s->n_notes * 2 > s->n_lines || s->n_agreeing > 0) {
        return winner(&s->agreeing_name);
    }
    return winner(s->n_labels > 0 ? &s->label : &s->known);
}

ais_columns ais_columns_find(ais_span text)
{
    static const char separators[] = {'\t', '|', ';', ',', AIS_ANY_SEPARATOR};
    ais_columns best = {AIS_ANY_SEPARATOR, .notes = AIS_NO_COLUMN, .name = AIS_NO_COLUMN};
    size_t best_merit = 0;
    for (size_t i = 0; i < sizeof separators; i++) {
        if (separators[i] != AIS_ANY_SEPARATOR &&
            !ais_span_has_any(text, (const char[]){separators[i], '\0'})) {
            continue;
        }
        survey s;
        take_survey(text, separators[i], &s);
        if (merit(&s, separators[i]) > best_merit) {
            best_merit = merit(&s, separators[i]);
            best = (ais_columns){.separator = separators[i],
                                 .count = winner(&s.count),
                                 .notes = winner(&s.notes),
                                 .notes_width = s.n_runs * 2 > s.n_notes ? AIS_ROW_LENGTH : 1,
                                 .after_notes = winner(&s.after_notes),
                                 .name = find_name_column(&s),
                                 .n_lines = s.n_lines,
                                 .has_text = s.n_with_text > 0 && s.n_may_have_text * 2 > s.n_lines,
                                 .names_notes = s.n_agreeing * 2 > s.n_lines};
        }
    }
    return best;
}
