#include "piece/knob.h"

#include "base/integer.h"
#include "base/lists.h"

#include <stdlib.h>

#define NOTE(n, d) ((int32_t)((int64_t)AIS_WHOLE_NOTE * (n) / (d)))
#define LADDER(values, skip)                                                                       \
    ((ais_list){(values) + (skip), sizeof(values) / sizeof(int32_t) - (skip)})

static const int32_t note_values[] = {
    0,           NOTE(1, 64), NOTE(1, 48), NOTE(1, 32), NOTE(1, 28), NOTE(1, 24), NOTE(1, 20),
    NOTE(1, 16), NOTE(1, 12), NOTE(3, 32), NOTE(1, 10), NOTE(1, 8),  NOTE(1, 6),  NOTE(3, 16),
    NOTE(1, 5),  NOTE(1, 4),  NOTE(1, 3),  NOTE(3, 8),  NOTE(1, 2),  NOTE(3, 4),  NOTE(1, 1),
    NOTE(3, 2),  NOTE(2, 1),  NOTE(3, 1),  NOTE(4, 1),  NOTE(8, 1)};

static const int32_t lags[] = {
    0,          NOTE(1, 16), NOTE(1, 12), NOTE(1, 8), NOTE(1, 6), NOTE(3, 16), NOTE(1, 4),
    NOTE(3, 8), NOTE(2, 4),  NOTE(5, 8),  NOTE(3, 4), NOTE(4, 4), NOTE(5, 4),  NOTE(6, 4),
    NOTE(7, 4), NOTE(8, 4),  NOTE(9, 4),  NOTE(3, 1), NOTE(4, 1), NOTE(6, 1),  NOTE(8, 1)};

static const int32_t meters[] = {202, 204, 302, 304, 308, 404,  504, 508,
                                 604, 608, 704, 708, 908, 1108, 1208};

/// The stops of a parameter that does not stop at every value, in rising order; otherwise empty.
static ais_list ladder_of(const ais_param *param)
{
    switch (param->type) {
    case AIS_TYPE_NOTE_VALUE:
        return LADDER(note_values, param->min > 0 ? 1U : 0U);
    case AIS_TYPE_BEATS:
        return LADDER(lags, 0);
    case AIS_TYPE_METER:
        return LADDER(meters, 0);
    default:
        return (ais_list){NULL, 0};
    }
}

/// A row knob that allows `auto` has it as an extra first stop.
static uint32_t auto_stops(const ais_param *param)
{
    return param->min <= AIS_NO_ROW;
}

static uint32_t later_stops(const ais_param *param)
{
    switch (param->type) {
    case AIS_TYPE_CHOICE:
        return (uint32_t)param->max + 1 - param->n_swept;
    case AIS_TYPE_ROW:
        return (uint32_t)ais_max(AIS_NO_ROW - param->min, 0);
    default:
        return 0;
    }
}

uint32_t ais_knob_swept_stops(const ais_param *param)
{
    if (ais_param_is_list(param) || param->type == AIS_TYPE_TEXT ||
        param->type == AIS_TYPE_TRIGGER || param->type == AIS_TYPE_ADDRESS ||
        param->type == AIS_TYPE_PLACES) {
        return 0;
    }
    if (param->type == AIS_TYPE_CHOICE) {
        return param->n_swept;
    }
    if (param->type == AIS_TYPE_ROW) {
        return AIS_ROW_COUNT + auto_stops(param);
    }
    const ais_list ladder = ladder_of(param);
    return ladder.items ? ladder.count : (uint32_t)(param->max - param->min) + 1;
}

uint32_t ais_knob_stops(const ais_param *param)
{
    return ais_knob_swept_stops(param) + later_stops(param);
}

bool ais_knob_is_later(const ais_param *param, int32_t value)
{
    return later_stops(param) > 0 && ais_knob_stop(param, value) >= ais_knob_swept_stops(param);
}

static int32_t row_at(const ais_param *param, uint32_t stop)
{
    const uint32_t n_swept = ais_knob_swept_stops(param);
    if (stop >= n_swept) {
        return AIS_NO_ROW - 1 - (int32_t)(stop - n_swept);
    }
    if (stop < auto_stops(param)) {
        return AIS_NO_ROW;
    }
    return ais_placed_make((ais_row_id)(stop - auto_stops(param)), 0);
}

static uint32_t stop_of_row(const ais_param *param, int32_t row)
{
    if (row < AIS_NO_ROW) {
        return ais_knob_swept_stops(param) + (uint32_t)(AIS_NO_ROW - 1 - row);
    }
    return row == AIS_NO_ROW ? 0 : ais_placed_id(row) + auto_stops(param);
}

static uint32_t last_of(uint32_t n_stops)
{
    return n_stops > 0 ? n_stops - 1 : 0;
}

int32_t ais_knob_value(const ais_param *param, uint32_t stop)
{
    stop = (uint32_t)ais_min(stop, last_of(ais_knob_stops(param)));
    if (param->type == AIS_TYPE_ROW) {
        return row_at(param, stop);
    }
    const ais_list ladder = ladder_of(param);
    return ladder.items ? ladder.items[stop] : param->min + (int32_t)stop;
}

int64_t ais_knob_rank(const ais_param *param, int32_t value)
{
    const bool is_later_word = param->type == AIS_TYPE_ROW && value < AIS_NO_ROW;
    return is_later_word ? (int64_t)param->max - value : value;
}

uint32_t ais_knob_stop(const ais_param *param, int32_t value)
{
    value = (int32_t)ais_clamp(value, param->min, param->max);
    if (param->type == AIS_TYPE_ROW) {
        return stop_of_row(param, value);
    }
    const ais_list ladder = ladder_of(param);
    if (!ladder.items) {
        return (uint32_t)value - (uint32_t)param->min;
    }
    uint32_t nearest = 0;
    for (uint32_t i = 1; i < ladder.count; i++) {
        if (abs(ladder.items[i] - value) < abs(ladder.items[nearest] - value)) {
            nearest = i;
        }
    }
    return nearest;
}

static uint32_t stop_at(const ais_param *param, uint32_t travel)
{
    const uint64_t last = last_of(ais_knob_swept_stops(param));
    const uint64_t along = (uint64_t)ais_min(travel, AIS_KNOB_TRAVEL);
    const uint64_t share = along * (param->flags & AIS_IS_CURVED ? along : AIS_KNOB_TRAVEL);
    return (uint32_t)((share * last + (UINT64_C(1) << 31)) >> 32);
}

int32_t ais_knob_value_at(const ais_param *param, uint32_t travel)
{
    return ais_knob_value(param, stop_at(param, travel));
}

uint32_t ais_knob_travel_of(const ais_param *param, int32_t value)
{
    const uint32_t last = last_of(ais_knob_swept_stops(param));
    if (last == 0) {
        return 0;
    }
    const uint64_t stop = (uint64_t)ais_min(ais_knob_stop(param, value), last);
    const uint64_t share = (stop << 32) / last;
    if (!(param->flags & AIS_IS_CURVED)) {
        return (uint32_t)((share + AIS_KNOB_TRAVEL / 2) / AIS_KNOB_TRAVEL);
    }
    uint64_t root = 0;
    for (uint64_t bit = AIS_KNOB_TRAVEL; bit > 0; bit /= 2) {
        root += (root + bit) * (root + bit) <= share ? bit : 0;
    }
    return (uint32_t)root;
}

static int32_t turn(const ais_param *param, int32_t value, int32_t stops, int64_t n_stops)
{
    int64_t stop = (int64_t)ais_knob_stop(param, value) + stops;
    if (n_stops > 0 && (param->choices || param->type == AIS_TYPE_TOGGLE)) {
        stop = (stop % n_stops + n_stops) % n_stops;
    }
    return ais_knob_value(param, (uint32_t)ais_clamp(stop, 0, n_stops - 1));
}

int32_t ais_knob_turn(const ais_param *param, int32_t value, int32_t stops)
{
    return turn(param, value, stops, ais_knob_stops(param));
}

int32_t ais_knob_turn_on_sweep(const ais_param *param, int32_t value, int32_t stops)
{
    return turn(param, value, stops, ais_knob_swept_stops(param));
}
