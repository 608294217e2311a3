#include "io/device/osc_address.h"

#include "base/text.h"
#include "io/device/osc_pattern.h"
#include "piece/knob.h"

#include <string.h>

bool ais_osc_has_fader(const ais_param *param)
{
    return ais_knob_swept_stops(param) > 0 || param->type == AIS_TYPE_TRIGGER;
}

static bool skip(const char **text, const char *prefix)
{
    const bool is_there = strncmp(*text, prefix, strlen(prefix)) == 0;
    *text += is_there ? strlen(prefix) : 0;
    return is_there;
}

static ais_status refuse_root(ais_error *err)
{
    return ais_error_set(err, AIS_ERR_INPUT, "addresses are like /aiswalk/threshold");
}

static ais_status read_plain(const char *text, ais_osc_address *address, ais_error *err)
{
    if (!skip(&text, "/aiswalk/")) {
        return refuse_root(err);
    }
    address->is_fader = skip(&text, "fader/");
    const ais_status status = ais_key_read(text, &address->key, err);
    if (status != AIS_OK) {
        return status;
    }
    if (address->is_fader && !ais_osc_has_fader(address->key.param)) {
        return ais_error_set(err, AIS_ERR_INPUT, "%s has no fader; send its value to %s",
                             address->key.param->key,
                             ais_osc_address_write((ais_osc_address){address->key, false}).text);
    }
    return AIS_OK;
}

static bool key_matches(const char *part, const ais_param *param, bool is_fader)
{
    if (param->type == AIS_TYPE_TEXT || (is_fader && !ais_osc_has_fader(param))) {
        return false;
    }
    if (param->group == AIS_GROUP_ACTION && strpbrk(part, "*?[")) {
        return false;
    }
    return ais_osc_part_matches(part, param->key);
}

/// `part` is NULL if the pattern names no voice, and then it matches AIS_ALL_VOICES alone.
static bool voice_matches(const char *part, ais_key key)
{
    if (!part || key.voice == AIS_ALL_VOICES) {
        return !part && key.voice == AIS_ALL_VOICES;
    }
    const ais_voice_range voices = ais_param_voices(key.param, key.voice);
    if (!(key.param->flags & AIS_IS_VOICE) || voices.first == voices.end) {
        return false;
    }
    char name[16];
    ais_text text = ais_text_in(name, sizeof name);
    ais_text_printf(&text, "voice%u", (unsigned)key.voice + 1);
    return ais_osc_part_matches(part, name);
}

/// `parts` is what follows the root.
static ais_status find_matches(const char *parts, ais_osc_matches *out, ais_error *err)
{
    const bool is_fader = skip(&parts, "fader/");
    const char *slash = strchr(parts, '/');
    const char *voice_part = slash ? parts : NULL;
    const char *key_part = slash ? slash + 1 : parts;
    for (uint32_t id = 0; id < AIS_PARAM_COUNT && !strchr(key_part, '/'); id++) {
        if (!key_matches(key_part, &ais_params[id], is_fader)) {
            continue;
        }
        for (ais_key key = {&ais_params[id], 0}; key.voice <= AIS_ALL_VOICES; key.voice++) {
            if (!voice_matches(voice_part, key)) {
                continue;
            }
            if (out->count == AIS_OSC_MATCHES_MAX) {
                return ais_error_set(err, AIS_ERR_INPUT, "a pattern reaches at most %d addresses",
                                     AIS_OSC_MATCHES_MAX);
            }
            out->items[out->count++] = (ais_osc_address){key, is_fader};
        }
    }
    if (out->count == 0) {
        return ais_error_set(err, AIS_ERR_INPUT,
                             "nothing matches; patterns are like /aiswalk/voice*/mute, and an "
                             "action must be named in full");
    }
    return AIS_OK;
}

ais_status ais_osc_address_read(const char *text, ais_osc_matches *out, ais_error *err)
{
    if (!ais_osc_is_pattern(text)) {
        out->count = 1;
        return read_plain(text, &out->items[0], err);
    }
    if (strlen(text) > AIS_OSC_PATTERN_LIMIT) {
        return ais_error_set(err, AIS_ERR_INPUT, "a pattern holds at most %d bytes",
                             AIS_OSC_PATTERN_LIMIT);
    }
    if (!ais_osc_pattern_is_closed(text)) {
        return ais_error_set(err, AIS_ERR_INPUT, "close each [ and { before the next /");
    }
    const char *slash = strchr(text + 1, '/');
    if (text[0] != '/' || !slash || !ais_osc_part_matches(text + 1, "aiswalk")) {
        return refuse_root(err);
    }
    out->count = 0;
    return find_matches(slash + 1, out, err);
}

ais_osc_address_text ais_osc_address_write(ais_osc_address address)
{
    ais_osc_address_text out;
    ais_text text = ais_text_in(out.text, sizeof out.text);
    ais_text_printf(&text, "/aiswalk/%s%s", address.is_fader ? "fader/" : "",
                    ais_key_write(address.key).text);
    char *dot = strchr(out.text, '.');
    if (dot) {
        *dot = '/';
    }
    return out;
}
