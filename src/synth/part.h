// What the notes of one part follow, worked out from its patch and the mix.
#pragma once

#include "synth/sampler.h"
#include "synth/settings.h"

typedef struct ais_synth_part {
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
    uint32_t revision; ///< Changes with the decay, the release and the tuning.
} ais_synth_part;
