// Note values and beats. They are worked out as fractions, so that they are exact or refused.
#include "base/divisor.h"
#include "base/number.h"
#include "base/words.h"
#include "text/notation.h"

enum {
    TERM_MAX = 1000000000, ///< With 24 bits of ticks and a few dots, it stays within 63 bits.
    DOTS_MAX = 3
};

/// A length of `above` / `below` units.
typedef struct fraction {
    int64_t above, below;
    int64_t unit;
} fraction;

static bool is_power_of_two(int64_t n)
{
    return n > 0 && (n & (n - 1)) == 0;
}

static bool scan_name(const char **text, fraction *length)
{
    static const char *const names[] = {"breve|double whole",
                                        "whole|semibreve",
                                        "half|minim",
                                        "quarter|crotchet",
                                        "eighth|quaver|8th",
                                        "sixteenth|semiquaver|16th",
                                        "thirty-second|thirty second|demisemiquaver|32nd",
                                        "sixty-fourth|sixty fourth|hemidemisemiquaver|64th"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        if (ais_word_scan(text, names[i]) >= 0) {
            *length = (fraction){2, INT64_C(1) << i, AIS_WHOLE_NOTE};
            return true;
        }
    }
    return false;
}

/// Reads a decimal of up to six places as a fraction.
static bool scan_decimal(const char **text, fraction *number)
{
    *text = ais_skip_spaces(*text);
    int64_t millionths = 0;
    if (**text == '-' || !ais_number_scan(text, 6, &millionths, NULL)) {
        return false;
    }
    const int64_t factor = ais_common_divisor(millionths, 1000000);
    number->above = millionths / factor < TERM_MAX ? millionths / factor : TERM_MAX;
    number->below = 1000000 / factor;
    return true;
}

static ais_reading scan_figures(const char **text, fraction *length)
{
    if (!scan_decimal(text, length)) {
        return AIS_READING_MALFORMED;
    }
    const bool is_divided = ais_word_scan(text, "/") >= 0;
    if (is_divided) {
        fraction divisor = {0};
        if (!scan_decimal(text, &divisor) || divisor.below != 1 || divisor.above == 0) {
            return AIS_READING_MALFORMED;
        }
        length->below *= divisor.above;
    }
    if (ais_word_scan(text, "beats|beat") >= 0) {
        length->unit = AIS_TICKS_PER_BEAT;
    } else if (ais_word_scan(text, "note") >= 0) {
        length->unit = AIS_WHOLE_NOTE;
    } else if (!is_divided && length->unit == AIS_WHOLE_NOTE && length->below == 1 &&
               length->above > 1) {
        return AIS_READING_BARE_DIVISOR;
    }
    return AIS_READING_OK;
}

typedef struct marks {
    uint32_t n_dots, n_triplets;
} marks;

static void scan_marks(const char **text, marks *found)
{
    for (int32_t mark = 0; mark >= 0;) {
        mark = ais_word_scan(text, ".|d|dotted|double dotted|double-dotted|t|triplet|note|-");
        found->n_dots += (uint32_t)(mark >= 0 && mark <= 4) + (mark == 3 || mark == 4);
        found->n_triplets += mark == 5 || mark == 6;
    }
}

/// One note of a tie: "1/8.", "dotted quarter", "1/16t", "1.5 beats".
static ais_reading scan_term(const char **text, int64_t unit, int64_t *ticks)
{
    marks found = {0};
    if (ais_is_letter(*ais_skip_spaces(*text))) {
        scan_marks(text, &found);
    }
    fraction length = {.unit = unit};
    const ais_reading reading =
        scan_name(text, &length) ? AIS_READING_OK : scan_figures(text, &length);
    if (reading != AIS_READING_OK) {
        return reading;
    }
    scan_marks(text, &found);
    if (found.n_dots > DOTS_MAX || found.n_triplets > 1 || length.below > TERM_MAX) {
        return AIS_READING_MALFORMED;
    }
    const int64_t above = length.above * length.unit * ((2 << found.n_dots) - 1)
                          << found.n_triplets;
    const int64_t below = (length.below << found.n_dots) * (found.n_triplets ? 3 : 1);
    *ticks = above / below;
    return above % below == 0 ? AIS_READING_OK : AIS_READING_OFF_GRID;
}

ais_reading ais_length_read(const char *text, int64_t unit, int64_t *ticks)
{
    *ticks = 0;
    if (ais_word_find(text, "none|off") >= 0) {
        return AIS_READING_OK;
    }
    do {
        int64_t term = 0;
        const ais_reading reading = scan_term(&text, unit, &term);
        if (reading != AIS_READING_OK) {
            return reading;
        }
        if (*ticks <= INT32_MAX) {
            *ticks += term;
        }
    } while (ais_word_scan(&text, "+|~") >= 0);
    return *text == '\0' ? AIS_READING_OK : AIS_READING_MALFORMED;
}

void ais_note_value_write(ais_text *text, int32_t ticks)
{
    const int32_t factor = (int32_t)ais_common_divisor(ticks, AIS_WHOLE_NOTE);
    const int32_t above = ticks / factor;
    const int32_t below = AIS_WHOLE_NOTE / factor;
    if (ticks == 0) {
        ais_text_add(text, "0");
    } else if (above == 3 && below >= 4 && is_power_of_two(below)) {
        ais_text_printf(text, "1/%d.", below / 2);
    } else if (above == 1 && below % 3 == 0 && is_power_of_two(below / 3)) {
        ais_text_printf(text, "1/%dt", below / 3 * 2);
    } else {
        ais_text_printf(text, "%d/%d", above, below);
    }
}

void ais_beats_write(ais_text *text, int32_t ticks)
{
    const int64_t thousandths = ticks * INT64_C(1000);
    if (thousandths % AIS_TICKS_PER_BEAT == 0) {
        ais_text_add(text, ais_number_write(thousandths / AIS_TICKS_PER_BEAT, 3).text);
    } else {
        const int64_t factor = ais_common_divisor(ticks, AIS_TICKS_PER_BEAT);
        ais_text_printf(text, "%d/%d", (int)(ticks / factor), (int)(AIS_TICKS_PER_BEAT / factor));
    }
}
