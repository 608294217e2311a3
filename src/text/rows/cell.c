#include "text/rows/cell.h"

#include "base/text.h"
#include "base/words.h"
#include "row/known.h"
#include "row/typed.h"

#include <stdlib.h>
#include <string.h>

enum {
    HIGHEST_KEY = 127,
    LONGEST_NOTE = 24,      ///< Bytes, as in "G sharp / A flat".
    FEW_NOTES = 4,          ///< A line of nothing but so many is part of a row.
    MANY_PITCH_CLASSES = 6, ///< So many in a line are not there by chance,
    MANY_NOTES = 9          ///< and nor are so many with MIDI keys among them.
};

static const char digits[] = "0123456789";
static const char word_breaks[] = " \t\r\n,;|\"'`*()[]{}<>";

/// JSON writes ♭ and the like as escapes, none of which is shorter than its character.
static void decode_escapes(char *text)
{
    for (char *at = text; (at = strstr(at, "\\u")) != NULL; at++) {
        if (strspn(at + 2, "0123456789abcdefABCDEF") >= 4) {
            const char hex[] = {at[2], at[3], at[4], at[5], '\0'};
            char bytes[8];
            ais_text character = ais_text_in(bytes, sizeof bytes);
            const uint32_t code = (uint32_t)strtoul(hex, NULL, 16);
            ais_text_add_char(&character, code ? code : '?');
            memcpy(at, bytes, character.size);
            memmove(at + character.size, at + 6, strlen(at + 6) + 1);
        }
    }
}

/// The length of the ".0" at `point` in a number such as "5.0", or 0.
static size_t zero_fraction(const char *point)
{
    const size_t size = *point == '.' ? 1 + strspn(point + 1, "0") : 0;
    return size > 1 && !ais_is_digit(point[size]) && point[size] != '.' ? size : 0;
}

/// Makes "5.0, 4.0, 0.0" whole numbers. A row parted by points has only one ".0", which is a note.
static void blank_zero_fractions(char *text)
{
    size_t count = 0;
    for (const char *at = text; (at = strchr(at, '.')) != NULL; at++) {
        count += zero_fraction(at) > 0;
    }
    for (char *at = text; count >= FEW_NOTES && (at = strchr(at, '.')) != NULL; at++) {
        memset(at, ' ', zero_fraction(at));
    }
}

ais_cell_text ais_cell_copy(ais_span cell)
{
    ais_cell_text out;
    const size_t size = ais_span_size(cell);
    const size_t kept = size < sizeof out.text ? size : sizeof out.text - 1;
    memcpy(out.text, cell.at, kept);
    out.text[kept] = '\0';
    if (kept == size) {
        decode_escapes(out.text);
        blank_zero_fractions(out.text);
    }
    return out;
}

bool ais_cell_is_blank(ais_span cell)
{
    const ais_cell_text copy = ais_cell_copy(cell);
    ais_word storage[AIS_WORDS_MAX];
    ais_words words;
    return ais_words_split(copy.text, storage, &words, NULL) == AIS_OK && words.count == 0;
}

bool ais_cell_is_name(ais_span cell)
{
    const ais_cell_text copy = ais_cell_copy(cell);
    ais_word storage[AIS_WORDS_MAX];
    ais_words words;
    return ais_words_split(copy.text, storage, &words, NULL) == AIS_OK && words.count > 0 &&
           ais_words_are_name(words);
}

bool ais_cell_is_row(ais_span cell)
{
    return ais_row_read(ais_cell_copy(cell).text, &(ais_row){{0}}, NULL, NULL) == AIS_OK;
}

static bool is_note_up_to(ais_span cell, long highest)
{
    ais_span rest = cell;
    const ais_span word = ais_span_cut_word(&rest, word_breaks);
    const bool is_alone = ais_span_is_empty(ais_span_cut_word(&rest, word_breaks));
    if (ais_span_is_empty(word) || ais_span_size(cell) > LONGEST_NOTE) {
        return false;
    }
    if (ais_is_digit(*word.at)) {
        char *end = NULL;
        const long number = strtol(word.at, &end, 10);
        return is_alone && end + zero_fraction(end) == word.end && number <= highest;
    }
    ais_fragment notes;
    return (is_alone && ais_span_is(word, "t|x")) ||
           (ais_pitches_read(ais_cell_copy(cell).text, &notes, NULL) == AIS_OK && notes.count == 1);
}

bool ais_cell_is_note(ais_span cell)
{
    return is_note_up_to(cell, HIGHEST_KEY);
}

bool ais_cell_is_pitch_class(ais_span cell)
{
    return is_note_up_to(cell, AIS_ROW_LENGTH);
}

typedef struct note_count {
    size_t words, notes, pitch_classes;
} note_count;

/// Counts the notes in a word such as "Eb", "0-3-4" or "5409728136te".
static void count_notes(ais_span rest, note_count *count)
{
    while (!ais_span_is_empty(rest) && count->notes < MANY_NOTES) {
        const ais_span word = ais_span_cut_word(&rest, "-./:");
        ais_fragment packed;
        if (ais_span_size(word) >= MANY_NOTES &&
            (ais_span_has_only(word, "0123456789tTeEaAbB") ||
             (ais_pitches_read(ais_cell_copy(word).text, &packed, NULL) == AIS_OK &&
              packed.count >= MANY_NOTES))) {
            count->notes += MANY_NOTES;
        }
        count->words += !ais_span_is_empty(word);
        count->notes += ais_cell_is_note(word);
        count->pitch_classes += ais_cell_is_pitch_class(word);
    }
}

bool ais_looks_like_notes(ais_span text)
{
    note_count count = {0};
    while (!ais_span_is_empty(text) && count.notes < MANY_NOTES) {
        const ais_span word = ais_span_cut_word(&text, word_breaks);
        if (!ais_cell_is_name(word)) {
            count_notes(word, &count);
        }
    }
    return count.notes >= MANY_NOTES || count.pitch_classes >= MANY_PITCH_CLASSES ||
           (count.words >= FEW_NOTES && count.pitch_classes == count.words);
}

/// Such as "12-6S7", "13-657" or "Dec-54", but not "12-tone".
static bool looks_like_label(ais_span word)
{
    ais_span after = word;
    const ais_span before = ais_span_cut(&after, "-");
    if (ais_span_is(before, "dec") || ais_span_is(after, "dec")) {
        return ais_span_has_any(word, digits);
    }
    return ais_span_has_any(after, digits) &&
           (ais_span_contains(before, "12") ||
            (ais_span_size(before) <= 2 && !ais_span_has_any(after, "-")));
}

/// Such as "12.5" or "12:30", which are labels only where nothing else could stand.
static bool is_bare_number(ais_span text)
{
    return ais_span_has_only(text, "0123456789.,:/");
}

bool ais_looks_like_name(ais_span text)
{
    ais_span rest = text;
    const ais_span word = ais_span_cut_word(&rest, word_breaks);
    if ((ais_cell_is_name(text) && !is_bare_number(text)) || looks_like_label(word)) {
        return true;
    }
    if (!ais_span_is_empty(ais_span_cut_word(&rest, word_breaks))) {
        return false;
    }
    rest = word;
    ais_span last = word;
    while (!ais_span_is_empty(rest)) {
        last = ais_span_cut(&rest, ":");
    }
    const ais_cell_text typed = ais_cell_copy(last);
    ais_nearest nearest = {.typed = typed.text};
    for (const ais_known_row *known = ais_known_rows; known->name; known++) {
        // Short words are all near one another, so the first letter and the length must fit too.
        if (ais_to_lower(typed.text[0]) == known->name[0] &&
            strlen(typed.text) + 1 >= strlen(known->name)) {
            ais_nearest_offer(&nearest, known->name);
        }
    }
    return nearest.word && !ais_span_is(last, "name|note|no|no.|nom|nome|none");
}

static ais_span join(const ais_record *record, size_t column, size_t width)
{
    return (ais_span){record->cells[column].at, record->cells[column + width - 1].end};
}

/// Reads `width` cells into a match, and returns whether they are a twelve-tone row.
static bool read_match(const ais_record *record, size_t column, size_t width, ais_match *match)
{
    *match =
        (ais_match){AIS_MATCH_NOTES, column, width, join(record, column, width), AIS_NO_ROW, false};
    ais_row row;
    if (ais_row_read(ais_cell_copy(match->text).text, &row, NULL, NULL) != AIS_OK) {
        return false;
    }
    const int32_t id = ais_catalog_find(&row);
    if (id != AIS_NO_ROW) {
        match->row = ais_placed_make((ais_row_id)id, row.pitch[0]);
    }
    match->is_spelled = !ais_span_has_any(match->text, "01");
    return true;
}

static bool match_name(const ais_record *record, size_t column, size_t free_from, ais_match *match)
{
    const ais_span cell = record->cells[column];
    const bool is_label = ais_span_contains(cell, "12-");
    // In a table, "12.5" and "12:30" are not labels.
    if (!ais_cell_is_name(cell) || (!is_label && ais_span_contains(cell, "12"))) {
        return false;
    }
    size_t first = column; // Operations may stand apart, as in "T5 12-657".
    while (first > free_from && !ais_cell_is_blank(record->cells[first - 1]) &&
           !ais_span_has_only(record->cells[first - 1], "PIRMQ") &&
           ais_cell_is_name(join(record, first - 1, column - first + 2))) {
        first--;
    }
    read_match(record, first, column - first + 1, match);
    match->kind = is_label ? AIS_MATCH_LABEL : AIS_MATCH_KNOWN;
    return true;
}

/// Reads twelve cells, of the `n_notes` notes that start at a column. An index that equals the last
/// note makes a twelve-tone row one cell early, but never an all-interval one beside another.
static bool match_run(const ais_record *record, size_t column, size_t n_notes, ais_match *match)
{
    if (n_notes < AIS_ROW_LENGTH || !read_match(record, column, AIS_ROW_LENGTH, match)) {
        return false;
    }
    ais_match later;
    return match->row != AIS_NO_ROW || n_notes == AIS_ROW_LENGTH ||
           !read_match(record, column + 1, AIS_ROW_LENGTH, &later);
}

void ais_matches_find(const ais_record *record, ais_matches *matches)
{
    size_t n_notes[AIS_CELLS_MAX + 1] = {0}; // How many cells in a row are notes, from each on.
    for (size_t i = record->count; i-- > 0;) {
        n_notes[i] = ais_cell_is_note(record->cells[i]) ? n_notes[i + 1] + 1 : 0;
    }
    matches->count = 0;
    size_t free_from = 0;
    for (size_t i = 0; i < record->count; i = i < free_from ? free_from : i + 1) {
        ais_match *match = &matches->at[matches->count];
        const bool is_found = n_notes[i] > 0
                                  ? match_run(record, i, n_notes[i], match)
                                  : match_name(record, i, free_from, match) ||
                                        (ais_span_size(record->cells[i]) >= AIS_ROW_LENGTH &&
                                         read_match(record, i, 1, match));
        if (is_found) {
            matches->count++;
            free_from = match->column + match->width;
        }
    }
}

size_t ais_matches_count(const ais_matches *matches, ais_match_kind kind)
{
    size_t count = 0;
    for (size_t i = 0; i < matches->count; i++) {
        count += matches->at[i].kind == kind;
    }
    return count;
}

const ais_match *ais_matches_first(const ais_matches *matches, ais_match_kind kind)
{
    for (size_t i = 0; i < matches->count; i++) {
        if (matches->at[i].kind == kind) {
            return &matches->at[i];
        }
    }
    return NULL;
}

const ais_match *ais_matches_at(const ais_matches *matches, size_t column)
{
    for (size_t i = 0; i < matches->count; i++) {
        const ais_match *match = &matches->at[i];
        if (column >= match->column && column < match->column + match->width) {
            return match;
        }
    }
    return NULL;
}

bool ais_matches_agree(const ais_match *a, const ais_match *b)
{
    return a->row != AIS_NO_ROW && b->row != AIS_NO_ROW &&
           ais_placed_id(a->row) == ais_placed_id(b->row);
}
