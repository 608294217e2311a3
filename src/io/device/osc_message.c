#include "io/device/osc_message.h"

#include "base/number.h"
#include "base/words.h"
#include "piece/knob.h"
#include "text/value.h"

#include <math.h>
#include <string.h>

/// liblo leaves its arguments at any alignment, so they are copied out.
static bool number_of(char type, const void *argument, double *number)
{
    union {
        int32_t i;
        int64_t h;
        float f;
        double d;
    } value = {0};
    if (!strchr("ihfdTF", type)) {
        return false;
    }
    if (argument && type != 'T' && type != 'F') {
        memcpy(&value, argument, type == 'h' || type == 'd' ? 8 : 4);
    }
    switch (type) {
    case 'i':
        *number = value.i;
        break;
    case 'h':
        *number = (double)value.h;
        break;
    case 'f':
        *number = value.f;
        break;
    case 'd':
        *number = value.d;
        break;
    default:
        *number = type == 'T';
    }
    return true;
}

/// A message's arguments, with a type letter for each.
typedef struct arguments {
    const char *types;
    lo_arg **values;
} arguments;

static arguments arguments_of(lo_message message)
{
    lo_arg **values = lo_message_get_argv(message);
    return (arguments){values ? lo_message_get_types(message) : "", values};
}

/// NULL if that argument is not text.
static const char *text_at(arguments in, size_t i)
{
    return in.types[i] == 's' || in.types[i] == 'S' ? (const char *)in.values[i] : NULL;
}

static bool number_at(arguments in, size_t i, double *number)
{
    return in.types[i] && number_of(in.types[i], in.values[i], number) && ais_is_finite(*number);
}

ais_osc_argument ais_osc_argument_of(lo_message message)
{
    const arguments in = arguments_of(message);
    if (strlen(in.types) != 1) {
        return (ais_osc_argument){NAN, 0};
    }
    const char *text = text_at(in, 0);
    if (text) {
        uint32_t hash = 2166136261U; // FNV-1a
        for (; *text; text++) {
            hash = (hash ^ (uint8_t)*text) * 16777619U;
        }
        return (ais_osc_argument){0, hash};
    }
    double number = 0;
    const bool fits = number_at(in, 0, &number) && fabs(number) <= INT32_MAX;
    return (ais_osc_argument){fits ? (float)number : NAN, 0};
}

bool ais_osc_is_bang(lo_message message)
{
    const arguments in = arguments_of(message);
    const char *text = text_at(in, 0);
    if (text) {
        return !in.types[1] && strcmp(text, "bang") == 0;
    }
    return strspn(in.types, "IN") == strlen(in.types);
}

/// Whether a message is one number, perhaps with a moment.
static bool is_one_number(arguments in, double *number)
{
    if (!number_at(in, 0, number)) {
        return false;
    }
    const char *moment = text_at(in, 1);
    return !in.types[1] || (moment && moment[0] == '@' && !in.types[2]);
}

bool ais_osc_is_zero(lo_message message)
{
    double number = 0;
    return is_one_number(arguments_of(message), &number) && number == 0;
}

/// Sliders send floats, menus send the place of a choice, and buttons send 1 and then 0.
static void add_number(ais_text *line, const ais_param *param, double number)
{
    const bool is_place = param->choices && number >= 0 && number <= param->max;
    const bool is_length = param->type == AIS_TYPE_NOTE_VALUE || param->type == AIS_TYPE_BEATS;
    if (is_place || param->type == AIS_TYPE_TOGGLE) {
        const int32_t value = is_place ? (int32_t)lround(number) : number >= 0.5;
        ais_text_printf(line, " %s", ais_value_write(param, value).text);
    } else if (param->type != AIS_TYPE_TRIGGER) {
        ais_text_printf(line, " %s",
                        ais_number_write_real(number, is_length ? 6 : param->decimals).text);
    }
}

/// Whether the next number is a curve's length, and not a value of its parameter.
static bool awaits_length(const ais_text *line)
{
    const char *word = strrchr(ais_text_string(line), ' ');
    return word && ais_word_scan(&word, "over|every") >= 0;
}

static ais_status add_fader(ais_text *line, const ais_param *param, double share, ais_error *err)
{
    if (share < 0 || share > 1) {
        return ais_error_set(err, AIS_ERR_INPUT, "a fader runs from 0 to 1");
    }
    if (param->type != AIS_TYPE_TRIGGER) {
        const int32_t value = ais_knob_value_at(param, (uint32_t)lround(share * AIS_KNOB_TRAVEL));
        ais_text_printf(line, " %s", ais_value_write(param, value).text);
    }
    return AIS_OK;
}

static ais_status add_argument(ais_text *line, ais_osc_address address, arguments in, size_t i,
                               ais_error *err)
{
    double number = 0;
    if (text_at(in, i)) {
        ais_text_printf(line, " %s", text_at(in, i));
    } else if (in.types[i] == 'I' || in.types[i] == 'N') {
        return AIS_OK;
    } else if (!number_at(in, i, &number)) {
        return ais_error_set(err, AIS_ERR_INPUT, "send numbers or strings, and not '%c'",
                             in.types[i]);
    } else if (awaits_length(line)) {
        ais_text_printf(line, " %s", ais_number_write_real(number, 3).text);
    } else if (address.is_fader) {
        return add_fader(line, address.key.param, number, err);
    } else {
        add_number(line, address.key.param, number);
    }
    return AIS_OK;
}

/// Spells the command as a performer would type it, and reads that.
static ais_status read_commands(ais_osc_address address, arguments in, ais_commands *out,
                                ais_error *err)
{
    ais_text line = {0};
    ais_text_add(&line, ais_key_write(address.key).text);
    ais_status status = AIS_OK;
    for (size_t i = 0; in.types[i] && status == AIS_OK; i++) {
        status = add_argument(&line, address, in, i, err);
    }
    if (status == AIS_OK) {
        status = line.has_failed ? ais_error_memory(err)
                                 : ais_commands_read(ais_text_string(&line), out, err);
    }
    ais_text_free(&line);
    return status;
}

/// A bang does what the bare key does at the terminal. If that is nothing, it asks for the value.
static ais_status read_bang(ais_osc_request *out, ais_error *err)
{
    if (!out->address.is_fader || out->address.key.param->type == AIS_TYPE_TRIGGER) {
        const ais_status status =
            read_commands(out->address, (arguments){"", NULL}, &out->commands, err);
        if (status != AIS_ERR_INPUT) {
            return status;
        }
    }
    out->kind = AIS_OSC_QUERY;
    out->commands.count = 0;
    return AIS_OK;
}

/// A 0 that a key does not take is a button's release. Where the key holds a value, it may be a
/// slider with the wrong range instead, so the refusal is kept as a note.
static ais_status read_zero(arguments in, ais_osc_request *out, ais_error *err)
{
    ais_error refusal;
    const ais_status status = read_commands(out->address, in, &out->commands, &refusal);
    if (status != AIS_ERR_INPUT) {
        return status == AIS_OK ? AIS_OK : ais_error_memory(err);
    }
    out->commands.count = 0;
    ais_text note = ais_text_in(out->commands.note.text, sizeof out->commands.note.text);
    if (out->address.key.param->group != AIS_GROUP_ACTION) {
        ais_text_printf(&note, "taken as a button's release: %s", refusal.message);
    }
    return AIS_OK;
}

ais_status ais_osc_message_read(lo_message message, ais_osc_address address, ais_osc_request *out,
                                ais_error *err)
{
    out->kind = AIS_OSC_COMMANDS;
    out->address = address;
    out->argument = ais_osc_argument_of(message);
    out->commands.count = 0;
    out->commands.note.text[0] = '\0';
    if (ais_osc_is_bang(message)) {
        return read_bang(out, err);
    }
    const arguments in = arguments_of(message);
    double number = 0;
    if (!is_one_number(in, &number)) {
        return read_commands(address, in, &out->commands, err);
    }
    const ais_param *param = address.key.param;
    const bool is_start = ais_param_id_of(param) == AIS_PARAM_START && !address.is_fader;
    if (is_start && number == 1 && !in.types[1]) {
        return read_bang(out, err);
    }
    // A fader presses a button only at its top, so that a sweep does not fire it all the way up.
    const bool is_up = number == 0 || (address.is_fader && number > 0 && number < 1);
    if (is_up && (is_start || param->type == AIS_TYPE_TRIGGER)) {
        return AIS_OK;
    }
    if (number == 0) {
        return read_zero(in, out, err);
    }
    return read_commands(address, in, &out->commands, err);
}
