// Reading chains, subsets, rhythms and accents.
#include "base/decode.h"
#include "base/number.h"
#include "base/span.h"
#include "base/words.h"
#include "text/filter_text.h"
#include "text/ini.h"
#include "text/notation.h"
#include "text/rows/read.h"
#include "text/stored_list.h"
#include "text/value.h"

#include <stdlib.h>
#include <string.h>

static const char separators[] = " \t\n\r,|[]()";

typedef struct list_reader {
    const ais_param *param;
    int32_t *items;
    uint32_t capacity, count;
} list_reader;

static ais_status append(list_reader *list, int32_t item, ais_error *err)
{
    if (list->count == list->capacity) {
        return ais_error_set(err, AIS_ERR_INPUT, "%s holds at most %u items", list->param->key,
                             (unsigned)list->capacity);
    }
    list->items[list->count++] = item;
    return AIS_OK;
}

static bool is_grid(const char *text)
{
    return text[strspn(text, "xX.-_ \t\n\r|")] == '\0';
}

/// An x is a note and a dot or dash is a rest; an underscore lengthens either by a step.
static ais_status read_grid(list_reader *list, const char *text, ais_error *err)
{
    for (const char *at = text; *at; at++) {
        int32_t *const last = list->count > 0 ? &list->items[list->count - 1] : NULL;
        const bool can_grow = last && abs(*last) < AIS_PATTERN_STEPS_MAX;
        const bool is_rest = *at == '.' || *at == '-';
        if (can_grow && (*at == '_' || (is_rest && *last < 0))) {
            *last += *last < 0 ? -1 : 1;
        } else if (*at == '_') {
            return ais_error_set(err, AIS_ERR_INPUT,
                                 "in a pattern, _ lengthens the x before it, up to %d steps",
                                 AIS_PATTERN_STEPS_MAX);
        } else if (is_rest || ais_to_lower(*at) == 'x') {
            const ais_status status = append(list, is_rest ? -1 : 1, err);
            if (status != AIS_OK) {
                return status;
            }
        }
    }
    return AIS_OK;
}

/// A number of steps, or a note value in ticks.
static ais_reading read_duration(const char *word, int64_t *item)
{
    if (ais_is_digit(*word) && ais_number_read_whole(word, item)) {
        return *item > 0 && *item <= AIS_PATTERN_STEPS_MAX ? AIS_READING_OK : AIS_READING_MALFORMED;
    }
    if (!strchr(word, '/') && !ais_is_letter(word[strlen(word) - 1])) {
        return AIS_READING_MALFORMED;
    }
    const ais_reading reading = ais_length_read(word, AIS_WHOLE_NOTE, item);
    if (reading != AIS_READING_OK) {
        return reading;
    }
    const bool is_in_range = *item >= AIS_SHORTEST_NOTE && *item <= AIS_LONGEST_NOTE;
    return is_in_range ? AIS_READING_OK : AIS_READING_MALFORMED;
}

/// A duration, negative for a rest. A bare "r" or a 0 rests for a step.
static ais_reading read_length(const char *word, int64_t *item)
{
    const bool is_rest = ais_word_scan(&word, "r|rest|-") >= 0;
    if (*word == '\0' || strcmp(word, "0") == 0) {
        *item = -1;
        return AIS_READING_OK;
    }
    const ais_reading reading = read_duration(word, item);
    if (is_rest) {
        *item = -*item;
    }
    return reading;
}

static ais_reading read_velocity(const char *word, int64_t *item)
{
    const ais_param *const velocity = &ais_params[AIS_PARAM_VELOCITY];
    const bool is_good = ais_quantity_read(velocity, word, item) == AIS_READING_OK &&
                         *item >= velocity->min && *item <= velocity->max;
    return is_good ? AIS_READING_OK : AIS_READING_MALFORMED;
}

static ais_status refuse_word(const ais_param *param, const char *word, ais_reading reading,
                              ais_error *err)
{
    const char *count = word;
    ais_word_scan(&count, "r|rest|-");
    int64_t n_steps = 0;
    if (param->type == AIS_TYPE_RHYTHM && ais_number_read_whole(count, &n_steps) &&
        n_steps > AIS_PATTERN_STEPS_MAX) {
        return ais_error_set(err, AIS_ERR_INPUT,
                             "%s cannot hold '%.40s'; a note or a rest lasts at most %d steps, so "
                             "use a longer step",
                             param->key, word, AIS_PATTERN_STEPS_MAX);
    }
    return ais_value_refuse(param, word, reading, err);
}

static ais_status read_words(list_reader *list, char *text, ais_error *err)
{
    for (text += strspn(text, separators); *text;) {
        char *const word = text;
        char *const end = word + strcspn(word, separators);
        text = end + strspn(end, separators);
        *end = '\0';
        int64_t item = 0;
        const ais_reading reading = list->param->type == AIS_TYPE_RHYTHM
                                        ? read_length(word, &item)
                                        : read_velocity(word, &item);
        if (reading != AIS_READING_OK) {
            return refuse_word(list->param, word, reading, err);
        }
        const ais_status status = append(list, (int32_t)item, err);
        if (status != AIS_OK) {
            return status;
        }
    }
    return AIS_OK;
}

static ais_status read_rows(list_reader *list, const char *text, ais_read_note *note,
                            ais_error *err)
{
    size_t count = 0;
    const ais_status status =
        ais_placed_read_list(text, list->items, list->capacity, &count, note, err);
    list->count = (uint32_t)count;
    return status;
}

static ais_status read_filters(list_reader *list, const char *text, ais_read_note *note,
                               ais_error *err)
{
    ais_filters filters;
    ais_status status = ais_filters_read(text, &filters, note, err);
    for (uint32_t i = 0; status == AIS_OK && i < filters.count; i++) {
        int32_t items[AIS_FILTER_ITEMS];
        ais_filter_pack(&filters.at[i], items);
        for (uint32_t k = 0; status == AIS_OK && k < AIS_FILTER_ITEMS; k++) {
            status = append(list, items[k], err);
        }
    }
    return status;
}

/// Whether text is better explained as filters than as rows, should it read as neither.
static bool looks_like_filters(const char *text)
{
    return ais_filters_are_in(text) || ais_filter_nearest(ais_skip_spaces(text));
}

static ais_status read_subset(list_reader *list, const char *text, ais_read_note *note,
                              ais_error *err)
{
    if (ais_word_find(text, "all|off") >= 0) {
        return AIS_OK;
    }
    if (!looks_like_filters(text)) {
        return read_rows(list, text, note, err);
    }
    // A list of rows may begin with a word such as "intervals" too.
    if (read_filters(list, text, note, err) == AIS_OK) {
        return AIS_OK;
    }
    return read_rows(list, text, note, NULL);
}

static ais_status read_items(list_reader *list, char *text, ais_read_note *note, ais_error *err)
{
    if (*text == '\0' || ais_word_is(text, "none")) {
        return AIS_OK;
    }
    if (ais_param_holds_rows(list->param)) {
        const ais_status status = list->param->type == AIS_TYPE_SUBSET
                                      ? read_subset(list, text, note, err)
                                      : read_rows(list, text, note, err);
        if (status != AIS_OK) {
            ais_error_prefix(err, "%s: ", list->param->key);
        }
        return status;
    }
    const ais_status status = list->param->type == AIS_TYPE_RHYTHM && is_grid(text)
                                  ? read_grid(list, text, err)
                                  : read_words(list, text, err);
    if (status == AIS_OK && !ais_param_accepts_list(list->param, list->items, list->count)) {
        return ais_error_set(err, AIS_ERR_INPUT,
                             "a pattern needs at least one note; mute silences a voice");
    }
    return status;
}

/// Rows over several lines keep the space around them, by which lines and columns are counted.
static char *tidy(const ais_param *param, char *text)
{
    ais_make_plain(text);
    const ais_span trimmed = ais_span_trim((ais_span){text, text + strlen(text)});
    const char first = *trimmed.at;
    const bool is_quoted =
        (first == '"' || first == '\'') && strchr(trimmed.at + 1, first) == trimmed.end - 1;
    const bool has_lines = strchr(text, '\n') && !ais_span_is_empty(trimmed) && !is_quoted;
    return ais_param_holds_rows(param) && has_lines ? text : ais_value_tidy(text);
}

// NOLINTNEXTLINE(readability-non-const-parameter): the items are written through `list`.
ais_status ais_list_read(const ais_param *param, const char *text, int32_t *items,
                         uint32_t capacity, uint32_t *count, ais_read_note *note, ais_error *err)
{
    if (note) {
        note->text[0] = '\0';
    }
    const uint32_t most = param->type == AIS_TYPE_ROWS && param != &ais_params[AIS_PARAM_LOOP_ROWS]
                              ? capacity
                              : (uint32_t)param->max;
    list_reader list = {param, items, capacity < most ? capacity : most, 0};
    ais_text copy = {0};
    ais_text_add(&copy, text);
    *count = 0;
    if (copy.has_failed) {
        ais_text_free(&copy);
        return ais_error_memory(err);
    }
    const ais_status status = read_items(&list, tidy(param, copy.data), note, err);
    ais_text_free(&copy);
    *count = list.count;
    return status;
}

ais_status ais_list_resolve_stored(const ais_param *param, ais_text *text, int32_t *scratch,
                                   ais_read_note *note, ais_error *err)
{
    if (param->type != AIS_TYPE_ROWS || text->size == 0) {
        return AIS_OK;
    }
    ais_text copy = {0};
    ais_text_add(&copy, text->data);
    if (copy.has_failed) {
        return ais_error_memory(err);
    }
    size_t count = 0;
    ais_read_note said;
    const ais_status status = ais_placed_read_stored_list(tidy(param, copy.data), scratch,
                                                          (size_t)param->max, &count, &said, NULL);
    ais_text_free(&copy);
    if (status == AIS_ERR_MEMORY) {
        return ais_error_memory(err);
    }
    if (status != AIS_OK) {
        return AIS_OK;
    }
    if (said.text[0] && !note->text[0]) {
        *note = said;
    }
    ais_text_clear(text);
    ais_list_write(text, param, (ais_list){scratch, (uint32_t)count});
    return text->has_failed ? ais_error_memory(err) : AIS_OK;
}

static size_t find_chain_fault(const ais_param *param, char *text, int32_t *scratch, ais_error *err)
{
    const char *const rows = tidy(param, text);
    const size_t line = ais_placed_list_fault(rows, scratch, (size_t)param->max, err);
    if (line == 0) {
        return 0;
    }
    ais_error_prefix(err, "%s: ", param->key);
    return ais_line_number(text, rows) - 1 + line;
}

size_t ais_list_fault(const ais_param *param, char *text, int32_t *scratch, ais_error *err)
{
    if (param->type == AIS_TYPE_SUBSET && looks_like_filters(text)) {
        return 0;
    }
    if (ais_param_holds_rows(param)) {
        return find_chain_fault(param, text, scratch, err);
    }
    // The items of other lists do not depend on the lines around them.
    size_t number = 1;
    for (const char *line; (line = ais_ini_next_line(&text)) != NULL; number++) {
        uint32_t count = 0;
        if (ais_list_read(param, line, scratch, (uint32_t)param->max, &count, NULL, err) !=
            AIS_OK) {
            return number;
        }
    }
    return 0;
}
