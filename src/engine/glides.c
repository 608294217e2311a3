#include "engine/glides.h"

static const ais_param_id control_params[AIS_CONTROL_COUNT] = {
    [AIS_CONTROL_VELOCITY] = AIS_PARAM_VELOCITY,
    [AIS_CONTROL_LEVEL] = AIS_PARAM_LEVEL,
    [AIS_CONTROL_PAN] = AIS_PARAM_PAN,
    [AIS_CONTROL_SEND] = AIS_PARAM_SEND,
    [AIS_CONTROL_BRIGHTNESS] = AIS_PARAM_BRIGHTNESS,
    [AIS_CONTROL_CHARACTER] = AIS_PARAM_CHARACTER,
    [AIS_CONTROL_VIBRATO] = AIS_PARAM_VIBRATO,
    [AIS_CONTROL_VOLUME] = AIS_PARAM_VOLUME,
    [AIS_CONTROL_REVERB] = AIS_PARAM_REVERB,
    [AIS_CONTROL_REVERB_TIME] = AIS_PARAM_REVERB_TIME,
    [AIS_CONTROL_DAMPING] = AIS_PARAM_DAMPING,
    [AIS_CONTROL_A4] = AIS_PARAM_A4,
};

/// AIS_CONTROL_COUNT if the lane does not glide.
static ais_synth_control control_of(const ais_lane *lane, const ais_settings *settings,
                                    uint32_t silent_voices)
{
    const ais_voice_settings *voice = &settings->score.voices[lane->voice];
    const bool has_own_velocities =
        voice->dynamics == AIS_DYNAMICS_ACCENTS && voice->accents != AIS_LIST_EMPTY;
    if (!ais_curve_is_timed(&lane->curve) ||
        (lane->param == AIS_PARAM_VELOCITY && has_own_velocities) ||
        (lane->param == AIS_PARAM_LEVEL && silent_voices >> lane->voice & 1)) {
        return AIS_CONTROL_COUNT;
    }
    uint32_t control = 0;
    while (control < AIS_CONTROL_COUNT && control_params[control] != lane->param) {
        control++;
    }
    return (ais_synth_control)control;
}

void ais_glides_take(ais_glides *glides, const ais_timeline *timeline, uint32_t silent_voices,
                     ais_synth *synth)
{
    uint32_t controls[AIS_VOICE_COUNT] = {0};
    glides->rulers = timeline->rulers;
    glides->count = 0;
    for (uint32_t i = 0; i < timeline->automation.n_lanes; i++) {
        const ais_lane *lane = &timeline->automation.lanes[i];
        const ais_synth_control control = control_of(lane, &timeline->settings, silent_voices);
        if (control != AIS_CONTROL_COUNT) {
            glides->lanes[glides->count++] = (struct ais_glide_lane){control, *lane};
            controls[lane->voice] |= 1U << control;
        }
    }
    for (uint32_t v = 0; v < AIS_VOICE_COUNT; v++) {
        ais_synth_keep_steering(synth, v, controls[v]);
    }
}

static float value_along(const ais_curve *curve, int64_t along)
{
    if (along >= AIS_CURVE_END) {
        return (float)curve->points[curve->n_points - 1];
    }
    const int64_t scaled = along * (curve->n_points - 1);
    const int32_t *from = &curve->points[scaled / AIS_CURVE_END];
    const float share = (float)(scaled % AIS_CURVE_END) / AIS_CURVE_END;
    return (float)from[0] + (float)(from[1] - from[0]) * share;
}

void ais_glides_steer(const ais_glides *glides, int64_t position, ais_synth *synth)
{
    for (uint32_t i = 0; i < glides->count; i++) {
        const ais_lane *lane = &glides->lanes[i].lane;
        const int64_t along = ais_stretch_progress(&lane->stretch, &glides->rulers, position,
                                                   lane->curve.source == AIS_CURVE_EVERY);
        ais_synth_steer(synth, lane->voice, glides->lanes[i].control,
                        value_along(&lane->curve, along));
    }
}
