// Saying what a parameter takes, in help and in the refusal of a value.
#include "piece/curve.h"
#include "text/notation.h"
#include "text/value.h"

#include <string.h>

static void describe_choices(ais_text *text, const ais_param *param)
{
    for (int32_t i = 0; i <= param->max; i++) {
        if (i > 0) {
            ais_text_add(text, i < param->max ? ", " : " or ");
        }
        ais_text_add(text, param->choices[i]);
    }
}

static void describe_range(ais_text *text, const ais_param *param)
{
    const ais_value_text most =
        param->unit ? ais_value_show(param, param->max) : ais_value_write(param, param->max);
    ais_text_printf(text, "%s to %s", ais_value_write(param, param->min).text, most.text);
}

static const char *describe_type(ais_param_type type)
{
    switch (type) {
    case AIS_TYPE_SECONDS:
        return "seconds or a time such as 2:30, up to 48 hours";
    case AIS_TYPE_VELOCITY:
        return "1 to 127, or ppp to fff";
    case AIS_TYPE_KEY:
        return "a note such as C4 or F#2, or 0 to 127";
    case AIS_TYPE_TOGGLE:
        return "on or off";
    case AIS_TYPE_FLAGS:
        return "any of I,R,M,Q, or none or all";
    case AIS_TYPE_ROW:
        return "a row, such as 12-657";
    case AIS_TYPE_METER:
        return "1 to 32 over a power of two to 32, such as 3/4 or 7/8";
    case AIS_TYPE_ROWS:
        return "rows, such as 12-0 12-1 12-2";
    case AIS_TYPE_SUBSET:
        return "filters (link, symmetric and opening C E), rows (12-0 12-1), or none";
    case AIS_TYPE_RHYTHM:
        return "note values (1/8 1/8 r1/4), steps (2 1 r1) or a grid (x..x_)";
    case AIS_TYPE_VELOCITIES:
        return "velocities, each 1 to 127 or ppp to fff";
    case AIS_TYPE_TEXT:
        return "text";
    case AIS_TYPE_TRIGGER:
        return "no value";
    case AIS_TYPE_PLACES:
        return "places from 1 to 12, such as 1-3 7 12, or all, odd, even or none";
    case AIS_TYPE_ADDRESS:
        return "a key such as voice2.level, or none";
    default:
        return NULL;
    }
}

void ais_value_describe(ais_text *text, const ais_param *param)
{
    const char *const words = describe_type(param->type);
    if (words) {
        ais_text_add(text, words);
        ais_text_add(
            text, param->type == AIS_TYPE_ROW && param->min <= AIS_RANDOM_ROW ? ", or random" : "");
    } else if (param->type == AIS_TYPE_CHOICE) {
        describe_choices(text, param);
    } else if (param->type == AIS_TYPE_NOTE_VALUE) {
        ais_text_add(text, "a note value such as 1/8, from ");
        describe_range(text, param);
    } else {
        describe_range(text, param);
    }
}

static void explain(ais_text *why, const ais_param *param, const char *text, ais_reading reading)
{
    const char *const nearest = ais_choice_nearest(param, text);
    switch (reading) {
    case AIS_READING_FRACTIONAL:
        ais_text_add(why, "it takes a whole number, ");
        break;
    case AIS_READING_OFF_GRID:
        ais_text_add(why, "that length cannot be counted exactly; write a fraction such as 1/3, "
                          "in a tuplet of up to 16");
        return;
    case AIS_READING_BARE_DIVISOR:
        ais_text_add(why, "write a fraction, such as 1/8 for an eighth note or 2/1 for two whole "
                          "notes, or add beats");
        return;
    case AIS_READING_THOUSANDS:
        ais_text_add(why, "the comma could mean two things; write a decimal point, or no mark");
        return;
    default:
        if (nearest) {
            ais_text_printf(why, "did you mean %s? It takes ", nearest);
        } else {
            ais_text_add(why, "it takes ");
        }
    }
    ais_value_describe(why, param);
    if (ais_param_takes_curve(param) && *text && strpbrk(text + 1, "-<>")) {
        ais_text_add(why, ", or a curve written as A to B");
    }
}

ais_status ais_value_refuse(const ais_param *param, const char *text, ais_reading reading,
                            ais_error *err)
{
    char buffer[400];
    ais_text why = ais_text_in(buffer, sizeof buffer);
    explain(&why, param, text, reading);
    if (*text == '\0') {
        return ais_error_set(err, AIS_ERR_INPUT, "%s needs a value; %s", param->key, buffer);
    }
    return ais_error_set(err, AIS_ERR_INPUT, "%s cannot %s '%.60s'; %s", param->key,
                         ais_param_is_list(param) ? "hold" : "be", text, buffer);
}
