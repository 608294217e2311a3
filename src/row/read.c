#include "row/read.h"

#include "base/error.h"
#include "row/analysis.h"
#include "row/typed.h"
#include "row/write.h"

#include <stdio.h>
#include <string.h>

enum {
    SUGGESTIONS = 3,
    FEWEST_NOTES = 4 // With fewer words than this, the user probably meant a name.
};

// A pitch class as the user spells them.
static ais_row_text spell(const ais_typed_values *reading, uint32_t pitch)
{
    ais_row_text out;
    if (reading->by_name) {
        snprintf(out.text, sizeof out.text, "%s", ais_pitch_name(pitch));
    } else {
        snprintf(out.text, sizeof out.text, "%u", pitch + reading->from_one);
    }
    return out;
}

typedef struct phrase {
    char text[96];
    size_t count;
} phrase;

// Lists the pitch classes that come from `least` to `most` times: "1, 2 and 6".
static phrase list_pitches(const ais_typed_values *reading, const size_t times[AIS_ROW_LENGTH],
                           size_t least, size_t most)
{
    phrase out = {"", 0};
    for (uint32_t pitch = 0; pitch < AIS_ROW_LENGTH; pitch++) {
        out.count += times[pitch] >= least && times[pitch] <= most;
    }
    size_t listed = 0;
    for (uint32_t pitch = 0; pitch < AIS_ROW_LENGTH; pitch++) {
        if (times[pitch] >= least && times[pitch] <= most) {
            const size_t length = strlen(out.text);
            listed++;
            const char *joint = listed == out.count ? " and " : ", ";
            snprintf(out.text + length, sizeof out.text - length, "%s%.3s",
                     listed == 1 ? "" : joint, spell(reading, pitch).text);
        }
    }
    return out;
}

static const char *likely_cause(const ais_typed_values *reading, const size_t times[AIS_ROW_LENGTH])
{
    const bool like_steps = !times[0] && ais_typed_variety(reading) == AIS_ROW_LENGTH - 1 &&
                            (reading->count < AIS_ROW_LENGTH || times[AIS_TRITONE] == 2);
    if (like_steps && !reading->by_name) {
        return "; if these are intervals, put 'intervals:' first";
    }
    if (reading->german && times[10] > 1) {
        return "; beside H, B means B flat";
    }
    return reading->by_name && times[11] > 1 && !times[10] ? "; write B flat as Bb, or B as H" : "";
}

// Such as "9 comes twice and 6 is missing", or "11 notes, and 6 is missing".
static ais_status refuse_notes(const ais_typed_values *reading, ais_error *err)
{
    size_t times[AIS_ROW_LENGTH] = {0};
    size_t most = 0;
    for (size_t i = 0; i < reading->count; i++) {
        const size_t n = ++times[reading->value[i]];
        most = n > most ? n : most;
    }
    const phrase repeated = list_pitches(reading, times, 2, SIZE_MAX);
    const phrase missing = list_pitches(reading, times, 0, 0);
    char count[32] = "";
    char repeats[128] = "";
    char gaps[128] = "";
    if (reading->count != AIS_ROW_LENGTH) {
        snprintf(count, sizeof count, "%u note%s, %s", (unsigned)reading->count,
                 reading->count == 1 ? "" : "s", repeated.count && missing.count ? "" : "and ");
    }
    if (repeated.count) {
        snprintf(repeats, sizeof repeats, "%s %s %s%s", repeated.text,
                 repeated.count == 1 ? "comes" : "come", most == 2 ? "twice" : "more than once",
                 missing.count ? " and " : "");
    }
    if (missing.count) {
        snprintf(gaps, sizeof gaps, "%s %s missing", missing.text,
                 missing.count == 1 ? "is" : "are");
    }
    return ais_error_set(err, AIS_ERR_INPUT, "not a twelve-tone row: %s%s%s%s", count, repeats,
                         gaps, likely_cause(reading, times));
}

static ais_status read_pitches(ais_words words, ais_typed_values *reading, ais_error *err)
{
    if (ais_words_are_numbers(words)) {
        return ais_read_numbers(words, reading, err);
    }
    return ais_read_note_names(words, reading, err);
}

// Follows 11 intervals from C. A twelfth must lead back.
static ais_status read_from_steps(ais_words words, ais_typed_values *reading, ais_error *err)
{
    ais_typed_values steps;
    if (ais_read_steps(words, &steps, err) != AIS_OK) {
        return AIS_ERR_INPUT;
    }
    if (steps.count != AIS_ROW_LENGTH - 1 && steps.count != AIS_ROW_LENGTH) {
        return ais_error_set(err, AIS_ERR_INPUT,
                             "%u intervals; a row has 11, or 12 with the step back to the start",
                             (unsigned)steps.count);
    }
    *reading = (ais_typed_values){.count = AIS_ROW_LENGTH};
    for (size_t i = 1; i < AIS_ROW_LENGTH; i++) {
        reading->value[i] =
            (uint8_t)((reading->value[i - 1] + steps.value[i - 1]) % AIS_ROW_LENGTH);
    }
    if (ais_typed_variety(reading) < AIS_ROW_LENGTH) {
        refuse_notes(reading, err);
        ais_error_prefix(err, "those intervals give %s, which is ",
                         ais_row_write(reading->value, AIS_ROW_PLAIN).text);
        return AIS_ERR_INPUT;
    }
    const int back = AIS_ROW_LENGTH - reading->value[AIS_ROW_LENGTH - 1];
    if (steps.count == AIS_ROW_LENGTH && steps.value[AIS_ROW_LENGTH - 1] != back) {
        return ais_error_set(err, AIS_ERR_INPUT,
                             "the twelfth interval leads back to the first note, so it must be %d",
                             back);
    }
    return AIS_OK;
}

// A caption such as "P5" or "row", as a book prints one before the notes.
static bool is_caption(const char *text)
{
    return ais_word_is_in(text, "p row notes pitches") ||
           (text[0] == 'p' && ais_word_number(text + 1) >= 0);
}

static ais_status read_notes(const char *text, ais_words words, ais_typed_values *reading,
                             ais_error *err)
{
    if (ais_word_is_in(words.at->text, "intervals interval int steps")) {
        return read_from_steps(ais_words_after(words, 1), reading, err);
    }
    words = ais_words_after(words, words.count > 1 && is_caption(words.at->text));
    const char *first = words.at->text;
    const size_t letters = strspn(first, "irmq");
    if (letters && words.count > AIS_ROW_LENGTH && strncmp(first, "mi", 2) != 0 &&
        (!first[letters] || ais_word_number(first + letters) >= 0)) {
        return ais_error_set(err, AIS_ERR_INPUT,
                             "'%s' before notes could be a caption or an operation; leave it out, "
                             "or put it before a name, as in I:12-107S",
                             words.at->cased);
    }
    const ais_status status = read_pitches(words, reading, err);
    if (status != AIS_OK && words.count < FEWEST_NOTES && !ais_words_are_numbers(words)) {
        return ais_error_set(
            err, AIS_ERR_INPUT,
            "'%.80s' is not a row; give 12 notes, a label such as 12-657, or a name: "
            "berg, slonimsky, nono, mallalieu, stockhausen, "
            "carter-night-fantasies or carter-quartet-3",
            text);
    }
    return status;
}

static ais_status split(const char *text, ais_word *storage, ais_words *words, ais_error *err)
{
    const ais_status status = ais_words_split(text, storage, words, err);
    if (status == AIS_OK && words->count == 0) {
        return ais_error_set(err, AIS_ERR_INPUT, "no notes were given");
    }
    return status;
}

ais_status ais_row_read(const char *text, ais_row *row, ais_read_note *note, ais_error *err)
{
    if (note) {
        note->text[0] = '\0';
    }
    ais_word storage[AIS_WORDS_MAX];
    ais_words words;
    if (split(text, storage, &words, err) != AIS_OK) {
        return AIS_ERR_INPUT;
    }
    if (ais_words_are_name(words)) {
        return ais_read_name(words, row, err);
    }
    ais_typed_values reading = {0};
    if (read_notes(text, words, &reading, err) != AIS_OK) {
        return AIS_ERR_INPUT;
    }
    if (reading.count != AIS_ROW_LENGTH || ais_typed_variety(&reading) != AIS_ROW_LENGTH) {
        return refuse_notes(&reading, err);
    }
    memcpy(row->pitch, reading.value, sizeof row->pitch);
    if (note && reading.from_one) {
        snprintf(note->text, sizeof note->text, "the notes run from 1 to 12, so C was read as 1");
    }
    return AIS_OK;
}

static ais_status refuse_intervals(const ais_row *row, ais_error *err)
{
    ais_row_id near[SUGGESTIONS];
    ais_row_nearest(row, near, SUGGESTIONS);
    ais_row_text names[SUGGESTIONS];
    for (size_t i = 0; i < SUGGESTIONS; i++) {
        names[i] = ais_placed_write(ais_placed_make(near[i], row->pitch[0]));
    }
    const ais_row nearest = ais_row_transpose(ais_catalog_row(near[0]), row->pitch[0]);
    return ais_error_set(err, AIS_ERR_INPUT,
                         "%s is not all-interval: %s. The nearest all-interval rows are %s (%s), "
                         "%s and %s",
                         ais_row_write(row->pitch, AIS_ROW_PLAIN).text, ais_row_flaw(row).text,
                         names[0].text, ais_row_write(nearest.pitch, AIS_ROW_PLAIN).text,
                         names[1].text, names[2].text);
}

ais_status ais_placed_read(const char *text, ais_placed_row *row, ais_read_note *note,
                           ais_error *err)
{
    ais_row typed = {0};
    if (ais_row_read(text, &typed, note, err) != AIS_OK) {
        return AIS_ERR_INPUT;
    }
    const int32_t id = ais_catalog_find(&typed);
    if (id == AIS_NO_ROW) {
        return refuse_intervals(&typed, err);
    }
    *row = ais_placed_make((ais_row_id)id, typed.pitch[0]);
    return AIS_OK;
}

static ais_status read_fragment(const char *text, bool of_steps, ais_fragment *out, ais_error *err)
{
    ais_word storage[AIS_WORDS_MAX];
    ais_words words;
    ais_typed_values reading;
    if (split(text, storage, &words, err) != AIS_OK ||
        (of_steps ? ais_read_steps : read_pitches)(words, &reading, err) != AIS_OK) {
        return AIS_ERR_INPUT;
    }
    if (reading.count > AIS_ROW_LENGTH) {
        return ais_error_set(err, AIS_ERR_INPUT, "a row has only 12 notes");
    }
    out->count = (uint32_t)reading.count;
    memcpy(out->value, reading.value, sizeof out->value);
    return AIS_OK;
}

ais_status ais_pitches_read(const char *text, ais_fragment *pitches, ais_error *err)
{
    return read_fragment(text, false, pitches, err);
}

ais_status ais_intervals_read(const char *text, ais_fragment *steps, ais_error *err)
{
    return read_fragment(text, true, steps, err);
}
