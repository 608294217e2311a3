// Writing a preset as text that reads back the same, whatever the reader would infer.
#include "network/filter.h"
#include "piece/casting.h"
#include "text/curve_text.h"
#include "text/draft.h"
#include "text/ini.h"
#include "text/intent.h"
#include "text/preset_text.h"
#include "text/value.h"

enum {
    ROWS_TO_A_LINE = 6
};

typedef struct writer {
    ais_text text;
    const ais_preset *preset;
    ais_layer left; ///< Gives what the present block has yet to say, by ais_entry_value.
} writer;

static void begin_block(writer *out, const ais_layer *layer)
{
    out->left = *layer;
    for (uint32_t slot = 0; slot < AIS_SLOT_COUNT; slot++) {
        ais_settings_put(&out->left.values, slot, ais_entry_value(layer, slot));
    }
}

static bool is_left(const writer *out, const ais_param *param, uint32_t voice)
{
    return ais_layer_has(&out->left, ais_param_slot(param, voice));
}

void ais_chain_write_lines(ais_text *text, const ais_param *param, ais_list chain)
{
    for (uint32_t at = 0; at < chain.count; at += ROWS_TO_A_LINE) {
        const uint32_t n_left = chain.count - at;
        const ais_list line = {chain.items + at, n_left < ROWS_TO_A_LINE ? n_left : ROWS_TO_A_LINE};
        ais_text_add(text, "    ");
        ais_list_write(text, param, line);
        ais_text_add(text, "\n");
    }
}

static bool takes_lines(const ais_lists *lists, const ais_param *param, int32_t value)
{
    return ais_param_holds_rows(param) && value != AIS_VALUE_KEEP &&
           !ais_list_has_filters(ais_lists_get(lists, value)) &&
           ais_lists_get(lists, value).count > ROWS_TO_A_LINE;
}

void ais_entry_write_value(ais_text *text, const ais_lists *lists, const ais_param *param,
                           int32_t value)
{
    ais_curve curve;
    if (value == AIS_VALUE_KEEP) {
        ais_text_add(text, "keep");
    } else if (ais_curve_unpack(ais_lists_get(lists, ais_entry_curve(value)), &curve)) {
        ais_curve_write(text, param, &curve);
    } else if (takes_lines(lists, param, value)) {
        ais_text_add(text, "\n");
        ais_chain_write_lines(text, param, ais_lists_get(lists, value));
        ais_text_cut(text, text->size - 1);
    } else if (ais_param_is_list(param)) {
        ais_list_write(text, param, ais_lists_get(lists, value));
    } else {
        ais_text_add(text, ais_value_write(param, value).text);
    }
}

static void write_entry(writer *out, ais_key key, int32_t value)
{
    const ais_lists *const lists = &out->preset->lists;
    ais_text_printf(&out->text, "%s =%s", ais_key_write(key).text,
                    takes_lines(lists, key.param, value) ? "" : " ");
    ais_entry_write_value(&out->text, lists, key.param, value);
    ais_text_add(&out->text, "\n");
}

static void write_name(writer *out, const char *before, const char *name, const char *after)
{
    if (*name) {
        ais_text_add(&out->text, before);
        ais_ini_add_quoted(&out->text, name);
        ais_text_add(&out->text, after);
    }
}

/// The value that most voices have, if the block speaks of every voice and most of them agree.
static bool find_shared(const writer *out, const ais_param *param, int32_t *shared)
{
    const ais_voice_range voices = ais_param_voices(param, AIS_ALL_VOICES);
    bool is_found = false;
    for (uint32_t v = voices.first; v < voices.end; v++) {
        if (!is_left(out, param, v)) {
            return false;
        }
        const int32_t value = ais_param_get(param, &out->left.values, v);
        uint32_t n_agreeing = 0;
        for (uint32_t k = voices.first; k < voices.end; k++) {
            n_agreeing += ais_param_get(param, &out->left.values, k) == value;
        }
        if (2 * n_agreeing >= voices.end - voices.first) {
            *shared = value;
            is_found = true;
        }
    }
    return is_found;
}

/// Writes the global keys and the keys that the voices share, and crosses them off.
static void write_shared(writer *out, uint32_t barred_flags)
{
    for (const ais_param *param = ais_params; param < ais_params + AIS_PARAM_COUNT; param++) {
        int32_t shared = 0;
        if (!ais_param_has_slot(param) || (param->flags & barred_flags) ||
            !find_shared(out, param, &shared)) {
            continue;
        }
        write_entry(out, (ais_key){param, AIS_ALL_VOICES}, shared);
        const ais_voice_range voices = ais_param_voices(param, AIS_ALL_VOICES);
        for (uint32_t v = voices.first; v < voices.end; v++) {
            if (ais_param_get(param, &out->left.values, v) == shared) {
                ais_layer_withdraw(&out->left, (ais_key){param, v});
            }
        }
    }
}

/// Writes what is left to say of a voice, under keys for `named_voice`.
static void write_voice_keys(writer *out, uint32_t voice, uint32_t named_voice)
{
    for (const ais_param *param = ais_params; param < ais_params + AIS_PARAM_COUNT; param++) {
        if (ais_param_has_slot(param) && (param->flags & AIS_IS_VOICE) &&
            ais_param_voices(param, voice).first == voice && is_left(out, param, voice)) {
            const int32_t value = ais_param_get(param, &out->left.values, voice);
            write_entry(out, (ais_key){param, named_voice}, value);
        }
    }
}

/// Spells out every key that the reader would otherwise infer from another.
static void forestall_inference(writer *out, bool is_top)
{
    for (size_t i = 0; i < AIS_IMPLICATION_COUNT; i++) {
        const ais_implication rule = ais_implications[i];
        const ais_param *const cause = &ais_params[rule.cause];
        const ais_param *const effect = &ais_params[rule.effect];
        int32_t shared = 0;
        const bool reaches_all = find_shared(out, cause, &shared) && shared != rule.unless;
        for (uint32_t v = 0; v < ais_param_voices(cause, AIS_ALL_VOICES).end; v++) {
            const bool implies =
                reaches_all || (is_left(out, cause, v) &&
                                ais_param_get(cause, &out->left.values, v) != rule.unless);
            if (implies && !is_left(out, effect, v)) {
                ais_layer_set(&out->left, effect, v,
                              is_top ? ais_param_get(effect, &out->left.values, v)
                                     : AIS_VALUE_KEEP);
            }
        }
    }
}

static void write_changes(writer *out, const ais_layer *changes)
{
    begin_block(out, changes);
    forestall_inference(out, false);
    write_shared(out, AIS_IS_PIECE | AIS_IS_RIG);
    for (uint32_t v = 0; v < AIS_VOICE_COUNT; v++) {
        write_voice_keys(out, v, v);
    }
}

static void write_top(writer *out)
{
    const ais_preset *const preset = out->preset;
    ais_text_printf(&out->text, "format = %d\n", AIS_PRESET_FORMAT);
    write_name(out, "title = ", preset->title, "\n");
    write_name(out, "composer = ", preset->composer, "\n");
    write_name(out, "about = ", preset->about, "\n");
    begin_block(out, &preset->base);
    // A voice's own block says whether it is active.
    ais_layer_withdraw(&out->left, (ais_key){&ais_params[AIS_PARAM_ACTIVE], AIS_ALL_VOICES});
    for (const ais_param *param = ais_params; param < ais_params + AIS_PARAM_COUNT; param++) {
        if (!ais_param_has_slot(param) || ais_param_id_of(param) == AIS_PARAM_ACTIVE) {
            continue;
        }
        for (uint32_t v = 0; v < ais_param_voices(param, AIS_ALL_VOICES).end; v++) {
            const int32_t value = ais_entry_value(&preset->base, ais_param_slot(param, v));
            if (value != ais_cast_default(param, &preset->base.values, v)) {
                ais_layer_set(&out->left, param, v, value);
            }
        }
    }
    forestall_inference(out, true);
    write_shared(out, 0);
}

/// A heading makes its voice active, so it is left out for a silent voice with nothing to say.
static void write_voice(writer *out, uint32_t voice)
{
    const ais_param *const active = &ais_params[AIS_PARAM_ACTIVE];
    const bool is_active = ais_param_get(active, &out->preset->base.values, voice);
    const bool is_stated = ais_layer_has(&out->preset->base, ais_param_slot(active, voice));
    const size_t before_heading = out->text.size;
    ais_text_printf(&out->text, "\n[voice %u]\n", (unsigned)voice + 1);
    const size_t after_heading = out->text.size;
    write_name(out, "name = ", out->preset->voice_names[voice], "\n");
    write_voice_keys(out, voice, AIS_ALL_VOICES);
    if (out->text.size == after_heading && (voice == 0 || !(is_stated || is_active))) {
        ais_text_cut(&out->text, before_heading);
    } else if (!is_active) {
        write_entry(out, (ais_key){active, AIS_ALL_VOICES}, 0);
    }
}

const char *ais_section_wait_name(const ais_section *section)
{
    return section->wait == AIS_WHEN_NOW ? "none"
                                         : ais_params[AIS_PARAM_QUANTIZE].choices[section->wait];
}

static void write_section(writer *out, const ais_section *section)
{
    ais_text_add(&out->text, "\n[section");
    write_name(out, " ", section->name, "");
    ais_text_add(&out->text, "]\nlength = ");
    ais_timeline_length_write(&out->text, section->length);
    ais_text_add(&out->text, "\n");
    if (section->wait != AIS_WHEN_NOW) {
        ais_text_printf(&out->text, "wait = %s\n", ais_section_wait_name(section));
    }
    write_changes(out, &section->changes);
}

static void write_scene(writer *out, uint32_t index)
{
    const ais_scene *const scene = &out->preset->scenes[index];
    if (scene->name[0] != '\0' || !ais_layer_is_empty(&scene->changes)) {
        ais_text_printf(&out->text, "\n[scene %u", (unsigned)index + 1);
        write_name(out, " ", scene->name, "");
        ais_text_add(&out->text, "]\n");
        write_changes(out, &scene->changes);
    }
}

char *ais_preset_write(const ais_preset *preset)
{
    writer out = {.preset = preset};
    write_top(&out);
    for (uint32_t v = 0; v < AIS_VOICE_COUNT; v++) {
        write_voice(&out, v);
    }
    for (uint32_t i = 0; i < preset->n_sections; i++) {
        write_section(&out, &preset->sections[i]);
    }
    for (uint32_t i = 0; i < AIS_SCENE_COUNT; i++) {
        write_scene(&out, i);
    }
    for (uint32_t i = 0; i < preset->n_mappings; i++) {
        ais_text_add(&out.text, i == 0 ? "\n[midi]\n" : "");
        ais_mapping_write(&out.text, &preset->mappings[i]);
        ais_text_add(&out.text, "\n");
    }
    return ais_intent_mark(ais_text_take(&out.text), &(ais_outline){0});
}
