// Values of a preset that cannot have the effect that was meant.
#include "score/musicians.h"
#include "text/draft.h"
#include "text/preset_text.h"
#include "text/review.h"
#include "text/value.h"

/// One layer under review.
typedef struct review {
    const ais_preset *preset;
    ais_warnings *warnings;
    uint32_t voices; ///< A bit for each that is ever active.
    uint32_t layer;
    ais_owners owners;
    ais_settings settings; ///< In force once the layer applies.
} review;

static bool gives(const ais_layer *layer, uint32_t slot, int32_t value)
{
    return ais_layer_has(layer, slot) && ais_settings_get(&layer->values, slot) == value;
}

/// Whether a scene or a controller lets the performer give a parameter this value.
static bool can_be_chosen(const ais_preset *preset, ais_param_id id, uint32_t voice, int32_t value)
{
    for (uint32_t i = 0; i < AIS_SCENE_COUNT; i++) {
        if (gives(&preset->scenes[i].changes, ais_param_slot(&ais_params[id], voice), value)) {
            return true;
        }
    }
    for (uint32_t i = 0; i < preset->n_mappings; i++) {
        const ais_mapping *const mapping = &preset->mappings[i];
        if (mapping->param == id && (mapping->voice == voice || mapping->voice == AIS_ALL_VOICES) &&
            (mapping->kind != AIS_MAPPING_VALUE || mapping->low == value)) {
            return true;
        }
    }
    return false;
}

/// Whether the choice that plays a list is ever in force together with this layer's list.
static bool is_played(const review *in, const ais_implication *rule, uint32_t voice)
{
    const ais_preset *const preset = in->preset;
    const uint32_t list_slot = ais_param_slot(&ais_params[rule->cause], voice);
    const uint32_t choice_slot = ais_param_slot(&ais_params[rule->effect], voice);
    if (can_be_chosen(preset, rule->effect, voice, rule->value)) {
        return true;
    }
    const bool is_scene = in->layer >= AIS_LAYER_FIRST_SCENE;
    if (is_scene && ais_layer_has(ais_preset_layer(preset, in->layer), choice_slot)) {
        return false;
    }
    bool is_in_force = is_scene || in->layer == AIS_LAYER_TOP;
    bool is_chosen = ais_settings_get(&preset->base.values, choice_slot) == rule->value;
    if (preset->n_sections == 0) {
        return is_chosen;
    }
    const uint32_t n_rounds = preset->base.values.time.ending == AIS_ENDING_REPEAT ? 2 : 1;
    for (uint32_t i = 0; i < n_rounds * preset->n_sections; i++) {
        const uint32_t layer = AIS_LAYER_FIRST_SECTION + i % preset->n_sections;
        const ais_layer *const changes = ais_preset_layer(preset, layer);
        if (!is_scene && ais_layer_has(changes, list_slot)) {
            is_in_force = layer == in->layer;
        }
        if (ais_layer_has(changes, choice_slot)) {
            is_chosen = gives(changes, choice_slot, rule->value);
        }
        if (is_in_force && is_chosen) {
            return true;
        }
    }
    return false;
}

static bool has_effect(const review *in, const ais_implication *rule, const ais_entry *entry)
{
    const ais_param *const param = entry->key.param;
    const ais_layer *const layer = ais_preset_layer(in->preset, in->layer);
    const ais_voice_range voices = ais_param_voices(param, entry->key.voice);
    for (uint32_t v = voices.first; v < voices.end; v++) {
        const uint32_t slot = ais_param_slot(param, v);
        if (in->owners.of[slot] != entry) {
            continue;
        }
        const ais_entry *const choice = in->owners.of[ais_param_slot(&ais_params[rule->effect], v)];
        const bool is_set_aside_by_flag = choice && choice->line == 0 && entry->line > 0;
        const bool is_meant_for_voice = entry->key.voice == v || (in->voices >> v & 1);
        if (ais_settings_get(&layer->values, slot) == AIS_LIST_EMPTY || is_set_aside_by_flag ||
            (is_meant_for_voice && is_played(in, rule, v))) {
            return true;
        }
    }
    return false;
}

/// Whether to warn of an entry. Each is warned of once.
static bool question(ais_entry *entry)
{
    if (entry->is_intended || entry->is_questioned) {
        return false;
    }
    entry->is_questioned = true;
    return true;
}

static void review_lists(const review *in, const ais_implication *rule)
{
    const ais_param *const param = &ais_params[rule->cause];
    const ais_param *const choice = &ais_params[rule->effect];
    const ais_value_text wanted = ais_value_write(choice, rule->value);
    for (uint32_t v = 0; v < ais_param_voices(param, AIS_ALL_VOICES).end; v++) {
        ais_entry *const entry = in->owners.of[ais_param_slot(param, v)];
        if (!entry || has_effect(in, rule, entry) || !question(entry)) {
            continue;
        }
        const bool is_flag = entry->line == 0;
        ais_warnings_add(in->warnings, entry->line,
                         "%s%s has no effect, since %s is never %s where it applies; %s%s%s%s%s",
                         is_flag ? "--" : "", ais_key_write(entry->key).text, choice->key,
                         wanted.text, is_flag ? "give --" : "set ", choice->key,
                         is_flag ? " " : " = ", wanted.text,
                         is_flag ? "" : ", or end this line with " AIS_INTENDED_MARK);
    }
}

static void review_range(const review *in, uint32_t voice)
{
    const ais_param *const low = &ais_params[AIS_PARAM_LOW];
    const ais_param *const high = &ais_params[AIS_PARAM_HIGH];
    const ais_voice_settings *const settings = &in->settings.score.voices[voice];
    ais_entry *entry = in->owners.of[ais_param_slot(high, voice)];
    if (!entry) {
        entry = in->owners.of[ais_param_slot(low, voice)];
    }
    if (entry && settings->high < settings->low && question(entry)) {
        ais_warnings_add(in->warnings, entry->line,
                         "in voice %u, high (%s) is below low (%s), so the voice keeps to the "
                         "octave above low; raise high or lower low",
                         (unsigned)voice + 1, ais_value_write(high, settings->high).text,
                         ais_value_write(low, settings->low).text);
    }
}

static void review_hand(const review *in, uint32_t voice)
{
    const ais_voice_settings *const settings = &in->settings.score.voices[voice];
    const ais_musician *const musician = ais_musician_of(settings->player);
    ais_entry *const entry = in->owners.of[ais_param_slot(&ais_params[AIS_PARAM_HAND], voice)];
    if (entry && settings->hand != AIS_HAND_BOTH &&
        (!musician || musician->clefs[0] != AIS_CLEF_GRAND) && question(entry)) {
        ais_warnings_add(in->warnings, entry->line,
                         "in voice %u, hand needs a player with two staves; give one, such as "
                         "player = piano",
                         (unsigned)voice + 1);
    }
}

/// A voice's own range is kept to, so one that the player lacks is likely a slip.
static void review_reach(const review *in, uint32_t voice, ais_param_id id)
{
    const ais_param *const param = &ais_params[id];
    const ais_musician *const musician = ais_musician_of(in->settings.score.voices[voice].player);
    const int32_t key = ais_param_get(param, &in->settings, voice);
    ais_entry *const entry = in->owners.of[ais_param_slot(param, voice)];
    if (entry && musician && (key < musician->range.low || key > musician->range.high) &&
        question(entry)) {
        ais_warnings_add(
            in->warnings, entry->line,
            "in voice %u, %s (%s) is out of reach: %s plays from %s to %s. If you mean "
            "it, end this line with " AIS_INTENDED_MARK,
            (unsigned)voice + 1, param->key, ais_value_write(param, key).text, musician->name,
            ais_value_write(param, musician->range.low).text,
            ais_value_write(param, musician->range.high).text);
    }
}

static void review_complement(const review *in)
{
    ais_entry *const entry = in->owners.of[ais_param_slot(&ais_params[AIS_PARAM_FORM], 0)];
    if (entry && in->settings.score.voices[0].form == AIS_FORM_COMPLEMENT &&
        (entry->key.voice == 0 || in->voices == 1) && question(entry)) {
        ais_warnings_add(in->warnings, entry->line,
                         "a complement completes voice 1's row, so voice 1 itself plays P; give it "
                         "to another voice");
    }
}

static void review_swell(const review *in, uint32_t voice)
{
    const uint32_t slot = ais_param_slot(&ais_params[AIS_PARAM_VELOCITY], voice);
    ais_entry *const entry = in->owners.of[slot];
    if (entry && ais_preset_layer(in->preset, in->layer)->curves[slot] &&
        in->settings.score.voices[voice].dynamics == AIS_DYNAMICS_ACCENTS && question(entry)) {
        ais_warnings_add(in->warnings, entry->line,
                         "voice %u takes its velocities from accents, so this curve does not move "
                         "them; put a curve on level, or end this line with " AIS_INTENDED_MARK,
                         (unsigned)voice + 1);
    }
}

/// A curve that ends leaves its last value in force.
static void end_curves(review *in, const ais_layer *layer)
{
    for (uint32_t slot = 0; slot < AIS_SLOT_COUNT; slot++) {
        ais_curve curve;
        if (ais_preset_get_curve(in->preset, layer, slot, &curve) && ais_curve_ends(&curve)) {
            ais_settings_put(&in->settings, slot, curve.points[curve.n_points - 1]);
        }
    }
}

static void review_layer(const review *in)
{
    for (size_t i = 0; i < AIS_IMPLICATION_COUNT; i++) {
        if (ais_param_is_list(&ais_params[ais_implications[i].cause])) {
            review_lists(in, &ais_implications[i]);
        }
    }
    for (uint32_t v = 0; v < AIS_VOICE_COUNT; v++) {
        if (in->voices >> v & 1) {
            review_range(in, v);
            review_swell(in, v);
            review_hand(in, v);
            review_reach(in, v, AIS_PARAM_LOW);
            review_reach(in, v, AIS_PARAM_HIGH);
        }
    }
    review_complement(in);
}

void ais_preset_review(const ais_preset *preset, ais_outline *outline, ais_warnings *warnings)
{
    review in = {.preset = preset, .warnings = warnings, .voices = ais_preset_voices(preset)};
    for (uint32_t v = 1; v < AIS_VOICE_COUNT; v++) {
        in.voices |= (uint32_t)can_be_chosen(preset, AIS_PARAM_ACTIVE, v, 1) << v;
    }
    for (; in.layer < AIS_LAYER_COUNT; in.layer++) {
        const ais_layer *const layer = ais_preset_layer(preset, in.layer);
        if (!layer) {
            continue;
        }
        if (in.layer == AIS_LAYER_TOP || in.layer >= AIS_LAYER_FIRST_SCENE) {
            in.settings = preset->base.values;
        }
        ais_layer_apply(layer, &in.settings);
        end_curves(&in, layer);
        ais_outline_find_owners(outline, in.layer, &in.owners);
        review_layer(&in);
    }
}
