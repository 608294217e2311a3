#include "text/curve_text.h"

#include "base/number.h"
#include "base/words.h"
#include "text/notation.h"
#include "text/value.h"

#include <string.h>

static const char *const units[] = {[AIS_LENGTH_BARS] = "bar|bars|measure|measures",
                                    [AIS_LENGTH_BEATS] = "beat|beats",
                                    [AIS_LENGTH_ROWS] = "row|rows"};

static const char *const sources[AIS_CURVE_SOURCE_COUNT] = {[AIS_CURVE_BY_PLACE] = "place",
                                                            [AIS_CURVE_BY_DISTANCE] = "distance",
                                                            [AIS_CURVE_BY_DEGREE] = "degree",
                                                            [AIS_CURVE_BY_COMMUNITY] = "community",
                                                            [AIS_CURVE_BY_CHANCE] = "chance"};

typedef enum keyword {
    WORD_NONE = -1,
    WORD_TO,
    WORD_OVER,
    WORD_EVERY,
    WORD_BY,
} keyword;

static bool read_count(const char *text, ais_length *length)
{
    int64_t count = 1; // As in "every bar".
    bool is_whole = true;
    ais_number_scan(&text, 0, &count, &is_whole);
    for (size_t i = 0; i < sizeof units / sizeof *units; i++) {
        if (is_whole && count > 0 && count <= INT32_MAX && ais_word_find(text, units[i]) >= 0) {
            *length = (ais_length){(int32_t)count, (ais_length_unit)i};
            return true;
        }
    }
    return false;
}

/// A bare number could be anything, so clock time needs a colon or a unit.
static bool read_clock_time(const char *text, ais_length *length)
{
    const char *rest = text;
    int64_t ms = 0;
    if ((ais_number_scan(&rest, 0, &ms, NULL) && *ais_skip_spaces(rest) == '\0') || *text == '\0' ||
        ais_quantity_read(&ais_params[AIS_PARAM_DURATION], text, &ms) != AIS_READING_OK || ms < 0 ||
        ms > INT32_MAX) {
        return false;
    }
    *length = (ais_length){(int32_t)ms, AIS_LENGTH_MS};
    return true;
}

ais_status ais_timeline_length_read(const char *what, const char *text, ais_length *length,
                                    ais_error *err)
{
    ais_length read = {0};
    if ((read_count(text, &read) || read_clock_time(text, &read)) && ais_length_is_valid(read)) {
        *length = read;
        return AIS_OK;
    }
    return ais_error_set(
        err, AIS_ERR_INPUT,
        "%s cannot be '%.40s'; it takes 1 to %d whole bars, beats or rows, as in 8 "
        "bars, or a time from 0.1 s to 48 hours, as in 0:40",
        what, text, AIS_LENGTH_COUNT_MAX);
}

void ais_timeline_length_write(ais_text *text, ais_length length)
{
    if (length.unit == AIS_LENGTH_MS) {
        ais_text_add(text, ais_value_show(&ais_params[AIS_PARAM_DURATION], length.count).text);
        return;
    }
    const char *names = units[length.unit];
    ais_text_printf(text, "%d %.*s%s", length.count, (int)strcspn(names, "|"), names,
                    length.count == 1 ? "" : "s");
}

/// Finds the first keyword that stands as a word of its own, and gives where it starts and ends.
static keyword find_keyword(const char *text, size_t *start, size_t *end)
{
    for (const char *at = text; *at; at++) {
        const char *after = at;
        if (!ais_is_letter(*at) || (at > text && ais_is_letter(at[-1]))) {
            continue;
        }
        const int32_t word = ais_word_scan(&after, "to|over|every|by");
        if (word >= 0) {
            *start = (size_t)(at - text);
            *end = (size_t)(after - text);
            return (keyword)word;
        }
    }
    return WORD_NONE;
}

bool ais_curve_is_in(const ais_param *param, const char *text)
{
    size_t start = 0;
    size_t end = 0;
    return !ais_param_is_list(param) && param->type != AIS_TYPE_TEXT &&
           param->type != AIS_TYPE_ROW && param->type != AIS_TYPE_ADDRESS &&
           param->type != AIS_TYPE_PLACES && find_keyword(text, &start, &end) != WORD_NONE;
}

static ais_status read_source(const ais_param *param, const char *text, ais_curve *curve,
                              ais_error *err)
{
    for (uint32_t source = AIS_CURVE_BY_PLACE; source < AIS_CURVE_SOURCE_COUNT; source++) {
        if (ais_word_is(text, sources[source])) {
            curve->source = (ais_curve_source)source;
            return AIS_OK;
        }
    }
    return ais_error_set(err, AIS_ERR_INPUT,
                         "%s cannot go by '%.40s'; a curve goes by place, distance, degree, "
                         "community or chance",
                         param->key, text);
}

static ais_status read_ending(const ais_param *param, keyword word, const char *text,
                              ais_curve *curve, ais_error *err)
{
    size_t start = 0;
    size_t end = 0;
    if (find_keyword(text, &start, &end) != WORD_NONE) {
        return ais_error_set(err, AIS_ERR_INPUT,
                             "the curve of %s goes on after its ending; put its points first, and "
                             "then one of over, every or by",
                             param->key);
    }
    if (word == WORD_BY) {
        return read_source(param, text, curve, err);
    }
    curve->source = word == WORD_OVER ? AIS_CURVE_OVER : AIS_CURVE_EVERY;
    return ais_timeline_length_read("the length of a curve", text, &curve->length, err);
}

static ais_status read_point(const ais_param *param, const char *text, ais_curve *curve,
                             ais_read_note *note, ais_error *err)
{
    if (*text == '\0') {
        return ais_error_set(err, AIS_ERR_INPUT,
                             "the curve of %s lacks a value; write one on each side of 'to'",
                             param->key);
    }
    if (curve->n_points + curve->from_present == AIS_CURVE_POINTS_MAX) {
        return ais_error_set(err, AIS_ERR_INPUT,
                             "a curve has at most %d points; spread that of %s over sections",
                             AIS_CURVE_POINTS_MAX, param->key);
    }
    ais_read_note own = {{0}};
    const ais_status status =
        ais_value_read(param, text, &curve->points[curve->n_points++], &own, err);
    if (note && own.text[0]) {
        *note = own;
    }
    return status;
}

/// It cuts `text` into pieces.
static ais_status read_words(const ais_param *param, char *text, ais_curve *curve,
                             ais_read_note *note, ais_error *err)
{
    const char *first = text;
    ais_word_scan(&first, "from");
    curve->from_present = ais_word_scan(&first, "to") >= 0;
    text += first - text;
    for (;;) {
        size_t start = 0;
        size_t end = 0;
        const keyword word = find_keyword(text, &start, &end);
        if (word != WORD_NONE) {
            text[start] = '\0';
        }
        const ais_status status = read_point(param, ais_trim(text), curve, note, err);
        if (status != AIS_OK || word == WORD_NONE) {
            return status;
        }
        text += end;
        if (word != WORD_TO) {
            return read_ending(param, word, ais_trim(text), curve, err);
        }
    }
}

static ais_status check(const ais_param *param, const ais_curve *curve, ais_error *err)
{
    if (ais_param_id_of(param) == AIS_PARAM_SCENE) {
        if (curve->source != AIS_CURVE_OVER || curve->n_points != 1) {
            return ais_error_set(
                err, AIS_ERR_INPUT,
                "a morph goes to one scene over a length, as in scene 2 over 4 bars");
        }
        return AIS_OK;
    }
    if (curve->n_points + curve->from_present < 2) {
        return ais_error_set(err, AIS_ERR_INPUT,
                             "the curve of %s needs two values or more, parted by 'to'",
                             param->key);
    }
    if (!ais_curve_suits(curve, param)) {
        return ais_error_set(err, AIS_ERR_INPUT,
                             "%s holds for a whole row, so it cannot go by place; use by distance, "
                             "degree, community or chance",
                             param->key);
    }
    return AIS_OK;
}

ais_status ais_curve_read(const ais_param *param, const char *text, ais_curve *curve,
                          ais_read_note *note, ais_error *err)
{
    if (!ais_param_takes_curve(param) && ais_param_id_of(param) != AIS_PARAM_SCENE) {
        return ais_error_set(err, AIS_ERR_INPUT,
                             "%s cannot follow a curve, as '%.40s' is; give it one value",
                             param->key, text);
    }
    char buffer[AIS_CURVE_TEXT_LIMIT + 1];
    ais_text copy = ais_text_in(buffer, sizeof buffer);
    ais_text_add(&copy, text);
    if (copy.has_failed) {
        return ais_error_set(err, AIS_ERR_INPUT, "the curve of %s is longer than %d bytes",
                             param->key, AIS_CURVE_TEXT_LIMIT);
    }
    *curve = (ais_curve){0};
    const ais_status status = read_words(param, ais_value_tidy(buffer), curve, note, err);
    if (status != AIS_OK) {
        return status;
    }
    curve->from_present |= curve->n_points == 1 && curve->source == AIS_CURVE_OVER;
    return check(param, curve, err);
}

ais_status ais_curve_check_ending(const ais_param *param, const ais_curve *curve, ais_error *err)
{
    if (curve->source != AIS_CURVE_ACROSS) {
        return AIS_OK;
    }
    return ais_error_set(err, AIS_ERR_INPUT,
                         "the curve of %s has no section to run across here; end it with a length, "
                         "as in over 8 bars",
                         param->key);
}

void ais_curve_write(ais_text *text, const ais_param *param, const ais_curve *curve)
{
    const bool is_plain_ramp = curve->n_points == 1 && curve->source == AIS_CURVE_OVER;
    ais_text_add(text, curve->from_present && !is_plain_ramp ? "to " : "");
    for (uint32_t i = 0; i < curve->n_points; i++) {
        ais_text_printf(text, "%s%s", i > 0 ? " to " : "",
                        ais_value_write(param, curve->points[i]).text);
    }
    if (!ais_curve_is_timed(curve)) {
        ais_text_printf(text, " by %s", sources[curve->source]);
    } else if (curve->source != AIS_CURVE_ACROSS) {
        ais_text_add(text, curve->source == AIS_CURVE_OVER ? " over " : " every ");
        ais_timeline_length_write(text, curve->length);
    }
}
