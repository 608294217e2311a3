// Works out what each part follows from the settings and the curves, for the mixer to play.
#include "synth/synth.h"

#include "base/integer.h"
#include "synth/mixer.h"

#include <stdlib.h>
#include <string.h>

enum {
    SILENT_LEVEL = -600,
};

typedef struct steering {
    uint32_t controls; ///< A bit for each that overrides its setting.
    float values[AIS_CONTROL_COUNT];
} steering;

struct ais_synth {
    ais_mixer mixer;
    ais_synth_part parts[AIS_SYNTH_PARTS];
    steering steered[AIS_SYNTH_PARTS];
    ais_mix mix;
    float volume_gain, a4_hz;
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
    ais_synth_part *part = &synth->parts[index];
    const steering *steered = &synth->steered[index];
    const ais_patch *patch = &part->patch;
    const float level = gain_of(value_of(steered, AIS_CONTROL_LEVEL, patch->level));
    const float dry = level * synth->volume_gain;
    const float pan = share_of(value_of(steered, AIS_CONTROL_PAN, patch->pan), -1.0F);
    part->left = dry * sqrtf(1.0F - pan);
    part->right = dry * sqrtf(1.0F + pan);
    part->send = level * share_of(value_of(steered, AIS_CONTROL_SEND, patch->send), 0.0F);
    part->vibrato = share_of(value_of(steered, AIS_CONTROL_VIBRATO, patch->vibrato), 0.0F);

    part->brightness = value_of(steered, AIS_CONTROL_BRIGHTNESS, patch->brightness);
    part->character = value_of(steered, AIS_CONTROL_CHARACTER, patch->character);
    part->revision += synth->a4_hz != part->a4_hz;
    part->a4_hz = synth->a4_hz;
}

static void derive_mix(ais_synth *synth)
{
    const steering *steered = &synth->steered[0];
    const ais_mix *mix = &synth->mix;
    const float reverb_s = value_of(steered, AIS_CONTROL_REVERB_TIME, mix->reverb_time) / 100.0F;
    synth->a4_hz = ais_clampf(value_of(steered, AIS_CONTROL_A4, mix->a4) / 100.0F, 380.0F, 500.0F);
    synth->volume_gain = gain_of(value_of(steered, AIS_CONTROL_VOLUME, mix->volume));
    const ais_hall hall = {
        .seconds = ais_clampf(reverb_s, 0.2F, 20.0F),
        .damping = share_of(value_of(steered, AIS_CONTROL_DAMPING, mix->damping), 0.0F),
        .wet_share = share_of(value_of(steered, AIS_CONTROL_REVERB, mix->reverb), 0.0F),
        .volume_gain = synth->volume_gain,
    };
    ais_mixer_set_hall(&synth->mixer, &hall);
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
    ais_mixer_init(&synth->mixer, synth->parts, rate, synth->reverb_memory);

    const ais_patch patch = {.instrument = AIS_INSTRUMENT_EPIANO,
                             .send = 100,
                             .attack = 50,
                             .decay = 50,
                             .release = 50,
                             .brightness = 50,
                             .character = 50};
    for (int part = 0; part < AIS_SYNTH_PARTS; ++part) {
        synth->parts[part] =
            (ais_synth_part){.patch = patch, .rate_hz = rate, .pace = ais_glide_pace(rate)};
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
    ais_synth_part *controls = &synth->parts[part];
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

void ais_synth_steer(ais_synth *synth, uint32_t part, ais_synth_control control, float value)
{
    if (part >= AIS_SYNTH_PARTS) {
        return;
    }
    if (control == AIS_CONTROL_VELOCITY) {
        ais_mixer_swell(&synth->mixer, part, value);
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

/// The built-in instruments take up a change of velocity or timbre no more than once a hop.
static bool needs_reading_each_chunk(const ais_synth *synth)
{
    uint32_t controls = 0;
    for (int part = 0; part < AIS_SYNTH_PARTS; ++part) {
        controls |= synth->steered[part].controls;
    }
    const uint32_t of_timbre = 1U << AIS_CONTROL_BRIGHTNESS | 1U << AIS_CONTROL_CHARACTER;
    return controls & ~of_timbre || synth->parts[0].sampler;
}

uint32_t ais_synth_frames_to_reading(const ais_synth *synth)
{
    return needs_reading_each_chunk(synth) ? ais_mixer_frames_to_chunk(&synth->mixer)
                                           : ais_mixer_frames_to_hop(&synth->mixer);
}

void ais_synth_note_on(ais_synth *synth, uint32_t part, uint8_t key, uint8_t velocity)
{
    if (part < AIS_SYNTH_PARTS && key <= 127 && velocity > 0) {
        ais_mixer_note_on(&synth->mixer, (uint8_t)part, key, (uint8_t)ais_min(velocity, 127));
    }
}

void ais_synth_note_off(ais_synth *synth, uint32_t part, uint8_t key)
{
    ais_mixer_note_off(&synth->mixer, part, key);
}

void ais_synth_hush(ais_synth *synth)
{
    ais_mixer_hush(&synth->mixer);
}

void ais_synth_render(ais_synth *synth, float *left, float *right, uint32_t n_frames)
{
    ais_mixer_render(&synth->mixer, left, right, n_frames);
}

bool ais_synth_is_silent(const ais_synth *synth)
{
    return ais_mixer_is_silent(&synth->mixer);
}
