// Numbers with their units, times, velocities and keys.
#include "base/number.h"
#include "base/words.h"
#include "row/write.h"
#include "text/notation.h"

#include <stdlib.h>
#include <string.h>

enum {
    SECOND = 1000,
    MINUTE = 60 * SECOND,
    HOUR = 60 * MINUTE,
    MIDDLE_C = 60
};

static bool has_unit(const ais_param *param, const char *unit)
{
    return param->unit && strcmp(param->unit, unit) == 0;
}

/// Whether text that follows a number is nothing, or the parameter's unit.
static bool is_unit(const ais_param *param, const char *text)
{
    static const char *const families[] = {"%|percent|per cent",
                                           "dB|decibel|decibels",
                                           "Hz|hertz",
                                           "bpm",
                                           "rows|row",
                                           "beats|beat",
                                           "semitones|semitone|st|semi|semis",
                                           "steps|step"};
    if (*ais_skip_spaces(text) == '\0') {
        return true;
    }
    const char *unit = param->unit;
    if (!unit && param->max == 100) {
        unit = "%";
    }
    for (size_t i = 0; unit && i < sizeof families / sizeof *families; i++) {
        if (ais_word_find(unit, families[i]) == 0) {
            return ais_word_find(text, families[i]) >= 0;
        }
    }
    return false;
}

/// Reads a number whose thousands are set apart, as in "1,000", "1.000" and "12 000".
static bool scan_thousands(const char **text, int64_t *value)
{
    static const char digits[] = "0123456789";
    const char *at = *text;
    const size_t n_leading = strspn(at, digits);
    const char mark = at[n_leading];
    if (n_leading < 1 || n_leading > 3 || *at == '0' || !mark || !strchr(",. '_", mark)) {
        return false;
    }
    int64_t number = 0;
    for (; ais_is_digit(*at) || (*at == mark && strspn(at + 1, digits) == 3); at++) {
        if (*at != mark && number <= INT32_MAX) {
            number = number * 10 + (*at - '0');
        }
    }
    if (at == *text + n_leading) {
        return false;
    }
    *text = at;
    *value = number;
    return true;
}

static ais_reading read_number(const ais_param *param, const char *text, int64_t *value)
{
    const char *rest = text;
    if (param->decimals == 0 && scan_thousands(&rest, value) && *value <= param->max) {
        return is_unit(param, rest) ? AIS_READING_OK : AIS_READING_MALFORMED;
    }
    bool is_exact = true;
    if (!ais_number_scan(&text, param->decimals, value, &is_exact) || !is_unit(param, text)) {
        return AIS_READING_MALFORMED;
    }
    return is_exact || param->decimals > 0 ? AIS_READING_OK : AIS_READING_FRACTIONAL;
}

/// Reads thousandths, held low enough that they can be multiplied by an hour.
static bool scan_thousandths(const char **text, int64_t *value)
{
    const int64_t limit = INT64_C(1) << 36;
    *text = ais_skip_spaces(*text);
    if (**text == '-' || !ais_number_scan(text, 3, value, NULL)) {
        return false;
    }
    *value = *value < limit ? *value : limit;
    return true;
}

/// "2:30" and "1:02:30.5".
static bool read_clock(const char *text, int64_t *ms)
{
    *ms = 0;
    for (int n_parts = 1; n_parts <= 3; n_parts++) {
        int64_t part = 0;
        if (!scan_thousandths(&text, &part) || (n_parts > 1 && part >= MINUTE)) {
            return false;
        }
        *ms = *ms * 60 + part;
        if (*text != ':') {
            return *text == '\0' || ais_word_find(text, "min|s") >= 0;
        }
        text++;
    }
    return false;
}

/// "90", "90 s", "1500 ms" and "1h 2m 30s".
static bool read_spoken_time(const char *text, int64_t *ms)
{
    static const struct {
        const char *words;
        int64_t ms;
    } units[] = {{"h|hr|hour|hours", HOUR},
                 {"m|min|mins|minute|minutes|'", MINUTE},
                 {"s|sec|secs|second|seconds|\"", SECOND},
                 {"ms|msec|millisecond|milliseconds", 1}};
    *ms = 0;
    int64_t unit = MINUTE; // A number with no unit takes the one below the last.
    for (size_t i = 0; *text != '\0'; i++) {
        int64_t part = 0;
        if (!scan_thousandths(&text, &part)) {
            return false;
        }
        if (*text == '\0') {
            *ms += part * (unit / 60) / 1000;
            return unit >= MINUTE;
        }
        while (i < 4 && ais_word_scan(&text, units[i].words) < 0) {
            i++;
        }
        if (i >= 4) {
            return false;
        }
        unit = units[i].ms;
        *ms += part * unit / 1000;
    }
    return true;
}

static ais_reading read_time(const ais_param *param, const char *text, int64_t *value)
{
    const int64_t ms_per_unit = param->decimals == 3 ? 1 : 10;
    const char *rest = text;
    if (strchr(text, ',') && scan_thousands(&rest, value) &&
        *value * SECOND <= param->max * ms_per_unit) {
        return AIS_READING_THOUSANDS;
    }
    if (!(strchr(text, ':') ? read_clock(text, value) : read_spoken_time(text, value))) {
        return AIS_READING_MALFORMED;
    }
    *value = (*value + ms_per_unit / 2) / ms_per_unit;
    return AIS_READING_OK;
}

static bool read_dynamic(const char *text, int64_t *value)
{
    static const uint8_t velocities[] = {16, 33, 49, 64, 80, 96, 112, 127};
    const int32_t place = ais_word_find(text, "ppp|pp|p|mp|mf|f|ff|fff");
    *value = place >= 0 ? velocities[place] : 0;
    return place >= 0;
}

static bool read_note_name(const char *text, int64_t *value)
{
    static const uint8_t pitches[] = {9, 11, 0, 2, 4, 5, 7};
    const char letter = ais_to_lower(*text);
    if (ais_word_is(text, "middle c")) {
        *value = MIDDLE_C;
        return true;
    }
    if (letter < 'a' || letter > 'g') {
        return false;
    }
    int64_t pitch = pitches[letter - 'a'];
    text++;
    const int32_t sign = ais_word_scan(&text, "#|\u266F|sharp|-sharp|s|b|\u266D|flat|-flat");
    if (sign >= 0) {
        pitch += sign < 5 ? 1 : -1; // The first five are sharps.
    }
    int64_t octave = 0;
    if (!ais_number_read_whole(text, &octave) || llabs(octave) > 99) {
        return false;
    }
    *value = (octave + 1) * AIS_ROW_LENGTH + pitch;
    return true;
}

/// "left", "centre", "L30" and "30 right".
static bool read_side(const char *text, int64_t *value)
{
    static const char sides[] = "l|left|r|right";
    *value = 0;
    if (ais_word_find(text, "c|center|centre|middle") >= 0) {
        return true;
    }
    int32_t side = ais_word_scan(&text, sides);
    text = ais_skip_spaces(text);
    if (!ais_is_digit(*text) || !ais_number_scan(&text, 0, value, NULL)) {
        *value = 100;
    }
    ais_word_scan(&text, "%");
    if (side < 0) {
        side = ais_word_scan(&text, sides);
    }
    if (side < 2) {
        *value = -*value;
    }
    return side >= 0 && *text == '\0';
}

/// The words that stand for a number, such as "off" for no reverb.
static bool read_word(const ais_param *param, const char *text, int64_t *value)
{
    switch (param->type) {
    case AIS_TYPE_VELOCITY:
        return read_dynamic(text, value);
    case AIS_TYPE_KEY:
        return read_note_name(text, value);
    default:
        break;
    }
    *value = has_unit(param, "dB") ? param->min : 0;
    switch (ais_param_id_of(param)) {
    case AIS_PARAM_PAN:
        return read_side(text, value);
    case AIS_PARAM_MIDI_IN_CHANNEL:
        return ais_word_find(text, "any|all|omni") >= 0;
    case AIS_PARAM_LEVEL:
    case AIS_PARAM_VOLUME:
        return ais_word_find(text, "off|silent") >= 0 ||
               (*text == '-' && ais_word_find(text, "inf|inf dB") >= 0);
    case AIS_PARAM_SEED:
        return false;
    default:
        return param->min <= 0 && ais_word_find(text, "off|none") >= 0;
    }
}

ais_reading ais_quantity_read(const ais_param *param, const char *text, int64_t *value)
{
    if (read_word(param, text, value)) {
        return AIS_READING_OK;
    }
    return has_unit(param, "s") ? read_time(param, text, value) : read_number(param, text, value);
}

static void write_clock(ais_text *text, int32_t ms)
{
    if (ms >= HOUR) {
        ais_text_printf(text, "%d:%02d:", ms / HOUR, ms % HOUR / MINUTE);
    } else {
        ais_text_printf(text, "%d:", ms / MINUTE);
    }
    ais_text_add(text, ms % MINUTE < 10 * SECOND ? "0" : "");
    ais_text_add(text, ais_number_write(ms % MINUTE, 3).text);
}

static void write_unit(ais_text *text, const ais_param *param, const char *number)
{
    const char *const unit = has_unit(param, "semitones") ? "st" : param->unit;
    const size_t size = strlen(unit);
    const bool is_singular = strcmp(number, "1") == 0 && size > 2 && unit[size - 1] == 's';
    ais_text_add(text, has_unit(param, "%") ? "" : " ");
    ais_text_add_bytes(text, unit, size - is_singular);
}

void ais_quantity_write(ais_text *text, const ais_param *param, int32_t value, bool with_unit)
{
    if (param->type == AIS_TYPE_KEY) {
        ais_text_printf(text, "%s%d", ais_pitch_name((uint32_t)value), value / AIS_ROW_LENGTH - 1);
    } else if (param->type == AIS_TYPE_SECONDS && value >= MINUTE) {
        write_clock(text, value);
    } else if (with_unit && ais_param_id_of(param) == AIS_PARAM_PAN && value != 0) {
        ais_text_printf(text, "%c%d", value < 0 ? 'L' : 'R', abs(value));
    } else {
        const ais_number_text number = ais_number_write(value, param->decimals);
        ais_text_add(text, number.text);
        if (with_unit && param->unit) {
            write_unit(text, param, number.text);
        }
    }
}
