#include "piece/preset.h"

#include "base/error.h"
#include "score/musicians.h"
#include "walk/walk.h"

#include <stdlib.h>
#include <string.h>

void ais_layer_set(ais_layer *layer, const ais_param *param, uint32_t voice, int32_t value)
{
    const ais_voice_range voices = ais_param_voices(param, voice);
    for (uint32_t v = voices.first; v < voices.end; v++) {
        const uint32_t slot = ais_param_slot(param, v);
        ais_settings_put(&layer->values, slot, value);
        layer->curves[slot] = 0;
        layer->given[slot / 8] |= (uint8_t)(1U << (slot % 8));
    }
}

void ais_layer_set_curve(ais_layer *layer, const ais_param *param, uint32_t voice,
                         const ais_lists *lists, int32_t id)
{
    ais_layer_set(layer, param, voice, ais_lists_get(lists, id).items[AIS_CURVE_HEAD]);
    const ais_voice_range voices = ais_param_voices(param, voice);
    for (uint32_t v = voices.first; v < voices.end; v++) {
        layer->curves[ais_param_slot(param, v)] = (uint16_t)id;
    }
}

void ais_layer_unset(ais_layer *layer, const ais_param *param, uint32_t voice)
{
    const ais_voice_range voices = ais_param_voices(param, voice);
    for (uint32_t v = voices.first; v < voices.end; v++) {
        const uint32_t slot = ais_param_slot(param, v);
        ais_layer_set(layer, param, v, ais_param_default(param, v));
        layer->given[slot / 8] &= (uint8_t) ~(1U << (slot % 8));
    }
}

bool ais_layer_is_empty(const ais_layer *layer)
{
    static const uint8_t none[sizeof layer->given] = {0};
    return memcmp(layer->given, none, sizeof none) == 0;
}

void ais_layer_apply(const ais_layer *layer, ais_settings *settings)
{
    for (uint32_t slot = 0; slot < AIS_SLOT_COUNT; slot++) {
        if (ais_layer_has(layer, slot)) {
            ais_settings_put(settings, slot, ais_settings_get(&layer->values, slot));
        }
    }
}

void ais_preset_init(ais_preset *preset)
{
    memset(preset, 0, sizeof *preset);
    for (const ais_param *param = ais_params; param < ais_params + AIS_PARAM_COUNT; param++) {
        if (!ais_param_has_slot(param)) {
            continue;
        }
        for (uint32_t v = 0; v < ais_param_voices(param, AIS_ALL_VOICES).end; v++) {
            ais_settings_put(&preset->base.values, ais_param_slot(param, v),
                             ais_param_default(param, v));
        }
    }
}

/// Copies the bytes from offset `first` to before `end`.
static void copy_span(ais_preset *to, const ais_preset *from, size_t first, size_t end)
{
    memcpy((char *)to + first, (const char *)from + first, end - first);
}

void ais_preset_copy_to_blank(ais_preset *blank, const ais_preset *preset)
{
    const size_t sections = offsetof(ais_preset, sections);
    const size_t items = offsetof(ais_preset, lists.items);
    copy_span(blank, preset, 0, sections + preset->n_sections * sizeof *preset->sections);
    copy_span(blank, preset, sections + sizeof preset->sections,
              items + preset->lists.n_items * sizeof *preset->lists.items);
    copy_span(blank, preset, items + sizeof preset->lists.items, sizeof *preset);
}

ais_preset *ais_preset_new(void)
{
    ais_preset *const preset = malloc(sizeof *preset);
    if (preset) {
        ais_preset_init(preset);
    }
    return preset;
}

void ais_preset_free(ais_preset *preset)
{
    free(preset);
}

static void mark_lists(const ais_settings *settings, bool is_used[AIS_LISTS_MAX])
{
    is_used[settings->chain] = true;
    is_used[settings->only] = true;
    is_used[settings->score.loop_rows] = true;
    for (uint32_t v = 0; v < AIS_VOICE_COUNT; v++) {
        is_used[settings->score.voices[v].pattern] = true;
        is_used[settings->score.voices[v].accents] = true;
    }
}

static void mark_layer(const ais_layer *layer, bool is_used[AIS_LISTS_MAX])
{
    mark_lists(&layer->values, is_used);
    for (uint32_t slot = 0; slot < AIS_SLOT_COUNT; slot++) {
        is_used[layer->curves[slot]] = true;
    }
}

int32_t ais_preset_add_list(ais_preset *preset, int32_t head, ais_list tail,
                            const ais_settings *also)
{
    ais_lists *const lists = &preset->lists;
    const int32_t id = ais_lists_join(lists, ais_lists_get(lists, head), tail);
    if (id != AIS_LIST_NO_ROOM) {
        return id;
    }
    bool is_used[AIS_LISTS_MAX] = {false};
    is_used[head] = true;
    mark_layer(&preset->base, is_used);
    mark_layer(&preset->origin, is_used);
    for (uint32_t i = 0; i < AIS_SECTION_MAX; i++) {
        mark_layer(&preset->sections[i].changes, is_used);
    }
    for (uint32_t i = 0; i < AIS_SCENE_COUNT; i++) {
        mark_layer(&preset->scenes[i].changes, is_used);
    }
    if (also) {
        mark_lists(also, is_used);
    }
    ais_lists_keep(lists, is_used);
    return ais_lists_join(lists, ais_lists_get(lists, head), tail);
}

int32_t ais_preset_add_curve(ais_preset *preset, const ais_curve *curve, const ais_settings *also)
{
    int32_t items[AIS_CURVE_ITEMS_MAX];
    return ais_preset_add_list(preset, AIS_LIST_EMPTY, ais_curve_pack(curve, items), also);
}

bool ais_preset_get_curve(const ais_preset *preset, const ais_layer *layer, uint32_t slot,
                          ais_curve *curve)
{
    return layer->curves[slot] != 0 &&
           ais_curve_unpack(ais_lists_get(&preset->lists, layer->curves[slot]), curve);
}

bool ais_preset_copy_slot(ais_preset *to, ais_layer *layer, const ais_preset *from,
                          const ais_layer *source, ais_slots slot)
{
    const int32_t curve = source->curves[slot.slot];
    int32_t value = curve ? curve : ais_settings_get(&source->values, slot.slot);
    if (curve || ais_param_is_list(slot.param)) {
        value = ais_lists_add(&to->lists, ais_lists_get(&from->lists, value));
        if (value == AIS_LIST_NO_ROOM) {
            return false;
        }
    }
    if (curve) {
        ais_layer_set_curve(layer, slot.param, slot.voice, &to->lists, value);
    } else {
        ais_layer_set(layer, slot.param, slot.voice, value);
    }
    return true;
}

int32_t ais_preset_fingerprint(const ais_preset *preset, const ais_layer *layer, ais_slots slot)
{
    const int32_t curve = layer->curves[slot.slot];
    const int32_t value = curve ? curve : ais_settings_get(&layer->values, slot.slot);
    if (curve || ais_param_is_list(slot.param)) {
        return (int32_t)(preset->lists.spans[value].hash >> 1);
    }
    return value;
}

ais_walk_rules ais_preset_rules(const ais_preset *preset, const ais_settings *settings)
{
    const ais_list chain = ais_lists_get(&preset->lists, settings->chain);
    return (ais_walk_rules){.settings = &settings->walk,
                            .chain = chain.items,
                            .chain_length = chain.count,
                            .chain_id = (int32_t)(preset->lists.spans[settings->chain].hash >> 1),
                            .only = ais_lists_get(&preset->lists, settings->only),
                            .only_id = (int32_t)(preset->lists.spans[settings->only].hash >> 1)};
}

uint32_t ais_preset_voices(const ais_preset *preset)
{
    ais_settings settings = preset->base.values;
    uint32_t voices = 0;
    for (uint32_t i = 0; i <= preset->n_sections; i++) {
        if (i > 0) {
            ais_layer_apply(&preset->sections[i - 1].changes, &settings);
        }
        for (uint32_t v = 0; v < AIS_VOICE_COUNT; v++) {
            voices |= (uint32_t)settings.score.voices[v].active << v;
        }
    }
    return voices;
}

ais_name_text ais_preset_voice_name(const ais_preset *preset, uint32_t voice)
{
    ais_name_text name = {"Voice 1"};
    name.text[sizeof "Voice"] = (char)('1' + voice);
    const ais_musician *musician = ais_musician_of(preset->base.values.score.voices[voice].player);
    if (*preset->voice_names[voice]) {
        memcpy(name.text, preset->voice_names[voice], sizeof name.text);
    } else if (musician) {
        memcpy(name.text, musician->name, strlen(musician->name) + 1);
    }
    return name;
}

bool ais_preset_ends(const ais_preset *preset)
{
    const ais_time_settings *const time = &preset->base.values.time;
    return time->rows > 0 || time->duration > 0 ||
           (preset->n_sections > 0 && time->ending == AIS_ENDING_STOP);
}

void ais_preset_intend(ais_preset *preset, const ais_param *param, uint32_t voice, bool is_intended)
{
    const ais_voice_range voices = ais_param_voices(param, voice);
    for (uint32_t v = voices.first; v < voices.end && ais_param_has_slot(param); v++) {
        preset->is_intended[ais_param_slot(param, v)] = is_intended;
    }
}

/// Names a parameter in `conflict`, and returns whether its conflicts are to be refused.
static bool blame(const ais_preset *preset, const ais_settings *settings, ais_param_id id,
                  uint32_t voice, ais_conflict *conflict)
{
    const ais_param *const param = &ais_params[id];
    *conflict = (ais_conflict){param, voice, ais_param_get(param, settings, voice)};
    return !preset->is_intended[ais_param_slot(param, voice)];
}

static bool find_in_voice(const ais_preset *preset, const ais_settings *settings, uint32_t v,
                          ais_conflict *conflict, ais_error *err)
{
    const ais_voice_settings *const voice = &settings->score.voices[v];
    if (voice->rhythm == AIS_RHYTHM_PATTERN && voice->pattern == AIS_LIST_EMPTY &&
        blame(preset, settings, AIS_PARAM_RHYTHM, v, conflict)) {
        ais_error_set(err, AIS_ERR_INPUT,
                      "voice %u has rhythm = pattern but no pattern; give one, such as "
                      "pattern = 1/8 1/8 r1/4",
                      v + 1);
        return true;
    }
    if (voice->dynamics == AIS_DYNAMICS_ACCENTS && voice->accents == AIS_LIST_EMPTY &&
        blame(preset, settings, AIS_PARAM_DYNAMICS, v, conflict)) {
        ais_error_set(err, AIS_ERR_INPUT,
                      "voice %u has dynamics = accents but no accents; give some, such "
                      "as accents = f p p",
                      v + 1);
        return true;
    }
    return false;
}

static bool find_in_settings(const ais_preset *preset, const ais_settings *settings,
                             ais_conflict *conflict, ais_error *err)
{
    for (uint32_t v = 0; v < AIS_VOICE_COUNT; v++) {
        if (settings->score.voices[v].active && find_in_voice(preset, settings, v, conflict, err)) {
            return true;
        }
    }
    ais_walk_rules rules = ais_preset_rules(preset, settings);
    if (blame(preset, settings, AIS_PARAM_ONLY, 0, conflict) &&
        ais_walk_check_only(&rules, err) != AIS_OK) {
        return true;
    }
    ais_walk_settings walk = settings->walk;
    if (walk.strategy == AIS_STRATEGY_CHAIN && rules.chain_length == 0) {
        if (blame(preset, settings, AIS_PARAM_STRATEGY, 0, conflict)) {
            return ais_walk_check(&rules, err) != AIS_OK;
        }
        walk.strategy = AIS_STRATEGY_RANDOM; // What is left to check is the space.
        rules.settings = &walk;
    }
    return blame(preset, settings, AIS_PARAM_SPACE, 0, conflict) &&
           ais_walk_check(&rules, err) != AIS_OK;
}

bool ais_preset_find_conflict(const ais_preset *preset, ais_conflict *conflict, ais_error *err)
{
    ais_settings settings = preset->base.values;
    if (preset->n_sections == 0) {
        return find_in_settings(preset, &settings, conflict, err);
    }
    for (uint32_t i = 0; i < preset->n_sections; i++) {
        ais_layer_apply(&preset->sections[i].changes, &settings);
        if (find_in_settings(preset, &settings, conflict, err)) {
            ais_error_prefix(err, "section %u: ", i + 1);
            return true;
        }
        settings.walk.start = AIS_NO_ROW; // Once played, it need not lie in a later space.
    }
    return false;
}

ais_status ais_preset_check(const ais_preset *preset, ais_error *err)
{
    ais_conflict conflict;
    if (ais_preset_find_conflict(preset, &conflict, err)) {
        return AIS_ERR_INPUT;
    }
    const bool has_length = preset->n_sections > 0 || ais_preset_ends(preset);
    for (ais_slots each = {0}; !has_length && ais_slots_next(&each);) {
        ais_curve curve;
        if (ais_preset_get_curve(preset, &preset->base, each.slot, &curve) &&
            curve.source == AIS_CURVE_ACROSS) {
            return ais_error_set(err, AIS_ERR_INPUT,
                                 "the curve of %s runs across the piece, which has no length; give "
                                 "it rows, a duration or sections, or end the curve with a length, "
                                 "as in over 16 bars",
                                 each.param->key);
        }
    }
    return AIS_OK;
}
