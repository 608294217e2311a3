#include "io/device/osc_packet.h"

#include "base/number.h"
#include "base/words.h"
#include "text/key.h"
#include "text/value.h"

#include <lo/lo.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static const char prefix[] = "/aiswalk/";

typedef struct reader {
    ais_osc_handler *handle;
    void *self;
    ais_commands commands;
} reader;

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
    if (type != 'T' && type != 'F') {
        memcpy(&value, argument, type == 'h' || type == 'd' ? 8 : 4);
    }
    *number = type == 'i'   ? value.i
              : type == 'h' ? (double)value.h
              : type == 'f' ? value.f
              : type == 'd' ? value.d
                            : type == 'T';
    return true;
}

/// Faders send floats, menus send the place of a choice, and buttons send 1 and then 0.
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

/// Writes the command as a performer would type it, or nothing for a button's release.
static ais_status spell(ais_text *line, const char *key_text, lo_message message, ais_error *err)
{
    ais_key key;
    const ais_status status = ais_key_read(key_text, &key, err);
    if (status != AIS_OK) {
        return status;
    }
    ais_text_add(line, ais_key_write(key).text);
    const char *types = lo_message_get_types(message);
    lo_arg **arguments = lo_message_get_argv(message);
    for (size_t i = 0; types[i] && arguments; i++) {
        double number = 0;
        if (types[i] == 's' || types[i] == 'S') {
            ais_text_printf(line, " %s", (const char *)arguments[i]);
        } else if (number_of(types[i], arguments[i], &number) && isfinite(number)) {
            const bool is_button = key.param->type == AIS_TYPE_TRIGGER ||
                                   ais_param_id_of(key.param) == AIS_PARAM_START;
            if (is_button && !types[1] && (number == 0 || number == 1)) {
                ais_text_cut(line, number == 0 ? 0 : line->size);
            } else if (awaits_length(line)) {
                ais_text_printf(line, " %s", ais_number_write_real(number, 3).text);
            } else {
                add_number(line, key.param, number);
            }
        } else if (types[i] != 'I' && types[i] != 'N') {
            return ais_error_set(err, AIS_ERR_INPUT, "send numbers or strings, and not '%c'",
                                 types[i]);
        }
    }
    return line->has_failed ? ais_error_memory(err) : AIS_OK;
}

static ais_status read_message(reader *in, const uint8_t *bytes, size_t size, uint64_t time,
                               ais_error *err)
{
    lo_message message = lo_message_deserialise((void *)bytes, size, NULL);
    if (!message) {
        return ais_error_set(err, AIS_ERR_INPUT, "a packet is not OSC");
    }
    const char *address = (const char *)bytes;
    ais_text line = {0};
    ais_status status = AIS_OK;
    if (strncmp(address, prefix, sizeof prefix - 1) != 0) {
        status = ais_error_set(err, AIS_ERR_INPUT, "addresses are like /aiswalk/threshold");
    } else if (strcmp(address, "/aiswalk/row") != 0 && strcmp(address, "/aiswalk/note") != 0) {
        status = spell(&line, address + sizeof prefix - 1, message, err); // Those two are our own.
    }
    if (status == AIS_OK) {
        status = ais_commands_read(ais_text_string(&line), &in->commands, err);
    }
    if (status == AIS_OK) {
        in->handle(in->self, &in->commands, time);
    } else {
        ais_error_prefix(err, "%.60s: ", address);
    }
    ais_text_free(&line);
    lo_message_free(message);
    return status;
}

static uint32_t word_at(const uint8_t *bytes)
{
    return (uint32_t)bytes[0] << 24 | (uint32_t)bytes[1] << 16 | (uint32_t)bytes[2] << 8 | bytes[3];
}

static ais_status read_element(reader *in, const uint8_t *bytes, size_t size, uint64_t time,
                               uint32_t depth, ais_error *err)
{
    if (size < 16 || memcmp(bytes, "#bundle", 8) != 0) {
        return read_message(in, bytes, size, time, err);
    }
    if (depth == AIS_OSC_DEPTH_MAX) {
        return ais_error_set(err, AIS_ERR_INPUT, "bundles nest at most %d deep", AIS_OSC_DEPTH_MAX);
    }
    time = (uint64_t)word_at(bytes + 8) << 32 | word_at(bytes + 12);
    ais_status first = AIS_OK;
    for (size_t at = 16; at < size;) {
        if (size - at < 4 || word_at(bytes + at) > size - at - 4 || word_at(bytes + at) % 4 != 0) {
            return ais_error_set(err, AIS_ERR_INPUT, "a bundle is cut short");
        }
        const size_t part = word_at(bytes + at);
        const ais_status status =
            read_element(in, bytes + at + 4, part, time, depth + 1, first == AIS_OK ? err : NULL);
        if (first == AIS_OK) {
            first = status;
        }
        at += 4 + part;
    }
    return first;
}

ais_status ais_osc_packet_read(const uint8_t *bytes, size_t size, ais_osc_handler *handle,
                               void *self, ais_error *err)
{
    if (size > AIS_OSC_PACKET_LIMIT) {
        return ais_error_set(err, AIS_ERR_INPUT, "a packet holds at most %d bytes",
                             AIS_OSC_PACKET_LIMIT);
    }
    reader *in = malloc(sizeof *in);
    if (!in) {
        return ais_error_memory(err);
    }
    in->handle = handle;
    in->self = self;
    const ais_status status = read_element(in, bytes, size, 1, 0, err);
    free(in);
    return status;
}
