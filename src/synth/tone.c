#include "synth/tone.h"

#include "synth/instruments.h"

#include <stddef.h>

#define VIBRATO_HZ 5.4F
#define VIBRATO_ONSET_S 0.3F
#define VIBRATO_FULL_DEPTH 0.02888F // The natural logarithm of half a semitone.

/// The level at which a held note that is dying away gives up its place.
#define DIED_AWAY 5e-6F

/// A sampled note has a release of its own. Ours only ends one that would never die away.
#define SAMPLED_RELEASE_S 60.0F

/// A note looks at its timbre once in this many chunks, and not all notes in the same one, which
/// bounds the cost of a block while a control is being turned.
enum {
    REFRESH_CHUNKS = 8
};

static void make_timbre(const ais_tone *tone, const ais_tone_controls *controls, float fm_ratio,
                        ais_timbre *timbre)
{
    ais_patch patch = controls->patch;
    patch.instrument = tone->instrument;
    const ais_stroke stroke = {.hz = tone->pitch_per_hz * controls->a4_hz * controls->rate_hz,
                               .key = tone->key,
                               .velocity = tone->velocity,
                               .brightness = controls->brightness,
                               .character = controls->character,
                               .rate_hz = controls->rate_hz,
                               .fm_ratio = fm_ratio};
    ais_timbre_make(timbre, &patch, &stroke);
}

static float vibrato_depth(const ais_tone_controls *controls)
{
    return VIBRATO_FULL_DEPTH * controls->vibrato;
}

static void start_oscillators(ais_tone *tone, const ais_tone_controls *controls, int64_t frame)
{
    ais_timbre timbre;
    make_timbre(tone, controls, 0.0F, &timbre);
    ais_oscillators_start(&tone->oscillators, &timbre, tone->pitch, frame, controls->rate_hz);
    tone->attack = ais_ramp_from(frame, timbre.attack_s, controls->rate_hz);
    tone->release_s = timbre.release_s;
}

/// Returns false if there is no sampler that can play the note.
static bool start_samples(ais_tone *tone, const ais_tone_controls *controls, int64_t frame)
{
    const ais_sampled_note note = {.slot = tone->place,
                                   .program = controls->program
                                                  ? controls->program
                                                  : ais_patch_nearest_program(&controls->patch),
                                   .key = tone->key,
                                   .velocity = (uint8_t)tone->velocity,
                                   .frame = frame};
    ais_sampled_start(&tone->sampled, controls->sampler, &note);
    tone->attack = ais_ramp_from(frame, 0.0F, controls->rate_hz);
    tone->release_s = SAMPLED_RELEASE_S;
    return tone->sampled.sampler != NULL;
}

void ais_tone_start(ais_tone *tone, const ais_tone_controls *controls, int64_t frame)
{
    const float over_a4 = exp2f((float)(tone->key - 69) / 12.0F);
    tone->pitch_per_hz = over_a4 / controls->rate_hz;
    tone->pitch = tone->pitch_per_hz * controls->a4_hz;
    tone->vibrato_phase = 0.0F;
    tone->send_share = over_a4 / (over_a4 + 0.15F);
    tone->instrument = controls->patch.instrument;
    tone->revision = controls->revision;
    tone->accent = tone->velocity - controls->velocity;
    tone->has_swelled = tone->has_died_away = false;
    tone->left = ais_glide_resting_at(controls->left);
    tone->right = ais_glide_resting_at(controls->right);
    tone->send = ais_glide_resting_at(controls->send * tone->send_share);
    tone->a4_hz = ais_glide_resting_at(controls->a4_hz);
    tone->vibrato = ais_glide_resting_at(vibrato_depth(controls));
    tone->release = tone->cut = (ais_ramp){0};
    tone->rate_hz = controls->rate_hz;
    if (!start_samples(tone, controls, frame)) {
        start_oscillators(tone, controls, frame);
    }

    for (int chunk = 0; chunk < AIS_WINDOW_CHUNKS; ++chunk) {
        ais_tone_draw(tone, controls, frame - frame % AIS_CHUNK + chunk * AIS_CHUNK);
    }
}

void ais_tone_release(ais_tone *tone, int64_t frame)
{
    tone->release = ais_ramp_from(frame, tone->release_s, tone->rate_hz);
    const ais_sampler *sampler = tone->sampled.sampler;
    if (sampler) {
        sampler->release(sampler->self, tone->place);
    }
}

void ais_tone_swell(ais_tone *tone, float velocity)
{
    const bool sustains = tone->sampled.sampler ? tone->sampled.sustains
                                                : ais_instruments[tone->instrument]->sustains;
    if (ais_tone_is_held(tone) && sustains) {
        const float accented = ais_clampf(velocity + tone->accent, 1.0F, 127.0F);
        tone->has_swelled |= accented != tone->velocity;
        tone->velocity = accented;
    }
}

void ais_tone_cut(ais_tone *tone, int64_t frame, float seconds)
{
    if (!tone->cut.n_frames) {
        tone->cut = ais_ramp_from(frame, seconds, tone->rate_hz);
    }
}

static void refresh_timbre(ais_tone *tone, const ais_tone_controls *controls)
{
    const bool is_stale = tone->revision != controls->revision || tone->has_swelled;
    // The controls of another instrument mean something else, so its notes end as they began.
    if (is_stale && tone->instrument == controls->patch.instrument) {
        ais_timbre timbre;
        make_timbre(tone, controls, tone->oscillators.ratio[1], &timbre);
        ais_oscillators_revoice(&tone->oscillators, &timbre);
        tone->release_s = timbre.release_s;
        tone->revision = controls->revision;
        tone->has_swelled = false;
    }
    tone->has_died_away = ais_oscillators_level(&tone->oscillators) < DIED_AWAY;
}

static ais_slope next_pitch(ais_tone *tone, const ais_tone_controls *controls, int64_t frame)
{
    const float start = tone->pitch;
    ais_glide_step(&tone->a4_hz, controls->a4_hz, controls->pace);
    tone->pitch = tone->pitch_per_hz * tone->a4_hz.value;
    if (controls->vibrato > 0.0F || tone->vibrato.value > 0.0F) {
        ais_glide_step(&tone->vibrato, vibrato_depth(controls), controls->pace);
        const float age_s =
            (float)(frame + AIS_CHUNK - tone->attack.start_frame) / controls->rate_hz;
        const float depth = tone->vibrato.value * ais_minf(age_s / VIBRATO_ONSET_S, 1.0F);
        tone->vibrato_phase =
            ais_fraction(tone->vibrato_phase + VIBRATO_HZ * AIS_CHUNK / controls->rate_hz);
        const float swing = depth * ais_sine(tone->vibrato_phase);
        tone->pitch *= 1.0F + swing + 0.5F * swing * swing; // e to the power of swing.
    }
    return ais_slope_between(start, tone->pitch);
}

static void draw_oscillators(ais_tone *tone, const ais_tone_controls *controls, int64_t frame,
                             ais_chunk *wave)
{
    if (((uint64_t)frame / AIS_CHUNK + tone->key + tone->part) % REFRESH_CHUNKS == 0) {
        refresh_timbre(tone, controls);
    }
    ais_oscillators_render(&tone->oscillators, next_pitch(tone, controls, frame), wave);
}

static void draw_samples(ais_tone *tone, const ais_tone_controls *controls, int64_t frame,
                         ais_chunk *wave)
{
    next_pitch(tone, controls, frame);
    const float tuning = tone->pitch / (tone->pitch_per_hz * 440.0F);
    ais_sampled_draw(&tone->sampled, tuning, tone->velocity, controls->pace, wave);
    tone->has_died_away = ais_sampled_has_died_away(&tone->sampled);
}

void ais_tone_draw(ais_tone *tone, const ais_tone_controls *controls, int64_t frame)
{
    struct ais_tone_chunk *chunk = &tone->window[ais_window_index(frame)];
    chunk->left = ais_glide_step(&tone->left, controls->left, controls->pace);
    chunk->right = ais_glide_step(&tone->right, controls->right, controls->pace);
    chunk->send = ais_glide_step(&tone->send, controls->send * tone->send_share, controls->pace);
    if (tone->sampled.sampler) {
        draw_samples(tone, controls, frame, &chunk->wave);
    } else {
        draw_oscillators(tone, controls, frame, &chunk->wave);
    }
}

/// Falls much as an exponential does, but leaves 1 without a corner and really reaches 0.
static inline float release_gain(float progress)
{
    const float rest = 1.0F - 0.999F * progress; // Its sixth power stays a normal number.
    const float cubed = rest * rest * rest;
    return ais_maxf(cubed * cubed * (1.0F + 6.0F * progress) - 1e-12F, 0.0F);
}

static inline void shape_gate(const ais_tone *tone, int64_t frame, float *restrict gate)
{
    for (int i = 0; i < AIS_CHUNK; ++i) {
        gate[i] = 1.0F;
    }
    if (frame < ais_ramp_end(tone->attack)) {
        const ais_slope course = ais_ramp_course(tone->attack, frame);
        for (int i = 0; i < AIS_CHUNK; ++i) {
            gate[i] = ais_ease(ais_ramp_at(course, i));
        }
    }
    if (tone->release.n_frames) {
        const ais_slope course = ais_ramp_course(tone->release, frame);
        for (int i = 0; i < AIS_CHUNK; ++i) {
            gate[i] *= release_gain(ais_ramp_at(course, i));
        }
    }
    if (tone->cut.n_frames) {
        const ais_slope course = ais_ramp_course(tone->cut, frame);
        for (int i = 0; i < AIS_CHUNK; ++i) {
            gate[i] *= 1.0F - ais_ease(ais_ramp_at(course, i));
        }
    }
}

AIS_VECTORISED static void mix(const ais_tone *restrict tone, int64_t frame, ais_bus *restrict bus)
{
    const struct ais_tone_chunk *chunk = &tone->window[ais_window_index(frame)];
    float gate[AIS_CHUNK];
    shape_gate(tone, frame, gate);
    for (int i = 0; i < AIS_CHUNK; ++i) {
        const float left = chunk->wave.left[i] * gate[i];
        const float right = chunk->wave.right[i] * gate[i];
        bus->out.left[i] += left * ais_slope_at(chunk->left, i);
        bus->out.right[i] += right * ais_slope_at(chunk->right, i);
        bus->send[i] += (left + right) * ais_slope_at(chunk->send, i);
    }
}

void ais_tone_mix(const ais_tone *tone, int64_t frame, ais_bus *bus)
{
    mix(tone, frame, bus);
}

float ais_tone_level(const ais_tone *tone, int64_t frame)
{
    const float wave =
        tone->sampled.sampler ? tone->sampled.peak : ais_oscillators_level(&tone->oscillators);
    float level = wave * (tone->left.value + tone->right.value);
    if (tone->release.n_frames) {
        level *= release_gain(ais_ramp_at(ais_ramp_course(tone->release, frame), 0));
    }
    return level;
}

static bool has_ended(ais_ramp ramp, int64_t frame)
{
    return ramp.n_frames && frame >= ais_ramp_end(ramp);
}

bool ais_tone_is_over(const ais_tone *tone, int64_t frame)
{
    return tone->has_died_away || has_ended(tone->release, frame) || has_ended(tone->cut, frame);
}
