#include "synth/tone.h"

#include "base/integer.h"
#include "synth/instruments.h"

#include <stddef.h>

/// The level at which a held note that is dying away gives up its place.
#define DIED_AWAY 5e-6F

/// A partial is not drawn while its two amplitudes add up to less than this.
#define INAUDIBLE 2e-6F

/// Nor is it while it reaches the mix as less than this share of the peak: 90 dB down.
#define MASKED 3e-5F

/// What the spectrum can follow, from grain to grain.
#define STEADY_RATE_HZ 44100.0F
#define STEADY_VIBRATO 0.15F

/// A sampled note has a release of its own. Ours only ends one that would never die away.
#define SAMPLED_RELEASE_S 60.0F

/// Changes below these move a partial by about 0.03 dB at most, and may wait a few turns.
#define SLIGHT_VELOCITY_SHARE 0.0025F
#define SLIGHT_CONTROL 0.05F

enum {
    /// A note looks at its timbre once in this many chunks, and not all notes in the same one,
    /// which bounds the cost of a block while a control is being turned.
    REFRESH_CHUNKS = 8,
    /// With a longer wait, the oscillators' glide would not hide the steps of a slow curve.
    MAX_TURNS_WAITED = 2,
};

/// The amplitude below which the mix hides a partial that passes through `gate` and the pan.
static float masked_below(const ais_tone *tone, float gate)
{
    const float gain = gate * ais_maxf(tone->motion.left.value, tone->motion.right.value);
    return MASKED * tone->mix_peak / (gain + INAUDIBLE);
}

/// The amplitude below which the oscillators leave a partial out of a chunk.
static float inaudible_in_chunk(const ais_tone *tone, int64_t frame)
{
    const float attack = ais_maxf(ais_gate_attack_at(&tone->gate, frame + AIS_CHUNK), INAUDIBLE);
    if (tone->oscillators.n_partials <= AIS_LANES) {
        return INAUDIBLE / attack;
    }
    // While there are grains to cancel, the wave is needed at its full level.
    const float release =
        ais_tone_has_grains(tone, frame) ? 1.0F : ais_gate_release_at(&tone->gate, frame);
    return ais_maxf(INAUDIBLE / attack, masked_below(tone, attack * release));
}

/// Has the oscillators draw a chunk whose course is set, even one that they have leapt over.
static void draw_oscillators(ais_tone *tone, int64_t frame)
{
    const ais_slope pitch = ais_motion_course(&tone->motion, frame)->pitch;
    if (tone->bank_frame > frame) {
        ais_oscillators_rewind(&tone->oscillators, (int)((tone->bank_frame - frame) / AIS_CHUNK),
                               ais_motion_cycles(&tone->motion, frame, tone->bank_frame),
                               pitch.start);
    }
    ais_oscillators_render(&tone->oscillators, pitch, inaudible_in_chunk(tone, frame),
                           &tone->window[ais_window_index(frame)]);
    tone->bank_frame = frame + AIS_CHUNK;
}

/// Adds no more grains, and draws what was left to the spectrum of the window that holds `frame`.
static void resume_oscillators(ais_tone *tone, int64_t frame)
{
    const int64_t start = ais_max(ais_chunk_start(frame), tone->first_grain_frame);
    if (start >= tone->resume_frame) {
        return;
    }
    tone->resume_frame = start;
    for (int64_t at = start; at < ais_chunk_start(frame) + AIS_WINDOW_CHUNKS * AIS_CHUNK;
         at += AIS_CHUNK) {
        draw_oscillators(tone, at);
    }
}

static void make_timbre(ais_tone *tone, const ais_synth_part *part, float fm_ratio,
                        ais_timbre *timbre)
{
    ais_patch patch = part->patch;
    patch.instrument = tone->instrument;
    const ais_stroke stroke = {.hz = tone->motion.pitch_per_hz * part->a4_hz * part->rate_hz,
                               .key = tone->key,
                               .velocity = tone->velocity,
                               .brightness = part->brightness,
                               .character = part->character,
                               .rate_hz = part->rate_hz,
                               .fm_ratio = fm_ratio};
    ais_timbre_make(timbre, &patch, &stroke);
    tone->release_s = timbre->release_s;
    tone->revision = part->revision;
    tone->voiced_velocity = stroke.velocity;
    tone->voiced_brightness = stroke.brightness;
    tone->voiced_character = stroke.character;
    tone->n_turns_waited = 0;
}

static void start_oscillators(ais_tone *tone, const ais_synth_part *part, int64_t frame)
{
    ais_timbre timbre;
    make_timbre(tone, part, 0.0F, &timbre);
    ais_oscillators_start(&tone->oscillators, &timbre, tone->motion.pitch, frame, part->rate_hz);
    tone->gate = ais_gate_open(frame, timbre.attack_s, part->rate_hz);
    tone->level = ais_oscillators_level(&tone->oscillators);
}

/// Returns false if there is no sampler that can play the note.
static bool start_samples(ais_tone *tone, const ais_synth_part *part, int64_t frame)
{
    const ais_sampled_note note = {
        .slot = tone->place,
        .program = part->program ? part->program : ais_patch_nearest_program(&part->patch),
        .key = tone->key,
        .velocity = (uint8_t)tone->velocity,
        .frame = frame};
    ais_sampled_start(&tone->sampled, part->sampler, &note);
    tone->gate = ais_gate_open(frame, 0.0F, part->rate_hz);
    tone->release_s = SAMPLED_RELEASE_S;
    return tone->sampled.sampler != NULL;
}

void ais_tone_start(ais_tone *tone, const ais_synth_part *part, int64_t frame)
{
    ais_motion_start(&tone->motion, part, tone->key, frame);
    tone->instrument = part->patch.instrument;
    tone->accent = tone->velocity - part->velocity;
    tone->has_died_away = false;
    tone->rate_hz = part->rate_hz;
    tone->bank_frame = ais_chunk_start(frame);
    tone->first_grain_frame = tone->last_grain_frame = tone->resume_frame = -1;
    if (!start_samples(tone, part, frame)) {
        start_oscillators(tone, part, frame);
    }

    for (int chunk = 0; chunk < AIS_WINDOW_CHUNKS; ++chunk) {
        ais_tone_draw(tone, part, ais_chunk_start(frame) + chunk * AIS_CHUNK);
    }
}

void ais_tone_release(ais_tone *tone, int64_t frame)
{
    ais_gate_release(&tone->gate, frame, tone->release_s, tone->rate_hz);
    if (tone->gate.has_sudden_release) {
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
    if (ais_gate_is_held(&tone->gate) && sustains) {
        tone->velocity = ais_clampf(velocity + tone->accent, 1.0F, 127.0F);
    }
}

void ais_tone_cut(ais_tone *tone, int64_t frame, float seconds)
{
    if (!tone->gate.cut.n_frames) {
        tone->gate.cut =
            ais_ramp_from(ais_max(frame, tone->last_grain_frame), seconds, tone->rate_hz);
    }
}

/// How far the note is from its timbre, where 1 is the most that counts as slight.
static float drift(const ais_tone *tone, const ais_synth_part *part)
{
    const float swell = fabsf(tone->velocity - tone->voiced_velocity) / tone->velocity;
    const float turn = ais_maxf(fabsf(part->brightness - tone->voiced_brightness),
                                fabsf(part->character - tone->voiced_character));
    return ais_maxf(swell / SLIGHT_VELOCITY_SHARE, turn / SLIGHT_CONTROL);
}

static bool must_revoice(const ais_tone *tone, const ais_synth_part *part)
{
    // The controls of another instrument mean something else, so its notes end as they began.
    if (tone->instrument != part->patch.instrument) {
        return false;
    }
    const float allowed = tone->n_turns_waited < MAX_TURNS_WAITED ? 1.0F : 0.0F;
    return tone->revision != part->revision || drift(tone, part) > allowed;
}

static void refresh_timbre(ais_tone *tone, const ais_synth_part *part)
{
    if (must_revoice(tone, part)) {
        ais_timbre timbre;
        make_timbre(tone, part, tone->oscillators.ratio[1], &timbre);
        ais_oscillators_revoice(&tone->oscillators, &timbre);
    } else if (tone->n_turns_waited < MAX_TURNS_WAITED) {
        ++tone->n_turns_waited;
    }
    tone->level = ais_oscillators_level(&tone->oscillators);
    tone->has_died_away = tone->level < DIED_AWAY;
}

/// True if the note's turn to look at its timbre falls within `n_chunks` from `frame`.
static bool is_refresh_due(const ais_tone *tone, int64_t frame, uint32_t n_chunks)
{
    const uint64_t last_chunk = (uint64_t)frame / AIS_CHUNK + n_chunks - 1;
    return (last_chunk + tone->key + tone->part) % REFRESH_CHUNKS < n_chunks;
}

static void draw_samples(ais_tone *tone, const ais_synth_part *part, int64_t frame)
{
    const float tuning = tone->motion.pitch / (tone->motion.pitch_per_hz * 440.0F);
    ais_sampled_draw(&tone->sampled, tuning, tone->velocity, part->pace,
                     &tone->window[ais_window_index(frame)]);
    tone->has_died_away = ais_sampled_has_died_away(&tone->sampled);
}

void ais_tone_draw(ais_tone *tone, const ais_synth_part *part, int64_t frame)
{
    ais_motion_plan(&tone->motion, part, frame + AIS_CHUNK);
    if (tone->sampled.sampler) {
        draw_samples(tone, part, frame);
        return;
    }
    if (is_refresh_due(tone, frame, 1)) {
        refresh_timbre(tone, part);
    }
    draw_oscillators(tone, frame);
}

static bool has_steady_pitch(const ais_tone *tone, const ais_synth_part *part)
{
    return part->a4_hz == tone->motion.a4_hz.value && part->vibrato <= STEADY_VIBRATO;
}

static bool may_enter_spectrum(const ais_tone *tone, int64_t frame)
{
    // One of a few partials is as cheap to draw directly.
    if (tone->sampled.sampler || tone->oscillators.n_partials <= AIS_LANES ||
        tone->rate_hz < STEADY_RATE_HZ) {
        return false;
    }
    const bool in_sudden_attack =
        frame < ais_ramp_end(tone->gate.attack) && tone->gate.has_sudden_attack;
    if (in_sudden_attack || tone->gate.has_sudden_release || tone->gate.cut.n_frames) {
        return false;
    }
    return ais_oscillators_are_steady(&tone->oscillators);
}

/// Adds the grain centred where the oscillators stand, or with a `sign` of -1, takes it away.
static void add_grain(const ais_tone *tone, float sign, ais_spectrum *spectrum)
{
    const ais_oscillators *bank = &tone->oscillators;
    const float release =
        tone->gate.has_sudden_release ? 1.0F : ais_gate_release_at(&tone->gate, tone->bank_frame);
    const float gate = sign * ais_gate_attack_at(&tone->gate, tone->bank_frame) * release;
    ais_spectrum_add(spectrum,
                     &(ais_grain){.ratio = bank->ratio,
                                  .phase = bank->phase,
                                  .left = bank->left,
                                  .right = bank->right,
                                  .n_partials = bank->n_partials,
                                  .pitch = tone->motion.pitch,
                                  .inaudible = ais_maxf(INAUDIBLE, masked_below(tone, fabsf(gate))),
                                  .left_gain = gate * tone->motion.left.value,
                                  .right_gain = gate * tone->motion.right.value,
                                  .send_gain = gate * tone->motion.send.value});
}

void ais_tone_exit_spectrum(ais_tone *tone, const ais_synth_part *part, int64_t frame,
                            ais_spectrum *spectrum)
{
    if (ais_tone_is_in_spectrum(tone) &&
        (tone->gate.cut.n_frames || !has_steady_pitch(tone, part))) {
        tone->resume_frame = frame;
    }
    if (!ais_tone_is_in_spectrum(tone) && frame == tone->last_grain_frame) {
        add_grain(tone, -1.0F, spectrum);
    }
}

void ais_tone_enter_spectrum(ais_tone *tone, const ais_synth_part *part, int64_t frame,
                             ais_spectrum *spectrum)
{
    if (!ais_tone_is_in_spectrum(tone) && has_steady_pitch(tone, part) &&
        may_enter_spectrum(tone, frame)) {
        tone->resume_frame = AIS_STILL_IN_SPECTRUM;
        tone->first_grain_frame = frame;
        add_grain(tone, 1.0F, spectrum);
    }
}

void ais_tone_leap(ais_tone *tone, const ais_synth_part *part, int64_t frame,
                   ais_spectrum *spectrum)
{
    if (!ais_tone_is_in_spectrum(tone)) {
        return;
    }
    if (is_refresh_due(tone, frame, AIS_HOP_CHUNKS)) {
        refresh_timbre(tone, part);
    }
    tone->bank_frame = tone->last_grain_frame = frame + AIS_HOP;
    ais_motion_plan(&tone->motion, part, tone->bank_frame);
    ais_oscillators_leap(&tone->oscillators,
                         ais_motion_cycles(&tone->motion, frame, tone->bank_frame),
                         tone->motion.pitch);
    add_grain(tone, 1.0F, spectrum);
}

AIS_VECTORISED static void mix(const ais_tone *restrict tone, int64_t frame,
                               const float *restrict spectrum_gains, ais_bus *restrict bus)
{
    const ais_chunk *wave = &tone->window[ais_window_index(frame)];
    const ais_course course = *ais_motion_course(&tone->motion, frame);
    float gate[AIS_CHUNK];
    const bool has_grains = frame >= tone->first_grain_frame && ais_tone_has_grains(tone, frame);
    ais_gate_draw(&tone->gate, frame, has_grains ? spectrum_gains : NULL, gate);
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
    return wave * (tone->motion.left.value + tone->motion.right.value) *
           ais_gate_release_at(&tone->gate, frame);
}
