// Toggles, choices, forms and sets of operations.
#include "base/words.h"
#include "score/musicians.h"
#include "text/notation.h"

#include <string.h>

/// Other names for choices.
static const struct {
    ais_param_id id;
    int32_t value;
    const char *words;
} synonyms[] = {
    {AIS_PARAM_STRATEGY, AIS_STRATEGY_COMMUNITY, "communities"},
    {AIS_PARAM_STRATEGY, AIS_STRATEGY_NEAREST, "nearest neighbor|nearest neighbour"},
    {AIS_PARAM_ENDING, AIS_ENDING_REPEAT, "loop"},
    {AIS_PARAM_FORM, 0, "prime|original"},
    {AIS_PARAM_FORM, AIS_OP_I, "inversion"},
    {AIS_PARAM_FORM, AIS_OP_R, "retrograde"},
    {AIS_PARAM_FORM, AIS_OP_I | AIS_OP_R, "retrograde inversion"},
    {AIS_PARAM_FORM, AIS_FORM_CYCLE, "cycling"},
    {AIS_PARAM_TRANSPOSITION, AIS_TRANSPOSITION_CYCLE, "cycling"},
    {AIS_PARAM_TRANSPOSITION, AIS_TRANSPOSITION_CHAINED, "chain"},
    {AIS_PARAM_TEXTURE, AIS_TEXTURE_ARPEGGIO, "arpeggiated"},
    {AIS_PARAM_TEXTURE, AIS_TEXTURE_SUSTAIN, "sustained"},
    {AIS_PARAM_REGISTER, AIS_REGISTER_SCATTERED, "scatter"},
    {AIS_PARAM_RHYTHM, AIS_RHYTHM_EUCLID, "euclidean"},
    {AIS_PARAM_RHYTHM, AIS_RHYTHM_PITCHES, "pitch"},
    {AIS_PARAM_INSTRUMENT, AIS_INSTRUMENT_EPIANO, "electric piano"},
    {AIS_PARAM_INSTRUMENT, AIS_INSTRUMENT_PLUCK, "plucked|plucked string"},
    {AIS_PARAM_HAND, AIS_HAND_LEFT, "l|lh|left hand"},
    {AIS_PARAM_HAND, AIS_HAND_RIGHT, "r|rh|right hand"},
    {AIS_PARAM_ARTICULATION, AIS_ARTICULATION_PLAIN, "none|normal|ord|ord.|ordinario|arco"},
    {AIS_PARAM_ARTICULATION, AIS_ARTICULATION_LEGATO, "slurred"},
    {AIS_PARAM_ARTICULATION, AIS_ARTICULATION_STACCATO, "stacc|stacc."},
    {AIS_PARAM_ARTICULATION, AIS_ARTICULATION_TENUTO, "ten|ten."},
    {AIS_PARAM_ARTICULATION, AIS_ARTICULATION_ACCENT, "accented"},
    {AIS_PARAM_ARTICULATION, AIS_ARTICULATION_PIZZICATO, "pizz|pizz."},
};

/// Whether one word is the other, with or without a final s.
static bool is_singular_or_plural(const char *word, const char *choice)
{
    char other[32];
    ais_text text = ais_text_in(other, sizeof other);
    const size_t size = strlen(choice);
    const bool is_plural = choice[size - 1] == 's';
    ais_text_add_bytes(&text, choice, size - is_plural);
    ais_text_add(&text, is_plural ? "" : "s");
    return ais_word_is(word, choice) || ais_word_is(word, other);
}

/// The letters I, R, M and Q in any order, as ais_op bits, or -1.
static int32_t read_operations(const char *text)
{
    static const char letters[] = "irmq";
    int32_t bits = 0;
    for (; *text; text++) {
        const char *const letter = strchr(letters, ais_to_lower(*text));
        if (!letter) {
            if (!strchr(" \t,+|/&[]'\"", *text)) {
                return -1;
            }
            continue;
        }
        const int32_t bit = 1 << (letter - letters);
        if (bits & bit) {
            return -1;
        }
        bits |= bit;
    }
    return bits > 0 ? bits : -1;
}

static int32_t read_choice(const ais_param *param, const char *text)
{
    for (int32_t i = 0; i <= param->max; i++) {
        if (is_singular_or_plural(text, param->choices[i])) {
            return i;
        }
    }
    const ais_param_id id = ais_param_id_of(param);
    for (size_t i = 0; i < sizeof synonyms / sizeof *synonyms; i++) {
        if (synonyms[i].id == id && ais_word_find(text, synonyms[i].words) >= 0) {
            return synonyms[i].value;
        }
    }
    for (int32_t i = 1; id == AIS_PARAM_PLAYER && i <= param->max; i++) {
        const ais_musician *musician = ais_musician_of(i);
        if (ais_word_is(text, musician->name) ||
            (musician->other_names && ais_word_find(text, musician->other_names) >= 0)) {
            return i;
        }
    }
    return id == AIS_PARAM_FORM ? read_operations(text) : -1;
}

static int32_t read_flags(const ais_param *param, const char *text)
{
    if (*text == '\0' || ais_word_find(text, "none|off") >= 0) {
        return 0;
    }
    return ais_word_is(text, "all") ? param->max : read_operations(text);
}

static int32_t read_toggle(const char *text)
{
    const int32_t place = ais_word_find(text, "off|on|no|yes|false|true|0|1|n|y");
    return place < 0 || *text == '-' ? -1 : place % 2;
}

ais_reading ais_choice_read(const ais_param *param, const char *text, int64_t *value)
{
    if (param->type == AIS_TYPE_CHOICE) {
        *value = read_choice(param, text);
    } else if (param->type == AIS_TYPE_FLAGS) {
        *value = read_flags(param, text);
    } else {
        *value = read_toggle(text);
    }
    return *value < 0 ? AIS_READING_MALFORMED : AIS_READING_OK;
}

void ais_choice_write(ais_text *text, const ais_param *param, int32_t value)
{
    if (param->type == AIS_TYPE_TOGGLE) {
        ais_text_add(text, value ? "on" : "off");
    } else if (param->type == AIS_TYPE_CHOICE) {
        ais_text_add(text, param->choices[value]);
    } else if (value == 0) {
        ais_text_add(text, "none");
    } else {
        for (int32_t i = 0; value >> i != 0; i++) {
            if (value >> i & 1) {
                ais_text_printf(text, "%s%s", param->choices[i], value >> i > 1 ? "," : "");
            }
        }
    }
}

const char *ais_choice_nearest(const ais_param *param, const char *text)
{
    ais_nearest nearest = {.typed = text};
    for (int32_t i = 0; param->type == AIS_TYPE_CHOICE && i <= param->max; i++) {
        ais_nearest_offer(&nearest, param->choices[i]);
    }
    return nearest.word;
}
