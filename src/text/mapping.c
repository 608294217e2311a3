// The lines of a [midi] block.
#include "base/number.h"
#include "base/words.h"
#include "piece/knob.h"
#include "text/key.h"
#include "text/notation.h"
#include "text/preset_text.h"
#include "text/value.h"

#include <string.h>

static const char *const mode_words[] = {
    [AIS_MODE_ABSOLUTE] = "absolute",      [AIS_MODE_RELATIVE] = "relative",
    [AIS_MODE_RELATIVE_64] = "relative64", [AIS_MODE_RELATIVE_SIGNED] = "relative-signed",
    [AIS_MODE_TOGGLE] = "toggle",
};

/// Reads the next word as a number from 0 to `max`, typed as for the parameter `like`.
static bool scan_number(const char **text, ais_param_id like, int64_t max, uint8_t *number)
{
    char word[16];
    ais_text copy = ais_text_in(word, sizeof word);
    *text += strspn(*text, " \t_#");
    const size_t size = strcspn(*text, " \t,/@");
    ais_text_add_bytes(&copy, *text, size);
    *text += size;
    int64_t value = 0;
    if (ais_quantity_read(&ais_params[like], word, &value) != AIS_READING_OK || value < 0 ||
        value > max || copy.has_failed) {
        return false;
    }
    *number = (uint8_t)value;
    return true;
}

static bool read_source(const char *text, ais_mapping *mapping)
{
    uint32_t n_sources = 0;
    while (*(text += strspn(text, " \t,/@")) != '\0') {
        bool is_read = true;
        if (ais_word_scan(&text, "channel|chan|ch") >= 0) {
            is_read = scan_number(&text, AIS_PARAM_MIDI_IN_CHANNEL, 16, &mapping->channel);
        } else if (ais_word_scan(&text, "cc|controller") >= 0) {
            mapping->source = AIS_SOURCE_CC;
            is_read = scan_number(&text, AIS_PARAM_SEED, 127, &mapping->number);
            n_sources++;
        } else if (ais_word_scan(&text, "note|key") >= 0) {
            mapping->source = AIS_SOURCE_NOTE;
            is_read = scan_number(&text, AIS_PARAM_LOW, 127, &mapping->number);
            n_sources++;
        } else {
            is_read = ais_word_scan(&text, "on") >= 0;
        }
        if (!is_read) {
            return false;
        }
    }
    return n_sources == 1;
}

/// Cuts "10 to 40" or "10..40" in two and returns the second half, or NULL for a single value.
static const char *cut_range(char *text)
{
    for (char *at = text; *at; at++) {
        const char *after = at;
        const bool is_word = ais_is_space(*at) && ais_word_scan(&after, "to") >= 0;
        const bool is_dots =
            at[0] == '.' && at[1] == '.' && at[2] != '.' && at[2] != '\0' && !strstr(at, " to ");
        if (is_word || is_dots) {
            *at = '\0';
            return is_word ? after : at + 2;
        }
    }
    return NULL;
}

static bool read_mode(const char *words, ais_mapping *mapping)
{
    for (uint32_t mode = 0; mode <= AIS_MODE_TOGGLE; mode++) {
        if (ais_word_is(words, mode_words[mode])) {
            mapping->mode = (uint8_t)mode;
            return true;
        }
    }
    if (ais_word_is(words, "relative-64")) {
        mapping->mode = AIS_MODE_RELATIVE_64;
        return true;
    }
    return false;
}

/// Takes a mode off the end of the text, or else off its front, and returns what is left.
static char *cut_mode(char *text, ais_mapping *mapping)
{
    for (char *at = text; *at; at++) {
        if ((at == text || ais_is_space(at[-1])) && read_mode(at, mapping)) {
            *at = '\0';
            return ais_trim(text);
        }
    }
    char *const end = text + strcspn(text, " \t");
    const char gap = *end;
    *end = '\0';
    const bool has_mode = read_mode(text, mapping);
    *end = gap;
    return has_mode ? ais_trim(end) : text;
}

static ais_status check_mode(const ais_mapping *mapping, ais_error *err)
{
    const ais_param *const param = &ais_params[mapping->param];
    const char *const word = mode_words[mapping->mode];
    if (mapping->mode == AIS_MODE_ABSOLUTE) {
        return AIS_OK;
    }
    if (!ais_param_has_slot(param) || ais_knob_stops(param) == 0) {
        return ais_error_set(err, AIS_ERR_INPUT, "%s has no knob to turn or flip; leave out %s",
                             param->key, word);
    }
    if (mapping->mode == AIS_MODE_TOGGLE) {
        const bool can_step = param->choices || param->type == AIS_TYPE_TOGGLE;
        if (mapping->kind == AIS_MAPPING_RANGE ||
            (mapping->kind == AIS_MAPPING_WHOLE && can_step)) {
            return AIS_OK;
        }
        return ais_error_set(err, AIS_ERR_INPUT,
                             "toggle needs two values of %s to go between; write %s A to B toggle",
                             param->key, param->key);
    }
    if (mapping->source != AIS_SOURCE_CC) {
        return ais_error_set(err, AIS_ERR_INPUT, "%s is for an encoder; map a cc, and not a note",
                             word);
    }
    if (mapping->kind == AIS_MAPPING_VALUE) {
        return ais_error_set(err, AIS_ERR_INPUT,
                             "an encoder cannot send one value; write %s %s, or %s A to B %s",
                             param->key, word, param->key, word);
    }
    return AIS_OK;
}

static ais_status read_values(ais_key key, char *low, ais_mapping *mapping, ais_error *err)
{
    if (key.param->type == AIS_TYPE_TRIGGER) {
        return ais_value_refuse(key.param, low, AIS_READING_MALFORMED, err);
    }
    const char *const high = cut_range(low);
    mapping->kind = high ? AIS_MAPPING_RANGE : AIS_MAPPING_VALUE;
    const ais_status status = ais_value_read(key.param, low, &mapping->low, NULL, err);
    if (status != AIS_OK) {
        return status;
    }
    if (high) {
        return ais_value_read(key.param, high, &mapping->high, NULL, err);
    }
    return ais_key_check(key, mapping->low, err);
}

ais_status ais_mapping_read(const char *source, const char *target, ais_mapping *mapping,
                            ais_error *err)
{
    memset(mapping, 0, sizeof *mapping);
    if (!read_source(source, mapping)) {
        return ais_error_set(err, AIS_ERR_INPUT,
                             "'%.60s' is not a controller or note; under [midi], write cc 74, "
                             "note C2 or cc 74 channel 2, with numbers to 127 and channels to 16",
                             source);
    }
    ais_key key;
    const ais_status status = ais_key_scan(&target, &key, err);
    if (status != AIS_OK) {
        return status;
    }
    const ais_param *const param = key.param;
    if (ais_param_is_list(param) || param->type == AIS_TYPE_ADDRESS ||
        (param->flags & AIS_IS_PIECE)) {
        return ais_error_set(err, AIS_ERR_INPUT, "%s cannot be mapped to a controller or note",
                             param->key);
    }
    mapping->param = (uint16_t)ais_param_id_of(param);
    mapping->voice = (uint8_t)key.voice;
    char buffer[AIS_ROW_TEXT_LIMIT];
    ais_text copy = ais_text_in(buffer, sizeof buffer);
    ais_text_add(&copy, target);
    if (copy.has_failed) {
        return ais_value_refuse(param, target, AIS_READING_MALFORMED, err);
    }
    char *const values = cut_mode(buffer, mapping);
    if (*values != '\0' && read_values(key, values, mapping, err) != AIS_OK) {
        return AIS_ERR_INPUT;
    }
    return check_mode(mapping, err);
}

void ais_mapping_write(ais_text *text, const ais_mapping *mapping)
{
    if (mapping->source == AIS_SOURCE_CC) {
        ais_text_printf(text, "cc %d", mapping->number);
    } else {
        ais_text_printf(text, "note %s",
                        ais_value_write(&ais_params[AIS_PARAM_LOW], mapping->number).text);
    }
    if (mapping->channel != 0) {
        ais_text_printf(text, " channel %d", mapping->channel);
    }
    const ais_param *const param = &ais_params[mapping->param];
    ais_text_printf(text, " = %s", ais_key_write((ais_key){param, mapping->voice}).text);
    if (param->type == AIS_TYPE_TRIGGER) {
        return;
    }
    if (mapping->kind != AIS_MAPPING_WHOLE) {
        ais_text_printf(text, " %s", ais_value_write(param, mapping->low).text);
    }
    if (mapping->kind == AIS_MAPPING_RANGE) {
        ais_text_printf(text, " to %s", ais_value_write(param, mapping->high).text);
    }
    if (mapping->mode != AIS_MODE_ABSOLUTE) {
        ais_text_printf(text, " %s", mode_words[mapping->mode]);
    }
}

ais_mapping_text ais_mapping_line(const ais_mapping *mapping)
{
    ais_mapping_text line;
    ais_text text = ais_text_in(line.text, sizeof line.text);
    ais_mapping_write(&text, mapping);
    return line;
}
