#include "text/recollection_text.h"

#include "base/integer.h"
#include "base/number.h"
#include "base/words.h"
#include "piece/perform.h"
#include "text/command_text.h"
#include "text/curve_text.h"
#include "text/ini.h"
#include "text/key.h"
#include "text/preset_text.h"
#include "text/value.h"

#include <stdlib.h>
#include <string.h>

static const char signature[] = "aiswalk memory 1";

/// The numbers before a change's command.
enum field {
    POSITION,
    SENDER,
    FLAGS,
    LEAD,
    BLOCK,
    PACE,
    BEFORE,
    N_FIELDS
};

static void write_origin(ais_text *text, const ais_preset *preset, ais_slots slot)
{
    const int32_t value = ais_settings_get(&preset->origin.values, slot.slot);
    ais_text_printf(text, "top %s = ", ais_key_write((ais_key){slot.param, slot.voice}).text);
    ais_curve curve;
    if (ais_preset_get_curve(preset, &preset->origin, slot.slot, &curve)) {
        ais_curve_write(text, slot.param, &curve);
    } else if (ais_param_is_list(slot.param)) {
        ais_list_write(text, slot.param, ais_lists_get(&preset->lists, value));
    } else {
        ais_text_add(text, ais_value_write(slot.param, value).text);
    }
    ais_text_add(text, "\n");
}

static void write_command(ais_text *text, const ais_command *command)
{
    ais_command_write(text, command);
    ais_text_add(text, "\n");
}

static void write_change(ais_text *text, const ais_change *change)
{
    ais_text_printf(text, "%s %d %d %d %d %d %d ", ais_number_write(change->position, 0).text,
                    change->sender, change->flags & AIS_CHANGE_STORED_FLAGS, (int)change->lead,
                    (int)change->block, (int)change->pace, (int)change->before);
    const ais_command command = ais_change_command(change);
    write_command(text, &command);
}

/// Marks the slots that the changes may set. The preset that is saved a moment later may differ in
/// any of them.
static void mark_changed(const ais_change_log *log, const ais_preset *preset, ais_layer *marks)
{
    for (uint32_t n = 0; n < ais_change_log_count(log); n++) {
        const ais_change *change = ais_change_log_at(log, n);
        if (change->param == AIS_PARAM_SCENE) {
            for (uint32_t i = 0; i < sizeof marks->given; i++) {
                marks->given[i] |= preset->scenes[change->value - 1].changes.given[i];
            }
        } else if (change->param == AIS_PARAM_RESEED) {
            ais_layer_set(marks, &ais_params[AIS_PARAM_SEED], 0, 0);
        } else if (change->param == AIS_PARAM_APPLY_T) {
            ais_layer_set(marks, &ais_params[AIS_PARAM_TRANSPOSE], 0, 0);
        } else if (ais_param_has_slot(&ais_params[change->param])) {
            ais_layer_set(marks, &ais_params[change->param], change->voice, 0);
        }
    }
}

char *ais_recollection_write(const ais_recollection *recollection, const ais_preset *preset)
{
    const ais_change_log *log = &recollection->changes;
    ais_text text = {0};
    ais_text_printf(&text, "%s\n", signature);
    if (ais_change_log_count(log) == 0) {
        return ais_text_take(&text);
    }
    ais_text_printf(&text, "played %s\n", ais_number_write(recollection->played_until, 0).text);
    ais_layer changed = {0};
    mark_changed(log, preset, &changed);
    for (ais_slots each = {0}; ais_slots_next(&each);) {
        if (ais_layer_has(&changed, each.slot) ||
            ais_preset_fingerprint(preset, &preset->origin, each) !=
                ais_preset_fingerprint(preset, &preset->base, each)) {
            write_origin(&text, preset, each);
        }
        if (ais_layer_has(&recollection->host, each.slot)) {
            const ais_command command =
                ais_command_make(ais_param_id_of(each.param), each.voice,
                                 ais_settings_get(&recollection->host.values, each.slot));
            ais_text_add(&text, "host ");
            write_command(&text, &command);
        }
    }
    for (uint32_t n = 0; n < ais_change_log_count(log); n++) {
        write_change(&text, ais_change_log_at(log, n));
    }
    return ais_text_take(&text);
}

typedef struct reader {
    ais_recollection *recollection;
    ais_preset *preset;
    ais_preset scratch;
    ais_commands commands;
} reader;

static ais_status refuse(ais_error *err, const char *what)
{
    return ais_error_set(err, AIS_ERR_INPUT, "this is not %s", what);
}

static ais_status read_origin(reader *in, char *line, ais_error *err)
{
    char *equals = strchr(line, '=');
    if (!equals) {
        return refuse(err, "a key and its value");
    }
    *equals = '\0';
    ais_key key;
    const char *name = ais_trim(line);
    if (ais_key_read(name, &key, err) != AIS_OK ||
        ais_preset_set_noting(&in->scratch, name, ais_trim(equals + 1), NULL, err) != AIS_OK) {
        return AIS_ERR_INPUT;
    }
    const ais_voice_range voices = ais_param_voices(key.param, key.voice);
    for (uint32_t v = voices.first; v < voices.end && ais_param_has_slot(key.param); v++) {
        const ais_slots slot = {key.param, v, ais_param_slot(key.param, v)};
        if (!ais_preset_copy_slot(in->preset, &in->preset->origin, &in->scratch, &in->scratch.base,
                                  slot)) {
            return refuse(err, "a list that there is room for");
        }
    }
    return AIS_OK;
}

/// Reads one plain value or action, as the memory holds them.
static ais_status read_command(reader *in, const char *line, ais_command *command, ais_error *err)
{
    const ais_status status = ais_commands_read(line, &in->commands, err);
    if (status != AIS_OK) {
        return status;
    }
    *command = in->commands.items[0];
    const ais_param *param = &ais_params[command->param];
    const ais_voice_range voices = ais_param_voices(param, command->voice);
    if (in->commands.count != 1 || command->is_curve || ais_param_is_list(param) ||
        !ais_perform_takes(command) || voices.first == voices.end) {
        return refuse(err, "a change that can be remembered");
    }
    return AIS_OK;
}

static ais_status read_host_value(reader *in, const char *line, ais_error *err)
{
    ais_command command;
    const ais_status status = read_command(in, line, &command, err);
    if (status != AIS_OK) {
        return status;
    }
    if (!ais_param_has_slot(&ais_params[command.param]) || command.is_turn) {
        return refuse(err, "a value");
    }
    ais_layer_set(&in->recollection->host, &ais_params[command.param], command.voice,
                  command.value);
    return AIS_OK;
}

static bool scan_fields(const char **line, int64_t earliest, int64_t fields[N_FIELDS])
{
    const int64_t least[N_FIELDS] = {[POSITION] = earliest, [BEFORE] = INT32_MIN};
    static const int64_t most[N_FIELDS] = {AIS_NEVER / 4, AIS_FROM_MIDI, AIS_CHANGE_STORED_FLAGS,
                                           INT32_MAX,     INT32_MAX,     INT32_MAX,
                                           INT32_MAX};
    for (uint32_t i = 0; i < N_FIELDS; i++) {
        if (!ais_number_scan(line, 0, &fields[i], NULL) || fields[i] < least[i] ||
            fields[i] > most[i]) {
            return false;
        }
        *line = ais_skip_spaces(*line);
    }
    return true;
}

static ais_status read_change(reader *in, const char *line, ais_error *err)
{
    ais_change_log *log = &in->recollection->changes;
    int64_t fields[N_FIELDS];
    if (!scan_fields(&line, log->n_past ? log->items[log->n_past - 1].position : 0, fields)) {
        return refuse(err, "a timed change in its order");
    }
    ais_command command;
    const ais_status status = read_command(in, line, &command, err);
    if (status != AIS_OK) {
        return status;
    }
    if (command.param == AIS_PARAM_RESEED && fields[BEFORE] < 0) {
        return refuse(err, "a seed");
    }
    const bool is_global = !(ais_params[command.param].flags & AIS_IS_VOICE);
    const ais_change change = {.position = fields[POSITION],
                               .value = command.value,
                               .lead = (int32_t)fields[LEAD],
                               .block = (int32_t)fields[BLOCK],
                               .before = (int32_t)fields[BEFORE],
                               .pace = (int32_t)fields[PACE],
                               .param = (uint8_t)command.param,
                               .voice = is_global ? 0 : command.voice,
                               .sender = (uint8_t)fields[SENDER],
                               .flags = (uint8_t)((fields[FLAGS] & ~AIS_CHANGE_TURN) |
                                                  (command.is_turn ? AIS_CHANGE_TURN : 0))};
    if (!ais_change_log_add(log, &change)) {
        return ais_error_set(err, AIS_ERR_INPUT, "a memory holds at most %d changes",
                             AIS_REMEMBERED_MAX);
    }
    return AIS_OK;
}

static ais_status read_line(reader *in, char *line, ais_error *err)
{
    const char *rest = line;
    if (ais_word_scan(&rest, "top") == 0) {
        return read_origin(in, line + (rest - line), err);
    }
    if (ais_word_scan(&rest, "host") == 0) {
        return read_host_value(in, rest, err);
    }
    if (ais_word_scan(&rest, "played") == 0) {
        int64_t position = 0;
        if (!ais_number_read_whole(rest, &position)) {
            return refuse(err, "a position");
        }
        in->recollection->played_until = ais_clamp(position, 0, AIS_NEVER / 4);
        return AIS_OK;
    }
    return *line ? read_change(in, line, err) : AIS_OK;
}

static ais_status read_lines(reader *in, char *text, ais_error *err)
{
    char *line = ais_ini_next_line(&text);
    if (!line || strcmp(ais_trim(line), signature) != 0) {
        return ais_error_set(err, AIS_ERR_INPUT, "a memory begins '%s'", signature);
    }
    in->preset->origin = in->preset->base;
    in->scratch = *in->preset;
    for (uint32_t number = 2; (line = ais_ini_next_line(&text)) != NULL; number++) {
        const ais_status status = read_line(in, ais_trim(line), err);
        if (status != AIS_OK) {
            ais_error_prefix(err, "memory:%u: ", (unsigned)number);
            return status;
        }
    }
    return AIS_OK;
}

ais_status ais_recollection_read(ais_recollection *recollection, ais_preset *preset,
                                 const char *text, ais_error *err)
{
    if (strlen(text) > AIS_RECOLLECTION_TEXT_LIMIT) {
        return ais_error_set(err, AIS_ERR_INPUT, "a memory holds at most %d MB",
                             AIS_RECOLLECTION_TEXT_LIMIT / 1024 / 1024);
    }
    reader *in = calloc(1, sizeof *in);
    ais_text copy = {0};
    ais_text_add(&copy, text);
    ais_status status;
    if (in && !copy.has_failed) {
        in->recollection = recollection;
        in->preset = preset;
        status = read_lines(in, copy.data, err);
    } else {
        status = ais_error_memory(err);
    }
    ais_text_free(&copy);
    free(in);
    return status;
}
