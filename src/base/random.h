// The only source of chance. Stored pieces depend on every bit of it, so it never changes.
//
// Draws are addressed, not consumed: draw `n` of a stream is a pure function of the stream and
// `n`. Skipping ahead costs nothing, and one concern's draws cannot disturb another's.
#pragma once

#include <stdint.h>

/// The concerns that draw, each from a stream of its own.
typedef enum ais_concern {
    AIS_CONCERN_WALK = 0,
    AIS_CONCERN_FORM = 1,
    AIS_CONCERN_TRANSPOSITION = 2,
    AIS_CONCERN_REGISTER = 3,
    AIS_CONCERN_RHYTHM = 4,
    AIS_CONCERN_RESEED = 5,
    AIS_CONCERN_TABLES = 6, ///< Communities, tours and layout.
    AIS_CONCERN_CURVES = 7,
} ais_concern;

/// Draw `n` of a stream: Steele, Lea and Flood's SplitMix64, jumped to step `n`.
static inline uint64_t ais_random_at(uint64_t stream, uint64_t n)
{
    uint64_t z = stream + (n + 1) * UINT64_C(0x9E3779B97F4A7C15);
    z = (z ^ (z >> 30)) * UINT64_C(0xBF58476D1CE4E5B9);
    z = (z ^ (z >> 27)) * UINT64_C(0x94D049BB133111EB);
    return z ^ (z >> 31);
}

/// The stream that `owner` (a voice, or 0) uses for one concern.
static inline uint64_t ais_random_stream(uint32_t seed, ais_concern concern, uint32_t owner)
{
    return ais_random_at(ais_random_at(seed, (uint64_t)concern), owner);
}

/// Draw `n` of a stream, as a number from 0 to `bound` - 1.
static inline uint32_t ais_random_below(uint64_t stream, uint64_t n, uint32_t bound)
{
    return (uint32_t)(((ais_random_at(stream, n) >> 32) * bound) >> 32);
}
