#include "piece/params.h"

#include "network/filter.h"

#include <stdlib.h>

const char *ais_param_group_name(ais_param_group group)
{
    static const char *const names[AIS_GROUP_COUNT] = {"Walk",    "Time",     "Form",  "Mix",
                                                       "Control", "Text",     "Voice", "Pitch",
                                                       "Rhythm",  "Dynamics", "Sound", "Actions"};
    return names[group];
}

bool ais_param_is_list(const ais_param *param)
{
    return ais_param_holds_rows(param) || param->type == AIS_TYPE_RHYTHM ||
           param->type == AIS_TYPE_VELOCITIES;
}

bool ais_param_has_slot(const ais_param *param)
{
    return param->group != AIS_GROUP_ACTION && param->type != AIS_TYPE_TEXT;
}

ais_voice_range ais_param_voices(const ais_param *param, uint32_t voice)
{
    if (!(param->flags & AIS_IS_VOICE)) {
        return (ais_voice_range){0, 1};
    }
    ais_voice_range range = {voice, voice + 1};
    if (voice == AIS_ALL_VOICES) {
        range = (ais_voice_range){0, AIS_VOICE_COUNT};
    }
    if (range.first == 0 && (param->flags & AIS_IS_FOLLOWER)) {
        range.first = 1;
    }
    return range;
}

bool ais_slots_next(ais_slots *each)
{
    if (!each->param || ++each->voice == ais_param_voices(each->param, AIS_ALL_VOICES).end) {
        const ais_param *const end = ais_params + AIS_PARAM_COUNT;
        const ais_param *param = each->param ? each->param + 1 : ais_params;
        while (param < end && !ais_param_has_slot(param)) {
            param++;
        }
        if (param == end) {
            return false;
        }
        each->param = param;
        each->voice = ais_param_voices(param, AIS_ALL_VOICES).first;
    }
    each->slot = ais_param_slot(each->param, each->voice);
    return true;
}

int32_t ais_param_default(const ais_param *param, uint32_t voice)
{
    switch (ais_param_id_of(param)) {
    case AIS_PARAM_ACTIVE:
        return voice == 0;
    case AIS_PARAM_CHANNEL:
        return (int32_t)(voice % AIS_VOICE_COUNT) + 1;
    default:
        return param->initial;
    }
}

static bool is_meter(int32_t value)
{
    const int32_t unit = value % 100;
    return unit >= 1 && unit <= 32 && (unit & (unit - 1)) == 0;
}

_Static_assert(16 * AIS_PARAM_COUNT <= AIS_PLAIN_ADDRESSES, "an address has room for every id");

static bool is_plain_value(const ais_param *param, int32_t value)
{
    if (value < param->min || value > param->max) {
        return false;
    }
    if (param->type == AIS_TYPE_METER) {
        return is_meter(value);
    }
    return !ais_param_is_list(param) && param->type != AIS_TYPE_TEXT &&
           param->type != AIS_TYPE_TRIGGER && param->type != AIS_TYPE_ADDRESS;
}

int32_t ais_address_with_value(int32_t address, int32_t value)
{
    const ais_param *param = &ais_params[ais_address_param(address)];
    if (!is_plain_value(param, value) || (int64_t)value - param->min >= AIS_ADDRESS_VALUES) {
        return AIS_NO_ADDRESS;
    }
    return address % AIS_PLAIN_ADDRESSES + (value - param->min + 1) * AIS_PLAIN_ADDRESSES;
}

bool ais_address_get_value(int32_t address, int32_t *value)
{
    if (address < AIS_PLAIN_ADDRESSES) {
        return false;
    }
    *value = ais_params[ais_address_param(address)].min + address / AIS_PLAIN_ADDRESSES - 1;
    return true;
}

static bool is_address(int32_t value)
{
    if (value == AIS_NO_ADDRESS) {
        return true;
    }
    if (ais_address_param(value) >= AIS_PARAM_COUNT || ais_address_voice(value) > AIS_ALL_VOICES) {
        return false;
    }
    int32_t named = 0;
    return !ais_address_get_value(value, &named) || ais_address_with_value(value, named) == value;
}

bool ais_param_accepts(const ais_param *param, int32_t value)
{
    if (param->type == AIS_TYPE_TRIGGER) {
        return true;
    }
    if (param->type == AIS_TYPE_ADDRESS) {
        return value >= AIS_NO_ADDRESS && is_address(value);
    }
    return is_plain_value(param, value);
}

static bool is_item(ais_param_type type, int32_t item)
{
    const int64_t size = llabs(item);
    switch (type) {
    case AIS_TYPE_ROWS:
    case AIS_TYPE_SUBSET:
        return item >= 0 && item < AIS_ROW_COUNT * AIS_ROW_LENGTH;
    case AIS_TYPE_RHYTHM:
        return (size >= 1 && size <= AIS_PATTERN_STEPS_MAX) ||
               (size >= AIS_SHORTEST_NOTE && size <= AIS_LONGEST_NOTE);
    default:
        return item >= 1 && item <= 127;
    }
}

bool ais_param_accepts_list(const ais_param *param, const int32_t *items, uint32_t count)
{
    if (!ais_param_is_list(param) || count > (uint32_t)param->max) {
        return false;
    }
    const ais_list list = {items, count};
    if (param->type == AIS_TYPE_SUBSET && ais_list_has_filters(list)) {
        return ais_filters_unpack(list, &(ais_filters){0});
    }
    bool has_more_than_rests = count == 0;
    for (uint32_t i = 0; i < count; i++) {
        if (!is_item(param->type, items[i])) {
            return false;
        }
        has_more_than_rests |= items[i] >= 0;
    }
    return has_more_than_rests;
}
