#include "engine/control/midi_map.h"

#include "piece/knob.h"

#include <string.h>

enum {
    FIRST_MODE_MESSAGE = 120 ///< From here on, controller numbers are not controllers.
};

void ais_midi_map_reset(ais_midi_map *map)
{
    memset(map->pickups, 0, sizeof map->pickups);
    memset(map->default_pickups, 0, sizeof map->default_pickups);
}

static void resume(ais_pickup *pickup, const ais_param *param, uint32_t voice,
                   const ais_settings *settings, const ais_midi_hold holds[AIS_SLOT_COUNT])
{
    const uint32_t slot = ais_param_slot(param, ais_param_voices(param, voice).first);
    if (ais_param_has_slot(param) && holds[slot] != AIS_MIDI_HOLD_UNKNOWN) {
        const int32_t value = ais_settings_get(settings, slot);
        *pickup =
            (ais_pickup){.is_engaged = holds[slot] == AIS_MIDI_HOLDS, .seen = value, .sent = value};
    }
}

void ais_midi_map_resume(ais_midi_map *map, const ais_preset *preset, const ais_settings *settings,
                         const ais_midi_hold holds[AIS_SLOT_COUNT])
{
    for (uint32_t i = 0; i < preset->n_mappings; i++) {
        const ais_mapping *mapping = &preset->mappings[i];
        resume(&map->pickups[i], &ais_params[mapping->param], mapping->voice, settings, holds);
    }
    for (uint32_t i = 0; i < AIS_DEFAULT_CONTROLS; i++) {
        resume(&map->default_pickups[i], &ais_params[ais_default_map[i].param], AIS_ALL_VOICES,
               settings, holds);
    }
}

void ais_midi_map_init(ais_midi_map *map)
{
    map->learning = AIS_NO_ADDRESS;
    ais_midi_map_reset(map);
}

void ais_midi_map_arm(ais_midi_map *map, int32_t address)
{
    map->learning = address;
}

bool ais_midi_map_listens(const ais_settings *settings, uint8_t channel)
{
    return settings->control.midi_in_channel == 0 || settings->control.midi_in_channel == channel;
}

static bool matches(const ais_mapping *mapping, const ais_settings *settings,
                    const ais_control_change *change)
{
    if (mapping->source != change->source || mapping->number != change->number) {
        return false;
    }
    return mapping->channel ? mapping->channel == change->channel
                            : ais_midi_map_listens(settings, change->channel);
}

static void remove_mapping(ais_preset *preset, uint32_t i)
{
    preset->n_mappings--;
    memmove(&preset->mappings[i], &preset->mappings[i + 1],
            (preset->n_mappings - i) * sizeof *preset->mappings);
    preset->mappings[preset->n_mappings] = (ais_mapping){0};
}

static bool can_be_mapped(const ais_param *param, uint32_t voice)
{
    const ais_voice_range voices = ais_param_voices(param, voice);
    return !(param->flags & AIS_IS_PIECE) && voices.first != voices.end &&
           (ais_knob_stops(param) > 0 || param->type == AIS_TYPE_TRIGGER);
}

bool ais_midi_map_learn(ais_midi_map *map, ais_preset *preset, const ais_settings *settings,
                        const ais_control_change *change)
{
    const bool is_mode = change->source == AIS_SOURCE_CC && change->number >= FIRST_MODE_MESSAGE;
    if (map->learning == AIS_NO_ADDRESS || is_mode) {
        return false;
    }
    const ais_param_id id = ais_address_param(map->learning);
    const bool is_global = !(ais_params[id].flags & AIS_IS_VOICE);
    const uint32_t voice = is_global ? AIS_ALL_VOICES : ais_address_voice(map->learning);
    map->learning = AIS_NO_ADDRESS;
    if (!can_be_mapped(&ais_params[id], voice)) {
        return true;
    }
    for (uint32_t i = preset->n_mappings; i-- > 0;) {
        if (matches(&preset->mappings[i], settings, change)) {
            remove_mapping(preset, i);
        }
    }
    if (preset->n_mappings < AIS_MAPPING_MAX) {
        preset->mappings[preset->n_mappings++] = (ais_mapping){.source = (uint8_t)change->source,
                                                               .channel = change->channel,
                                                               .number = change->number,
                                                               .param = (uint16_t)id,
                                                               .voice = (uint8_t)voice};
    }
    ais_midi_map_reset(map);
    return true;
}

void ais_midi_map_forget(ais_midi_map *map, ais_preset *preset, int32_t address)
{
    const uint32_t voice = ais_address_voice(address);
    for (uint32_t i = preset->n_mappings; i-- > 0 && address != AIS_NO_ADDRESS;) {
        const ais_mapping *mapping = &preset->mappings[i];
        const bool is_global = !(ais_params[mapping->param].flags & AIS_IS_VOICE);
        if (mapping->param == ais_address_param(address) &&
            (is_global || voice == AIS_ALL_VOICES || mapping->voice == voice)) {
            remove_mapping(preset, i);
        }
    }
    ais_midi_map_reset(map);
}

static bool use_default_map(ais_midi_map *map, const ais_settings *settings,
                            ais_control_change *change, ais_command *command)
{
    if (change->source != AIS_SOURCE_CC || !settings->control.default_map ||
        !ais_midi_map_listens(settings, change->channel)) {
        return false;
    }
    for (uint32_t i = 0; i < AIS_DEFAULT_CONTROLS; i++) {
        if (ais_default_map[i].number == change->number) {
            const ais_mapping mapping = {.param = (uint16_t)ais_default_map[i].param,
                                         .voice = AIS_ALL_VOICES};
            change->is_mapped = true;
            return ais_pickup_move(&map->default_pickups[i], &mapping, settings, change->value,
                                   command);
        }
    }
    return false;
}

bool ais_midi_map_next(ais_midi_map *map, const ais_preset *preset, const ais_settings *settings,
                       ais_control_change *change, ais_command *command)
{
    while (change->n_tried < preset->n_mappings) {
        const uint32_t i = change->n_tried++;
        const ais_mapping *mapping = &preset->mappings[i];
        if (!matches(mapping, settings, change)) {
            continue;
        }
        change->is_mapped = true;
        if (ais_pickup_move(&map->pickups[i], mapping, settings, change->value, command)) {
            return true;
        }
    }
    return !change->is_mapped && use_default_map(map, settings, change, command);
}
