// Keeps a window of two chunks mixed: the one being handed out, and the next.
//
// Rendering copies from the window, and moves it on at each chunk's end. An event between calls
// only marks it to be mixed again. So what is computed depends on the frames of the events and
// never on those of the calls, a short call is only a copy, and the limiter can see ahead.
#include "synth/synth.h"

#include "base/integer.h"
#include "synth/limiter.h"
#include "synth/polyphony.h"
#include "synth/reverb.h"

#include <stdlib.h>
#include <string.h>

#define HUSH_S 0.015F

enum {
    SILENT_LEVEL = -600,
};

typedef struct window_chunk {
    ais_bus bus;
    ais_bus steady; ///< From the spectrum.
    ais_chunk wet;
    ais_slope wet_gain;
    float peak; ///< Of the bus.
} window_chunk;

typedef struct steering {
    uint32_t controls; ///< A bit for each that overrides its setting.
    float values[AIS_CONTROL_COUNT];
} steering;

struct ais_synth {
    ais_polyphony polyphony;
    window_chunk window[AIS_WINDOW_CHUNKS];
    ais_spectrum spectrum;
    ais_reverb reverb;
    ais_limiter limiter;
    ais_tone_controls parts[AIS_SYNTH_PARTS];
    steering steered[AIS_SYNTH_PARTS];
    ais_mix mix;
    float volume_gain, wet_share, a4_hz;
    ais_glide wet_gain;
    float target_wet_gain;
    ais_ramp spectrum_fade;
    ais_ramp hush;        ///< The reverb's fade.
    int64_t hushed_frame; ///< When the last hushed note is over, and the reverb can be emptied.
    int64_t frame;        ///< The next to hand out, counted from the end of the last silence.
    float rate_hz;
    float pace;
    bool is_silent;
    bool is_stale; ///< An event has changed the window since it was mixed.
    void *allocation;
    _Alignas(AIS_ALIGNMENT) float reverb_memory[];
};

static float share_of(float value, float least)
{
    return ais_clampf(value / 100.0F, least, 1.0F);
}

static float gain_of(float tenths_db)
{
    return tenths_db <= SILENT_LEVEL ? 0.0F : powf(10.0F, ais_minf(tenths_db, 120) / 200);
}

static float value_of(const steering *steered, ais_synth_control control, int32_t setting)
{
    return steered->controls >> control & 1 ? steered->values[control] : (float)setting;
}

/// Panning keeps the power constant, with a gain of 1 in the centre.
static void derive_part(ais_synth *synth, uint32_t index)
{
    ais_tone_controls *part = &synth->parts[index];
    const steering *steered = &synth->steered[index];
    const ais_patch *patch = &part->patch;
    const float level = gain_of(value_of(steered, AIS_CONTROL_LEVEL, patch->level));
    const float dry = level * synth->volume_gain;
    const float pan = share_of(value_of(steered, AIS_CONTROL_PAN, patch->pan), -1.0F);
    part->left = dry * sqrtf(1.0F - pan);
    part->right = dry * sqrtf(1.0F + pan);
    part->send = level * share_of(value_of(steered, AIS_CONTROL_SEND, patch->send), 0.0F);
    part->vibrato = share_of(value_of(steered, AIS_CONTROL_VIBRATO, patch->vibrato), 0.0F);

    const float brightness = value_of(steered, AIS_CONTROL_BRIGHTNESS, patch->brightness);
    const float character = value_of(steered, AIS_CONTROL_CHARACTER, patch->character);
    part->revision += brightness != part->brightness || character != part->character ||
                      synth->a4_hz != part->a4_hz;
    part->brightness = brightness;
    part->character = character;
    part->a4_hz = synth->a4_hz;
}

static void derive_mix(ais_synth *synth)
{
    const steering *steered = &synth->steered[0];
    const ais_mix *mix = &synth->mix;
    const float reverb_s = value_of(steered, AIS_CONTROL_REVERB_TIME, mix->reverb_time) / 100.0F;
    synth->a4_hz = ais_clampf(value_of(steered, AIS_CONTROL_A4, mix->a4) / 100.0F, 380.0F, 500.0F);
    synth->volume_gain = gain_of(value_of(steered, AIS_CONTROL_VOLUME, mix->volume));
    synth->wet_share = share_of(value_of(steered, AIS_CONTROL_REVERB, mix->reverb), 0.0F);
    synth->target_wet_gain = synth->wet_share * synth->volume_gain;
    ais_reverb_set(&synth->reverb, ais_clampf(reverb_s, 0.2F, 20.0F),
                   share_of(value_of(steered, AIS_CONTROL_DAMPING, mix->damping), 0.0F));
    for (uint32_t part = 0; part < AIS_SYNTH_PARTS; ++part) {
        derive_part(synth, part);
    }
}

ais_synth *ais_synth_new(uint32_t rate_hz)
{
    const float rate = ais_clampf((float)rate_hz, 8000.0F, 192000.0F);
    const size_t size = sizeof(ais_synth) + ais_reverb_floats(rate) * sizeof(float);
    char *allocation = malloc(size + AIS_ALIGNMENT);
    if (!allocation) {
        return NULL;
    }
    // Writing to every page now spares the audio thread the page faults.
    ais_synth *synth =
        memset(allocation + AIS_ALIGNMENT - (uintptr_t)allocation % AIS_ALIGNMENT, 0, size);
    synth->allocation = allocation;
    synth->rate_hz = rate;
    synth->pace = ais_glide_pace(rate);
    synth->is_silent = true;
    ais_polyphony_init(&synth->polyphony);
    ais_spectrum_init(&synth->spectrum);
    ais_reverb_init(&synth->reverb, rate, synth->reverb_memory);

    const ais_patch patch = {.instrument = AIS_INSTRUMENT_EPIANO,
                             .send = 100,
                             .attack = 50,
                             .decay = 50,
                             .release = 50,
                             .brightness = 50,
                             .character = 50};
    for (int part = 0; part < AIS_SYNTH_PARTS; ++part) {
        synth->parts[part] =
            (ais_tone_controls){.patch = patch, .rate_hz = rate, .pace = synth->pace};
    }
    ais_synth_set_mix(synth,
                      &(ais_mix){.reverb = 25, .reverb_time = 240, .damping = 50, .a4 = 44000});
    return synth;
}

void ais_synth_free(ais_synth *synth)
{
    if (synth) {
        free(synth->allocation);
    }
}

void ais_synth_set_sampler(ais_synth *synth, const ais_sampler *sampler)
{
    for (int part = 0; part < AIS_SYNTH_PARTS; ++part) {
        synth->parts[part].sampler = sampler;
    }
}

void ais_synth_set_program(ais_synth *synth, uint32_t part, int32_t program)
{
    if (part < AIS_SYNTH_PARTS) {
        synth->parts[part].program = (int32_t)ais_clamp(program, 0, AIS_PROGRAM_COUNT);
    }
}

void ais_synth_set_mix(ais_synth *synth, const ais_mix *mix)
{
    if (memcmp(&synth->mix, mix, sizeof *mix) == 0) {
        return;
    }
    synth->mix = *mix;
    derive_mix(synth);
}

void ais_synth_set_patch(ais_synth *synth, uint32_t part, const ais_patch *patch)
{
    if (part >= AIS_SYNTH_PARTS || memcmp(&synth->parts[part].patch, patch, sizeof *patch) == 0) {
        return;
    }
    ais_tone_controls *controls = &synth->parts[part];
    controls->revision +=
        controls->patch.decay != patch->decay || controls->patch.release != patch->release;
    controls->patch = *patch;
    if (patch->instrument < 0 || patch->instrument >= AIS_INSTRUMENT_COUNT) {
        controls->patch.instrument = AIS_INSTRUMENT_SINE;
    }
    derive_part(synth, part);
}

void ais_synth_set_velocity(ais_synth *synth, uint32_t part, int32_t velocity)
{
    if (part < AIS_SYNTH_PARTS) {
        synth->parts[part].velocity = (float)velocity;
    }
}

static void swell(ais_synth *synth, uint32_t part, float velocity)
{
    for (int i = 0; i < synth->polyphony.n_tones; ++i) {
        if (synth->polyphony.tones[i]->part == part) {
            ais_tone_swell(synth->polyphony.tones[i], velocity);
        }
    }
}

void ais_synth_steer(ais_synth *synth, uint32_t part, ais_synth_control control, float value)
{
    if (part >= AIS_SYNTH_PARTS) {
        return;
    }
    if (control == AIS_CONTROL_VELOCITY) {
        swell(synth, part, value);
        return;
    }
    synth->steered[part].controls |= 1U << control;
    synth->steered[part].values[control] = value;
    if (control >= AIS_CONTROL_VOLUME) {
        derive_mix(synth);
    } else {
        derive_part(synth, part);
    }
}

void ais_synth_keep_steering(ais_synth *synth, uint32_t part, uint32_t controls)
{
    if (part < AIS_SYNTH_PARTS && synth->steered[part].controls & ~controls) {
        synth->steered[part].controls &= controls;
        derive_mix(synth);
    }
}

uint32_t ais_synth_frames_to_reading(const ais_synth *synth)
{
    return (uint32_t)(AIS_CHUNK - synth->frame % AIS_CHUNK);
}

/// After a silence the clock starts again, so the same notes give the samples of a new instance.
static void wake(ais_synth *synth)
{
    memset(synth->window, 0, sizeof synth->window);
    ais_limiter_reset(&synth->limiter, synth->rate_hz);
    synth->wet_gain = ais_glide_resting_at(synth->target_wet_gain);
    synth->reverb.fades_in = false;
    ais_spectrum_clear(&synth->spectrum);
    synth->hush = synth->spectrum_fade = (ais_ramp){0};
    synth->frame = 0;
    synth->is_silent = false;
}

void ais_synth_note_on(ais_synth *synth, uint32_t part, uint8_t key, uint8_t velocity)
{
    if (part >= AIS_SYNTH_PARTS || key > 127 || velocity == 0) {
        return;
    }
    if (synth->is_silent) {
        wake(synth);
    }
    ais_tone *tone = ais_polyphony_claim(&synth->polyphony, synth->frame);
    if (tone) {
        tone->part = (uint8_t)part;
        tone->key = key;
        tone->velocity = (float)ais_min(velocity, 127);
        ais_tone_start(tone, &synth->parts[part], synth->frame);
        synth->is_stale = true;
    }
}

void ais_synth_note_off(ais_synth *synth, uint32_t part, uint8_t key)
{
    ais_tone *tone = ais_polyphony_find_held(&synth->polyphony, part, key);
    if (tone) {
        ais_tone_release(tone, synth->frame);
        synth->is_stale = true;
    }
}

void ais_synth_hush(ais_synth *synth)
{
    if (synth->is_silent) {
        return;
    }
    for (int i = 0; i < synth->polyphony.n_tones; ++i) {
        ais_tone_cut(synth->polyphony.tones[i], synth->frame, HUSH_S);
    }
    const ais_ramp fade = ais_ramp_from(synth->frame, HUSH_S, synth->rate_hz);
    synth->hushed_frame = ais_ramp_end(fade);
    if (!synth->hush.n_frames) {
        synth->hush = fade;
    }
    synth->is_stale = true;
}

static window_chunk *chunk_at(ais_synth *synth, int64_t frame)
{
    return &synth->window[ais_window_index(frame)];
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
AIS_VECTORISED static void mix_chunk(ais_synth *synth, int64_t frame)
{
    window_chunk *chunk = chunk_at(synth, frame);
    float hush[AIS_CHUNK];
    float spectrum_gains[AIS_CHUNK];
    fade_out(synth->hush, frame, hush);
    fade_out(synth->spectrum_fade, frame, spectrum_gains);
    for (int i = 0; i < AIS_CHUNK; ++i) {
        const float wet = ais_slope_at(chunk->wet_gain, i) * hush[i];
        const float steady = spectrum_gains[i];
        chunk->bus.out.left[i] = chunk->wet.left[i] * wet + chunk->steady.out.left[i] * steady;
        chunk->bus.out.right[i] = chunk->wet.right[i] * wet + chunk->steady.out.right[i] * steady;
        chunk->bus.send[i] = chunk->steady.send[i] * steady;
    }
    for (int i = 0; i < synth->polyphony.n_tones; ++i) {
        const ais_tone *tone = synth->polyphony.tones[i];
        if (!ais_tone_is_left_to_spectrum(tone, frame)) {
            ais_tone_mix(tone, frame, spectrum_gains, &chunk->bus);
        }
    }
    chunk->peak = ais_chunk_peak(&chunk->bus.out);
}

static void plan_limiter(ais_synth *synth)
{
    const window_chunk *playing = chunk_at(synth, synth->frame);
    const window_chunk *next = chunk_at(synth, synth->frame + AIS_CHUNK);
    ais_limiter_plan(&synth->limiter, &playing->bus.out, &next->bus.out,
                     ais_maxf(playing->peak, next->peak), (int)(synth->frame % AIS_CHUNK));
}

static bool are_all_grains_cut(const ais_synth *synth)
{
    bool has_grains = false;
    for (int i = 0; i < synth->polyphony.n_tones; ++i) {
        const ais_tone *tone = synth->polyphony.tones[i];
        if (ais_tone_has_grains(tone, synth->frame) && !tone->cut.n_frames) {
            return false;
        }
        has_grains |= ais_tone_has_grains(tone, synth->frame);
    }
    return has_grains;
}

/// A cut note must wait for its grains to end, unless the whole spectrum can fade along with it.
static void hasten_cuts(ais_synth *synth)
{
    if (synth->spectrum_fade.n_frames || !are_all_grains_cut(synth)) {
        return;
    }
    synth->spectrum_fade = ais_ramp_from(synth->frame, AIS_STEAL_FADE_S, synth->rate_hz);
    for (int i = 0; i < synth->polyphony.n_tones; ++i) {
        ais_tone *tone = synth->polyphony.tones[i];
        if (ais_tone_has_grains(tone, synth->frame)) {
            tone->cut = synth->spectrum_fade;
        }
    }
}

static void remix(ais_synth *synth)
{
    hasten_cuts(synth);
    const int64_t start = synth->frame - synth->frame % AIS_CHUNK;
    mix_chunk(synth, start);
    mix_chunk(synth, start + AIS_CHUNK);
    plan_limiter(synth);
    synth->is_stale = false;
}

/// The chunk just handed out is final, so its send goes to the reverb, whose answer takes the same
/// place in the window, two chunks later.
static void draw_reverb(ais_synth *synth, window_chunk *chunk)
{
    chunk->wet_gain = ais_glide_step(&synth->wet_gain, synth->target_wet_gain, synth->pace);
    const bool is_off = synth->wet_share == 0.0F && chunk->wet_gain.start == 0.0F;
    const bool is_hushed = synth->hush.n_frames && synth->frame >= synth->hushed_frame;
    if (!is_off && !is_hushed) {
        ais_reverb_render(&synth->reverb, chunk->bus.send, &chunk->wet);
        return;
    }
    ais_reverb_clear(&synth->reverb);
    synth->reverb.fades_in = true;
    memset(&chunk->wet, 0, sizeof chunk->wet);
    if (is_hushed) {
        memset(&chunk_at(synth, synth->frame)->wet, 0, sizeof chunk->wet);
        synth->hush = (ais_ramp){0};
    }
}

/// Draws the hop that begins at `frame`. No note enters the spectrum until a fade has emptied it.
static void draw_spectrum(ais_synth *synth, int64_t frame)
{
    ais_spectrum *spectrum = &synth->spectrum;
    if (!spectrum->has_hop) {
        synth->spectrum_fade = (ais_ramp){0};
    }
    spectrum->mix_peak = chunk_at(synth, synth->frame)->peak;
    for (int i = 0; i < synth->polyphony.n_tones; ++i) {
        ais_tone *tone = synth->polyphony.tones[i];
        ais_tone_exit_spectrum(tone, &synth->parts[tone->part], frame, spectrum);
        if (!synth->spectrum_fade.n_frames) {
            ais_tone_enter_spectrum(tone, &synth->parts[tone->part], frame, spectrum);
        }
    }
    ais_spectrum_admit(spectrum);
    for (int i = 0; i < synth->polyphony.n_tones; ++i) {
        ais_tone *tone = synth->polyphony.tones[i];
        ais_tone_leap(tone, &synth->parts[tone->part], frame, spectrum);
    }
    ais_spectrum_advance(spectrum);
}

static void advance(ais_synth *synth)
{
    const int64_t next = synth->frame + AIS_CHUNK;
    draw_reverb(synth, chunk_at(synth, next));
    ais_polyphony_sweep(&synth->polyphony, synth->frame);
    if (!synth->polyphony.n_tones && !synth->reverb.is_ringing) {
        synth->is_silent = true;
        return;
    }
    if (next % AIS_HOP == 0) {
        draw_spectrum(synth, next);
    }
    ais_spectrum_read(&synth->spectrum, next, &chunk_at(synth, next)->steady);
    for (int i = 0; i < synth->polyphony.n_tones; ++i) {
        ais_tone *tone = synth->polyphony.tones[i];
        if (!ais_tone_is_left_to_spectrum(tone, next)) {
            ais_tone_draw(tone, &synth->parts[tone->part], next);
        }
    }
    mix_chunk(synth, next);
    ais_limiter_advance(&synth->limiter);
    plan_limiter(synth);
}

AIS_VECTORISED static void copy_with_gain(const float *restrict samples,
                                          const float *restrict gains, float *restrict out,
                                          uint32_t n_frames)
{
    for (uint32_t i = 0; i < n_frames; ++i) {
        out[i] = samples[i] * gains[i];
    }
}

void ais_synth_render(ais_synth *synth, float *left, float *right, uint32_t n_frames)
{
    if (synth->is_stale && n_frames) {
        remix(synth);
    }
    uint32_t done = 0;
    while (done < n_frames && !synth->is_silent) {
        const uint32_t first = (uint32_t)(synth->frame % AIS_CHUNK);
        const uint32_t count = (uint32_t)ais_min(n_frames - done, AIS_CHUNK - first);
        const ais_chunk *mixed = &chunk_at(synth, synth->frame)->bus.out;
        copy_with_gain(mixed->left + first, synth->limiter.gains + first, left + done, count);
        copy_with_gain(mixed->right + first, synth->limiter.gains + first, right + done, count);
        done += count;
        synth->frame += count;
        if (first + count == AIS_CHUNK) {
            advance(synth);
        }
    }
    if (done < n_frames) {
        memset(left + done, 0, (n_frames - done) * sizeof *left);
        memset(right + done, 0, (n_frames - done) * sizeof *right);
    }
}

bool ais_synth_is_silent(const ais_synth *synth)
{
    return synth->is_silent;
}
