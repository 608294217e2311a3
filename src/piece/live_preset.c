#include "piece/live_preset.h"

#include "piece/knob.h"

void ais_live_preset_touch(ais_live_preset *live)
{
    live->deep_revision = ++live->revision;
}

/// A value in a form that compares across presets, whose lists have different ids.
static int32_t comparable(const ais_preset *preset, const ais_param *param, int32_t value)
{
    return ais_param_is_list(param) ? (int32_t)(preset->lists.spans[value].hash >> 1) : value;
}

void ais_live_preset_replace(ais_live_preset *live, const ais_preset *preset)
{
    if (preset) {
        live->preset = *preset;
    } else {
        ais_preset_init(&live->preset);
    }
    for (ais_slots each = {0}; ais_slots_next(&each);) {
        const int32_t value = ais_settings_get(&live->preset.base.values, each.slot);
        ais_settings_put(&live->loaded, each.slot, comparable(&live->preset, each.param, value));
    }
    live->scene = 0;
    ais_live_preset_touch(live);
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

/// A live value, as one of `preset`.
static int32_t carry(const ais_live_preset *live, ais_preset *preset, const ais_param *param,
                     int32_t value, int32_t fallback)
{
    if (!ais_param_is_list(param)) {
        return value;
    }
    const int32_t id = ais_lists_add(&preset->lists, ais_lists_get(&live->preset.lists, value));
    return id == AIS_LIST_NO_ROOM ? fallback : id;
}

/// What the composer did not edit keeps its live value, both at the top and in force.
static void merge_slot(ais_live_preset *live, ais_player *player, ais_preset *preset,
                       const ais_param *param, uint32_t voice)
{
    const uint32_t slot = ais_param_slot(param, voice);
    const ais_preset *old = &live->preset;
    ais_settings *in_force = &player->settings;
    const ais_layer *old_section = section_giving(old, player->section, slot);
    const ais_layer *new_section = section_giving(preset, player->section, slot);

    const int32_t old_top = ais_settings_get(&live->loaded, slot);
    const int32_t old_here =
        old_section ? comparable(old, param, ais_settings_get(&old_section->values, slot))
                    : old_top;
    const int32_t top = ais_settings_get(&preset->base.values, slot);
    int32_t here = new_section ? ais_settings_get(&new_section->values, slot) : top;

    if (comparable(preset, param, here) == old_here) {
        here = carry(live, preset, param, ais_settings_get(in_force, slot), here);
    }
    ais_settings_put(in_force, slot, here);
    ais_settings_put(&live->loaded, slot, comparable(preset, param, top));
    if (comparable(preset, param, top) == old_top) {
        const int32_t changed =
            carry(live, preset, param, ais_settings_get(&old->base.values, slot), top);
        if (changed != top) {
            ais_layer_set(&preset->base, param, voice, changed);
        }
    }
}

void ais_live_preset_merge(ais_live_preset *live, ais_player *player, ais_preset *edited)
{
    for (ais_slots each = {0}; ais_slots_next(&each);) {
        merge_slot(live, player, edited, each.param, each.voice);
    }
    if (player->section < 0 && edited->n_sections > 0 && player->section_end == AIS_NEVER) {
        player->section_end = ais_player_next_bar(player);
    }
    live->preset = *edited;
    ais_live_preset_touch(live);
}

static void put(ais_live_preset *live, ais_player *player, const ais_param *param, uint32_t voice,
                int32_t value)
{
    const bool is_new = value != ais_param_get(param, &player->settings, voice);
    ais_settings_put(&player->settings, ais_param_slot(param, voice), value);
    if (value != ais_param_get(param, &live->preset.base.values, voice)) {
        ais_layer_set(&live->preset.base, param, voice, value);
        live->revision++;
    }
    if (is_new && ais_param_id_of(param) == AIS_PARAM_STEP) {
        ais_score_align(&player->score, &player->rules, voice);
    }
}

/// The id of the list that a command makes, or AIS_LIST_NO_ROOM.
static int32_t add_list(ais_live_preset *live, const ais_settings *settings,
                        const ais_command *command)
{
    const int32_t head = command->param == AIS_PARAM_CHAIN_ADD ? settings->chain : AIS_LIST_EMPTY;
    const ais_list tail = {command->items, (uint32_t)command->value};
    ais_live_preset_touch(live);
    if (ais_lists_get(&live->preset.lists, head).count + tail.count > AIS_CHAIN_MAX) {
        return AIS_LIST_NO_ROOM;
    }
    return ais_preset_add_list(&live->preset, head, tail, settings);
}

static int32_t turned(const ais_param *param, int32_t present, const ais_command *command)
{
    if (command->skips_later) {
        return ais_knob_turn_on_sweep(param, present, command->value);
    }
    return ais_knob_turn(param, present, command->value);
}

bool ais_live_preset_set(ais_live_preset *live, ais_player *player, const ais_command *command)
{
    const bool adds = command->param == AIS_PARAM_CHAIN_ADD;
    const ais_param *param = &ais_params[adds ? AIS_PARAM_CHAIN : command->param];
    int32_t value = command->value;
    if (ais_param_is_list(param)) {
        value = add_list(live, &player->settings, command);
        if (value == AIS_LIST_NO_ROOM) {
            return false;
        }
    }
    const ais_voice_range voices = ais_param_voices(param, command->voice);
    for (uint32_t v = voices.first; v < voices.end; v++) {
        const int32_t present = ais_param_get(param, &player->settings, v);
        put(live, player, param, v, command->is_turn ? turned(param, present, command) : value);
    }
    return true;
}

static bool is_for_scenes(const ais_param *param)
{
    return !(param->flags & (AIS_IS_PIECE | AIS_IS_RIG));
}

void ais_live_preset_recall(ais_live_preset *live, ais_player *player, int32_t scene)
{
    const ais_layer *changes = &live->preset.scenes[scene - 1].changes;
    for (ais_slots each = {0}; ais_slots_next(&each);) {
        if (is_for_scenes(each.param) && ais_layer_has(changes, each.slot)) {
            put(live, player, each.param, each.voice,
                ais_settings_get(&changes->values, each.slot));
        }
    }
    if (!ais_layer_is_empty(changes)) {
        live->scene = scene;
    }
}

void ais_live_preset_store(ais_live_preset *live, const ais_settings *settings, int32_t scene)
{
    ais_layer *changes = &live->preset.scenes[scene - 1].changes;
    for (ais_slots each = {0}; ais_slots_next(&each);) {
        if (is_for_scenes(each.param)) {
            ais_layer_set(changes, each.param, each.voice, ais_settings_get(settings, each.slot));
        }
    }
    live->scene = scene;
    ais_live_preset_touch(live);
}
