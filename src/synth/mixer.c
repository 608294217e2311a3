#include "synth/mixer.h"

#include "base/integer.h"

#include <string.h>

#define HUSH_S 0.015F

void ais_mixer_init(ais_mixer *mixer, const ais_synth_part *parts, float rate_hz,
                    float *reverb_memory)
{
    mixer->parts = parts;
    mixer->rate_hz = rate_hz;
    mixer->pace = ais_glide_pace(rate_hz);
    mixer->is_silent = true;
    ais_polyphony_init(&mixer->polyphony);
    ais_spectrum_init(&mixer->spectrum);
    ais_reverb_init(&mixer->reverb, rate_hz, reverb_memory);
}

void ais_mixer_set_hall(ais_mixer *mixer, const ais_hall *hall)
{
    mixer->wet_share = hall->wet_share;
    mixer->target_wet_gain = hall->wet_share * hall->volume_gain;
    ais_reverb_set(&mixer->reverb, hall->seconds, hall->damping);
}

void ais_mixer_swell(ais_mixer *mixer, uint32_t part, float velocity)
{
    for (int i = 0; i < mixer->polyphony.n_tones; ++i) {
        if (mixer->polyphony.tones[i]->part == part) {
            ais_tone_swell(mixer->polyphony.tones[i], velocity);
        }
    }
}

uint32_t ais_mixer_frames_to_chunk(const ais_mixer *mixer)
{
    return (uint32_t)(AIS_CHUNK - mixer->frame % AIS_CHUNK);
}

uint32_t ais_mixer_frames_to_hop(const ais_mixer *mixer)
{
    return (uint32_t)(AIS_HOP - (mixer->frame + AIS_CHUNK) % AIS_HOP);
}

/// After a silence the clock starts again, so the same notes give the samples of a new instance.
static void wake(ais_mixer *mixer)
{
    memset(mixer->window, 0, sizeof mixer->window);
    ais_limiter_reset(&mixer->limiter, mixer->rate_hz);
    mixer->wet_gain = ais_glide_resting_at(mixer->target_wet_gain);
    mixer->reverb.fades_in = false;
    ais_spectrum_clear(&mixer->spectrum);
    mixer->hush = mixer->spectrum_fade = (ais_ramp){0};
    mixer->recent_peak = 0.0F;
    mixer->frame = 0;
    mixer->is_silent = false;
}

void ais_mixer_note_on(ais_mixer *mixer, uint8_t part, uint8_t key, uint8_t velocity)
{
    if (mixer->is_silent) {
        wake(mixer);
    }
    ais_tone *tone = ais_polyphony_claim(&mixer->polyphony, mixer->frame);
    if (tone) {
        tone->part = part;
        tone->key = key;
        tone->velocity = velocity;
        tone->mix_peak = mixer->recent_peak;
        ais_tone_start(tone, &mixer->parts[part], mixer->frame);
        mixer->is_stale = true;
    }
}

void ais_mixer_note_off(ais_mixer *mixer, uint32_t part, uint8_t key)
{
    ais_tone *tone = ais_polyphony_find_held(&mixer->polyphony, part, key);
    if (tone) {
        ais_tone_release(tone, mixer->frame);
        mixer->is_stale = true;
    }
}

void ais_mixer_hush(ais_mixer *mixer)
{
    if (mixer->is_silent) {
        return;
    }
    for (int i = 0; i < mixer->polyphony.n_tones; ++i) {
        ais_tone_cut(mixer->polyphony.tones[i], mixer->frame, HUSH_S);
    }
    const ais_ramp fade = ais_ramp_from(mixer->frame, HUSH_S, mixer->rate_hz);
    mixer->hushed_frame = ais_ramp_end(fade);
    if (!mixer->hush.n_frames) {
        mixer->hush = fade;
    }
    mixer->is_stale = true;
}

static ais_mixer_chunk *chunk_at(ais_mixer *mixer, int64_t frame)
{
    return &mixer->window[ais_window_index(frame)];
}

/// Gains that fall from 1 to 0 over a ramp, or stay at 1 if it has not been started.
static inline void fade_out(ais_ramp ramp, int64_t frame, float *restrict gains)
{
    if (!ramp.n_frames) {
        for (int i = 0; i < AIS_CHUNK; ++i) {
            gains[i] = 1.0F;
        }
        return;
    }
    const ais_slope course = ais_ramp_course(ramp, frame);
    for (int i = 0; i < AIS_CHUNK; ++i) {
        gains[i] = 1.0F - ais_ease(ais_ramp_at(course, i));
    }
}

/// Mixes the chunk that begins at `frame`, from what the reverb, the spectrum and the notes have
/// drawn.
AIS_VECTORISED static void mix_chunk(ais_mixer *mixer, int64_t frame)
{
    ais_mixer_chunk *chunk = chunk_at(mixer, frame);
    float hush[AIS_CHUNK];
    float spectrum_gains[AIS_CHUNK];
    fade_out(mixer->hush, frame, hush);
    fade_out(mixer->spectrum_fade, frame, spectrum_gains);
    for (int i = 0; i < AIS_CHUNK; ++i) {
        const float wet = ais_slope_at(chunk->wet_gain, i) * hush[i];
        const float steady = spectrum_gains[i];
        chunk->bus.out.left[i] = chunk->wet.left[i] * wet + chunk->steady.out.left[i] * steady;
        chunk->bus.out.right[i] = chunk->wet.right[i] * wet + chunk->steady.out.right[i] * steady;
        chunk->bus.send[i] = chunk->steady.send[i] * steady;
    }
    for (int i = 0; i < mixer->polyphony.n_tones; ++i) {
        const ais_tone *tone = mixer->polyphony.tones[i];
        if (!ais_tone_is_left_to_spectrum(tone, frame)) {
            ais_tone_mix(tone, frame, spectrum_gains, &chunk->bus);
        }
    }
    chunk->peak = ais_chunk_peak(&chunk->bus.out);
}

static void plan_limiter(ais_mixer *mixer)
{
    const ais_mixer_chunk *playing = chunk_at(mixer, mixer->frame);
    const ais_mixer_chunk *next = chunk_at(mixer, mixer->frame + AIS_CHUNK);
    ais_limiter_plan(&mixer->limiter, &playing->bus.out, &next->bus.out,
                     ais_maxf(playing->peak, next->peak), (int)(mixer->frame % AIS_CHUNK));
}

static bool are_all_grains_cut(const ais_mixer *mixer)
{
    bool has_grains = false;
    for (int i = 0; i < mixer->polyphony.n_tones; ++i) {
        const ais_tone *tone = mixer->polyphony.tones[i];
        if (ais_tone_has_grains(tone, mixer->frame) && !tone->gate.cut.n_frames) {
            return false;
        }
        has_grains |= ais_tone_has_grains(tone, mixer->frame);
    }
    return has_grains;
}

/// A cut note must wait for its grains to end, unless the whole spectrum can fade along with it.
static void hasten_cuts(ais_mixer *mixer)
{
    if (mixer->spectrum_fade.n_frames || !are_all_grains_cut(mixer)) {
        return;
    }
    mixer->spectrum_fade = ais_ramp_from(mixer->frame, AIS_STEAL_FADE_S, mixer->rate_hz);
    for (int i = 0; i < mixer->polyphony.n_tones; ++i) {
        ais_tone *tone = mixer->polyphony.tones[i];
        if (ais_tone_has_grains(tone, mixer->frame)) {
            tone->gate.cut = mixer->spectrum_fade;
        }
    }
}

static void remix(ais_mixer *mixer)
{
    hasten_cuts(mixer);
    const int64_t start = ais_chunk_start(mixer->frame);
    mix_chunk(mixer, start);
    mix_chunk(mixer, start + AIS_CHUNK);
    plan_limiter(mixer);
    mixer->is_stale = false;
}

/// The chunk just handed out is final, so its send goes to the reverb, whose answer takes the same
/// place in the window, two chunks later.
static void draw_reverb(ais_mixer *mixer, ais_mixer_chunk *chunk)
{
    chunk->wet_gain = ais_glide_step(&mixer->wet_gain, mixer->target_wet_gain, mixer->pace);
    const bool is_off = mixer->wet_share == 0.0F && chunk->wet_gain.start == 0.0F;
    const bool is_hushed = mixer->hush.n_frames && mixer->frame >= mixer->hushed_frame;
    if (!is_off && !is_hushed) {
        ais_reverb_render(&mixer->reverb, chunk->bus.send, &chunk->wet);
        return;
    }
    ais_reverb_clear(&mixer->reverb);
    mixer->reverb.fades_in = true;
    memset(&chunk->wet, 0, sizeof chunk->wet);
    if (is_hushed) {
        memset(&chunk_at(mixer, mixer->frame)->wet, 0, sizeof chunk->wet);
        mixer->hush = (ais_ramp){0};
    }
}

/// Draws the hop that begins at `frame`. No note enters the spectrum until a fade has emptied it.
static void draw_spectrum(ais_mixer *mixer, int64_t frame)
{
    ais_spectrum *spectrum = &mixer->spectrum;
    if (!spectrum->has_hop) {
        mixer->spectrum_fade = (ais_ramp){0};
    }
    mixer->recent_peak = chunk_at(mixer, mixer->frame)->peak;
    for (int i = 0; i < mixer->polyphony.n_tones; ++i) {
        ais_tone *tone = mixer->polyphony.tones[i];
        tone->mix_peak = mixer->recent_peak;
        ais_tone_exit_spectrum(tone, &mixer->parts[tone->part], frame, spectrum);
        if (!mixer->spectrum_fade.n_frames) {
            ais_tone_enter_spectrum(tone, &mixer->parts[tone->part], frame, spectrum);
        }
    }
    ais_spectrum_admit(spectrum);
    for (int i = 0; i < mixer->polyphony.n_tones; ++i) {
        ais_tone *tone = mixer->polyphony.tones[i];
        ais_tone_leap(tone, &mixer->parts[tone->part], frame, spectrum);
    }
    ais_spectrum_advance(spectrum);
}

static void advance(ais_mixer *mixer)
{
    const int64_t next = mixer->frame + AIS_CHUNK;
    draw_reverb(mixer, chunk_at(mixer, next));
    ais_polyphony_sweep(&mixer->polyphony, mixer->frame);
    if (!mixer->polyphony.n_tones && !mixer->reverb.is_ringing) {
        mixer->is_silent = true;
        return;
    }
    if (next % AIS_HOP == 0) {
        draw_spectrum(mixer, next);
    }
    ais_spectrum_read(&mixer->spectrum, next, &chunk_at(mixer, next)->steady);
    for (int i = 0; i < mixer->polyphony.n_tones; ++i) {
        ais_tone *tone = mixer->polyphony.tones[i];
        if (!ais_tone_is_left_to_spectrum(tone, next)) {
            ais_tone_draw(tone, &mixer->parts[tone->part], next);
        }
    }
    mix_chunk(mixer, next);
    ais_limiter_advance(&mixer->limiter);
    plan_limiter(mixer);
}

AIS_VECTORISED static void copy_with_gain(const float *restrict samples,
                                          const float *restrict gains, float *restrict out,
                                          uint32_t n_frames)
{
    for (uint32_t i = 0; i < n_frames; ++i) {
        out[i] = samples[i] * gains[i];
    }
}

void ais_mixer_render(ais_mixer *mixer, float *left, float *right, uint32_t n_frames)
{
    if (mixer->is_stale && n_frames) {
        remix(mixer);
    }
    uint32_t done = 0;
    while (done < n_frames && !mixer->is_silent) {
        const uint32_t first = (uint32_t)(mixer->frame % AIS_CHUNK);
        const uint32_t count = (uint32_t)ais_min(n_frames - done, AIS_CHUNK - first);
        const ais_chunk *mixed = &chunk_at(mixer, mixer->frame)->bus.out;
        copy_with_gain(mixed->left + first, mixer->limiter.gains + first, left + done, count);
        copy_with_gain(mixed->right + first, mixer->limiter.gains + first, right + done, count);
        done += count;
        mixer->frame += count;
        if (first + count == AIS_CHUNK) {
            advance(mixer);
        }
    }
    if (done < n_frames) {
        memset(left + done, 0, (n_frames - done) * sizeof *left);
        memset(right + done, 0, (n_frames - done) * sizeof *right);
    }
}

bool ais_mixer_is_silent(const ais_mixer *mixer)
{
    return mixer->is_silent;
}
