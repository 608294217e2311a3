// Reading a value of any type.
#include "text/value.h"

#include "base/decode.h"
#include "base/number.h"
#include "base/words.h"
#include "text/key.h"
#include "text/notation.h"

#include <string.h>

char *ais_value_tidy(char *text)
{
    ais_make_plain(text);
    text = ais_trim(text);
    char *const closer = *text == '"' || *text == '\'' ? strchr(text + 1, *text) : NULL;
    if (closer && closer[1] == '\0') {
        *closer = '\0';
        return ais_trim(text + 1);
    }
    return text;
}

static ais_reading read_meter(const char *text, int64_t *value)
{
    if (ais_word_find(text, "c|common|common time") >= 0) {
        text = "4/4";
    }
    int64_t count = 0;
    int64_t unit = 0;
    bool is_whole = false;
    if (!ais_number_scan(&text, 0, &count, &is_whole) || !is_whole || count < 1 || count > 99 ||
        ais_word_scan(&text, "/|:") < 0 || !ais_number_read_whole(text, &unit) || unit < 1 ||
        unit > 99) {
        return AIS_READING_MALFORMED;
    }
    *value = 100 * count + unit;
    return AIS_READING_OK;
}

static ais_reading read_notation(const ais_param *param, const char *text, int64_t *value)
{
    switch (param->type) {
    case AIS_TYPE_NUMBER:
    case AIS_TYPE_SECONDS:
    case AIS_TYPE_VELOCITY:
    case AIS_TYPE_KEY:
        if (*text == '\0') {
            return AIS_READING_MALFORMED;
        }
        return ais_quantity_read(param, text, value);
    case AIS_TYPE_TOGGLE:
    case AIS_TYPE_CHOICE:
    case AIS_TYPE_FLAGS:
        return ais_choice_read(param, text, value);
    case AIS_TYPE_NOTE_VALUE:
        return ais_length_read(text, AIS_WHOLE_NOTE, value);
    case AIS_TYPE_BEATS:
        return ais_length_read(text, AIS_TICKS_PER_BEAT, value);
    case AIS_TYPE_METER:
        return read_meter(text, value);
    case AIS_TYPE_PLACES:
        return ais_places_read(text, value);
    case AIS_TYPE_TRIGGER: // A button that is pressed may say so.
        if (*text == '\0' || ais_word_find(text, "on|1|true") >= 0) {
            return AIS_READING_OK;
        }
        return AIS_READING_MALFORMED;
    default:
        return AIS_READING_MALFORMED;
    }
}

static ais_status read_row(const ais_param *param, const char *text, int32_t *value,
                           ais_read_note *note, ais_error *err)
{
    if (param->min <= AIS_RANDOM_ROW && ais_word_is(text, "random")) {
        *value = AIS_RANDOM_ROW;
        return AIS_OK;
    }
    if (param->min <= AIS_NO_ROW && ais_word_find(text, "auto|none") >= 0) {
        *value = AIS_NO_ROW;
        return AIS_OK;
    }
    const ais_status status = ais_placed_read(text, value, note, err);
    if (status != AIS_OK) {
        ais_error_prefix(err, "%s: ", param->key);
    }
    return status;
}

/// "1/4" is a quarter note for `step`, but a quarter of a beat for a parameter that counts beats.
static void note_bare_fraction(const ais_param *param, const char *text, ais_read_note *note)
{
    int64_t as_note = 0;
    int64_t as_beats = 0;
    if (!strchr(text, '/') || ais_length_read(text, AIS_WHOLE_NOTE, &as_note) != AIS_READING_OK ||
        ais_length_read(text, AIS_TICKS_PER_BEAT, &as_beats) != AIS_READING_OK ||
        as_note == as_beats) {
        return;
    }
    ais_text out = ais_text_in(note->text, sizeof note->text);
    ais_text_printf(&out,
                    "%s counts beats, so %.16s is that part of a beat; write %s = %s if you "
                    "mean that, or %s = %s for the note value",
                    param->key, text, param->key, ais_value_show(param, (int32_t)as_beats).text,
                    param->key, ais_value_show(param, (int32_t)as_note).text);
}

/// Reads a value that is not an address, from text that is tidy.
static ais_status read_plain(const ais_param *param, const char *text, int32_t *value,
                             ais_read_note *note, ais_error *err)
{
    if (param->type == AIS_TYPE_ROW && *text) {
        return read_row(param, text, value, note, err);
    }
    int64_t number = 0;
    const ais_reading reading = read_notation(param, text, &number);
    if (reading != AIS_READING_OK || number < INT32_MIN || number > INT32_MAX ||
        !ais_param_accepts(param, (int32_t)number)) {
        return ais_value_refuse(param, text, reading, err);
    }
    if (note && param->type == AIS_TYPE_BEATS) {
        note_bare_fraction(param, text, note);
    }
    *value = (int32_t)number;
    return AIS_OK;
}

static ais_status read_address(const char *text, int32_t *address, ais_error *err)
{
    if (ais_word_find(text, "none|off") >= 0) {
        *address = AIS_NO_ADDRESS;
        return AIS_OK;
    }
    ais_key key;
    if (ais_key_read(text, &key, NULL) == AIS_OK) {
        text = "";
    } else if (ais_key_scan(&text, &key, err) != AIS_OK) {
        return AIS_ERR_INPUT;
    }
    const int32_t plain = ais_address_make(ais_param_id_of(key.param), key.voice);
    if (*text == '\0') {
        *address = plain;
        return AIS_OK;
    }
    int32_t value = 0;
    if (read_plain(key.param, text, &value, NULL, err) != AIS_OK ||
        ais_key_check(key, value, err) != AIS_OK) {
        return AIS_ERR_INPUT;
    }
    if (ais_address_with_value(plain, value) == AIS_NO_ADDRESS) {
        return ais_error_set(err, AIS_ERR_INPUT,
                             "%s cannot be learnt with the value %.40s; name it alone, or write "
                             "the mapping under [midi]",
                             key.param->key, text);
    }
    *address = ais_address_with_value(plain, value);
    return AIS_OK;
}

ais_status ais_value_read(const ais_param *param, const char *text, int32_t *value,
                          ais_read_note *note, ais_error *err)
{
    if (note) {
        note->text[0] = '\0';
    }
    char buffer[AIS_ROW_TEXT_LIMIT + 1];
    ais_text copy = ais_text_in(buffer, sizeof buffer);
    ais_text_add(&copy, ais_skip_spaces(text));
    if (copy.has_failed) {
        return ais_error_set(err, AIS_ERR_INPUT, "the value of %s is longer than %d bytes",
                             param->key, AIS_ROW_TEXT_LIMIT);
    }
    text = ais_value_tidy(buffer);
    if (param->type == AIS_TYPE_ADDRESS && *text) {
        return read_address(text, value, err);
    }
    return read_plain(param, text, value, note, err);
}
