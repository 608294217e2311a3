#include "text/filter_text.h"

#include "base/number.h"
#include "base/words.h"
#include "row/analysis.h"
#include "row/forte.h"
#include "row/write.h"

#include <string.h>

enum {
    ALL_COMBINATORIAL = 1 << AIS_SERIAL_P | 1 << AIS_SERIAL_I | 1 << AIS_SERIAL_RI,
};

static const struct {
    const char *word;
    ais_likeness likeness; ///< Unless another is named.
} kinds[AIS_FILTER_KINDS] = {
    [AIS_FILTER_SYMMETRIC] = {.word = "symmetric"},
    [AIS_FILTER_PARALLEL] = {.word = "parallel"},
    [AIS_FILTER_LINK] = {.word = "link"},
    [AIS_FILTER_LINK_TNI] = {.word = "link-tni"},
    [AIS_FILTER_COMBINATORIAL] = {.word = "combinatorial"},
    [AIS_FILTER_OPENING] = {"opening", AIS_LIKENESS_TRANSPOSED},
    [AIS_FILTER_PITCHES] = {"pitches", AIS_LIKENESS_EXACT},
    [AIS_FILTER_INTERVALS] = {"intervals", AIS_LIKENESS_EXACT},
    [AIS_FILTER_SET] = {"set", AIS_LIKENESS_INVERTED},
    [AIS_FILTER_HEXACHORD] = {"hexachord", AIS_LIKENESS_INVERTED},
    [AIS_FILTER_CONSTELLATIONS] = {.word = "constellations"},
    [AIS_FILTER_HERMITS] = {.word = "hermits"},
    [AIS_FILTER_COMMUNITY] = {.word = "community"},
    [AIS_FILTER_COMMUNITY_OF] = {.word = "community"},
};

const char *ais_filter_word(ais_filter_kind kind)
{
    return kinds[kind].word;
}

static ais_status read_forms(const char *text, ais_filter *filter, ais_error *err)
{
    if (ais_word_find(text, "any|all") >= 0) {
        filter->number = ais_word_is(text, "all") ? ALL_COMBINATORIAL : 0;
        return AIS_OK;
    }
    for (const char *at = text; *(at += strspn(at, " \t,"));) {
        const int32_t form = ais_word_scan(&at, "P|I|R|RI");
        if (form < 0) {
            return ais_error_set(
                err, AIS_ERR_INPUT,
                "'%.40s' names no forms; give some of P, I, R and RI, or any or all", text);
        }
        filter->number |= 1U << form;
    }
    return AIS_OK;
}

static ais_status read_community(const char *text, ais_filter *filter, ais_read_note *note,
                                 ais_error *err)
{
    int64_t number = 0;
    if (strlen(text) > 9 || (*text && !ais_number_read_whole(text, &number))) {
        ais_placed_row row = 0;
        const ais_status status = ais_placed_read(text, &row, note, err);
        filter->kind = AIS_FILTER_COMMUNITY_OF;
        filter->number = ais_placed_id(row);
        return status;
    }
    if (!*text || number < 0 || number >= AIS_ROW_COUNT) {
        return ais_error_set(err, AIS_ERR_INPUT,
                             "give a community's number, from 0, or a row in it, such as 12-657");
    }
    filter->number = (uint32_t)number;
    return AIS_OK;
}

static ais_status read_forte_name(const char *text, ais_filter *filter, ais_error *err)
{
    bool is_one_form = false;
    const uint32_t set = ais_forte_read(text, &is_one_form);
    if (!set) {
        return ais_error_set(err, AIS_ERR_INPUT,
                             "no set class has the Forte name %.40s; give one such as 4-Z15 or "
                             "3-11B, or the set's members, as in 0,1,4,6",
                             text);
    }
    for (uint32_t pitch = 0; pitch < AIS_ROW_LENGTH; pitch++) {
        if (set >> pitch & 1) {
            filter->notes.value[filter->notes.count++] = (uint8_t)pitch;
        }
    }
    filter->spelling = AIS_SPELLING_FORTE;
    filter->likeness = is_one_form ? AIS_LIKENESS_TRANSPOSED : AIS_LIKENESS_INVERTED;
    return AIS_OK;
}

static ais_status read_notes(const char *text, ais_filter *filter, ais_error *err)
{
    if (filter->kind == AIS_FILTER_INTERVALS) {
        return ais_intervals_read(text, &filter->notes, err);
    }
    const bool is_set = filter->kind == AIS_FILTER_SET || filter->kind == AIS_FILTER_HEXACHORD;
    filter->spelling = strpbrk(text, "0123456789") ? AIS_SPELLING_NUMBERS : AIS_SPELLING_NOTES;
    const ais_status status = is_set && ais_forte_is_name(text)
                                  ? read_forte_name(text, filter, err)
                                  : ais_pitches_read(text, &filter->notes, err);
    if (status != AIS_OK) {
        return status;
    }
    const uint32_t size = ais_set_size(ais_set_of(filter->notes.value, filter->notes.count));
    if (filter->kind == AIS_FILTER_HEXACHORD && size != AIS_HEXACHORD) {
        return ais_error_set(err, AIS_ERR_INPUT,
                             "'%.40s' has %u different notes; give six, as in 024579 or 6-32", text,
                             (unsigned)size);
    }
    return AIS_OK;
}

ais_status ais_filter_read(ais_filter_kind kind, const char *text, ais_filter *filter,
                           ais_read_note *note, ais_error *err)
{
    *filter = (ais_filter){.kind = kind, .likeness = kinds[kind].likeness};
    if (ais_filter_takes_notes(kind)) {
        return read_notes(text, filter, err);
    }
    if (kind == AIS_FILTER_COMBINATORIAL) {
        return read_forms(text, filter, err);
    }
    if (kind == AIS_FILTER_COMMUNITY) {
        return read_community(text, filter, note, err);
    }
    if (*text) {
        return ais_error_set(err, AIS_ERR_INPUT,
                             "'%.40s' cannot follow it; join filters with and, as in link and "
                             "symmetric",
                             text);
    }
    return AIS_OK;
}

/// Moves past the word of a filter, which may be typed as a flag, and gives its kind, or -1.
static int32_t scan_kind(const char **text)
{
    const char *word = ais_skip_spaces(*text);
    word += strncmp(word, "--", 2) == 0 ? 2 : 0;
    int32_t found = -1;
    const char *end = word;
    for (int32_t kind = 0; kind < AIS_FILTER_KINDS; kind++) {
        const char *after = word;
        if (ais_word_scan(&after, kinds[kind].word) >= 0 && after > end) {
            found = kind;
            *text = end = after;
        }
    }
    return found;
}

bool ais_filters_are_in(const char *text)
{
    return scan_kind(&text) >= 0;
}

const char *ais_filter_nearest(const char *text)
{
    char word[32];
    ais_text copy = ais_text_in(word, sizeof word);
    ais_text_add_bytes(&copy, text, strcspn(text, " \t\n"));
    ais_nearest nearest = {.typed = word};
    for (size_t kind = 0; kind < AIS_FILTER_KINDS; kind++) {
        ais_nearest_offer(&nearest, kinds[kind].word);
    }
    return nearest.word;
}

/// Ends `text` before the first of some whole words, and gives its place among them, or -1.
static int32_t cut_at_word(char *text, const char *words, char **rest)
{
    for (char *at = text; *at; at++) {
        const char *after = at;
        const int32_t place = *at == ' ' ? ais_word_scan(&after, words) : -1;
        if (place >= 0 && (*after == ' ' || *after == '\0')) {
            *at = '\0';
            *rest = at + (after - at);
            return place;
        }
    }
    return -1;
}

static ais_status read_term(char *text, ais_filter *filter, ais_read_note *note, ais_error *err)
{
    const char *after = text;
    const int32_t kind = scan_kind(&after);
    if (kind < 0) {
        const char *const nearest = ais_filter_nearest(ais_skip_spaces(text));
        return ais_error_set(err, AIS_ERR_INPUT, "'%.40s' is not a filter; %s %s", ais_trim(text),
                             nearest ? "the nearest is" : "try one such as",
                             nearest ? nearest : "link, symmetric or opening F E C A");
    }
    text += after - text;
    char *rest = text + strlen(text);
    const int32_t likeness = ais_filter_takes_notes((ais_filter_kind)kind)
                                 ? cut_at_word(text, AIS_LIKENESS_CHOICES, &rest)
                                 : -1;
    if (*ais_trim(rest)) {
        return ais_error_set(err, AIS_ERR_INPUT, "exact, transposed or inverted must end a filter");
    }
    if (ais_filter_read((ais_filter_kind)kind, ais_trim(text), filter, note, err) != AIS_OK) {
        ais_error_prefix(err, "%s: ", kinds[kind].word);
        return AIS_ERR_INPUT;
    }
    if (likeness >= 0) {
        filter->likeness = (ais_likeness)likeness;
    }
    return AIS_OK;
}

ais_status ais_filters_read(const char *text, ais_filters *filters, ais_read_note *note,
                            ais_error *err)
{
    char buffer[2 * AIS_ROW_TEXT_LIMIT];
    ais_text copy = ais_text_in(buffer, sizeof buffer);
    for (const char *at = text; *at; at++) { // Line ends and quotes say nothing here.
        ais_text_add_bytes(&copy, ais_is_space(*at) || *at == '"' ? " " : at, 1);
    }
    filters->count = 0;
    for (char *term = buffer; term;) {
        if (copy.has_failed || filters->count == AIS_FILTERS_MAX) {
            return ais_error_set(err, AIS_ERR_INPUT, "give at most %d filters, in %d bytes",
                                 AIS_FILTERS_MAX, (int)sizeof buffer - 1);
        }
        char *next = NULL;
        cut_at_word(term, "and", &next);
        if (read_term(term, &filters->at[filters->count++], note, err) != AIS_OK) {
            return AIS_ERR_INPUT;
        }
        term = next;
    }
    if (!ais_filters_can_pass(filters->at, filters->count, AIS_SPACE_ALL)) {
        return ais_error_set(err, AIS_ERR_INPUT,
                             "no all-interval row matches '%.80s'; ask for less, and see what "
                             "catalog --space all finds",
                             ais_skip_spaces(text));
    }
    return AIS_OK;
}

static void write_notes(ais_text *text, const ais_filter *filter)
{
    const ais_fragment *notes = &filter->notes;
    ais_likeness implied = kinds[filter->kind].likeness;
    if (filter->spelling == AIS_SPELLING_FORTE) {
        const bool is_one_form = filter->likeness != AIS_LIKENESS_INVERTED;
        const uint32_t set = ais_set_of(notes->value, notes->count);
        ais_text_printf(text, " %s", ais_forte_write(set, true).text);
        // The prime form needs no letter when its inversion passes too.
        if (!is_one_form && !text->has_failed && text->data[text->size - 1] == 'A') {
            ais_text_cut(text, text->size - 1);
        } else {
            implied = AIS_LIKENESS_TRANSPOSED;
        }
    }
    for (uint32_t i = 0; i < notes->count && filter->spelling != AIS_SPELLING_FORTE; i++) {
        if (filter->spelling == AIS_SPELLING_NOTES) {
            ais_text_printf(text, " %s", ais_pitch_name(notes->value[i]));
        } else {
            ais_text_printf(text, " %d", notes->value[i]);
        }
    }
    if (filter->likeness != implied) {
        static const char *const names[] = {"exact", "transposed", "inverted"};
        ais_text_printf(text, " %s", names[filter->likeness]);
    }
}

static void write_forms(ais_text *text, uint32_t forms)
{
    static const char *const names[AIS_SERIAL_COUNT] = {" P", " I", " R", " RI"};
    if (forms == ALL_COMBINATORIAL) {
        ais_text_add(text, " all");
        return;
    }
    for (uint32_t form = 0; form < AIS_SERIAL_COUNT; form++) {
        ais_text_add(text, forms >> form & 1 ? names[form] : "");
    }
}

void ais_filters_write(ais_text *text, const ais_filters *filters)
{
    for (uint32_t i = 0; i < filters->count; i++) {
        const ais_filter *filter = &filters->at[i];
        ais_text_printf(text, "%s%s", i > 0 ? " and " : "", kinds[filter->kind].word);
        if (ais_filter_takes_notes(filter->kind)) {
            write_notes(text, filter);
        } else if (filter->kind == AIS_FILTER_COMBINATORIAL) {
            write_forms(text, filter->number);
        } else if (filter->kind == AIS_FILTER_COMMUNITY) {
            ais_text_printf(text, " %u", (unsigned)filter->number);
        } else if (filter->kind == AIS_FILTER_COMMUNITY_OF) {
            ais_text_printf(text, " %s", ais_catalog_name((ais_row_id)filter->number));
        }
    }
}
