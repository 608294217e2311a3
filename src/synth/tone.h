// One sounding note: its oscillators or samples, its gate, and its place in the mix.
//
// The wave is drawn ahead of time and does not depend on when the key comes up. The gate is a pure
// function of the frame, applied when mixing, so a chunk can be mixed again after any event.
#pragma once

#include "synth/oscillators.h"
#include "synth/sampled.h"

enum {
    AIS_WINDOW_CHUNKS = 2 ///< The chunk being played, and the one after it.
};

/// What the notes of a part follow.
typedef struct ais_tone_controls {
    ais_patch patch;
    const ais_sampler *sampler; ///< Or NULL.
    int32_t program;            ///< For the sampler, from 1; 0 is the one nearest to the patch.
    float left;                 ///< Gains.
    float right;
    float send;
    float brightness, character; ///< These stand in for the patch's, and need not be whole.
    float vibrato;               ///< From 0 to 1.
    float velocity;              ///< Of a note with no accent.
    float a4_hz;
    float rate_hz;
    float pace;        ///< From ais_glide_pace.
    uint32_t revision; ///< Changes whenever a sounding note's timbre should.
} ais_tone_controls;

typedef struct ais_bus {
    ais_chunk out;
    float send[AIS_CHUNK];
} ais_bus;

typedef struct ais_tone {
    ais_oscillators oscillators;
    ais_sampled sampled; ///< Stands in for the oscillators if it has a sampler.
    struct ais_tone_chunk {
        ais_chunk wave;
        ais_slope left, right, send;
    } window[AIS_WINDOW_CHUNKS];
    ais_ramp attack, release, cut;
    ais_glide left, right, send, a4_hz, vibrato;
    float pitch_per_hz; ///< Cycles a frame for each hertz of A4.
    float pitch;        ///< Cycles a frame, where the last chunk ended.
    float vibrato_phase;
    float send_share; ///< Less for low notes, which would muddy the reverb.
    float release_s;
    float rate_hz;
    int32_t instrument;
    uint32_t revision;
    float velocity;
    float accent;     ///< How far it was struck above its part's velocity.
    bool has_swelled; ///< Its velocity has moved since its timbre was made.
    bool has_died_away;
    uint8_t part, key;
    uint8_t place; ///< Its own number among the tones, for as long as they exist.
} ais_tone;

/// Where in a window the chunk that holds `frame` is kept.
static inline int ais_window_index(int64_t frame)
{
    return (int)((uint64_t)frame / AIS_CHUNK % AIS_WINDOW_CHUNKS);
}

static inline bool ais_tone_is_held(const ais_tone *tone)
{
    return !tone->release.n_frames && !tone->cut.n_frames;
}

/// Starts a note on `frame`, and draws its window. The caller has set `part`, `key` and `velocity`.
void ais_tone_start(ais_tone *tone, const ais_tone_controls *controls, int64_t frame);

void ais_tone_release(ais_tone *tone, int64_t frame);

/// Takes a held note of an instrument that sustains to its accent above `velocity`.
void ais_tone_swell(ais_tone *tone, float velocity);

/// Fades a note out, whether or not it is held. A fade that has begun is left to run.
void ais_tone_cut(ais_tone *tone, int64_t frame, float seconds);

/// Draws the chunk that begins at `frame`, which follows the last one drawn.
void ais_tone_draw(ais_tone *tone, const ais_tone_controls *controls, int64_t frame);

/// Adds a drawn chunk, the one that begins at `frame`, to the bus.
void ais_tone_mix(const ais_tone *tone, int64_t frame, ais_bus *bus);

/// Roughly how loud the note is, or will be once its attack is over.
float ais_tone_level(const ais_tone *tone, int64_t frame);

/// True if nothing will be heard from `frame` on.
bool ais_tone_is_over(const ais_tone *tone, int64_t frame);
