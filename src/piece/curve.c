#include "piece/curve.h"

#include "base/integer.h"

#include <stdlib.h>
#include <string.h>

bool ais_length_is_valid(ais_length length)
{
    if (length.unit == AIS_LENGTH_MS) {
        return length.count >= AIS_LENGTH_MS_MIN && length.count <= AIS_LENGTH_MS_MAX;
    }
    return length.count >= 1 && length.count <= AIS_LENGTH_COUNT_MAX;
}

static bool counts_ticks(const ais_param *param)
{
    return param->type == AIS_TYPE_NOTE_VALUE || param->type == AIS_TYPE_BEATS;
}

bool ais_param_takes_curve(const ais_param *param)
{
    const bool is_quantity = param->type == AIS_TYPE_NUMBER || param->type == AIS_TYPE_VELOCITY ||
                             param->type == AIS_TYPE_KEY || counts_ticks(param);
    return is_quantity && ais_param_has_slot(param) &&
           !(param->flags & (AIS_IS_PIECE | AIS_IS_RIG));
}

static ais_curve_moment tempo_moment(ais_curve_source source)
{
    if (source <= AIS_CURVE_EVERY) {
        return AIS_AT_TEMPO;
    }
    return source == AIS_CURVE_BY_PLACE ? AIS_AT_ATTACK : AIS_AT_ROW;
}

ais_curve_moment ais_curve_moment_of(const ais_param *param, ais_curve_source source)
{
    switch (ais_param_id_of(param)) {
    case AIS_PARAM_TEMPO:
        return tempo_moment(source);
    case AIS_PARAM_GATE:
        return AIS_AT_ANY;
    case AIS_PARAM_TRANSPOSE: // A row that changed key on the way would no longer be that row.
    case AIS_PARAM_SHIFT:
    case AIS_PARAM_REST:
        return AIS_AT_ROW;
    default:
        break;
    }
    switch (param->group) {
    case AIS_GROUP_WALK:
    case AIS_GROUP_FORM:
        return AIS_AT_WALK;
    case AIS_GROUP_VOICE:
        return AIS_AT_ROW;
    case AIS_GROUP_PITCH:
    case AIS_GROUP_RHYTHM: {
        const bool is_of_row = source >= AIS_CURVE_BY_DISTANCE && source <= AIS_CURVE_BY_COMMUNITY;
        return is_of_row ? AIS_AT_ROW : AIS_AT_ATTACK;
    }
    default:
        return AIS_AT_ANY;
    }
}

bool ais_curve_suits(const ais_curve *curve, const ais_param *param)
{
    if (!ais_param_takes_curve(param)) {
        return false;
    }
    for (uint32_t i = 0; i < curve->n_points; i++) {
        if (!ais_param_accepts(param, curve->points[i])) {
            return false;
        }
    }
    return curve->source != AIS_CURVE_BY_PLACE ||
           ais_curve_moment_of(param, curve->source) >= AIS_AT_ATTACK;
}

void ais_curve_resolve(ais_curve *curve, int32_t present)
{
    if (curve->from_present) {
        memmove(curve->points + 1, curve->points, curve->n_points++ * sizeof *curve->points);
        curve->points[0] = present;
        curve->from_present = false;
    }
}

/// The value part of the way from one point to the next, in steps of `grain` from the lower.
static int32_t between(int64_t from, int64_t to, int64_t grain, int64_t along)
{
    const int64_t n_steps = (llabs(to - from) + grain - 1) / grain;
    const int64_t n_taken = along * (n_steps + 1) / AIS_CURVE_END;
    const int64_t n_above = from < to ? n_taken : n_steps - n_taken;
    return (int32_t)ais_min(ais_min(from, to) + n_above * grain, ais_max(from, to));
}

int32_t ais_curve_value(const ais_curve *curve, const ais_param *param, int64_t along)
{
    if (along >= AIS_CURVE_END) {
        return curve->points[curve->n_points - 1];
    }
    const int64_t scaled = ais_max(along, 0) * (curve->n_points - 1);
    const int32_t *from = &curve->points[scaled / AIS_CURVE_END];
    if (!counts_ticks(param)) {
        return between(from[0], from[1], 1, scaled % AIS_CURVE_END);
    }
    const int64_t shorter = ais_min(from[0], from[1]);
    return between(from[0], from[1], shorter > 0 ? shorter : AIS_WHOLE_NOTE / 16,
                   scaled % AIS_CURVE_END);
}

ais_list ais_curve_pack(const ais_curve *curve, int32_t items[AIS_CURVE_ITEMS_MAX])
{
    items[0] = (int32_t)curve->source;
    items[1] = curve->length.count;
    items[2] = (int32_t)curve->length.unit;
    items[3] = curve->from_present;
    memcpy(items + AIS_CURVE_HEAD, curve->points, curve->n_points * sizeof *items);
    return (ais_list){items, AIS_CURVE_HEAD + curve->n_points};
}

bool ais_curve_unpack(ais_list list, ais_curve *curve)
{
    const int32_t *items = list.items;
    if (list.count <= AIS_CURVE_HEAD || (uint32_t)items[0] >= AIS_CURVE_SOURCE_COUNT ||
        (uint32_t)items[2] > AIS_LENGTH_MS) {
        return false;
    }
    *curve = (ais_curve){.source = (ais_curve_source)items[0],
                         .length = {items[1], (ais_length_unit)items[2]},
                         .from_present = items[3] != 0,
                         .n_points = list.count - AIS_CURVE_HEAD};
    const uint32_t n_resolved = curve->n_points + curve->from_present;
    const bool has_length = curve->source == AIS_CURVE_OVER || curve->source == AIS_CURVE_EVERY;
    if (n_resolved < 2 || n_resolved > AIS_CURVE_POINTS_MAX ||
        (has_length && !ais_length_is_valid(curve->length))) {
        return false;
    }
    memcpy(curve->points, items + AIS_CURVE_HEAD, curve->n_points * sizeof *items);
    return true;
}
