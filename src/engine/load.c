// Taking a new preset while playing.
#include "engine/state.h"

#include <string.h>

/// A value in a form that compares across presets, whose lists have different ids.
static int32_t comparable(const ais_preset *preset, const ais_param *param, int32_t value)
{
    return ais_param_is_list(param) ? (int32_t)(preset->lists.spans[value].hash >> 1) : value;
}

void ais_load_remember(ais_engine *engine)
{
    const ais_preset *preset = &engine->preset;
    for (const ais_param *param = ais_params; param < ais_params + AIS_PARAM_COUNT; param++) {
        const ais_voice_range voices = ais_param_voices(param, AIS_ALL_VOICES);
        for (uint32_t v = voices.first; v < voices.end && ais_param_has_slot(param); v++) {
            const int32_t value = ais_param_get(param, &preset->base.values, v);
            ais_settings_put(&engine->loaded, ais_param_slot(param, v),
                             comparable(preset, param, value));
        }
    }
}

static void adopt(ais_engine *engine, const ais_preset *preset, uint32_t serial)
{
    ais_emit(engine, AIS_EVENT_PRESET, (int32_t)serial);
    engine->preset = *preset;
    engine->revision++;
    engine->is_reshaped = true;
    memset(engine->pickups, 0, sizeof engine->pickups);
}

void ais_load_replace(ais_engine *engine, const ais_preset *preset, uint32_t serial)
{
    const int64_t position = engine->player.position;
    adopt(engine, preset, serial);
    ais_load_remember(engine);
    engine->scene = 0;
    ais_transport_locate(engine, position, &(ais_cue){.kind = AIS_CUE_LOAD, .preset = serial});
}

/// The layer that last gives a slot, up to a section; NULL if none does.
static const ais_layer *section_giving(const ais_preset *preset, int32_t section, uint32_t slot)
{
    for (int32_t i = section; i >= 0; i--) {
        if (i < (int32_t)preset->n_sections && ais_layer_has(&preset->sections[i].changes, slot)) {
            return &preset->sections[i].changes;
        }
    }
    return NULL;
}

/// A value of the engine's, as one of `preset`.
static int32_t carry(const ais_engine *engine, ais_preset *preset, const ais_param *param,
                     int32_t value, int32_t fallback)
{
    if (!ais_param_is_list(param)) {
        return value;
    }
    const int32_t id = ais_lists_add(&preset->lists, ais_lists_get(&engine->preset.lists, value));
    return id == AIS_LIST_NO_ROOM ? fallback : id;
}

/// What the composer did not edit keeps its live value, both at the top and in force.
static void merge_slot(ais_engine *engine, ais_preset *preset, const ais_param *param,
                       uint32_t voice)
{
    const uint32_t slot = ais_param_slot(param, voice);
    const ais_preset *old = &engine->preset;
    ais_settings *in_force = &engine->player.settings;
    const ais_layer *old_section = section_giving(old, engine->player.section, slot);
    const ais_layer *new_section = section_giving(preset, engine->player.section, slot);

    const int32_t old_top = ais_settings_get(&engine->loaded, slot);
    const int32_t old_here =
        old_section ? comparable(old, param, ais_settings_get(&old_section->values, slot))
                    : old_top;
    const int32_t top = ais_settings_get(&preset->base.values, slot);
    int32_t here = new_section ? ais_settings_get(&new_section->values, slot) : top;

    if (comparable(preset, param, here) == old_here) {
        here = carry(engine, preset, param, ais_settings_get(in_force, slot), here);
    }
    ais_settings_put(in_force, slot, here);
    ais_settings_put(&engine->loaded, slot, comparable(preset, param, top));
    if (comparable(preset, param, top) == old_top) {
        const int32_t live =
            carry(engine, preset, param, ais_settings_get(&old->base.values, slot), top);
        if (live != top) {
            ais_layer_set(&preset->base, param, voice, live);
        }
    }
}

void ais_load_merge(ais_engine *engine, ais_preset *preset, uint32_t serial)
{
    ais_journal(engine, (ais_cue){.kind = AIS_CUE_MERGE, .preset = serial});
    const ais_control_settings control = *ais_control(engine);
    for (const ais_param *param = ais_params; param < ais_params + AIS_PARAM_COUNT; param++) {
        const ais_voice_range voices = ais_param_voices(param, AIS_ALL_VOICES);
        for (uint32_t v = voices.first; v < voices.end && ais_param_has_slot(param); v++) {
            merge_slot(engine, preset, param, v);
        }
    }
    ais_player *player = &engine->player;
    if (player->section < 0 && preset->n_sections > 0 && player->section_end == AIS_NEVER) {
        player->section_end = ais_player_next_bar(player);
    }
    adopt(engine, preset, serial);
    if (memcmp(&control, ais_control(engine), sizeof control) != 0) {
        ais_output_release_holder(&engine->output, AIS_BY_NOBODY);
        ais_sync_notice(engine);
    }
    ais_notice_change(engine);
}
