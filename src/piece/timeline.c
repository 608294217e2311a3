#include "piece/timeline.h"

#include <stddef.h>

enum {
    TEMPO_STEP = AIS_TICKS_PER_BEAT / 4,
    MARK_GRAIN = AIS_TICKS_PER_BEAT / 960, ///< A mark in clock time falls on a MIDI file's tick.
};

static ais_curve_input input_at(const ais_timeline *timeline, const ais_score *score,
                                int64_t position)
{
    return (ais_curve_input){&timeline->rulers, score, position};
}

int64_t ais_timeline_next_line(const ais_timeline *timeline, int64_t position, ais_when line)
{
    const int64_t bar = ais_meter_ticks(timeline->meter);
    const int64_t into_bar = (position - timeline->meter_position) % bar;
    const int64_t spacing = line == AIS_WHEN_BAR ? bar : AIS_TICKS_PER_BEAT;
    return position - into_bar + ais_min(ais_round_up(into_bar, spacing), bar);
}

void ais_timeline_begin_bar(ais_timeline *timeline)
{
    const int64_t bar_line = ais_timeline_next_line(timeline, timeline->position, AIS_WHEN_BAR);
    timeline->meter_bar += (bar_line - timeline->meter_position) / ais_meter_ticks(timeline->meter);
    timeline->meter_position = timeline->position;
    timeline->meter = timeline->settings.time.meter;
}

static void plan_tempo_step(ais_timeline *timeline)
{
    const int64_t since_bar = timeline->position - timeline->meter_position;
    timeline->next_tempo_step = AIS_NEVER;
    if (timeline->automation.has_tempo_steps) {
        timeline->next_tempo_step =
            timeline->meter_position + ais_round_up(since_bar + 1, TEMPO_STEP);
    }
}

static void take_tempo(ais_timeline *timeline, bool is_of_curve)
{
    const ais_time_settings *time = &timeline->settings.time;
    ais_stopwatch *watch = &timeline->rulers.stopwatch;
    if (time->tempo != watch->tempo) {
        ais_stopwatch_set_tempo(watch, timeline->position, time->tempo, is_of_curve);
    }
    timeline->duration_end = AIS_NEVER;
    if (time->duration > 0) {
        timeline->duration_end = ais_stopwatch_position_at(watch, time->duration * INT64_C(1000));
    }
    if (timeline->ends_by_clock) {
        const ais_stretch *section = &timeline->rulers.section;
        const int64_t end = ais_stopwatch_position_at(watch, section->start + section->length);
        timeline->section_end = (end + MARK_GRAIN / 2) / MARK_GRAIN * MARK_GRAIN;
        // A piece that ends by the clock stops dead on its last mark.
        if (timeline->is_last_section && ais_time_stops_with_sections(time) && time->cadence == 0) {
            timeline->section_end = timeline->duration_end = end;
        }
    }
}

void ais_timeline_notice_time(ais_timeline *timeline)
{
    take_tempo(timeline, false);
}

bool ais_timeline_update(ais_timeline *timeline, const ais_score *score, int64_t position,
                         uint32_t moments, uint32_t voice)
{
    const bool has_changed =
        ais_automation_update(&timeline->automation, &timeline->settings,
                              input_at(timeline, score, position), moments, voice);
    if (has_changed && timeline->settings.time.tempo != ais_timeline_tempo(timeline)) {
        take_tempo(timeline, true);
    }
    return has_changed;
}

void ais_timeline_step_tempo(ais_timeline *timeline, const ais_score *score)
{
    ais_timeline_update(timeline, score, timeline->position, 1U << AIS_AT_TEMPO, 0);
    plan_tempo_step(timeline);
}

/// A slot's bit in `walk_curves`, or 0 if it is not one of the walk's.
static uint32_t walk_bit(uint32_t slot)
{
    _Static_assert(offsetof(ais_settings, walk) == 0, "the walk's slots come first");
    return slot < sizeof(ais_walk_settings) / sizeof(int32_t) ? 1U << slot : 0;
}

void ais_timeline_set(ais_timeline *timeline, uint32_t slot, int32_t value)
{
    timeline->walk_curves &= ~walk_bit(slot);
    ais_automation_stop(&timeline->automation, slot);
    ais_settings_put(&timeline->settings, slot, value);
}

static void start_lane(ais_timeline *timeline, const ais_score *score, const ais_param *param,
                       uint32_t voice, const ais_curve *curve, ais_stretch stretch)
{
    timeline->walk_curves |= walk_bit(ais_param_slot(param, voice));
    ais_automation_start(&timeline->automation, &timeline->settings,
                         input_at(timeline, score, timeline->position), param, voice, curve,
                         stretch);
    if (ais_param_id_of(param) == AIS_PARAM_TEMPO) {
        plan_tempo_step(timeline);
    }
}

static ais_stretch stretch_from_here(const ais_timeline *timeline, ais_length length)
{
    return ais_stretch_from(&timeline->rulers, timeline->position, length, timeline->meter);
}

void ais_timeline_start_curve(ais_timeline *timeline, const ais_score *score,
                              const ais_param *param, uint32_t voice, const ais_curve *curve)
{
    start_lane(timeline, score, param, voice, curve, stretch_from_here(timeline, curve->length));
}

/// Gives a slot what a layer has for it. A curve with no length of its own runs `across` a stretch.
static void apply_slot(ais_timeline *timeline, const ais_preset *preset, const ais_score *score,
                       const ais_layer *layer, ais_slots slot, ais_stretch across)
{
    ais_curve curve;
    if (!ais_preset_get_curve(preset, layer, slot.slot, &curve)) {
        ais_timeline_set(timeline, slot.slot, ais_settings_get(&layer->values, slot.slot));
    } else if (curve.source == AIS_CURVE_ACROSS) {
        start_lane(timeline, score, slot.param, slot.voice, &curve, across);
    } else {
        ais_timeline_start_curve(timeline, score, slot.param, slot.voice, &curve);
    }
}

void ais_timeline_restore(ais_timeline *timeline, const ais_preset *preset, const ais_score *score,
                          int32_t section, ais_slots slot)
{
    const ais_layer *layer = section < 0 ? &preset->base : &preset->sections[section].changes;
    ais_curve curve;
    if (!ais_preset_get_curve(preset, layer, slot.slot, &curve)) {
        ais_timeline_set(timeline, slot.slot, ais_settings_get(&layer->values, slot.slot));
        return;
    }
    if (section >= 0 && section < timeline->section && ais_curve_ends(&curve)) {
        ais_timeline_set(timeline, slot.slot, curve.points[curve.n_points - 1]);
        return;
    }
    ais_stretch stretch = section < 0 ? ais_stretch_of_piece(preset) : timeline->rulers.section;
    if (curve.source != AIS_CURVE_ACROSS) {
        const ais_stretch own = stretch_from_here(timeline, curve.length);
        stretch.start = section >= 0 && stretch.ruler != own.ruler ? own.start : stretch.start;
        stretch.ruler = own.ruler;
        stretch.length = own.length;
    }
    start_lane(timeline, score, slot.param, slot.voice, &curve, stretch);
}

void ais_timeline_reset(ais_timeline *timeline, const ais_preset *preset, const ais_score *score)
{
    ais_time_settings *time = &timeline->settings.time;
    timeline->settings = preset->base.values;
    timeline->position = timeline->meter_position = timeline->meter_bar = 0;
    timeline->section = -1;
    timeline->section_end = preset->n_sections > 0 ? 0 : AIS_NEVER;
    timeline->section_end_row = UINT64_MAX;
    timeline->ends_by_clock = false;
    timeline->next_tempo_step = AIS_NEVER;
    // The first section's time is the piece's from the start, so that it is announced only once.
    const ais_layer *first = preset->n_sections > 0 ? &preset->sections[0].changes : &preset->base;
    if (ais_layer_has(first, ais_params[AIS_PARAM_METER].slot)) {
        time->meter = first->values.time.meter;
    }
    timeline->meter = time->meter;
    timeline->rulers = (ais_rulers){.stopwatch.tempo = time->tempo};
    timeline->walk_curves = 0;
    ais_automation_clear(&timeline->automation);
    for (ais_slots each = {0}; ais_slots_next(&each);) {
        if (preset->base.curves[each.slot]) {
            apply_slot(timeline, preset, score, &preset->base, each, ais_stretch_of_piece(preset));
        }
    }
    const uint32_t tempo = ais_params[AIS_PARAM_TEMPO].slot;
    ais_curve curve;
    if (ais_layer_has(first, tempo) &&
        !(ais_preset_get_curve(preset, first, tempo, &curve) && curve.from_present)) {
        time->tempo = first->values.time.tempo;
    }
    ais_timeline_notice_time(timeline);
}

void ais_timeline_begin_section(ais_timeline *timeline, const ais_preset *preset,
                                const ais_score *score, int32_t index, bool is_on_mark)
{
    const ais_section *section = &preset->sections[index];
    const ais_layer *changes = &section->changes;
    ais_rulers *rulers = &timeline->rulers;
    if (ais_layer_has(changes, ais_params[AIS_PARAM_METER].slot)) {
        timeline->settings.time.meter = changes->values.time.meter;
    }
    if (is_on_mark || timeline->meter != timeline->settings.time.meter) {
        ais_timeline_begin_bar(timeline);
    }
    ais_stretch stretch = stretch_from_here(timeline, section->length);
    if (is_on_mark && stretch.ruler == AIS_RULER_MICROSECONDS) { // So no rounding gathers.
        stretch.start = rulers->section.start + rulers->section.length;
    }
    rulers->section = stretch;
    rulers->section_in_form = ais_stretch_of_section(preset, (uint32_t)index);
    timeline->section = index;
    timeline->is_last_section = (uint32_t)index + 1 == preset->n_sections;
    timeline->ends_by_clock = stretch.ruler == AIS_RULER_MICROSECONDS;
    if (stretch.ruler == AIS_RULER_ROWS) {
        timeline->section_end_row = score->n_rows + (uint64_t)section->length.count;
    } else if (stretch.ruler == AIS_RULER_TICKS) {
        timeline->section_end = stretch.start + stretch.length;
    }
    if (timeline->automation.has_tempo_steps) { // One that ran across the last section arrives.
        ais_timeline_step_tempo(timeline, score);
    }
    for (ais_slots each = {0}; ais_slots_next(&each);) {
        if (ais_layer_has(changes, each.slot)) {
            apply_slot(timeline, preset, score, changes, each, stretch);
        }
    }
}

void ais_timeline_undo_sections(ais_timeline *timeline, const ais_preset *preset,
                                const ais_score *score)
{
    ais_layer changed = {0};
    for (uint32_t i = 0; i < preset->n_sections; i++) {
        for (uint32_t k = 0; k < sizeof changed.given; k++) {
            changed.given[k] |= preset->sections[i].changes.given[k];
        }
    }
    const ais_stretch piece = ais_stretch_of_piece(preset);
    for (ais_slots each = {0}; ais_slots_next(&each);) {
        if (ais_layer_has(&changed, each.slot)) {
            apply_slot(timeline, preset, score, &preset->base, each, piece);
        }
    }
}
