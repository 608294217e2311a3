#include "synth/tone.h"

#include "base/integer.h"
#include "synth/instruments.h"

#include <stddef.h>

#define VIBRATO_HZ 5.4F
#define VIBRATO_ONSET_S 0.3F
#define VIBRATO_FULL_DEPTH 0.02888F // The natural logarithm of half a semitone.

/// The level at which a held note that is dying away gives up its place.
#define DIED_AWAY 5e-6F

/// A partial is not drawn while its two amplitudes add up to less than this.
#define INAUDIBLE 2e-6F

/// What the spectrum can follow, from grain to grain.
#define STEADY_RATE_HZ 44100.0F
#define STEADY_ATTACK_S 0.1F
#define STEADY_RELEASE_S 0.4F
#define STEADY_VIBRATO 0.15F

/// A sampled note has a release of its own. Ours only ends one that would never die away.
#define SAMPLED_RELEASE_S 60.0F

/// A note looks at its timbre once in this many chunks, and not all notes in the same one, which
/// bounds the cost of a block while a control is being turned.
enum {
    REFRESH_CHUNKS = 8
};

static int64_t chunk_start(int64_t frame)
{
    return frame - frame % AIS_CHUNK;
}

static int course_index(int64_t frame)
{
    return (int)((uint64_t)frame / AIS_CHUNK % AIS_COURSE_CHUNKS);
}

/// Falls much as an exponential does, but leaves 1 without a corner and really reaches 0.
static inline float release_gain(float progress)
{
    const float rest = 1.0F - 0.999F * progress; // Its sixth power stays a normal number.
    const float cubed = rest * rest * rest;
    return ais_maxf(cubed * cubed * (1.0F + 6.0F * progress) - 1e-12F, 0.0F);
}

static float attack_at(const ais_tone *tone, int64_t frame)
{
    if (frame >= ais_ramp_end(tone->attack)) {
        return 1.0F;
    }
    return ais_ease(ais_ramp_at(ais_ramp_course(tone->attack, frame), 0));
}

static float release_at(const ais_tone *tone, int64_t frame)
{
    if (!tone->release.n_frames) {
        return 1.0F;
    }
    return release_gain(ais_ramp_at(ais_ramp_course(tone->release, frame), 0));
}

static bool is_shorter_than(ais_ramp ramp, float seconds, float rate_hz)
{
    return ramp.n_frames && (float)ramp.n_frames < seconds * rate_hz;
}

static bool has_sudden_release(const ais_tone *tone)
{
    return is_shorter_than(tone->release, STEADY_RELEASE_S, tone->rate_hz);
}

/// The cycles that the fundamental turns over some chunks whose courses are set.
static float cycles_between(const ais_tone *tone, int64_t start, int64_t end)
{
    double cycles = 0.0;
    for (int64_t frame = start; frame < end; frame += AIS_CHUNK) {
        cycles += ais_cycles_until(tone->courses[course_index(frame)].pitch, AIS_CHUNK);
    }
    return (float)cycles;
}

/// Has the oscillators draw a chunk whose course is set, even one that they have leapt over.
static void draw_oscillators(ais_tone *tone, int64_t frame)
{
    const ais_slope pitch = tone->courses[course_index(frame)].pitch;
    if (tone->bank_frame > frame) {
        ais_oscillators_rewind(&tone->oscillators, (int)((tone->bank_frame - frame) / AIS_CHUNK),
                               cycles_between(tone, frame, tone->bank_frame), pitch.start);
    }
    const float inaudible = INAUDIBLE / ais_maxf(attack_at(tone, frame + AIS_CHUNK), INAUDIBLE);
    ais_oscillators_render(&tone->oscillators, pitch, inaudible,
                           &tone->window[ais_window_index(frame)]);
    tone->bank_frame = frame + AIS_CHUNK;
}

/// Adds no more grains, and draws what was left to the spectrum of the window that holds `frame`.
static void resume_oscillators(ais_tone *tone, int64_t frame)
{
    const int64_t start = ais_max(chunk_start(frame), tone->first_grain_frame);
    if (start >= tone->resume_frame) {
        return;
    }
    tone->resume_frame = start;
    for (int64_t at = start; at < chunk_start(frame) + AIS_WINDOW_CHUNKS * AIS_CHUNK;
         at += AIS_CHUNK) {
        draw_oscillators(tone, at);
    }
}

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
    tone->level = ais_oscillators_level(&tone->oscillators);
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
    tone->course_frame = tone->bank_frame = chunk_start(frame);
    tone->first_grain_frame = tone->last_grain_frame = tone->resume_frame = -1;
    if (!start_samples(tone, controls, frame)) {
        start_oscillators(tone, controls, frame);
    }

    for (int chunk = 0; chunk < AIS_WINDOW_CHUNKS; ++chunk) {
        ais_tone_draw(tone, controls, chunk_start(frame) + chunk * AIS_CHUNK);
    }
}

void ais_tone_release(ais_tone *tone, int64_t frame)
{
    tone->release = ais_ramp_from(frame, tone->release_s, tone->rate_hz);
    if (has_sudden_release(tone)) {
        resume_oscillators(tone, frame);
    }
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
        tone->cut = ais_ramp_from(ais_max(frame, tone->last_grain_frame), seconds, tone->rate_hz);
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
    tone->level = ais_oscillators_level(&tone->oscillators);
    tone->has_died_away = tone->level < DIED_AWAY;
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

static bool rests_at(ais_glide glide, float target)
{
    return glide.value == target && glide.lead == target;
}

static bool is_at_rest(const ais_tone *tone, const ais_tone_controls *controls)
{
    return rests_at(tone->left, controls->left) && rests_at(tone->right, controls->right) &&
           rests_at(tone->send, controls->send * tone->send_share) &&
           rests_at(tone->a4_hz, controls->a4_hz) && rests_at(tone->vibrato, 0.0F) &&
           controls->vibrato == 0.0F && tone->pitch == tone->pitch_per_hz * controls->a4_hz;
}

/// Follows the controls until `end`.
static void set_courses(ais_tone *tone, const ais_tone_controls *controls, int64_t end)
{
    if (is_at_rest(tone, controls)) {
        const ais_course level = {{tone->pitch, 0.0F},
                                  {tone->left.value, 0.0F},
                                  {tone->right.value, 0.0F},
                                  {tone->send.value, 0.0F}};
        for (; tone->course_frame < end; tone->course_frame += AIS_CHUNK) {
            tone->courses[course_index(tone->course_frame)] = level;
        }
    }
    for (; tone->course_frame < end; tone->course_frame += AIS_CHUNK) {
        ais_course *course = &tone->courses[course_index(tone->course_frame)];
        course->pitch = next_pitch(tone, controls, tone->course_frame);
        course->left = ais_glide_step(&tone->left, controls->left, controls->pace);
        course->right = ais_glide_step(&tone->right, controls->right, controls->pace);
        course->send =
            ais_glide_step(&tone->send, controls->send * tone->send_share, controls->pace);
    }
}

/// True if the note's turn to look at its timbre falls within `n_chunks` from `frame`.
static bool is_refresh_due(const ais_tone *tone, int64_t frame, uint32_t n_chunks)
{
    const uint64_t last_chunk = (uint64_t)frame / AIS_CHUNK + n_chunks - 1;
    return (last_chunk + tone->key + tone->part) % REFRESH_CHUNKS < n_chunks;
}

static void draw_samples(ais_tone *tone, const ais_tone_controls *controls, int64_t frame)
{
    const float tuning = tone->pitch / (tone->pitch_per_hz * 440.0F);
    ais_sampled_draw(&tone->sampled, tuning, tone->velocity, controls->pace,
                     &tone->window[ais_window_index(frame)]);
    tone->has_died_away = ais_sampled_has_died_away(&tone->sampled);
}

void ais_tone_draw(ais_tone *tone, const ais_tone_controls *controls, int64_t frame)
{
    set_courses(tone, controls, frame + AIS_CHUNK);
    if (tone->sampled.sampler) {
        draw_samples(tone, controls, frame);
        return;
    }
    if (is_refresh_due(tone, frame, 1)) {
        refresh_timbre(tone, controls);
    }
    draw_oscillators(tone, frame);
}

static bool has_steady_pitch(const ais_tone *tone, const ais_tone_controls *controls)
{
    return controls->a4_hz == tone->a4_hz.value && controls->vibrato <= STEADY_VIBRATO;
}

static bool may_enter_spectrum(const ais_tone *tone, int64_t frame)
{
    // One of a few partials is as cheap to draw directly.
    if (tone->sampled.sampler || tone->oscillators.n_partials <= AIS_LANES ||
        tone->rate_hz < STEADY_RATE_HZ) {
        return false;
    }
    const bool in_sudden_attack = frame < ais_ramp_end(tone->attack) &&
                                  is_shorter_than(tone->attack, STEADY_ATTACK_S, tone->rate_hz);
    if (in_sudden_attack || has_sudden_release(tone) || tone->cut.n_frames) {
        return false;
    }
    return ais_oscillators_are_steady(&tone->oscillators);
}

/// Adds the grain centred where the oscillators stand, or with a `sign` of -1, takes it away.
static void add_grain(const ais_tone *tone, float sign, ais_spectrum *spectrum)
{
    const ais_oscillators *bank = &tone->oscillators;
    const float release = has_sudden_release(tone) ? 1.0F : release_at(tone, tone->bank_frame);
    const float gate = sign * attack_at(tone, tone->bank_frame) * release;
    ais_spectrum_add(spectrum, &(ais_grain){.ratio = bank->ratio,
                                            .phase = bank->phase,
                                            .left = bank->left,
                                            .right = bank->right,
                                            .n_partials = bank->n_partials,
                                            .pitch = tone->pitch,
                                            .inaudible = INAUDIBLE,
                                            .left_gain = gate * tone->left.value,
                                            .right_gain = gate * tone->right.value,
                                            .send_gain = gate * tone->send.value});
}

void ais_tone_exit_spectrum(ais_tone *tone, const ais_tone_controls *controls, int64_t frame,
                            ais_spectrum *spectrum)
{
    if (ais_tone_is_in_spectrum(tone) &&
        (tone->cut.n_frames || !has_steady_pitch(tone, controls))) {
        tone->resume_frame = frame;
    }
    if (!ais_tone_is_in_spectrum(tone) && frame == tone->last_grain_frame) {
        add_grain(tone, -1.0F, spectrum);
    }
}

void ais_tone_enter_spectrum(ais_tone *tone, const ais_tone_controls *controls, int64_t frame,
                             ais_spectrum *spectrum)
{
    if (!ais_tone_is_in_spectrum(tone) && has_steady_pitch(tone, controls) &&
        may_enter_spectrum(tone, frame)) {
        tone->resume_frame = AIS_STILL_IN_SPECTRUM;
        tone->first_grain_frame = frame;
        add_grain(tone, 1.0F, spectrum);
    }
}

void ais_tone_leap(ais_tone *tone, const ais_tone_controls *controls, int64_t frame,
                   ais_spectrum *spectrum)
{
    if (!ais_tone_is_in_spectrum(tone)) {
        return;
    }
    if (is_refresh_due(tone, frame, AIS_HOP_CHUNKS)) {
        refresh_timbre(tone, controls);
    }
    tone->bank_frame = tone->last_grain_frame = frame + AIS_HOP;
    set_courses(tone, controls, tone->bank_frame);
    ais_oscillators_leap(&tone->oscillators, cycles_between(tone, frame, tone->bank_frame),
                         tone->pitch);
    add_grain(tone, 1.0F, spectrum);
}

static inline void apply_release(const ais_tone *tone, int64_t frame, float *restrict gate)
{
    const ais_slope course = ais_ramp_course(tone->release, frame);
    for (int i = 0; i < AIS_CHUNK; ++i) {
        gate[i] *= release_gain(ais_ramp_at(course, i));
    }
}

/// The grains know nothing of a cut or a sudden release, so those go on the whole note. The rest
/// goes on what the grains leave of it.
static inline void shape_gate(const ais_tone *tone, int64_t frame,
                              const float *restrict spectrum_gains, float *restrict gate)
{
    for (int i = 0; i < AIS_CHUNK; ++i) {
        gate[i] = 1.0F;
    }
    if (tone->cut.n_frames) {
        const ais_slope course = ais_ramp_course(tone->cut, frame);
        for (int i = 0; i < AIS_CHUNK; ++i) {
            gate[i] -= ais_ease(ais_ramp_at(course, i));
        }
    }
    if (has_sudden_release(tone)) {
        apply_release(tone, frame, gate);
    }
    if (frame >= tone->first_grain_frame && ais_tone_has_grains(tone, frame)) {
        for (int i = 0; i < AIS_CHUNK; ++i) {
            gate[i] -= spectrum_gains[i];
        }
    }
    if (tone->release.n_frames && !has_sudden_release(tone)) {
        apply_release(tone, frame, gate);
    }
    if (frame < ais_ramp_end(tone->attack)) {
        const ais_slope course = ais_ramp_course(tone->attack, frame);
        for (int i = 0; i < AIS_CHUNK; ++i) {
            gate[i] *= ais_ease(ais_ramp_at(course, i));
        }
    }
}

AIS_VECTORISED static void mix(const ais_tone *restrict tone, int64_t frame,
                               const float *restrict spectrum_gains, ais_bus *restrict bus)
{
    const ais_chunk *wave = &tone->window[ais_window_index(frame)];
    const ais_course course = tone->courses[course_index(frame)];
    float gate[AIS_CHUNK];
    shape_gate(tone, frame, spectrum_gains, gate);
    for (int i = 0; i < AIS_CHUNK; ++i) {
        const float left = wave->left[i] * gate[i];
        const float right = wave->right[i] * gate[i];
        bus->out.left[i] += left * ais_slope_at(course.left, i);
        bus->out.right[i] += right * ais_slope_at(course.right, i);
        bus->send[i] += (left + right) * ais_slope_at(course.send, i);
    }
}

void ais_tone_mix(const ais_tone *tone, int64_t frame, const float *spectrum_gains, ais_bus *bus)
{
    mix(tone, frame, spectrum_gains, bus);
}

float ais_tone_level(const ais_tone *tone, int64_t frame)
{
    const float wave = tone->sampled.sampler ? tone->sampled.peak : tone->level;
    return wave * (tone->left.value + tone->right.value) * release_at(tone, frame);
}
