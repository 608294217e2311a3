#include "piece/automation.h"

#include "base/random.h"
#include "network/network.h"

#include <stddef.h>
#include <string.h>

enum {
    /// The golden ratio's part of a curve. Its multiples lie as far apart as any can, so the first
    /// communities, which are the largest, get points that differ.
    GOLDEN_SHARE = 648056
};

static void survey(ais_automation *automation)
{
    memset(automation, 0, offsetof(ais_automation, top_degree));
    for (const ais_lane *lane = automation->lanes; lane < automation->lanes + automation->n_lanes;
         lane++) {
        const bool is_timed = ais_curve_is_timed(&lane->curve);
        const ais_ruler ruler = is_timed ? lane->stretch.ruler : AIS_RULER_TICKS;
        struct ais_lane_range *range = &automation->ranges[lane->voice][lane->moment];
        const uint8_t index = (uint8_t)(lane - automation->lanes);
        *range =
            (struct ais_lane_range){range->end > 0 ? range->first : index, (uint8_t)(index + 1)};
        automation->has_tempo_steps |= lane->moment == AIS_AT_TEMPO;
        automation->has_glides |= lane->moment == AIS_AT_ANY && is_timed;
        automation->counts_rows |= ruler == AIS_RULER_ROWS || ruler == AIS_RULER_FORM;
        if (lane->moment == AIS_AT_ATTACK) {
            automation->attack_voices |= 1U << lane->voice;
            automation->has_tempo_notes |= lane->param == AIS_PARAM_TEMPO;
            automation->attacks_by_clock |=
                ruler == AIS_RULER_MICROSECONDS || ruler == AIS_RULER_FORM;
        }
    }
}

void ais_automation_clear(ais_automation *automation)
{
    memset(automation, 0, offsetof(ais_automation, lanes));
}

static uint32_t index_of(const ais_automation *automation, uint32_t slot)
{
    uint32_t i = 0;
    while (i < automation->n_lanes && automation->lanes[i].slot != slot) {
        i++;
    }
    return i;
}

const ais_lane *ais_automation_find(const ais_automation *automation, uint32_t slot)
{
    const uint32_t i = index_of(automation, slot);
    return i < automation->n_lanes ? &automation->lanes[i] : NULL;
}

/// The others keep their order, since one may read what another has set.
static void drop(ais_automation *automation, uint32_t i)
{
    ais_lane *lane = &automation->lanes[i];
    memmove(lane, lane + 1, (--automation->n_lanes - i) * sizeof *lane);
    survey(automation);
}

void ais_automation_stop(ais_automation *automation, uint32_t slot)
{
    const uint32_t i = index_of(automation, slot);
    if (i < automation->n_lanes) {
        drop(automation, i);
    }
}

static uint32_t top_degree(ais_automation *automation, ais_space space, uint32_t threshold)
{
    struct ais_top_degree *top = &automation->top_degree;
    if (top->space != space || top->threshold != threshold) {
        const ais_graph *graph = ais_network_graph(space, threshold);
        uint16_t degree = 1;
        for (uint32_t i = 0; i < graph->n_rows; i++) {
            degree = graph->degree[i] > degree ? graph->degree[i] : degree;
        }
        *top = (struct ais_top_degree){space, threshold, degree};
    }
    return top->degree;
}

/// A draw belongs to a key, a voice, a row and a place, so that no other setting can shift it.
static int64_t draw(const ais_lane *lane, const ais_settings *settings, const ais_voice *voice,
                    uint32_t owner)
{
    const bool is_for_each_note =
        lane->moment >= AIS_AT_ATTACK && ais_params[lane->param].flags & AIS_IS_VOICE;
    const uint64_t stream = ais_random_stream((uint32_t)settings->walk.seed, AIS_CONCERN_CURVES,
                                              (uint32_t)ais_address_make(lane->param, owner));
    const uint64_t n =
        voice->n_begun * AIS_ROW_LENGTH + (is_for_each_note ? voice->present_place : 0);
    return ais_random_below(stream, n, AIS_CURVE_END);
}

static int64_t progress(ais_automation *automation, const ais_lane *lane,
                        const ais_settings *settings, ais_curve_input input)
{
    if (ais_curve_is_timed(&lane->curve)) {
        return ais_stretch_progress(&lane->stretch, input.rulers, input.position,
                                    lane->curve.source == AIS_CURVE_EVERY);
    }
    const ais_voice *voice = &input.score->voices[lane->voice];
    const ais_step *step = &voice->step;
    const uint32_t threshold = (uint32_t)settings->walk.threshold;
    const int64_t end = AIS_CURVE_END;
    const ais_param *param = &ais_params[lane->param];
    switch (lane->curve.source) {
    case AIS_CURVE_BY_PLACE:
        return end * voice->present_place / (AIS_ROW_LENGTH - 1);
    case AIS_CURVE_BY_DISTANCE:
        return end * step->d2 / threshold;
    case AIS_CURVE_BY_DEGREE:
        return end * step->degree / top_degree(automation, (ais_space)step->space, threshold);
    case AIS_CURVE_BY_COMMUNITY:
        return ais_max(step->community, 0) * GOLDEN_SHARE % end;
    default:
        return draw(lane, settings, voice,
                    param->stride ? (uint32_t)(lane->slot - param->slot) / param->stride : 0);
    }
}

static int32_t value_of(ais_automation *automation, const ais_lane *lane,
                        const ais_settings *settings, ais_curve_input input)
{
    return ais_curve_value(&lane->curve, &ais_params[lane->param],
                           progress(automation, lane, settings, input));
}

void ais_automation_start(ais_automation *automation, ais_settings *settings, ais_curve_input input,
                          const ais_param *param, uint32_t voice, const ais_curve *curve,
                          ais_stretch stretch)
{
    const uint32_t slot = ais_param_slot(param, voice);
    const ais_lane *earlier = ais_automation_find(automation, slot);
    const int32_t present =
        earlier ? value_of(automation, earlier, settings, input) : ais_settings_get(settings, slot);
    ais_automation_stop(automation, slot);
    ais_lane *lane = &automation->lanes[automation->n_lanes++];
    *lane = (ais_lane){
        .param = (uint16_t)ais_param_id_of(param),
        .slot = (uint16_t)slot,
        .moment = (uint8_t)ais_curve_moment_of(param, curve->source),
        // How a voice follows must be settled as voice 1 begins a row.
        .voice = param->flags & AIS_IS_FOLLOWER ? 0 : (uint8_t)voice,
        .stretch = stretch,
        .curve = *curve,
    };
    ais_curve_resolve(&lane->curve, present);
    ais_settings_put(settings, slot, value_of(automation, lane, settings, input));
    survey(automation);
}

/// The lanes that an update must look at. A locate makes tens of thousands, most for a single lane.
static struct ais_lane_range range_of(const ais_automation *automation, uint32_t moments,
                                      uint32_t voice)
{
    if (voice == AIS_ALL_VOICES) {
        return (struct ais_lane_range){0, AIS_LANES_MAX};
    }
    struct ais_lane_range all = {AIS_LANES_MAX, 0};
    for (uint32_t moment = 0; moments >> moment; moment++) {
        const struct ais_lane_range range = automation->ranges[voice][moment];
        if (moments >> moment & 1 && range.end > 0) {
            all.first = (uint8_t)ais_min(all.first, range.first);
            all.end = (uint8_t)ais_max(all.end, range.end);
        }
    }
    return all;
}

bool ais_automation_update(ais_automation *automation, ais_settings *settings,
                           ais_curve_input input, uint32_t moments, uint32_t voice)
{
    bool has_changed = false;
    const struct ais_lane_range range = range_of(automation, moments, voice);
    for (uint32_t i = range.first; i < range.end && i < automation->n_lanes;) {
        const ais_lane *lane = &automation->lanes[i++];
        if (!(moments >> lane->moment & 1) || (lane->voice != voice && voice != AIS_ALL_VOICES)) {
            continue;
        }
        const int64_t along = progress(automation, lane, settings, input);
        const int32_t value = ais_curve_value(&lane->curve, &ais_params[lane->param], along);
        has_changed |= value != ais_settings_get(settings, lane->slot);
        ais_settings_put(settings, lane->slot, value);
        // The form comes round again when the sections repeat.
        if (along == AIS_CURVE_END && ais_curve_ends(&lane->curve) &&
            lane->stretch.ruler != AIS_RULER_FORM) {
            drop(automation, --i);
        }
    }
    return has_changed;
}
