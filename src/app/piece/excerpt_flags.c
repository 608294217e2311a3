#include "app/piece/excerpt_flags.h"

#include "base/number.h"
#include "base/words.h"
#include "text/preset_text.h"

#include <string.h>

enum {
    COUNT_MAX = 100000000, ///< Of bars or rows.
    LIST_SIZE = 200,
};

#define BAR_WORDS "bars|bar|measures|measure|mm|m|b"

static bool has_section(const ais_preset *preset, const char *name)
{
    for (uint32_t i = 0; i < preset->n_sections; i++) {
        if (*preset->sections[i].name && ais_word_is(name, preset->sections[i].name)) {
            return true;
        }
    }
    return false;
}

static bool names_section(const ais_piece *piece, const char *name)
{
    const ais_script *script = piece->take ? &piece->take->script : NULL;
    ais_cue_cursor cursor = {0};
    for (ais_cue cue; script && ais_cue_list_next(&script->cues, &cursor, &cue);) {
        if (cue.kind != AIS_CUE_COMMAND && has_section(script->presets[cue.preset], name)) {
            return true;
        }
    }
    return has_section(piece->preset, name);
}

/// Reads a count from 1, after whatever may part it from its word, as in "m. 17" or "row #9".
static bool scan_count(const char **text, int64_t *count)
{
    *text += strspn(*text, " .:#=_-");
    for (*count = 0; ais_is_digit(**text) && *count <= COUNT_MAX; ++*text) {
        *count = *count * 10 + (**text - '0');
    }
    *text = ais_skip_spaces(*text);
    return *count >= 1 && *count <= COUNT_MAX;
}

static bool read_counted(const char *text, const char *words, int64_t *count)
{
    return ais_word_scan(&text, words) >= 0 && scan_count(&text, count) && *text == '\0';
}

/// Takes what `duration` takes, but for a bare number, which could as well be a bar. 0 is the top.
static bool read_clock(const char *text, int64_t *ms)
{
    text = ais_skip_spaces(text);
    if (text[strspn(text, "0123456789., ")] == '\0') {
        *ms = 0;
        return strcmp(text, "0") == 0;
    }
    ais_preset *preset = ais_is_digit(*text) ? ais_preset_new() : NULL;
    ais_error err;
    ais_read_note note = {{0}};
    const bool is_time =
        preset && ais_preset_set_noting(preset, "duration", text, &note, &err) == AIS_OK;
    if (is_time) {
        *ms = preset->base.values.time.duration;
        for (int32_t i = ais_params[AIS_PARAM_DURATION].decimals; i < 3; i++) {
            *ms *= 10;
        }
    }
    ais_preset_free(preset);
    return is_time;
}

static ais_status refuse(const ais_preset *preset, const char *key, const char *text,
                         ais_error *err)
{
    char buffer[LIST_SIZE];
    ais_text names = ais_text_in(buffer, sizeof buffer);
    for (uint32_t i = 0; i < preset->n_sections; i++) {
        if (*preset->sections[i].name) {
            ais_text_add(&names, names.size > 0 ? ", " : "");
            ais_text_add(&names, preset->sections[i].name);
        }
    }
    return ais_error_set(err, AIS_ERR_INPUT,
                         "--%s is '%.40s'; use a place such as 'bar 17', 'row 9' (both count from "
                         "1) or 1:30%s%s",
                         key, text,
                         names.size > 0 ? ", or a section: " : "; the piece has no named sections",
                         ais_text_string(&names));
}

static ais_status read_place(const ais_piece *piece, const char *key, ais_place *place,
                             ais_error *err)
{
    const char *text = ais_cli_value(piece->args, key);
    const char *name = text;
    *place = (ais_place){.text = text};
    if (!text) {
        return AIS_OK;
    }
    if (names_section(piece, text) ||
        (ais_word_scan(&name, "section") >= 0 && names_section(piece, name))) {
        *place = (ais_place){.kind = AIS_PLACE_SECTION, .text = name};
    } else if (read_counted(text, BAR_WORDS, &place->number)) {
        place->kind = AIS_PLACE_BAR;
    } else if (read_counted(text, "row|r", &place->number)) {
        place->kind = AIS_PLACE_ROW;
    } else if (read_clock(text, &place->number)) {
        place->kind = AIS_PLACE_CLOCK;
    } else if (ais_word_find(text, strcmp(key, "to") == 0 ? "end" : "start|top") < 0) {
        return refuse(piece->preset, key, text, err);
    }
    return AIS_OK;
}

bool ais_scan_range_dash(const char **text)
{
    static const char *const dashes[] = {"-", "..", "to", "\xE2\x80\x93", "\xE2\x80\x94"};
    const char *rest = ais_skip_spaces(*text);
    for (size_t i = 0; i < sizeof dashes / sizeof *dashes; i++) {
        if (strncmp(rest, dashes[i], strlen(dashes[i])) == 0) {
            *text = ais_skip_spaces(rest + strlen(dashes[i]));
            return true;
        }
    }
    return false;
}

/// "17-32", "17" alone, or "17-" for the rest of the piece.
static bool read_bars(const char *text, ais_place *from, ais_place *to)
{
    *from = (ais_place){.kind = AIS_PLACE_BAR, .text = text};
    ais_word_scan(&text, BAR_WORDS);
    if (*text == '-' || !scan_count(&text, &from->number)) {
        return false;
    }
    *to = (ais_place){AIS_PLACE_AFTER_BAR, from->number, from->text};
    if (!ais_scan_range_dash(&text)) {
        return *text == '\0';
    }
    if (*text == '\0' || ais_word_is(text, "end")) {
        to->kind = AIS_PLACE_NONE;
        return true;
    }
    return scan_count(&text, &to->number) && *text == '\0' && to->number >= from->number;
}

ais_status ais_excerpt_flags_read(const ais_piece *piece, ais_survey_request *request,
                                  ais_error *err)
{
    *request = (ais_survey_request){.preset = piece->preset,
                                    .script = piece->take ? &piece->take->script : NULL};
    const char *bars = ais_cli_value(piece->args, "bars");
    if (!bars) {
        if (read_place(piece, "from", &request->from, err) != AIS_OK) {
            return AIS_ERR_INPUT;
        }
        return read_place(piece, "to", &request->to, err);
    }
    if (ais_cli_has(piece->args, "from") || ais_cli_has(piece->args, "to")) {
        return ais_error_set(err, AIS_ERR_INPUT,
                             "--bars gives both ends; use either it, or --from and --to");
    }
    if (!read_bars(bars, &request->from, &request->to)) {
        return ais_error_set(err, AIS_ERR_INPUT,
                             "--bars is '%.40s'; use a first and a last bar, counted from 1, as in "
                             "17-32",
                             bars);
    }
    return AIS_OK;
}
