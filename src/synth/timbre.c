// Turns a patch into an instrument's touch, and brings what it voices to a common loudness.
#include "synth/timbre.h"

#include "synth/instruments.h"

#define MIDDLE_C_HZ 261.6256F
#define VOICED_VELOCITY 90.0F

/// A control from 0 to 100, as -1 to 1.
static float centred(float control)
{
    return ais_clampf(control / 50.0F - 1.0F, -1.0F, 1.0F);
}

/// Moves a time by equal ratios from how it was voiced towards either limit.
static float stretch(int32_t control, float shortest_s, float voiced_s, float longest_s)
{
    const float amount = centred((float)control);
    return voiced_s * powf((amount < 0.0F ? shortest_s : longest_s) / voiced_s, fabsf(amount));
}

/// Roughly how much of a note's first moments a fall over `seconds` fills.
static float presence(float seconds)
{
    return seconds / (seconds + 0.7F);
}

/// How much more power the ear takes from a frequency than from a low one.
static float ear_weighting(float hz)
{
    return 2.5F - 1.5F * ais_low_pass(hz, 1500.0F);
}

/// Roughly the power that the ear takes from the start of a note.
AIS_VECTORISED static float heard_power(const ais_timbre *timbre, float hz)
{
    if (timbre->is_fm) {
        // Modulation keeps the power, but spreads it upwards.
        return ear_weighting(hz * (1.0F + 6.0F * timbre->level[1] * timbre->ratio[1]));
    }
    float powers[AIS_MAX_PARTIALS]; // Summed afterwards, so that the divisions vectorise.
    for (int i = 0; i < timbre->n_partials; ++i) {
        const float start =
            timbre->level[i] * (1.0F + timbre->accent[i] * presence(timbre->accent_s[i]));
        const float lasting = timbre->ring_s[i] > 0.0F ? presence(timbre->ring_s[i]) : 1.0F;
        powers[i] = start * start * lasting * ear_weighting(timbre->ratio[i] * hz);
    }
    float power = 0.0F;
    for (int i = 0; i < timbre->n_partials; ++i) {
        power += powers[i];
    }
    return power;
}

void ais_timbre_make(ais_timbre *timbre, const ais_patch *patch, const ais_stroke *stroke)
{
    const float force = stroke->velocity / VOICED_VELOCITY;
    const ais_touch touch = {
        .key = stroke->key,
        .hz = stroke->hz,
        .octave = log2f(stroke->hz / MIDDLE_C_HZ),
        .brightness = centred(stroke->brightness),
        .edge = 1.2F * centred(stroke->brightness) + 1.3F * (force - 1.0F),
        .character = centred(stroke->character),
        .rate_hz = stroke->rate_hz,
        .fm_ratio = stroke->fm_ratio,
    };
    timbre->n_partials = 0;
    timbre->is_fm = false;
    const ais_instrument *instrument = ais_instruments[patch->instrument];
    instrument->voice(timbre, &touch);

    const float gain = instrument->amplitude * (0.02F + 0.98F * force * sqrtf(force)) /
                       sqrtf(heard_power(timbre, stroke->hz));
    // Each key starts at its own point in the wave, so that a chord's first peaks do not pile up.
    const float head_start = instrument->starts_at_zero ? 0.0F : ais_scatter(stroke->key);
    const float lengthening = exp2f(2.5F * centred((float)patch->decay));
    const int n_heard = timbre->is_fm ? 1 : timbre->n_partials;
    for (int i = 0; i < n_heard; ++i) {
        timbre->level[i] *= gain;
    }
    for (int i = 0; i < timbre->n_partials; ++i) {
        timbre->phase[i] += timbre->ratio[i] * head_start;
        timbre->ring_s[i] *= lengthening;
        timbre->accent_s[i] *= lengthening;
    }

    // A low note that starts or stops within a fraction of its cycle thumps.
    const float cycle_s = 1.0F / ais_maxf(stroke->hz, 30.0F);
    timbre->attack_s = stretch(patch->attack, 0.001F, timbre->attack_s, 3.0F) + 0.15F * cycle_s;
    timbre->release_s = stretch(patch->release, 0.015F, timbre->release_s, 12.0F) + cycle_s;
}
