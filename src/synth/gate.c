#include "synth/gate.h"

/// The quickest that the spectrum can follow.
#define STEADY_ATTACK_S 0.1F
#define STEADY_RELEASE_S 0.4F

static bool is_shorter_than(ais_ramp ramp, float seconds, float rate_hz)
{
    return (float)ramp.n_frames < seconds * rate_hz;
}

ais_gate ais_gate_open(int64_t frame, float attack_s, float rate_hz)
{
    const ais_ramp attack = ais_ramp_from(frame, attack_s, rate_hz);
    return (ais_gate){.attack = attack,
                      .has_sudden_attack = is_shorter_than(attack, STEADY_ATTACK_S, rate_hz)};
}

void ais_gate_release(ais_gate *gate, int64_t frame, float release_s, float rate_hz)
{
    gate->release = ais_ramp_from(frame, release_s, rate_hz);
    gate->has_sudden_release = is_shorter_than(gate->release, STEADY_RELEASE_S, rate_hz);
}

/// Falls much as an exponential does, but leaves 1 without a corner and really reaches 0.
static inline float release_gain(float progress)
{
    const float rest = 1.0F - 0.999F * progress; // Its sixth power stays a normal number.
    const float cubed = rest * rest * rest;
    return ais_maxf(cubed * cubed * (1.0F + 6.0F * progress) - 1e-12F, 0.0F);
}

float ais_gate_attack_at(const ais_gate *gate, int64_t frame)
{
    if (frame >= ais_ramp_end(gate->attack)) {
        return 1.0F;
    }
    return ais_ease(ais_ramp_at(ais_ramp_course(gate->attack, frame), 0));
}

float ais_gate_release_at(const ais_gate *gate, int64_t frame)
{
    if (!gate->release.n_frames) {
        return 1.0F;
    }
    return release_gain(ais_ramp_at(ais_ramp_course(gate->release, frame), 0));
}

static inline void apply_release(const ais_gate *gate, int64_t frame, float *restrict gains)
{
    const ais_slope course = ais_ramp_course(gate->release, frame);
    for (int i = 0; i < AIS_CHUNK; ++i) {
        gains[i] *= release_gain(ais_ramp_at(course, i));
    }
}

/// The grains know nothing of a cut or a sudden release, so those go on the whole note. The rest
/// goes on what the grains leave of it.
AIS_VECTORISED static void draw(const ais_gate *gate, int64_t frame,
                                const float *restrict in_spectrum, float *restrict gains)
{
    for (int i = 0; i < AIS_CHUNK; ++i) {
        gains[i] = 1.0F;
    }
    if (gate->cut.n_frames) {
        const ais_slope course = ais_ramp_course(gate->cut, frame);
        for (int i = 0; i < AIS_CHUNK; ++i) {
            gains[i] -= ais_ease(ais_ramp_at(course, i));
        }
    }
    if (gate->has_sudden_release) {
        apply_release(gate, frame, gains);
    }
    if (in_spectrum) {
        for (int i = 0; i < AIS_CHUNK; ++i) {
            gains[i] -= in_spectrum[i];
        }
    }
    if (gate->release.n_frames && !gate->has_sudden_release) {
        apply_release(gate, frame, gains);
    }
    if (frame < ais_ramp_end(gate->attack)) {
        const ais_slope course = ais_ramp_course(gate->attack, frame);
        for (int i = 0; i < AIS_CHUNK; ++i) {
            gains[i] *= ais_ease(ais_ramp_at(course, i));
        }
    }
}

void ais_gate_draw(const ais_gate *gate, int64_t frame, const float *in_spectrum, float *gains)
{
    draw(gate, frame, in_spectrum, gains);
}
