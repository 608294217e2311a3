// Pitches and intervals typed as numbers.
#include "row/typed.h"

#include "base/error.h"

#include <string.h>

enum {
    HIGHEST_KEY = 127,
    SHORTEST_DIGITS = 14, // The characters in 0 to 11, run together.
    LONGEST_RUN = 15      // The characters in 1 to 12, run together.
};

static const char digits[] = "0123456789";
static const char digits_and_letters[] = "0123456789taxeb";

static int digit_value(char c)
{
    if (c >= '0' && c <= '9') {
        return c - '0';
    }
    if (c == 't' || c == 'a' || c == 'x') {
        return 10;
    }
    return c == 'e' || c == 'b' ? 11 : -1;
}

static int word_value(const ais_word *word)
{
    if (ais_word_is_in(word->text, "ten eleven")) {
        return digit_value(word->text[0]);
    }
    return word->text[1] ? ais_word_number(word->text) : digit_value(word->text[0]);
}

// "5" and "te54" are, but "e5" is a note with its octave.
static bool is_numeric(const char *text)
{
    const char *digit = strpbrk(text, digits);
    return digit && (digit == text || (digit[1] && !text[strspn(text, digits_and_letters)]));
}

bool ais_words_are_numbers(ais_words words)
{
    size_t numbers = 0;
    size_t others = 0;
    for (size_t i = 0; i < words.count; i++) {
        const ais_word *word = &words.at[i];
        const bool may_be_octave = word->joined && !is_numeric(word[-1].text);
        numbers += is_numeric(word->text) && !may_be_octave;
        others += !is_numeric(word->text) && word_value(word) < 0;
    }
    return numbers > 0 && numbers >= others;
}

// The characters of words such as "540972 8136te", each with the word that it came from.
typedef struct run {
    size_t length;
    char character[LONGEST_RUN];
    const ais_word *word[LONGEST_RUN];
} run;

// Whether each word is a pitch class or a MIDI key as it stands.
static bool are_keys(ais_words words)
{
    for (size_t i = 0; i < words.count; i++) {
        const char *text = words.at[i].text;
        const int value = ais_word_number(text);
        if (value < 0 || value > HIGHEST_KEY || (text[0] == '0' && text[1])) {
            return false;
        }
    }
    return true;
}

static bool gather_run(ais_words words, run *out)
{
    out->length = 0;
    size_t longest = 0;
    for (size_t i = 0; i < words.count; i++) {
        const char *text = words.at[i].text;
        const size_t length = strlen(text);
        if (out->length + length > LONGEST_RUN || text[strspn(text, digits_and_letters)]) {
            return false;
        }
        for (; *text; text++, out->length++) {
            out->character[out->length] = *text;
            out->word[out->length] = &words.at[i];
        }
        longest = length > longest ? length : longest;
    }
    if (words.count == 1) {
        return !ais_word_is_in(words.at[0].text, "10 11");
    }
    if (out->length < SHORTEST_DIGITS && are_keys(words)) { // Such as 60 62 64 65 67 69.
        return false;
    }
    const bool in_groups = longest > 2 || words.count <= AIS_ROW_LENGTH / 2;
    return in_groups && words.count < AIS_ROW_LENGTH && out->length >= AIS_ROW_LENGTH - 1;
}

typedef struct cuts {
    ais_typed_values trial;
    ais_typed_values found[2];
    size_t count;
} cuts;

// Finds the ways to cut a run into twelve different numbers, from 0 to 11 or from 1 to 12.
static void find_cuts(const run *r, size_t at, uint32_t used, cuts *c)
{
    if (at == r->length) {
        if ((used == 0xFFF || used == 0x1FFE) && c->count < 2) {
            c->found[c->count++] = c->trial;
        }
        return;
    }
    const bool pair =
        r->character[at] == '1' && at + 1 < r->length && r->word[at + 1] == r->word[at];
    for (size_t width = 1; width <= (pair ? 2U : 1U); width++) {
        const int value = digit_value(r->character[at + width - 1]) + (width == 2 ? 10 : 0);
        if (value >= 0 && value <= AIS_ROW_LENGTH && !(used >> value & 1)) {
            c->trial.value[c->trial.count++] = (uint8_t)value;
            find_cuts(r, at + width, used | 1U << value, c);
            c->trial.count--;
        }
    }
}

static ais_status read_run(const run *r, ais_typed_values *reading, ais_error *err)
{
    cuts c = {0};
    find_cuts(r, 0, 0, &c);
    if (c.count > 1) {
        return ais_error_set(err, AIS_ERR_INPUT,
                             "with no spaces, 1 and 11 can be read in more than one order; put "
                             "spaces between the notes, or write t for 10 and e for 11");
    }
    *reading = c.found[0];
    for (size_t i = 0; c.count == 0 && i < r->length; i++) {
        reading->value[reading->count++] = (uint8_t)digit_value(r->character[i]);
    }
    return AIS_OK;
}

static ais_status read_apart(ais_words words, ais_typed_values *reading, ais_error *err)
{
    for (size_t i = 0; i < words.count; i++) {
        const ais_word *word = &words.at[i];
        const int value = word_value(word);
        if (value < 0 || value > HIGHEST_KEY) {
            return ais_error_set(err, AIS_ERR_INPUT,
                                 "'%.*s' is not a pitch class from 0 to 11 or a MIDI key; a row is "
                                 "all numbers or all note names",
                                 word->typed_length, word->typed);
        }
        if (word->negative) {
            return ais_error_set(err, AIS_ERR_INPUT,
                                 "-%d is negative, and pitch classes run from 0 to 11; if these "
                                 "are steps, put 'intervals:' first",
                                 value);
        }
        reading->value[reading->count++] = (uint8_t)value;
    }
    return AIS_OK;
}

// Tells pitch classes from numbers that count from 1 and from MIDI keys.
static ais_status reduce(ais_typed_values *reading, ais_error *err)
{
    size_t high = 0;
    uint8_t lowest = UINT8_MAX;
    uint8_t highest = 0;
    for (size_t i = 0; i < reading->count; i++) {
        const uint8_t value = reading->value[i];
        high += value >= AIS_ROW_LENGTH;
        lowest = value < lowest ? value : lowest;
        highest = value > highest ? value : highest;
    }
    reading->from_one = highest == AIS_ROW_LENGTH && lowest > 0 && reading->count > 10;
    if (high > 0 && 2 * high <= reading->count && !reading->from_one) {
        return ais_error_set(err, AIS_ERR_INPUT, "%u is not a pitch class; use 0 to 11%s", highest,
                             highest == AIS_ROW_LENGTH && lowest == 0
                                 ? ", or 1 to 12, but not both 0 and 12"
                                 : ", or MIDI keys throughout");
    }
    for (size_t i = 0; i < reading->count; i++) {
        reading->value[i] = (uint8_t)((reading->value[i] - reading->from_one) % AIS_ROW_LENGTH);
    }
    return AIS_OK;
}

ais_status ais_read_numbers(ais_words words, ais_typed_values *reading, ais_error *err)
{
    *reading = (ais_typed_values){0};
    run r;
    const ais_status status =
        gather_run(words, &r) ? read_run(&r, reading, err) : read_apart(words, reading, err);
    if (status != AIS_OK) {
        return status;
    }
    return reduce(reading, err);
}

static int named_step(const ais_word *word)
{
    static const char *const names[AIS_ROW_LENGTH] = {
        "", "m2", "M2", "m3", "M3", "P4 p4", "TT tt A4 a4 d5", "P5 p5", "m6", "M6", "m7", "M7"};
    for (int step = 1; step < AIS_ROW_LENGTH; step++) {
        if (ais_word_is_in(word->cased, names[step])) {
            return step;
        }
    }
    return word_value(word);
}

ais_status ais_read_steps(ais_words words, ais_typed_values *reading, ais_error *err)
{
    *reading = (ais_typed_values){0};
    run r;
    if (gather_run(words, &r) && !words.at[0].negative && strcmp(words.at[0].text, "a4") != 0) {
        if (read_run(&r, reading, err) != AIS_OK) {
            return AIS_ERR_INPUT;
        }
        return reduce(reading, err);
    }
    for (size_t i = 0; i < words.count; i++) {
        const ais_word *word = &words.at[i];
        const int size = named_step(word);
        if (size < 0) {
            return ais_error_set(err, AIS_ERR_INPUT,
                                 "'%.*s' is not an interval; use semitones such as 7 or -5, or "
                                 "names such as m3 and P5",
                                 word->typed_length, word->typed);
        }
        const int step = size % AIS_ROW_LENGTH;
        reading->value[reading->count++] =
            (uint8_t)(word->negative ? (AIS_ROW_LENGTH - step) % AIS_ROW_LENGTH : step);
    }
    return AIS_OK;
}
