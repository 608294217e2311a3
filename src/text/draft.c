#include "text/draft.h"

#include "base/decode.h"
#include "base/words.h"
#include "piece/casting.h"
#include "text/curve_text.h"
#include "text/preset_text.h"
#include "text/value.h"

#include <stdlib.h>
#include <string.h>

const ais_implication ais_implications[AIS_IMPLICATION_COUNT] = {
    {AIS_PARAM_PATTERN, AIS_PARAM_RHYTHM, AIS_LIST_EMPTY, AIS_RHYTHM_PATTERN},
    {AIS_PARAM_PULSES, AIS_PARAM_RHYTHM, 0, AIS_RHYTHM_EUCLID},
    {AIS_PARAM_ACCENTS, AIS_PARAM_DYNAMICS, AIS_LIST_EMPTY, AIS_DYNAMICS_ACCENTS},
    {AIS_PARAM_CHAIN, AIS_PARAM_STRATEGY, AIS_LIST_EMPTY, AIS_STRATEGY_CHAIN},
    {AIS_PARAM_TARGET, AIS_PARAM_STRATEGY, AIS_NO_ROW, AIS_STRATEGY_PATH},
};

ais_draft ais_draft_top(ais_preset *preset, ais_read_note *note)
{
    return (ais_draft){preset, &preset->base, &preset->base, note};
}

static bool is_top(const ais_draft *draft)
{
    return draft->layer == &draft->preset->base;
}

void ais_layer_withdraw(ais_layer *layer, ais_key key)
{
    const ais_voice_range voices = ais_param_voices(key.param, key.voice);
    for (uint32_t v = voices.first; v < voices.end; v++) {
        const uint32_t slot = ais_param_slot(key.param, v);
        ais_settings_put(&layer->values, slot, 0);
        layer->curves[slot] = 0;
        layer->given[slot / 8] &= (uint8_t) ~(1U << (slot % 8));
    }
}

static void infer(const ais_draft *draft, ais_param_id id, uint32_t voice, int32_t value)
{
    const ais_param *const param = &ais_params[id];
    const ais_voice_range voices = ais_param_voices(param, voice);
    for (uint32_t v = voices.first; v < voices.end; v++) {
        const uint32_t slot = ais_param_slot(param, v);
        if (ais_layer_has(draft->stated, slot)) {
            continue;
        }
        if (is_top(draft)) {
            ais_settings_put(&draft->layer->values, slot, value);
        } else {
            ais_layer_set(draft->layer, param, v, value);
        }
    }
}

void ais_draft_enlist(const ais_draft *draft, uint32_t voice)
{
    if (is_top(draft) && voice != AIS_ALL_VOICES) {
        infer(draft, AIS_PARAM_ACTIVE, voice, 1);
    }
}

void ais_draft_note(const ais_draft *draft, const ais_read_note *note)
{
    if (draft->note && draft->note->text[0] == '\0') {
        *draft->note = *note;
    }
}

ais_status ais_name_copy(char *field, size_t size, const char *what, const char *text,
                         ais_error *err)
{
    const size_t length = strlen(text);
    if (length >= size) {
        return ais_error_set(err, AIS_ERR_INPUT, "the %s is too long; it holds at most %u bytes",
                             what, (unsigned)size - 1);
    }
    memset(field, 0, size);
    memcpy(field, text, length + 1);
    return AIS_OK;
}

static char *text_field(ais_preset *preset, ais_param_id id)
{
    switch (id) {
    case AIS_PARAM_TITLE:
        return preset->title;
    case AIS_PARAM_ABOUT:
        return preset->about;
    default:
        return preset->composer;
    }
}

static ais_status set_text(ais_preset *preset, ais_key key, const char *text, ais_error *err)
{
    const char *const what = key.param->key;
    const ais_param_id id = ais_param_id_of(key.param);
    if (id != AIS_PARAM_NAME) {
        return ais_name_copy(text_field(preset, id), AIS_TEXT_SIZE, what, text, err);
    }
    const ais_voice_range voices = ais_param_voices(key.param, key.voice);
    for (uint32_t v = voices.first; v < voices.end; v++) {
        const ais_status status =
            ais_name_copy(preset->voice_names[v], AIS_NAME_SIZE, what, text, err);
        if (status != AIS_OK) {
            return status;
        }
    }
    return AIS_OK;
}

static ais_status refuse_for_room(const char *what, ais_error *err)
{
    return ais_error_set(err, AIS_ERR_INPUT,
                         "no room for this %s; a preset holds at most %d different chains, "
                         "subsets, patterns, accents and curves, with %d items in all",
                         what, AIS_LISTS_MAX - 1, AIS_LISTS_ITEMS);
}

static ais_status add_list(ais_preset *preset, const ais_param *param, ais_list list, int32_t *id,
                           ais_error *err)
{
    *id = ais_preset_add_list(preset, AIS_LIST_EMPTY, list, NULL);
    if (*id == AIS_LIST_NO_ROOM) {
        return refuse_for_room(param->key, err);
    }
    return AIS_OK;
}

static ais_status read_list(ais_preset *preset, const ais_param *param, const char *text,
                            int32_t *id, ais_read_note *note, ais_error *err)
{
    int32_t *const items = malloc((size_t)param->max * sizeof *items);
    if (!items) {
        return ais_error_memory(err);
    }
    ais_list list = {items, 0};
    ais_status status =
        ais_list_read(param, text, items, (uint32_t)param->max, &list.count, note, err);
    if (status == AIS_OK) {
        status = add_list(preset, param, list, id, err);
    }
    free(items);
    return status;
}

static void cast(const ais_draft *draft, ais_key key)
{
    const ais_voice_range voices = ais_param_voices(key.param, key.voice);
    for (uint32_t v = voices.first; v < voices.end; v++) {
        for (uint32_t i = 0; i < AIS_CAST_PARAM_COUNT; i++) {
            const ais_param_id id = ais_cast_params[i];
            infer(draft, id, v, ais_cast_default(&ais_params[id], &draft->layer->values, v));
        }
    }
}

static void imply(const ais_draft *draft, ais_key key, int32_t value)
{
    if (ais_param_casts(ais_param_id_of(key.param))) {
        cast(draft, key);
    }
    for (size_t i = 0; i < AIS_IMPLICATION_COUNT; i++) {
        const ais_implication *const rule = &ais_implications[i];
        if (rule->cause == ais_param_id_of(key.param) && value != rule->unless) {
            infer(draft, rule->effect, key.voice, rule->value);
        }
    }
}

static bool is_scene(const ais_draft *draft)
{
    for (uint32_t i = 0; i < AIS_SCENE_COUNT; i++) {
        if (draft->layer == &draft->preset->scenes[i].changes) {
            return true;
        }
    }
    return false;
}

/// At the top, the present value is the default, or what an earlier line or the preset under a flag
/// has set.
static ais_status lay_curve(const ais_draft *draft, ais_key key, const ais_curve *curve,
                            ais_error *err)
{
    const ais_voice_range voices = ais_param_voices(key.param, key.voice);
    for (uint32_t v = voices.first; v < voices.end; v++) {
        ais_curve own = *curve;
        if (is_top(draft)) {
            ais_curve_resolve(&own, ais_param_get(key.param, &draft->layer->values, v));
        }
        const int32_t id = ais_preset_add_curve(draft->preset, &own, NULL);
        if (id == AIS_LIST_NO_ROOM) {
            return refuse_for_room("curve", err);
        }
        ais_layer_set(draft->stated, key.param, v, 0);
        ais_layer_set_curve(draft->layer, key.param, v, &draft->preset->lists, id);
    }
    imply(draft, key, curve->points[0]);
    return AIS_OK;
}

static ais_status set_curve(const ais_draft *draft, ais_key key, const char *text, ais_error *err)
{
    ais_curve curve;
    ais_read_note note = {{0}};
    if (ais_curve_read(key.param, text, &curve, &note, err) != AIS_OK ||
        ais_key_check(key, INT32_MIN, err) != AIS_OK ||
        (is_scene(draft) && ais_curve_check_ending(key.param, &curve, err) != AIS_OK)) {
        return AIS_ERR_INPUT;
    }
    ais_draft_note(draft, &note);
    return lay_curve(draft, key, &curve, err);
}

static ais_status set_slot(const ais_draft *draft, ais_key key, const char *text, ais_error *err)
{
    if (!is_top(draft) && ais_word_is(text, "keep")) {
        ais_layer_withdraw(draft->layer, key);
        ais_layer_set(draft->stated, key.param, key.voice, 0);
        return AIS_OK;
    }
    if (ais_curve_is_in(key.param, text)) {
        return set_curve(draft, key, text, err);
    }
    int32_t value = 0;
    ais_read_note note = {{0}};
    ais_status status = ais_param_is_list(key.param)
                            ? read_list(draft->preset, key.param, text, &value, &note, err)
                            : ais_value_read(key.param, text, &value, &note, err);
    if (status != AIS_OK) {
        return status;
    }
    status = ais_key_check(key, value, err);
    if (status != AIS_OK) {
        return status;
    }
    ais_draft_note(draft, &note);
    ais_layer_set(draft->layer, key.param, key.voice, value);
    ais_layer_set(draft->stated, key.param, key.voice, value);
    imply(draft, key, value);
    return AIS_OK;
}

ais_status ais_draft_set(const ais_draft *draft, ais_key key, const char *value, ais_error *err)
{
    const ais_param *const param = key.param;
    if (param->group == AIS_GROUP_ACTION) {
        return ais_error_set(err, AIS_ERR_INPUT,
                             "%s is an action, not a setting; send it while playing, or map it "
                             "under [midi]",
                             param->key);
    }
    if (!is_top(draft) && (param->flags & (AIS_IS_PIECE | AIS_IS_RIG))) {
        return ais_error_set(err, AIS_ERR_INPUT,
                             "%s holds for the whole piece, so it cannot change in a section or "
                             "scene; move it to the top",
                             param->key);
    }
    const ais_status status = param->type == AIS_TYPE_TEXT
                                  ? set_text(draft->preset, key, value, err)
                                  : set_slot(draft, key, value, err);
    if (status == AIS_OK) {
        ais_draft_enlist(draft, key.voice);
    }
    return status;
}

ais_status ais_preset_set_noting(ais_preset *preset, const char *key, const char *value,
                                 ais_read_note *note, ais_error *err)
{
    ais_key found;
    char *text = NULL;
    ais_status status = ais_key_read(key, &found, err);
    if (status != AIS_OK) {
        return status;
    }
    status = ais_decode(value, strlen(value), &text, err);
    if (status != AIS_OK) {
        return status;
    }
    const ais_draft draft = ais_draft_top(preset, note);
    status = ais_draft_set(&draft, found, text, err);
    free(text);
    if (status != AIS_OK) {
        return status;
    }
    ais_preset_intend(preset, found.param, found.voice, false);
    const ais_param_id id = ais_param_id_of(found.param);
    if (id == AIS_PARAM_ROWS || id == AIS_PARAM_DURATION) {
        const ais_param_id other = id == AIS_PARAM_ROWS ? AIS_PARAM_DURATION : AIS_PARAM_ROWS;
        ais_layer_withdraw(&preset->base, (ais_key){&ais_params[other], AIS_ALL_VOICES});
    }
    return AIS_OK;
}

ais_status ais_preset_set(ais_preset *preset, const char *key, const char *value, ais_error *err)
{
    return ais_preset_set_noting(preset, key, value, NULL, err);
}
