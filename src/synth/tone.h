// One sounding note, and which of the oscillators, the spectrum and the sampler draws it.
//
// The wave is drawn ahead of time, before it is known when the key will come up. The gate is
// applied when mixing.
//
// The oscillators draw a note's start, and whatever else is sudden. While it is steady, the far
// cheaper spectrum draws it instead. That works a hop ahead and cannot take back what it has drawn,
// so on a sudden release the oscillators return and play the difference.
#pragma once

#include "synth/gate.h"
#include "synth/motion.h"
#include "synth/oscillators.h"
#include "synth/sampled.h"

enum {
    AIS_WINDOW_CHUNKS = 2 ///< The chunk being played, and the one after it.
};

#define AIS_STILL_IN_SPECTRUM INT64_MAX

typedef struct ais_tone {
    ais_oscillators oscillators;
    ais_sampled sampled; ///< Stands in for the oscillators if it has a sampler.
    ais_chunk window[AIS_WINDOW_CHUNKS];
    ais_motion motion;
    ais_gate gate;
    int64_t bank_frame; ///< Where the oscillators stand.
    /// The centres of its first and latest grains, between which the spectrum plays it.
    int64_t first_grain_frame, last_grain_frame;
    /// Where the oscillators take it up again, or AIS_STILL_IN_SPECTRUM while it is adding grains.
    int64_t resume_frame;
    float level;    ///< Of the oscillators, when it last looked at its timbre.
    float mix_peak; ///< Kept by the caller. The partials that it masks are left out.
    float release_s;
    float rate_hz;
    int32_t instrument;
    uint32_t revision;
    float velocity;
    float accent; ///< How far it was struck above its part's velocity.
    /// What its timbre was made from, and how many turns to look at that it has let pass since.
    float voiced_velocity, voiced_brightness, voiced_character;
    uint8_t n_turns_waited;
    bool has_died_away;
    uint8_t part, key;
    uint8_t place; ///< Its own number among the tones, for as long as they exist.
} ais_tone;

/// Where in a window the chunk that holds `frame` is kept.
static inline int ais_window_index(int64_t frame)
{
    return (int)((uint64_t)frame / AIS_CHUNK % AIS_WINDOW_CHUNKS);
}

static inline bool ais_tone_is_in_spectrum(const ais_tone *tone)
{
    return tone->resume_frame == AIS_STILL_IN_SPECTRUM;
}

/// True if the spectrum alone plays the chunk that begins at `frame`.
static inline bool ais_tone_is_left_to_spectrum(const ais_tone *tone, int64_t frame)
{
    return frame >= tone->first_grain_frame && frame < tone->resume_frame;
}

/// True if the spectrum has drawn some of the note from `frame` on.
static inline bool ais_tone_has_grains(const ais_tone *tone, int64_t frame)
{
    return frame < tone->last_grain_frame;
}

/// Starts a note on `frame`, and draws its window. The caller has set `part`, `key`, `velocity` and
/// `mix_peak`.
void ais_tone_start(ais_tone *tone, const ais_synth_part *part, int64_t frame);

void ais_tone_release(ais_tone *tone, int64_t frame);

/// Takes a held note of an instrument that sustains to its accent above `velocity`.
void ais_tone_swell(ais_tone *tone, float velocity);

/// Fades a note out, whether or not it is held. A fade that has begun is left to run. A note in
/// the spectrum begins its fade at its latest grain.
void ais_tone_cut(ais_tone *tone, int64_t frame, float seconds);

/// The next three are called in turn when the next chunk to be drawn, at `frame`, begins a hop.
/// If the note has stopped adding grains, this cancels the fall of its last.
void ais_tone_exit_spectrum(ais_tone *tone, const ais_synth_part *part, int64_t frame,
                            ais_spectrum *spectrum);

/// If the note has become steady, leaves it to the spectrum from `frame` on, and adds the grain
/// centred there.
void ais_tone_enter_spectrum(ais_tone *tone, const ais_synth_part *part, int64_t frame,
                             ais_spectrum *spectrum);

/// If the note is in the spectrum, adds the grain centred a hop after `frame`.
void ais_tone_leap(ais_tone *tone, const ais_synth_part *part, int64_t frame,
                   ais_spectrum *spectrum);

/// Draws the chunk that begins at `frame`, which follows the window's last. Neither this nor
/// ais_tone_mix is for a chunk that is left to the spectrum.
void ais_tone_draw(ais_tone *tone, const ais_synth_part *part, int64_t frame);

/// Adds a drawn chunk, the one that begins at `frame`, to the bus. The spectrum is already there,
/// with these gains.
void ais_tone_mix(const ais_tone *tone, int64_t frame, const float *spectrum_gains, ais_bus *bus);

/// Roughly how loud the note is, or will be once its attack is over.
float ais_tone_level(const ais_tone *tone, int64_t frame);

/// True if nothing will be heard from `frame` on.
static inline bool ais_tone_is_over(const ais_tone *tone, int64_t frame)
{
    if (!ais_tone_is_in_spectrum(tone) && ais_tone_has_grains(tone, frame)) {
        return false; // It has them still to cancel.
    }
    return tone->has_died_away || ais_gate_has_closed(&tone->gate, frame);
}
