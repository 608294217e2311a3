#include "text/key.h"

#include "base/decode.h"
#include "base/text.h"
#include "base/words.h"

#include <string.h>

enum {
    KEY_SIZE = 64
};

typedef struct synonym {
    const char *words;
    ais_param_id id;
} synonym;

/// Other spellings, which are accepted.
static const synonym spellings[] = {{"metre", AIS_PARAM_METER}, {"quantise", AIS_PARAM_QUANTIZE}};

/// Other words for the same thing, which are only suggested, so that they stay free for later use.
static const synonym hints[] = {{"bpm|speed", AIS_PARAM_TEMPO},
                                {"time|time-signature", AIS_PARAM_METER},
                                {"length|seconds", AIS_PARAM_DURATION},
                                {"row", AIS_PARAM_START},
                                {"sound|patch|timbre", AIS_PARAM_INSTRUMENT},
                                {"gain", AIS_PARAM_LEVEL},
                                {"delay", AIS_PARAM_LAG},
                                {"range|octave", AIS_PARAM_LOW},
                                {"tuning", AIS_PARAM_A4},
                                {"operations", AIS_PARAM_OPS},
                                {"description", AIS_PARAM_ABOUT},
                                {"pause", AIS_PARAM_STOP}};

static const ais_param *find_synonym(const synonym *table, size_t count, const char *word)
{
    for (size_t i = 0; i < count; i++) {
        if (ais_word_find(word, table[i].words) >= 0) {
            return &ais_params[table[i].id];
        }
    }
    return NULL;
}

static const ais_param *find_param(const char *word)
{
    for (uint32_t id = 0; id < AIS_PARAM_COUNT; id++) {
        if (ais_word_is(word, ais_params[id].key)) {
            return &ais_params[id];
        }
    }
    return find_synonym(spellings, sizeof spellings / sizeof *spellings, word);
}

static ais_status refuse_unknown(const char *word, ais_error *err)
{
    if (ais_word_is(word, "apply")) {
        return ais_error_set(err, AIS_ERR_INPUT,
                             "apply takes one operation: apply I, R, M or Q, or apply T 3");
    }
    ais_nearest nearest = {.typed = word};
    for (uint32_t id = 0; id < AIS_PARAM_COUNT; id++) {
        ais_nearest_offer(&nearest, ais_params[id].key);
    }
    const ais_param *const hint = find_synonym(hints, sizeof hints / sizeof *hints, word);
    if (hint || nearest.word) {
        return ais_error_set(err, AIS_ERR_INPUT, "unknown key '%s'; did you mean %s?", word,
                             hint ? hint->key : nearest.word);
    }
    return ais_error_set(err, AIS_ERR_INPUT, "unknown key '%s'; 'aiswalk help' lists the keys",
                         word);
}

/// Moves past "voice2." and its like, and returns the number, or -1 if no voice is named.
static int64_t scan_voice(const char **text)
{
    const char *at = *text;
    if (ais_word_scan(&at, "voice|v") < 0) {
        return -1;
    }
    at += strspn(at, " \t_-./");
    if (!ais_is_digit(*at)) {
        return -1;
    }
    int64_t number = 0;
    for (; ais_is_digit(*at); at++) {
        number = number < 1000 ? number * 10 + (*at - '0') : number;
    }
    *text = at + strspn(at, " \t_-./:");
    return number;
}

ais_status ais_key_read(const char *text, ais_key *key, ais_error *err)
{
    char buffer[KEY_SIZE];
    ais_text copy = ais_text_in(buffer, sizeof buffer);
    ais_text_add(&copy, ais_skip_spaces(text));
    ais_make_plain(buffer);
    const char *word = ais_trim(buffer);
    const int64_t number = scan_voice(&word);
    if (number == 0 || number > AIS_VOICE_COUNT) {
        return ais_error_set(err, AIS_ERR_INPUT, "there is no voice %d; voices run from 1 to %d",
                             (int)number, AIS_VOICE_COUNT);
    }
    if (number > 0 && *word == '\0') {
        return ais_error_set(err, AIS_ERR_INPUT, "name a key of the voice, as in voice%d.step",
                             (int)number);
    }
    const ais_param *const param = find_param(word);
    if (!param) {
        // Finding the nearest key is slow, and wasted on a caller that only asks if this is one.
        return err ? refuse_unknown(word, err) : AIS_ERR_INPUT;
    }
    if (number > 0 && !(param->flags & AIS_IS_VOICE)) {
        return ais_error_set(err, AIS_ERR_INPUT,
                             "%s is shared by all voices; write it without a voice", param->key);
    }
    *key = (ais_key){param, number > 0 ? (uint32_t)number - 1 : AIS_ALL_VOICES};
    return AIS_OK;
}

static ais_status read_part(const char *text, size_t size, ais_key *key, ais_error *err)
{
    char part[KEY_SIZE];
    ais_text copy = ais_text_in(part, sizeof part);
    ais_text_add_bytes(&copy, text, size);
    return ais_key_read(part, key, err);
}

ais_status ais_key_scan(const char **text, ais_key *key, ais_error *err)
{
    const char *const first = ais_skip_spaces(*text);
    const char *name = first;
    scan_voice(&name);
    const char *end = name + strcspn(name, " \t:");
    const char *found = NULL;
    if (read_part(first, (size_t)(end - first), key, NULL) == AIS_OK) {
        found = end;
    }
    for (const char *next = end;
         ais_is_letter(*ais_skip_spaces(next)) && next - first < KEY_SIZE;) {
        next = ais_skip_spaces(next);
        while (ais_is_letter(*next)) {
            next++;
        }
        if (read_part(first, (size_t)(next - first), key, NULL) == AIS_OK) {
            found = next;
        }
    }
    if (!found) {
        return read_part(first, (size_t)(end - first), key, err);
    }
    *text = ais_skip_spaces(found + (*found == ':'));
    return AIS_OK;
}

ais_key_text ais_key_write(ais_key key)
{
    ais_key_text out;
    ais_text text = ais_text_in(out.text, sizeof out.text);
    if (key.voice < AIS_ALL_VOICES && (key.param->flags & AIS_IS_VOICE)) {
        ais_text_printf(&text, "voice%u.", (unsigned)key.voice + 1);
    }
    ais_text_add(&text, key.param->key);
    return out;
}

ais_status ais_key_check(ais_key key, int32_t value, ais_error *err)
{
    if (key.voice != 0 || !(key.param->flags & AIS_IS_FOLLOWER) ||
        value == ais_param_default(key.param, 0)) {
        return AIS_OK;
    }
    if (ais_param_id_of(key.param) == AIS_PARAM_ACTIVE) {
        return ais_error_set(err, AIS_ERR_INPUT,
                             "voice 1 leads the walk, so it is always active; mute silences it");
    }
    return ais_error_set(err, AIS_ERR_INPUT,
                         "voice 1 leads the walk, so it takes no %s; give that to another voice",
                         key.param->key);
}
