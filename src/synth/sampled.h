// The wave of a note that a sampler plays, moved onto the synthesizer's grid of chunks.
#pragma once

#include "synth/dsp.h"
#include "synth/sampler.h"

typedef struct ais_sampled {
    ais_chunk last;             ///< As it was drawn. Its end begins the next chunk.
    const ais_sampler *sampler; ///< NULL for a note of a built-in instrument.
    uint32_t slot;
    uint32_t offset;      ///< Frames from the start of a chunk to the start of the note.
    uint32_t n_dead;      ///< Chunks drawn since the note died away.
    float first_velocity; ///< What it was struck with.
    ais_glide swell;      ///< The gain that takes it from there to its present velocity.
    float peak;           ///< Of the last chunk.
    bool sustains;        ///< A held note lasts, and so can swell.
} ais_sampled;

typedef struct ais_sampled_note {
    uint32_t slot;
    int32_t program; ///< From 1.
    uint8_t key, velocity;
    int64_t frame;
} ais_sampled_note;

/// Leaves `sampled->sampler` NULL if `sampler` is NULL, or has no sound for the note.
void ais_sampled_start(ais_sampled *sampled, const ais_sampler *sampler,
                       const ais_sampled_note *note);

/// Draws the next chunk. `tuning` multiplies the pitch, and `pace` is from ais_glide_pace.
void ais_sampled_draw(ais_sampled *sampled, float tuning, float velocity, float pace,
                      ais_chunk *wave);

/// True once the last chunks drawn, which have yet to be heard, hold nothing.
bool ais_sampled_has_died_away(const ais_sampled *sampled);
