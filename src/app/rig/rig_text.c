#include "app/rig/rig_text.h"

#include "base/decode.h"
#include "base/span.h"
#include "base/words.h"
#include "io/device/midi_ports.h"
#include "text/ini.h"
#include "text/key.h"
#include "text/preset_text.h"
#include "text/value.h"

#include <string.h>

enum {
    LINE_SIZE = 1024
};

static const char opening[] =
    "# The rig of aiswalk: devices, sync and controllers. It is saved as you play.\n";

/// The keys that are not parameters. All but the last are options of the stage.
static const char *const own_keys[] = {
    "audio-out", "midi-out", "midi-in",      "virtual-midi", "latency", "block", "rate",
    "osc",       "osc-out",  "osc-feedback", "soundfont",    "window",  NULL};

typedef enum line_kind {
    LINE_OTHER, ///< A blank, a comment, or a heading other than [midi].
    LINE_MIDI_HEADING,
    LINE_SETTING,
    LINE_MAPPING,
} line_kind;

typedef struct rig_line {
    line_kind kind;
    ais_rig_setting setting;
    ais_mapping mapping;
    char comment[LINE_SIZE]; ///< The one after a setting.
} rig_line;

static const char *find_own_key(const char *word)
{
    const char *const *key = own_keys;
    while (*key && !ais_word_is(word, *key)) {
        key++;
    }
    return *key;
}

static ais_status refuse_key(const char *word, ais_error *err)
{
    ais_nearest nearest = {.typed = word};
    for (const char *const *key = own_keys; *key; key++) {
        ais_nearest_offer(&nearest, *key);
    }
    for (const ais_param *param = ais_params; param < ais_params + AIS_PARAM_COUNT; param++) {
        if (param->flags & AIS_IS_RIG) {
            ais_nearest_offer(&nearest, param->key);
        }
    }
    return ais_error_set(err, AIS_ERR_INPUT, "a rig has no key '%.60s'; try %s", word,
                         nearest.word ? nearest.word : "audio-out, midi-in, latency or quantize");
}

/// Checks a value, and writes it in its usual form. The stage checks those of its own options.
static ais_status check_value(ais_rig_setting *setting, const ais_param *param, ais_error *err)
{
    int32_t numbers[2] = {0};
    if (strcmp(setting->key, "window") == 0 &&
        !ais_window_size_read(setting->value, &numbers[0], &numbers[1])) {
        return ais_error_set(err, AIS_ERR_INPUT, "window is '%.40s'; use a size such as 1280 x 800",
                             setting->value);
    }
    ais_param toggle = ais_params[AIS_PARAM_SEND_CLOCK];
    toggle.key = setting->key;
    param = strcmp(setting->key, "virtual-midi") == 0 ? &toggle : param;
    if (!param) {
        return AIS_OK;
    }
    const ais_status status = ais_value_read(param, setting->value, &numbers[0], NULL, err);
    if (status == AIS_OK) {
        ais_text usual = ais_text_in(setting->value, sizeof setting->value);
        ais_text_add(&usual, ais_value_write(param, numbers[0]).text);
    }
    return status;
}

static ais_status read_setting(const char *word, const char *value, rig_line *line, ais_error *err)
{
    ais_key key = {0};
    line->setting.key = find_own_key(word);
    if (!line->setting.key) {
        if (ais_key_read(word, &key, NULL) != AIS_OK || !(key.param->flags & AIS_IS_RIG)) {
            return refuse_key(word, err);
        }
        line->setting.key = key.param->key;
    }
    ais_text comment = ais_text_in(line->comment, sizeof line->comment);
    ais_text_add(&comment, value + ais_ini_comment_at(value, AIS_INI_PROSE));
    ais_text text = ais_text_in(line->setting.value, sizeof line->setting.value);
    ais_ini_add_unquoted(&text, value);
    if (text.has_failed || text.size == 0) {
        return ais_error_set(err, AIS_ERR_INPUT, "%s needs a value of 1 to %d bytes",
                             line->setting.key, AIS_RIG_VALUE_SIZE - 1);
    }
    line->kind = LINE_SETTING;
    return check_value(&line->setting, key.param, err);
}

static bool names_control(const char *word)
{
    return ais_word_scan(&word, "cc|controller|note|key|channel|chan|ch") >= 0;
}

/// A line is known by its key, under whatever heading it stands.
static ais_status read_line(ais_span span, rig_line *line, ais_error *err)
{
    *line = (rig_line){.kind = LINE_OTHER};
    char buffer[LINE_SIZE];
    ais_text copy = ais_text_in(buffer, sizeof buffer);
    ais_text_add_bytes(&copy, span.at, ais_span_size(span));
    char *value = buffer + strcspn(buffer, "=:");
    const bool has_value = *value != '\0';
    *value = '\0';
    value += has_value;
    ais_make_plain(buffer);
    const char *word = ais_trim(buffer);
    if (*word == '[') {
        word++;
        line->kind = ais_word_scan(&word, "midi") >= 0 ? LINE_MIDI_HEADING : LINE_OTHER;
        return AIS_OK;
    }
    if (*word == '#' || *word == ';' || (*word == '\0' && !has_value)) {
        return AIS_OK;
    }
    if (!has_value || copy.has_failed) {
        return ais_error_set(err, AIS_ERR_INPUT, "'%.40s' is not a line such as latency = 10",
                             word);
    }
    if (!names_control(word)) {
        return read_setting(word, value, line, err);
    }
    ais_make_plain(value);
    value[ais_ini_comment_at(value, AIS_INI_NOTES)] = '\0';
    line->kind = LINE_MAPPING;
    return ais_mapping_read(word, ais_trim(value), &line->mapping, err);
}

static ais_status take_line(ais_rig *rig, const rig_line *line, ais_error *err)
{
    const char *key = line->setting.key;
    if (line->kind == LINE_MAPPING) {
        if (rig->n_mappings == AIS_MAPPING_MAX) {
            return ais_error_set(err, AIS_ERR_INPUT, "a rig holds %d mappings at most",
                                 AIS_MAPPING_MAX);
        }
        rig->mappings[rig->n_mappings++] = line->mapping;
    } else if (line->kind == LINE_SETTING && strcmp(key, "midi-in") == 0) {
        if (ais_rig_get(rig, key, AIS_MIDI_INPUTS_MAX - 1)) {
            return ais_error_set(err, AIS_ERR_INPUT, "give midi-in at most %d times",
                                 AIS_MIDI_INPUTS_MAX);
        }
        ais_rig_add(rig, key, line->setting.value);
    } else if (line->kind == LINE_SETTING) {
        ais_rig_set(rig, key, line->setting.value);
    }
    return AIS_OK;
}

static ais_span whole(const char *text)
{
    return (ais_span){text, text + strlen(text)};
}

static void copy_line(ais_text *out, ais_span span)
{
    ais_text_add_bytes(out, span.at, ais_span_size(span));
    ais_text_add(out, "\n");
}

ais_status ais_rig_read(ais_rig *rig, const char *text, ais_text *readable, ais_error *err)
{
    *rig = (ais_rig){0};
    ais_status status = AIS_OK;
    for (ais_span rest = whole(text); !ais_span_is_empty(rest);) {
        const ais_span span = ais_span_cut_line(&rest);
        rig_line line;
        ais_error fault;
        if (read_line(span, &line, &fault) == AIS_OK && take_line(rig, &line, &fault) == AIS_OK) {
            copy_line(readable, span);
        } else if (status == AIS_OK) {
            status = ais_error_set(err, AIS_ERR_INPUT, "line %zu: %s",
                                   ais_line_number(text, span.at), fault.message);
        }
    }
    return status;
}

/// One pass over the old text.
typedef struct revision {
    const ais_rig *before, *after;
    ais_rig written; ///< The changed settings, and the mappings, that `out` holds so far.
    bool has_midi_heading;
    ais_text out;
} revision;

static bool has_changed(const revision *r, const char *key)
{
    for (uint32_t n = 0;; n++) {
        const char *before = ais_rig_get(r->before, key, n);
        const char *after = ais_rig_get(r->after, key, n);
        if (!before || !after || strcmp(before, after) != 0) {
            return before || after;
        }
    }
}

static void write_setting(revision *r, const char *key, const char *comment)
{
    if (ais_rig_get(&r->written, key, 0)) {
        return;
    }
    const char *value = NULL;
    for (uint32_t n = 0; (value = ais_rig_get(r->after, key, n)) != NULL; n++) {
        ais_rig_add(&r->written, key, value);
        ais_text_printf(&r->out, "%s = ", key);
        ais_ini_add_quoted(&r->out, value);
        ais_text_printf(&r->out, "%s%s\n", *comment ? "  " : "", ais_skip_spaces(comment));
    }
}

static void write_new_settings(revision *r)
{
    for (uint32_t i = 0; i < r->after->n_settings; i++) {
        if (has_changed(r, r->after->settings[i].key)) {
            write_setting(r, r->after->settings[i].key, "");
        }
    }
}

static bool has_mapping(const ais_rig *rig, const ais_mapping *mapping)
{
    return ais_mapping_find(rig->mappings, rig->n_mappings, mapping) >= 0;
}

static void write_new_mappings(revision *r)
{
    for (uint32_t i = 0; i < r->after->n_mappings; i++) {
        const ais_mapping *mapping = &r->after->mappings[i];
        if (!has_mapping(r->before, mapping) && !has_mapping(&r->written, mapping)) {
            ais_text_add(&r->out, r->has_midi_heading ? "" : "\n[midi]\n");
            r->has_midi_heading = true;
            ais_mapping_write(&r->out, mapping);
            ais_text_add(&r->out, "\n");
        }
    }
}

/// New settings go above the [midi] heading, and above the blank line before it.
static void open_midi_block(revision *r)
{
    const size_t size = r->out.size;
    const bool has_gap = size >= 2 && strcmp(ais_text_string(&r->out) + size - 2, "\n\n") == 0;
    ais_text_cut(&r->out, size - has_gap);
    write_new_settings(r);
    ais_text_add(&r->out, has_gap ? "\n" : "");
    r->has_midi_heading = true;
}

static void revise_line(revision *r, ais_span span)
{
    rig_line line;
    read_line(span, &line, NULL);
    if (line.kind == LINE_SETTING && has_changed(r, line.setting.key)) {
        write_setting(r, line.setting.key, line.comment);
        return;
    }
    if (line.kind == LINE_MAPPING) {
        if (has_mapping(r->before, &line.mapping) && !has_mapping(r->after, &line.mapping)) {
            return;
        }
        take_line(&r->written, &line, NULL);
    } else if (line.kind == LINE_MIDI_HEADING) {
        open_midi_block(r);
    }
    copy_line(&r->out, span);
}

char *ais_rig_revise(const char *text, const ais_rig *before, const ais_rig *after)
{
    revision r = {.before = before, .after = after};
    for (ais_span rest = whole(*text ? text : opening); !ais_span_is_empty(rest);) {
        revise_line(&r, ais_span_cut_line(&rest));
    }
    write_new_settings(&r);
    write_new_mappings(&r);
    return ais_text_take(&r.out);
}
