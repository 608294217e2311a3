// A voice's random numbers.
#pragma once

#include "base/random.h"
#include "score/voice.h"

/// A draw belongs to a row and a place, so that no other setting can shift it.
static inline uint64_t ais_voice_draw(const ais_voice *voice, const ais_score_rules *rules,
                                      ais_concern concern, uint32_t place)
{
    const uint32_t seed = (uint32_t)rules->walk.settings->seed;
    return ais_random_at(ais_random_stream(seed, concern, voice->index),
                         voice->n_rows * AIS_ROW_LENGTH + place);
}
