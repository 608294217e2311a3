// Notes in, stereo samples out.
//
// Notes start and stop between calls to ais_synth_render, on the very frame. There is no latency,
// and the samples do not depend on how the frames are divided among calls. One thread at a time.
#pragma once

#include "synth/sampler.h"
#include "synth/settings.h"

#include <aiswalk/common.h>

#include <stdbool.h>

typedef struct ais_synth ais_synth;

/// For a rate from 8000 to 192000 Hz. Returns NULL when memory runs out.
ais_synth *ais_synth_new(uint32_t rate_hz);
void ais_synth_free(ais_synth *synth);

/// Has the notes played by a sampler, which outlives the synthesizer, and not by the built-in
/// instruments. Call it before the first note. NULL is none.
void ais_synth_set_sampler(ais_synth *synth, const ais_sampler *sampler);

/// What the sampler plays for the notes to come: a General MIDI program from 1 to 128, or 0 for the
/// one nearest to the part's patch.
void ais_synth_set_program(ais_synth *synth, uint32_t part, int32_t program) AIS_REALTIME;

/// Changes glide while anything sounds, and apply at once in silence. Both are cheap to call with
/// values that have not changed.
void ais_synth_set_mix(ais_synth *synth, const ais_mix *mix) AIS_REALTIME;
void ais_synth_set_patch(ais_synth *synth, uint32_t part, const ais_patch *patch) AIS_REALTIME;

/// What can move smoothly. Those from `volume` on belong to the mix, and are steered as part 0's.
typedef enum ais_synth_control {
    AIS_CONTROL_VELOCITY, ///< Moves the held notes of instruments that sustain, and no others.
    AIS_CONTROL_LEVEL,
    AIS_CONTROL_PAN,
    AIS_CONTROL_SEND,
    AIS_CONTROL_BRIGHTNESS,
    AIS_CONTROL_CHARACTER,
    AIS_CONTROL_VIBRATO,
    AIS_CONTROL_VOLUME,
    AIS_CONTROL_REVERB,
    AIS_CONTROL_REVERB_TIME,
    AIS_CONTROL_DAMPING,
    AIS_CONTROL_A4,
    AIS_CONTROL_COUNT,
} ais_synth_control;

/// Overrides a setting with a value in its units that need not be whole.
void ais_synth_steer(ais_synth *synth, uint32_t part, ais_synth_control control, float value)
    AIS_REALTIME;

/// Gives the controls that have no bit in `controls` back to their settings. A held note stays at
/// the velocity that it has reached.
void ais_synth_keep_steering(ais_synth *synth, uint32_t part, uint32_t controls) AIS_REALTIME;

/// The controls that are being steered are next read as the last of this many frames is rendered.
uint32_t ais_synth_frames_to_reading(const ais_synth *synth) AIS_REALTIME;

/// The velocity of a note with no accent, for the notes to come. A note that is steered keeps its
/// distance from this.
void ais_synth_set_velocity(ais_synth *synth, uint32_t part, int32_t velocity) AIS_REALTIME;

void ais_synth_note_on(ais_synth *synth, uint32_t part, uint8_t key, uint8_t velocity) AIS_REALTIME;

/// Releases the oldest held note of this part and key, if there is one.
void ais_synth_note_off(ais_synth *synth, uint32_t part, uint8_t key) AIS_REALTIME;

/// Fades every note and the reverb out within 30 ms. Notes started afterwards sound as usual.
void ais_synth_hush(ais_synth *synth) AIS_REALTIME;

/// Overwrites `n_frames` of both channels. No sample passes -1 dBFS.
void ais_synth_render(ais_synth *synth, float *left, float *right, uint32_t n_frames) AIS_REALTIME;

/// True once every note and the reverb have died away.
bool ais_synth_is_silent(const ais_synth *synth) AIS_REALTIME;
