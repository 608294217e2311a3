// From controllers and notes to commands: the preset's mappings, the default map, learn, pick-up.
#include "engine/state.h"
#include "piece/knob.h"

#include <string.h>

enum {
    FIRST_MODE_MESSAGE = 120, ///< From here on, controller numbers are not controllers.
    HALF_WAY = 64,
};

const ais_default_control ais_default_map[AIS_DEFAULT_CONTROLS] = {
    {1, AIS_PARAM_THRESHOLD}, {7, AIS_PARAM_VOLUME},      {20, AIS_PARAM_THRESHOLD},
    {21, AIS_PARAM_STRATEGY}, {22, AIS_PARAM_OPS},        {23, AIS_PARAM_SWAPS},
    {24, AIS_PARAM_DWELL},    {25, AIS_PARAM_TEMPO},      {26, AIS_PARAM_TRANSPOSE},
    {27, AIS_PARAM_STEP},     {28, AIS_PARAM_GATE},       {29, AIS_PARAM_PROBABILITY},
    {30, AIS_PARAM_SWING},    {31, AIS_PARAM_REPEAT},     {64, AIS_PARAM_HOLD},
    {66, AIS_PARAM_LOCK},     {71, AIS_PARAM_CHARACTER},  {72, AIS_PARAM_RELEASE},
    {73, AIS_PARAM_ATTACK},   {74, AIS_PARAM_BRIGHTNESS}, {75, AIS_PARAM_DECAY},
    {91, AIS_PARAM_REVERB},   {102, AIS_PARAM_PLAY},      {103, AIS_PARAM_STOP},
    {104, AIS_PARAM_REWIND},  {105, AIS_PARAM_NEXT_ROW},  {106, AIS_PARAM_NEXT_COMMUNITY},
    {107, AIS_PARAM_APPLY_I}, {108, AIS_PARAM_APPLY_R},   {109, AIS_PARAM_APPLY_M},
    {110, AIS_PARAM_APPLY_Q}, {111, AIS_PARAM_APPLY_T},   {112, AIS_PARAM_RESEED},
    {113, AIS_PARAM_TAP},     {114, AIS_PARAM_PANIC},
};

static int32_t swept_value(const ais_mapping *mapping, int32_t control)
{
    const ais_param *param = &ais_params[mapping->param];
    control = control < 0 ? 0 : control > 127 ? 127 : control;
    if (mapping->kind == AIS_MAPPING_WHOLE) {
        return ais_knob_value_at(param, (uint32_t)control * AIS_KNOB_TRAVEL / 127);
    }
    if (control == 0 || control == 127) {
        return control ? mapping->high : mapping->low;
    }
    const int64_t low = ais_knob_stop(param, mapping->low);
    const int64_t high = ais_knob_stop(param, mapping->high);
    return ais_knob_value(param, (uint32_t)((low * (127 - control) + high * control + 63) / 127));
}

/// Whether the controller has reached the parameter, and nothing else has moved that since.
static bool picks_up(const ais_engine *engine, const ais_mapping *mapping, ais_pickup *pickup,
                     uint8_t control)
{
    const ais_param *param = &ais_params[mapping->param];
    if (!ais_control(engine)->pickup || !ais_param_has_slot(param) ||
        param->type == AIS_TYPE_TOGGLE) {
        return true;
    }
    const uint32_t voice = ais_param_voices(param, mapping->voice).first;
    int64_t present = ais_param_get(param, &engine->player.settings, voice);
    const bool is_untouched = present == pickup->seen || present == pickup->sent;
    pickup->seen = (int32_t)present;

    const int32_t before = pickup->has_moved ? pickup->control : control;
    const int64_t ends[2] = {swept_value(mapping, 0), swept_value(mapping, 127)};
    const int64_t from = swept_value(mapping, (before < control ? before : control) - 1);
    const int64_t to = swept_value(mapping, (before > control ? before : control) + 1);
    present = ais_max(ais_min(ends[0], ends[1]), ais_min(present, ais_max(ends[0], ends[1])));
    pickup->is_engaged = (pickup->is_engaged && is_untouched) ||
                         (present >= ais_min(from, to) && present <= ais_max(from, to));
    return pickup->is_engaged;
}

static bool is_button(const ais_mapping *mapping)
{
    const ais_param *param = &ais_params[mapping->param];
    if (mapping->kind != AIS_MAPPING_WHOLE) {
        return mapping->kind == AIS_MAPPING_VALUE;
    }
    if (param->group == AIS_GROUP_ACTION) {
        const bool is_swept = param->type == AIS_TYPE_ROW || mapping->param == AIS_PARAM_SCENE ||
                              mapping->param == AIS_PARAM_LOCATE;
        return mapping->source == AIS_SOURCE_NOTE || !is_swept;
    }
    return mapping->source == AIS_SOURCE_NOTE && (param->choices || param->type == AIS_TYPE_TOGGLE);
}

static void obey(ais_engine *engine, const ais_mapping *mapping, ais_pickup *pickup,
                 uint8_t control)
{
    const ais_param *param = &ais_params[mapping->param];
    const bool is_note = mapping->source == AIS_SOURCE_NOTE;
    ais_command command = ais_command_make(mapping->param, mapping->voice, 0);
    bool sends = false;
    if (is_button(mapping)) {
        // Some buttons send 127 at each press and nothing on release.
        sends = is_note || control == 127 || (control >= HALF_WAY && pickup->control < HALF_WAY);
        command.is_turn = mapping->kind == AIS_MAPPING_WHOLE && ais_param_has_slot(param);
        command.value = command.is_turn                      ? 1
                        : mapping->kind == AIS_MAPPING_VALUE ? mapping->low
                                                             : param->initial;
    } else {
        command.value = swept_value(mapping, control);
        const bool repeats = pickup->has_moved && command.value == pickup->sent;
        sends = is_note || (picks_up(engine, mapping, pickup, control) &&
                            !(repeats && param->group == AIS_GROUP_ACTION));
        pickup->sent = command.value;
    }
    pickup->has_moved = true;
    pickup->control = control;
    if (sends && ais_command_is_valid(&command)) {
        ais_submit(engine, &command);
    }
}

static bool listens(const ais_engine *engine, uint8_t wanted, uint8_t channel)
{
    const int32_t chosen = wanted ? wanted : ais_control(engine)->midi_in_channel;
    return chosen == 0 || chosen == channel;
}

static void remove_mapping(ais_engine *engine, uint32_t i)
{
    ais_preset *preset = &engine->preset;
    preset->n_mappings--;
    memmove(&preset->mappings[i], &preset->mappings[i + 1],
            (preset->n_mappings - i) * sizeof *preset->mappings);
    preset->mappings[preset->n_mappings] = (ais_mapping){0};
}

static void note_remapping(ais_engine *engine)
{
    memset(engine->pickups, 0, sizeof engine->pickups);
    engine->is_reshaped = true;
    engine->revision++;
}

static bool hears(const ais_engine *engine, const ais_mapping *mapping, const ais_mapping *heard)
{
    return mapping->source == heard->source && mapping->number == heard->number &&
           listens(engine, mapping->channel, heard->channel);
}

static void learn(ais_engine *engine, ais_mapping mapping)
{
    ais_preset *preset = &engine->preset;
    mapping.param = (uint16_t)ais_address_param(engine->learning);
    mapping.voice = (uint8_t)ais_address_voice(engine->learning);
    engine->learning = AIS_NO_ADDRESS;
    const ais_param *param = &ais_params[mapping.param];
    const ais_voice_range voices = ais_param_voices(param, mapping.voice);
    if (param->flags & AIS_IS_PIECE || voices.first == voices.end ||
        (ais_knob_stops(param) == 0 && param->type != AIS_TYPE_TRIGGER)) {
        return;
    }
    mapping.voice = param->flags & AIS_IS_VOICE ? mapping.voice : AIS_ALL_VOICES;
    for (uint32_t i = preset->n_mappings; i-- > 0;) {
        if (hears(engine, &preset->mappings[i], &mapping)) {
            remove_mapping(engine, i);
        }
    }
    if (preset->n_mappings < AIS_MAPPING_MAX) {
        preset->mappings[preset->n_mappings++] = mapping;
    }
    note_remapping(engine);
}

void ais_mappings_forget(ais_engine *engine, int32_t address)
{
    const uint32_t voice = ais_address_voice(address);
    for (uint32_t i = engine->preset.n_mappings; i-- > 0 && address != AIS_NO_ADDRESS;) {
        const ais_mapping *mapping = &engine->preset.mappings[i];
        const bool is_global = !(ais_params[mapping->param].flags & AIS_IS_VOICE);
        if (mapping->param == ais_address_param(address) &&
            (is_global || voice == AIS_ALL_VOICES || mapping->voice == voice)) {
            remove_mapping(engine, i);
        }
    }
    note_remapping(engine);
}

bool ais_mappings_receive(ais_engine *engine, ais_source source, uint8_t channel, uint8_t number,
                          uint8_t value)
{
    const ais_mapping heard = {.source = (uint8_t)source, .channel = channel, .number = number};
    const bool is_controller = source == AIS_SOURCE_CC;
    if (engine->learning != AIS_NO_ADDRESS && !(is_controller && number >= FIRST_MODE_MESSAGE)) {
        learn(engine, heard);
        return true;
    }
    bool is_mapped = false;
    for (uint32_t i = 0; i < engine->preset.n_mappings; i++) {
        const ais_mapping mapping = engine->preset.mappings[i];
        if (hears(engine, &mapping, &heard)) {
            obey(engine, &mapping, &engine->pickups[i], value);
            is_mapped = true;
        }
    }
    if (is_mapped || !is_controller || !ais_control(engine)->default_map ||
        !listens(engine, 0, channel)) {
        return is_mapped;
    }
    for (uint32_t i = 0; i < AIS_DEFAULT_CONTROLS; i++) {
        if (ais_default_map[i].number == number) {
            const ais_mapping mapping = {.param = (uint16_t)ais_default_map[i].param,
                                         .voice = AIS_ALL_VOICES};
            obey(engine, &mapping, &engine->pickups[AIS_MAPPING_MAX + i], value);
            return true;
        }
    }
    return false;
}
