// Mixes the sounding notes, the spectrum and the reverb, through the limiter.
//
// It keeps a window of two chunks mixed: the one being handed out, and the next. Rendering copies
// from the window, and moves it on at each chunk's end. An event between calls only marks it to be
// mixed again. So what is computed depends on the frames of the events and never on those of the
// calls, a short call is only a copy, and the limiter can see ahead.
#pragma once

#include "synth/limiter.h"
#include "synth/polyphony.h"
#include "synth/reverb.h"

typedef struct ais_mixer_chunk {
    ais_bus bus;
    ais_bus steady; ///< From the spectrum.
    ais_chunk wet;
    ais_slope wet_gain;
    float peak; ///< Of the bus.
} ais_mixer_chunk;

/// Only mixer.c reads the fields.
typedef struct ais_mixer {
    ais_polyphony polyphony;
    ais_mixer_chunk window[AIS_WINDOW_CHUNKS];
    ais_spectrum spectrum;
    ais_reverb reverb;
    ais_limiter limiter;
    const ais_synth_part *parts;
    float recent_peak; ///< Of the mix, when the last hop was drawn.
    float wet_share;
    float target_wet_gain;
    ais_glide wet_gain;
    ais_ramp spectrum_fade;
    ais_ramp hush;        ///< The reverb's fade.
    int64_t hushed_frame; ///< When the last hushed note is over, and the reverb can be emptied.
    int64_t frame;        ///< The next to hand out, counted from the end of the last silence.
    float rate_hz;
    float pace;
    bool is_silent;
    bool is_stale; ///< An event has changed the window since it was mixed.
} ais_mixer;

/// What the reverb is set to.
typedef struct ais_hall {
    float seconds, damping; ///< As for ais_reverb_set.
    float wet_share;        ///< From 0 to 1. At 0 the reverb is emptied, and costs nothing.
    float volume_gain;
} ais_hall;

/// The mixer is zeroed, and `reverb_memory` is as for ais_reverb_init. `parts` has AIS_SYNTH_PARTS
/// entries, stays the caller's, and may change between calls.
void ais_mixer_init(ais_mixer *mixer, const ais_synth_part *parts, float rate_hz,
                    float *reverb_memory);

void ais_mixer_set_hall(ais_mixer *mixer, const ais_hall *hall);

/// These are as their namesakes in synth.h, and take only arguments that are in range.
void ais_mixer_note_on(ais_mixer *mixer, uint8_t part, uint8_t key, uint8_t velocity);
void ais_mixer_note_off(ais_mixer *mixer, uint32_t part, uint8_t key);
void ais_mixer_hush(ais_mixer *mixer);
void ais_mixer_render(ais_mixer *mixer, float *left, float *right, uint32_t n_frames);
bool ais_mixer_is_silent(const ais_mixer *mixer);

/// Moves the part's held notes to this velocity, each with its accent.
void ais_mixer_swell(ais_mixer *mixer, uint32_t part, float velocity);

/// The next chunk, or hop, is drawn as the last of this many frames is rendered.
uint32_t ais_mixer_frames_to_chunk(const ais_mixer *mixer);
uint32_t ais_mixer_frames_to_hop(const ais_mixer *mixer);
