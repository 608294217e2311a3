#include "piece/manner.h"

#include "score/playable.h"

enum {
    LEAST_ACCENT = 6 ///< In velocity.
};

/// The dynamic that a pattern's accents stand over: its median, unless most of it is accents.
static int32_t level_of_pattern(ais_list accents)
{
    uint8_t counts[128] = {0};
    int32_t softest = 127;
    int32_t loudest = 1;
    for (uint32_t i = 0; i < accents.count; i++) {
        counts[accents.items[i]]++;
        softest = (int32_t)ais_min(softest, accents.items[i]);
        loudest = (int32_t)ais_max(loudest, accents.items[i]);
    }
    int32_t median = softest;
    for (uint32_t n = counts[median]; 2 * n < accents.count; n += counts[median]) {
        median++;
    }
    return loudest - median < LEAST_ACCENT ? softest : median;
}

/// A velocity without what the articulation added.
static int32_t unstressed(const ais_voice_settings *settings, uint8_t velocity)
{
    if (velocity == ais_playable_velocity(settings, (uint8_t)settings->velocity)) {
        return settings->velocity;
    }
    return (int32_t)ais_max(1, velocity - (ais_playable_velocity(settings, 1) - 1));
}

/// How far along a curve in time is at `end`, or at its last point if it starts again before that.
static int64_t along_at_end(const ais_lane *lane, const ais_rulers *rulers, int64_t start,
                            int64_t end)
{
    const bool repeats = lane->curve.source == AIS_CURVE_EVERY;
    const int64_t along = ais_stretch_progress(&lane->stretch, rulers, end - 1, repeats);
    const bool comes_round =
        along < ais_stretch_progress(&lane->stretch, rulers, start, repeats) ||
        (lane->stretch.ruler == AIS_RULER_TICKS && end - start >= lane->stretch.length);
    return comes_round ? AIS_CURVE_END : along;
}

static void follow_curve(ais_manner *manner, const ais_lane *lane, const ais_timeline *timeline,
                         const ais_voice *voice, int64_t start, int64_t end)
{
    const ais_curve *curve = &lane->curve;
    int64_t along = (int64_t)AIS_CURVE_END * voice->present_place / (AIS_ROW_LENGTH - 1);
    int64_t reached = along;
    if (ais_curve_is_timed(curve)) {
        along = ais_stretch_progress(&lane->stretch, &timeline->rulers, start,
                                     curve->source == AIS_CURVE_EVERY);
        ais_rulers rulers = timeline->rulers;
        if (rulers.row_ticks == 0) { // A held chord is struck before its row has been measured.
            rulers.row_ticks = end - rulers.row_start;
        }
        reached = along_at_end(lane, &rulers, start, end);
    }
    const int64_t n_legs = curve->n_points - 1;
    const int64_t leg = ais_min(along * n_legs / AIS_CURVE_END, n_legs - 1);
    reached = ais_min(reached, (leg + 1) * AIS_CURVE_END / n_legs);
    // Dynamics by degree or distance move the whole curve, and so begin another leg.
    const int32_t moved = manner->level - timeline->settings.score.voices[voice->index].velocity;
    manner->leg = (uint16_t)(1 + leg + (int64_t)AIS_CURVE_POINTS_MAX * (moved + 128));
    manner->along = (int32_t)along;
    manner->end_level = (uint8_t)ais_clamp(
        ais_curve_value(curve, &ais_params[AIS_PARAM_VELOCITY], reached) + moved, 1, 127);
}

ais_manner ais_manner_of(const ais_note *note, bool is_by_key, const ais_timeline *timeline,
                         const ais_score *score, const ais_score_rules *rules)
{
    const ais_voice_settings *settings = &timeline->settings.score.voices[note->voice];
    const ais_voice *voice = &score->voices[note->voice];
    const bool has_gate = note->length > 0 && voice->phase != AIS_PHASE_CADENCE;
    ais_manner manner = {
        .player = (uint8_t)settings->player,
        .hand = (uint8_t)settings->hand,
        .articulation = (uint8_t)settings->articulation,
        .program = (uint8_t)settings->program,
        .gate = (uint16_t)(has_gate ? ais_playable_gate(settings) : 100),
        .swing = (uint8_t)settings->swing,
        .step = settings->step,
        .into_pair = (int32_t)((note->written - voice->origin) % (2 * (int64_t)settings->step)),
        .level = (uint8_t)unstressed(settings, note->velocity),
    };
    if (is_by_key) {
        manner.swing = 50;
        manner.level = note->velocity;
        return manner;
    }
    const ais_list accents = ais_lists_get(rules->lists, settings->accents);
    if (settings->dynamics == AIS_DYNAMICS_ACCENTS && accents.count > 0) {
        const int32_t level = level_of_pattern(accents);
        manner.is_accented = manner.level >= level + LEAST_ACCENT;
        manner.level = (uint8_t)level;
        return manner;
    }
    const ais_lane *lane = ais_automation_find(
        &timeline->automation, ais_param_slot(&ais_params[AIS_PARAM_VELOCITY], note->voice));
    manner.is_steady = !lane && settings->dynamics <= AIS_DYNAMICS_ACCENTS;
    if (lane && lane->curve.source <= AIS_CURVE_BY_PLACE &&
        settings->dynamics != AIS_DYNAMICS_SERIAL) {
        const int64_t end =
            note->length > 0 ? note->written + note->length : ais_voice_row_end(voice, rules);
        follow_curve(&manner, lane, timeline, voice, note->written, end);
    }
    return manner;
}
