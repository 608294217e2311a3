#include "engine/control/midi_map.h"

#include "piece/knob.h"
#include "piece/midi_status.h"

#include <string.h>

void ais_midi_map_reset(ais_midi_map *map)
{
    map->recognizer.is_watching = false;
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
    memset(map->pedals, 0, sizeof map->pedals);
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

static bool can_be_mapped(const ais_mapping *mapping)
{
    const ais_param *param = &ais_params[mapping->param];
    const ais_voice_range voices = ais_param_voices(param, mapping->voice);
    return !(param->flags & AIS_IS_PIECE) && voices.first != voices.end &&
           (ais_knob_stops(param) > 0 || param->type == AIS_TYPE_TRIGGER ||
            mapping->kind == AIS_MAPPING_VALUE);
}

static ais_mapping mapping_to(int32_t address, const ais_control_change *change)
{
    const ais_param_id id = ais_address_param(address);
    const bool is_global = !(ais_params[id].flags & AIS_IS_VOICE);
    ais_mapping mapping = {.source = (uint8_t)change->source,
                           .channel = change->channel,
                           .number = change->number,
                           .param = (uint16_t)id,
                           .voice =
                               (uint8_t)(is_global ? AIS_ALL_VOICES : ais_address_voice(address))};
    if (ais_address_get_value(address, &mapping.low)) {
        mapping.kind = AIS_MAPPING_VALUE;
    }
    return mapping;
}

static void add_learnt(ais_midi_map *map, ais_preset *preset, const ais_settings *settings,
                       const ais_control_change *change)
{
    const ais_mapping mapping = mapping_to(map->learning, change);
    map->learning = AIS_NO_ADDRESS;
    if (!can_be_mapped(&mapping)) {
        return;
    }
    for (uint32_t i = preset->n_mappings; i-- > 0;) {
        if (matches(&preset->mappings[i], settings, change)) {
            remove_mapping(preset, i);
        }
    }
    ais_midi_map_reset(map);
    if (preset->n_mappings < AIS_MAPPING_MAX) {
        preset->mappings[preset->n_mappings++] = mapping;
        ais_recognizer_begin(&map->recognizer, &mapping, change);
    }
}

ais_learning ais_midi_map_learn(ais_midi_map *map, ais_preset *preset, const ais_settings *settings,
                                const ais_control_change *change)
{
    const bool is_mode =
        change->source == AIS_SOURCE_CC && change->number >= AIS_MIDI_FIRST_MODE_MESSAGE;
    if (map->learning != AIS_NO_ADDRESS && !is_mode) {
        add_learnt(map, preset, settings, change);
        return (ais_learning){.takes_change = true, .has_edited = true};
    }
    if (!map->recognizer.is_watching || preset->n_mappings == 0) {
        return (ais_learning){0};
    }
    ais_mapping *learnt = &preset->mappings[preset->n_mappings - 1];
    const uint8_t mode = learnt->mode;
    const bool is_in_doubt = ais_recognizer_watch(&map->recognizer, learnt, change);
    if (learnt->mode != mode) {
        map->pickups[preset->n_mappings - 1] = (ais_pickup){0};
    }
    return (ais_learning){.takes_change = is_in_doubt, .has_edited = learnt->mode != mode};
}

void ais_midi_map_forget(ais_midi_map *map, ais_preset *preset, int32_t address)
{
    const uint32_t voice = ais_address_voice(address);
    int32_t value = 0;
    const bool has_value = ais_address_get_value(address, &value);
    for (uint32_t i = preset->n_mappings; i-- > 0 && address != AIS_NO_ADDRESS;) {
        const ais_mapping *mapping = &preset->mappings[i];
        const bool is_global = !(ais_params[mapping->param].flags & AIS_IS_VOICE);
        const bool is_meant =
            !has_value || (mapping->kind == AIS_MAPPING_VALUE && mapping->low == value);
        if (mapping->param == ais_address_param(address) && is_meant &&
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
            return ais_pickup_move(&map->default_pickups[i], &mapping, settings, change, command);
        }
    }
    return false;
}

bool ais_midi_map_is_pedal_down(const ais_midi_map *map, uint8_t channel, uint32_t pedal)
{
    return map->pedals[channel - 1] >> pedal & 1;
}

static void follow_pedal(ais_midi_map *map, ais_control_change *change)
{
    const uint32_t pedal = (uint32_t)change->number - AIS_FIRST_PEDAL;
    const bool was_down = ais_midi_map_is_pedal_down(map, change->channel, pedal);
    const bool is_down = change->value >= AIS_HALF_WAY;
    change->is_stray_lift = !is_down && !was_down;
    if (is_down != was_down) {
        map->pedals[change->channel - 1] ^= (uint8_t)(1U << pedal);
    }
}

bool ais_midi_map_next(ais_midi_map *map, const ais_preset *preset, const ais_settings *settings,
                       ais_control_change *change, ais_command *command)
{
    if (!change->is_mapped && ais_control_is_pedal(change)) {
        follow_pedal(map, change);
    }
    while (change->n_tried < preset->n_mappings) {
        const uint32_t i = change->n_tried++;
        const ais_mapping *mapping = &preset->mappings[i];
        if (!matches(mapping, settings, change)) {
            continue;
        }
        change->is_mapped = true;
        if (ais_pickup_move(&map->pickups[i], mapping, settings, change, command)) {
            return true;
        }
    }
    return !change->is_mapped && use_default_map(map, settings, change, command);
}
