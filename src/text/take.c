#include "text/take.h"

#include "base/number.h"
#include "base/words.h"
#include "text/command_text.h"
#include "text/ini.h"

#include <stdlib.h>
#include <string.h>

/// Presets are allocated so many at a time. That much comes as fresh pages, and most of a preset's
/// are never touched.
enum {
    PRESETS_AT_ONCE = 16
};

static const char signature[] = "aiswalk take";

static void write_preset(ais_text *text, const char *preset)
{
    while (*preset) {
        const size_t size = strcspn(preset, "\n");
        ais_text_add(text, size > 0 ? "| " : "|");
        ais_text_add_bytes(text, preset, size);
        ais_text_add(text, "\n");
        preset += size + (preset[size] == '\n');
    }
}

void ais_take_write_head(ais_text *text, const char *preset)
{
    ais_text_printf(text,
                    "%s %d\n# Each change follows its time, in ticks: %d to a quarter note.\n",
                    signature, AIS_TAKE_FORMAT, (int)AIS_TICKS_PER_BEAT);
    write_preset(text, preset);
    ais_text_add(text, "0 load\n");
}

void ais_take_write_cue(ais_text *text, const ais_cue *cue, const char *preset)
{
    static const char *const verbs[] = {
        [AIS_CUE_LOAD] = "load", [AIS_CUE_MERGE] = "merge", [AIS_CUE_BEGIN] = "begin"};
    if (cue->kind != AIS_CUE_COMMAND && preset) {
        write_preset(text, preset);
    }
    ais_text_printf(text, "%s ", ais_number_write(cue->time, 0).text);
    if (cue->kind == AIS_CUE_COMMAND) {
        ais_command_write(text, &cue->command);
    } else if (preset) {
        ais_text_add(text, verbs[cue->kind]);
    } else {
        ais_text_printf(text, "%s %u", verbs[cue->kind], (unsigned)cue->preset + 1);
    }
    ais_text_add(text, "\n");
}

void ais_take_write_end(ais_text *text, int64_t recorded_from, int64_t end)
{
    ais_text_printf(text, "recorded from %s\n%s finish\n", ais_number_write(recorded_from, 0).text,
                    ais_number_write(end, 0).text);
}

bool ais_take_is_in(const char *text)
{
    return strncmp(text, signature, sizeof signature - 1) == 0;
}

struct ais_take_reader {
    ais_take *take;
    const char *name;
    uint32_t line;
    bool is_placed;  ///< The error already says where it lies.
    ais_text preset; ///< The lines quoted since the last cue.
    uint32_t preset_line;
    ais_commands commands;
    ais_preset scratch; ///< Reading fills every page, so the take keeps copies.
};

/// A place that is all zeros for the take's next preset, or NULL when memory runs out.
static ais_preset *next_blank(const ais_take *take)
{
    if (take->n_presets % PRESETS_AT_ONCE == 0) {
        return calloc(PRESETS_AT_ONCE, sizeof(ais_preset));
    }
    return take->presets[take->n_presets - 1] + 1;
}

static ais_status read_preset(ais_take_reader *in, ais_error *err)
{
    ais_take *take = in->take;
    if (take->n_presets == AIS_TAKE_PRESETS_MAX) {
        return ais_error_set(err, AIS_ERR_INPUT, "a take holds at most %d presets",
                             AIS_TAKE_PRESETS_MAX);
    }
    ais_preset *preset = in->preset.has_failed ? NULL : next_blank(take);
    if (!preset) {
        return ais_error_memory(err);
    }
    take->presets[take->n_presets++] = preset;
    const ais_status status = ais_preset_read(&in->scratch, ais_text_string(&in->preset),
                                              in->preset.size, "its line", err);
    if (status == AIS_OK) {
        ais_preset_copy_to_blank(preset, &in->scratch);
    }
    if (status == AIS_ERR_INPUT) {
        ais_error_prefix(err, "%s:%u: in the preset that starts here, ", in->name,
                         (unsigned)in->preset_line);
        in->is_placed = true;
    }
    ais_text_clear(&in->preset);
    return status;
}

static int64_t last_time(const ais_take *take)
{
    return take->script.cues.last_time;
}

static ais_status add_cue(ais_take *take, ais_cue cue, ais_error *err)
{
    if (take->script.cues.count == AIS_TAKE_CUES_MAX) {
        return ais_error_set(err, AIS_ERR_INPUT, "a take holds at most %d changes",
                             AIS_TAKE_CUES_MAX);
    }
    return ais_cue_list_add(&take->script.cues, &cue) ? AIS_OK : ais_error_memory(err);
}

/// Adds a copy of `cue` for each command in a line.
static ais_status add_commands(ais_take_reader *in, ais_cue cue, const char *line, ais_error *err)
{
    ais_status status = ais_commands_read(line, &in->commands, err);
    if (status != AIS_OK) {
        return status;
    }
    for (uint32_t i = 0; i < in->commands.count; i++) {
        cue.command = in->commands.items[i];
        cue.command.skips_later = true;
        status = add_cue(in->take, cue, err);
        if (status != AIS_OK) {
            return status;
        }
    }
    return AIS_OK;
}

/// `number` follows the word `begin`.
static ais_status begin_again(ais_take_reader *in, ais_cue cue, const char *number, ais_error *err)
{
    int64_t place = 0;
    if (!ais_number_read_whole(number, &place) || place < 1 || place > in->take->n_presets) {
        return ais_error_set(
            err, AIS_ERR_INPUT,
            "'begin' takes the number of an earlier preset of the take, from 1 to %u, "
            "or none for the one just above it",
            (unsigned)in->take->n_presets);
    }
    cue.kind = AIS_CUE_BEGIN;
    cue.preset = (uint32_t)place - 1;
    return add_cue(in->take, cue, err);
}

static ais_status read_cue(ais_take_reader *in, const char *line, ais_error *err)
{
    ais_take *take = in->take;
    ais_cue cue = {0};
    if (!ais_number_scan(&line, 0, &cue.time, NULL) || cue.time < last_time(take) ||
        cue.time > AIS_TAKE_BEATS_MAX * AIS_TICKS_PER_BEAT) {
        return ais_error_set(err, AIS_ERR_INPUT,
                             "a change begins with its time in ticks, from %s (the one before) to "
                             "%d beats",
                             ais_number_write(last_time(take), 0).text, AIS_TAKE_BEATS_MAX);
    }
    static const ais_cue_kind kinds[] = {AIS_CUE_LOAD, AIS_CUE_MERGE, AIS_CUE_BEGIN};
    const int32_t load = ais_word_find(line, "load|merge|begin");
    if (load >= 0 || take->n_presets == 0) {
        const ais_status status = read_preset(in, err);
        if (status != AIS_OK) {
            return status;
        }
    }
    if (load < 0 && ais_word_scan(&line, "begin") >= 0) {
        return begin_again(in, cue, line, err);
    }
    if (load < 0) {
        return add_commands(in, cue, line, err);
    }
    if (take->n_presets == 1) { // The engine is made from the first.
        return AIS_OK;
    }
    cue.kind = kinds[load];
    cue.preset = take->n_presets - 1;
    return add_cue(take, cue, err);
}

/// `rest` follows the word `recorded`.
static ais_status read_start(ais_take *take, const char *rest, ais_error *err)
{
    if (take->is_recorded || ais_word_scan(&rest, "from") < 0 ||
        !ais_number_read_whole(rest, &take->recorded_from) || take->recorded_from < 0 ||
        take->recorded_from > AIS_TAKE_BEATS_MAX * AIS_TICKS_PER_BEAT) {
        return ais_error_set(err, AIS_ERR_INPUT,
                             "a take says once where it was recorded from, in ticks, as in "
                             "'recorded from 0'");
    }
    take->is_recorded = true;
    return AIS_OK;
}

static ais_status read_signature(const char *line, ais_error *err)
{
    int64_t format = 0;
    if (!ais_take_is_in(line) || !ais_number_read_whole(line + sizeof signature - 1, &format) ||
        format < 1 || format > AIS_TAKE_FORMAT) {
        return ais_error_set(err, AIS_ERR_INPUT,
                             "this release reads takes that begin '%s %d'; a later "
                             "format needs a later release",
                             signature, AIS_TAKE_FORMAT);
    }
    return AIS_OK;
}

static ais_status read_line(ais_take_reader *in, char *line, ais_error *err)
{
    if (++in->line == 1) {
        return read_signature(line, err);
    }
    if (*line == '|') {
        if (in->preset.size == 0) {
            in->preset_line = in->line;
        }
        ais_text_printf(&in->preset, "%s\n", line + 1);
        return AIS_OK;
    }
    line = ais_trim(line);
    if (*line == '\0' || *line == '#') {
        return AIS_OK;
    }
    const char *rest = line;
    if (ais_word_scan(&rest, "recorded") >= 0) {
        return read_start(in->take, rest, err);
    }
    return read_cue(in, line, err);
}

static ais_status place_error(const ais_take_reader *in, ais_status status, ais_error *err)
{
    if (status == AIS_ERR_INPUT && !in->is_placed) {
        ais_error_prefix(err, "%s:%u: ", in->name, (unsigned)in->line);
    }
    return status;
}

ais_take_reader *ais_take_reader_new(ais_take *take, const char *name)
{
    ais_take_reader *reader = calloc(1, sizeof *reader);
    if (reader) {
        reader->take = take;
        reader->name = name;
        take->script.presets = (const ais_preset *const *)take->presets;
    }
    return reader;
}

void ais_take_reader_free(ais_take_reader *reader)
{
    if (reader) {
        ais_text_free(&reader->preset);
        free(reader);
    }
}

ais_status ais_take_reader_add(ais_take_reader *reader, char **text, ais_error *err)
{
    while (strchr(*text, '\n')) {
        const ais_status status = read_line(reader, ais_ini_next_line(text), err);
        if (status != AIS_OK) {
            return place_error(reader, status, err);
        }
    }
    return AIS_OK;
}

/// A take that was killed has no `finish`, and may end in the middle of a line.
static ais_status read_end(ais_take_reader *in, char *rest, ais_error *err)
{
    if (in->line == 0 ? *rest != '\0' : strstr(rest, "finish") != NULL) {
        const ais_status status = read_line(in, rest, err);
        if (status != AIS_OK) {
            return status;
        }
    }
    if (in->take->n_presets == 0) {
        const ais_status status = read_preset(in, err);
        if (status != AIS_OK) {
            return status;
        }
    }
    const ais_cue finish = {.time = last_time(in->take),
                            .command = ais_command_make(AIS_PARAM_FINISH, AIS_ALL_VOICES, 0)};
    return add_cue(in->take, finish, err);
}

ais_status ais_take_reader_end(ais_take_reader *reader, char *rest, ais_error *err)
{
    return place_error(reader, read_end(reader, rest, err), err);
}

ais_status ais_take_read(ais_take *take, char *text, const char *name, ais_error *err)
{
    ais_take_reader *reader = ais_take_reader_new(take, name);
    if (!reader) {
        return ais_error_memory(err);
    }
    ais_status status = ais_take_reader_add(reader, &text, err);
    if (status == AIS_OK) {
        status = ais_take_reader_end(reader, text, err);
    }
    ais_take_reader_free(reader);
    return status;
}

void ais_take_free(ais_take *take)
{
    for (uint32_t i = 0; i < take->n_presets; i += PRESETS_AT_ONCE) {
        free(take->presets[i]);
    }
    ais_cue_list_free(&take->script.cues);
    memset(take, 0, sizeof *take);
}
