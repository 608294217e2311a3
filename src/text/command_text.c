#include "text/command_text.h"

#include "base/decode.h"
#include "base/number.h"
#include "base/words.h"
#include "piece/knob.h"
#include "text/curve_text.h"
#include "text/ini.h"
#include "text/key.h"
#include "text/notation.h"
#include "text/value.h"

#include <stdlib.h>
#include <string.h>

/// A line taken apart.
typedef struct phrase {
    ais_key key;
    const char *value;
    int turn; ///< 1 for +=, -1 for -=, and otherwise 0.
    ais_when when;
} phrase;

static ais_status cut_moment(char *line, ais_when *when, ais_error *err)
{
    char *const mark = strchr(line, '@');
    *when = AIS_WHEN_DEFAULT;
    if (!mark) {
        return AIS_OK;
    }
    *mark = '\0';
    int32_t value = 0;
    if (ais_value_read(&ais_params[AIS_PARAM_QUANTIZE], mark + 1, &value, NULL, NULL) != AIS_OK) {
        return ais_error_set(err, AIS_ERR_INPUT,
                             "'@%.40s' is not a moment; end with @now, @beat, @bar or @row",
                             ais_trim(mark + 1));
    }
    *when = (ais_when)value;
    return AIS_OK;
}

static ais_status split(char *line, phrase *out, ais_error *err)
{
    const ais_status status = cut_moment(line, &out->when, err);
    if (status != AIS_OK) {
        return status;
    }
    line = ais_trim(line);
    char *const equals = strchr(line, '=');
    if (!equals) {
        out->value = ais_word_is(line, "start") ? "play" : line;
        return ais_key_scan(&out->value, &out->key, err);
    }
    *equals = '\0';
    if (equals > line && (equals[-1] == '+' || equals[-1] == '-')) {
        out->turn = equals[-1] == '+' ? 1 : -1;
        equals[-1] = '\0';
    }
    out->value = ais_skip_spaces(equals + 1);
    return ais_key_read(line, &out->key, err);
}

/// Whether a turn is written in the parameter's own unit, as opposed to stops.
static bool turns_by_unit(const ais_param *param)
{
    return param->type == AIS_TYPE_NUMBER || param->type == AIS_TYPE_SECONDS;
}

static ais_status read_turn(const phrase *words, ais_command *command, ais_error *err)
{
    const ais_param *const param = words->key.param;
    if (!ais_param_has_slot(param) || ais_knob_stops(param) == 0) {
        return ais_error_set(err, AIS_ERR_INPUT, "%s cannot be turned with += or -=", param->key);
    }
    int64_t stops = 0;
    const bool is_read = turns_by_unit(param)
                             ? ais_quantity_read(param, words->value, &stops) == AIS_READING_OK
                             : ais_number_read_whole(words->value, &stops);
    stops *= words->turn;
    if (!is_read || ais_is_letter(*words->value) || stops < INT32_MIN || stops > INT32_MAX ||
        *words->value == '\0') {
        return ais_error_set(err, AIS_ERR_INPUT, "say how far to turn, as in %s += 1", param->key);
    }
    command->is_turn = true;
    command->value = (int32_t)stops;
    return AIS_OK;
}

static ais_status read_value(const phrase *words, ais_command *command, ais_read_note *note,
                             ais_error *err)
{
    const ais_param *const param = words->key.param;
    const bool is_bare = *words->value == '\0';
    if (words->turn != 0) {
        return read_turn(words, command, err);
    }
    if (param->type == AIS_TYPE_TOGGLE && (is_bare || ais_word_is(words->value, "toggle"))) {
        command->is_turn = true;
        command->value = 1;
        return AIS_OK;
    }
    if (!is_bare) {
        return ais_value_read(param, words->value, &command->value, note, err);
    }
    if (param->group != AIS_GROUP_ACTION || param->type == AIS_TYPE_ROW) {
        return ais_value_refuse(param, "", AIS_READING_MALFORMED, err);
    }
    command->value = param->initial;
    return AIS_OK;
}

static ais_status read_curve(const phrase *words, ais_commands *out, ais_error *err)
{
    const ais_param *const param = words->key.param;
    ais_curve curve;
    if (ais_curve_read(param, words->value, &curve, &out->note, err) != AIS_OK ||
        ais_curve_check_ending(param, &curve, err) != AIS_OK ||
        ais_key_check(words->key, INT32_MIN, err) != AIS_OK) {
        return AIS_ERR_INPUT;
    }
    out->items[0] = ais_command_make_curve(ais_param_id_of(param), words->key.voice, &curve);
    out->items[0].when = (uint8_t)words->when;
    out->count = 1;
    return AIS_OK;
}

static ais_status read_single(const phrase *words, ais_commands *out, ais_error *err)
{
    ais_command *const command = &out->items[0];
    ais_status status = read_value(words, command, &out->note, err);
    if (status != AIS_OK) {
        return status;
    }
    status = ais_key_check(words->key, command->is_turn ? INT32_MIN : command->value, err);
    if (status != AIS_OK) {
        return status;
    }
    out->count = 1;
    return AIS_OK;
}

/// Spreads a list over as many commands as it needs. An empty one still takes the first.
static void fill_commands(ais_commands *out, ais_list list, ais_when when)
{
    for (uint32_t at = 0; at == 0 || at < list.count; at += AIS_COMMAND_ITEMS) {
        ais_command *const command = &out->items[out->count++];
        if (at > 0) {
            *command = ais_command_make(ais_param_appender(ais_param_appended(out->items[0].param)),
                                        AIS_ALL_VOICES, 0);
            command->when = (uint8_t)when;
        }
        const uint32_t n_left = list.count - at;
        const uint32_t n_items = n_left < AIS_COMMAND_ITEMS ? n_left : AIS_COMMAND_ITEMS;
        command->value = (int32_t)n_items;
        memcpy(command->items, list.items + at, n_items * sizeof *list.items);
    }
}

static ais_status read_list(const phrase *words, ais_commands *out, ais_error *err)
{
    if (*words->value == '\0') {
        return ais_value_refuse(words->key.param, "", AIS_READING_MALFORMED, err);
    }
    int32_t *const items = malloc(AIS_CHAIN_MAX * sizeof *items);
    if (!items) {
        return ais_error_memory(err);
    }
    uint32_t count = 0;
    const ais_status status = ais_list_read(words->key.param, words->value, items, AIS_CHAIN_MAX,
                                            &count, &out->note, err);
    if (status == AIS_OK) {
        fill_commands(out, (ais_list){items, count}, words->when);
    }
    free(items);
    return status;
}

static ais_status read_line(char *line, ais_commands *out, ais_error *err)
{
    ais_make_plain(line);
    line[ais_ini_comment_at(line, AIS_INI_ROWS)] = '\0';
    if (*ais_skip_spaces(line) == '\0') {
        return AIS_OK;
    }
    phrase words = {0};
    const ais_status status = split(line, &words, err);
    if (status != AIS_OK) {
        return status;
    }
    const ais_param *const param = words.key.param;
    if (param->type == AIS_TYPE_TEXT) {
        return ais_error_set(err, AIS_ERR_INPUT,
                             "%s cannot change while playing; set it in the preset", param->key);
    }
    out->items[0] = ais_command_make(ais_param_id_of(param), words.key.voice, 0);
    out->items[0].when = (uint8_t)words.when;
    if (ais_param_is_list(param) && words.turn == 0) {
        return read_list(&words, out, err);
    }
    if (words.turn == 0 && ais_curve_is_in(param, words.value)) {
        return read_curve(&words, out, err);
    }
    return read_single(&words, out, err);
}

ais_status ais_commands_read(const char *line, ais_commands *out, ais_error *err)
{
    out->count = 0;
    out->note.text[0] = '\0';
    if (strlen(line) > AIS_COMMAND_TEXT_LIMIT) {
        return ais_error_set(err, AIS_ERR_INPUT, "a command holds at most %d kB",
                             AIS_COMMAND_TEXT_LIMIT / 1024);
    }
    ais_text copy = {0};
    ais_text_add(&copy, line);
    if (copy.has_failed) {
        ais_text_free(&copy);
        return ais_error_memory(err);
    }
    const ais_status status = read_line(copy.data, out, err);
    ais_text_free(&copy);
    return status;
}

void ais_command_write(ais_text *text, const ais_command *command)
{
    const ais_param *const param = &ais_params[command->param];
    const ais_key key = {param, command->voice};
    ais_text_add(text, ais_key_write(key).text);
    ais_curve curve;
    if (ais_key_check(key, INT32_MIN, NULL) != AIS_OK) { // Whatever its value, it does nothing.
        ais_text_printf(text, " %s", ais_value_write(param, ais_param_default(param, 0)).text);
    } else if (ais_command_get_curve(command, &curve)) {
        ais_text_add(text, " ");
        ais_curve_write(text, param, &curve);
    } else if (command->is_turn) {
        const int32_t decimals = turns_by_unit(param) ? param->decimals : 0;
        ais_text_printf(text, " %c= %s", command->value < 0 ? '-' : '+',
                        ais_number_write(llabs(command->value), decimals).text);
    } else if (ais_param_is_list(param)) {
        ais_text_add(text, " ");
        ais_list_write(text, param, (ais_list){command->items, (uint32_t)command->value});
    } else if (param->type != AIS_TYPE_TRIGGER) {
        ais_text_printf(text, " %s", ais_value_write(param, command->value).text);
    }
    if (command->when != AIS_WHEN_DEFAULT) {
        ais_text_printf(text, " @%s", ais_params[AIS_PARAM_QUANTIZE].choices[command->when]);
    }
}
