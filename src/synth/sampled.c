#include "synth/sampled.h"

#include <string.h>

_Static_assert((int)AIS_SAMPLER_FRAMES == (int)AIS_CHUNK, "a sampler draws one chunk at a time");

/// No instrument is this loud: the sampler has gone wrong, and would ruin the reverb.
#define BROKEN_PEAK 1000.0F

enum {
    CHUNKS_IN_FLIGHT = 3 ///< The window of two, and the part that is carried over.
};

/// Organs, bowed strings, voices, winds and most synthesizers. The rest are struck or plucked.
static bool program_sustains(int32_t program)
{
    static const struct {
        int32_t first, last;
    } ranges[] = {{17, 24}, {41, 45}, {49, 55}, {57, 98}, {101, 104}, {110, 112}};
    for (size_t i = 0; i < sizeof ranges / sizeof *ranges; ++i) {
        if (program >= ranges[i].first && program <= ranges[i].last) {
            return true;
        }
    }
    return false;
}

void ais_sampled_start(ais_sampled *sampled, const ais_sampler *sampler,
                       const ais_sampled_note *note)
{
    if (!sampler ||
        !sampler->start(sampler->self, note->slot, note->program, note->key, note->velocity)) {
        sampled->sampler = NULL;
        return;
    }
    *sampled = (ais_sampled){.sampler = sampler,
                             .slot = note->slot,
                             .offset = (uint32_t)(note->frame % AIS_CHUNK),
                             .first_velocity = note->velocity,
                             .swell = ais_glide_resting_at(1.0F),
                             .sustains = program_sustains(note->program)};
}

static void draw_last(ais_sampled *sampled, float tuning)
{
    const ais_sampler *sampler = sampled->sampler;
    ais_chunk *last = &sampled->last;
    const float cents = 1200.0F * log2f(tuning);
    sampled->n_dead += !sampler->draw(sampler->self, sampled->slot, cents, last->left, last->right);
    if (!(ais_peak(last->left) < BROKEN_PEAK && ais_peak(last->right) < BROKEN_PEAK)) {
        memset(last, 0, sizeof *last);
    }
}

void ais_sampled_draw(ais_sampled *sampled, float tuning, float velocity, float pace,
                      ais_chunk *wave)
{
    const ais_chunk *last = &sampled->last;
    const size_t n_old = sampled->offset;
    const size_t n_new = AIS_CHUNK - n_old;
    memcpy(wave->left, last->left + n_new, n_old * sizeof(float));
    memcpy(wave->right, last->right + n_new, n_old * sizeof(float));
    draw_last(sampled, tuning);
    memcpy(wave->left + n_old, last->left, n_new * sizeof(float));
    memcpy(wave->right + n_old, last->right, n_new * sizeof(float));

    // General MIDI makes the amplitude follow the square of the velocity.
    const float ratio = velocity / sampled->first_velocity;
    const ais_slope gain = ais_glide_step(&sampled->swell, ratio * ratio, pace);
    for (int i = 0; i < AIS_CHUNK; ++i) {
        wave->left[i] *= ais_slope_at(gain, i);
        wave->right[i] *= ais_slope_at(gain, i);
    }
    sampled->peak = ais_chunk_peak(wave);
}

bool ais_sampled_has_died_away(const ais_sampled *sampled)
{
    return sampled->n_dead > CHUNKS_IN_FLIGHT;
}
