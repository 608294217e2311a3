// The arithmetic that the synthesizer's loops share.
//
// All sound is made in chunks of a fixed length, on a grid that owes nothing to the caller's block
// size. A loop over a chunk has no branch and no dependence between frames, so it vectorises.
#pragma once

#include <math.h>
#include <stdbool.h>
#include <stdint.h>

enum {
    AIS_CHUNK = 64,     ///< Frames.
    AIS_LANES = 8,      ///< Partials whose envelopes move together.
    AIS_ALIGNMENT = 64, ///< Bytes in the widest vector.
};

/// Compiles a function for each vector width, for the loader to choose among. All give the same
/// bits, since nothing is fused or reordered. Only for static functions: GCC would export any other
/// from a shared library, whatever its visibility.
#if defined(__x86_64__) && defined(__GLIBC__) && defined(__GNUC__) && !defined(__clang__) &&       \
    !defined(__SANITIZE_THREAD__) && !defined(AIS_SYNTH_PORTABLE)
#define AIS_VECTORISED __attribute__((target_clones("avx512f", "avx2", "default"), flatten))
#else
#define AIS_VECTORISED
#endif

/// Goes before a loop whose turns are independent. GCC would otherwise check its pointers for
/// overlap at each entry, or unroll a short one and leave it scalar.
#if defined(__GNUC__) && !defined(__clang__)
#define AIS_INDEPENDENT _Pragma("GCC ivdep") _Pragma("GCC unroll 1")
#else
#define AIS_INDEPENDENT
#endif

#define AIS_TAU 6.2831853F

/// The natural logarithm of 1000: a fall of 60 dB.
#define AIS_NEPERS_IN_60_DB 6.9077553F

typedef struct ais_chunk {
    _Alignas(AIS_ALIGNMENT) float left[AIS_CHUNK];
    float right[AIS_CHUNK];
} ais_chunk;

/// What the notes add up to.
typedef struct ais_bus {
    ais_chunk out;
    float send[AIS_CHUNK]; ///< For the reverb.
} ais_bus;

/// A value that moves in a straight line across one chunk.
typedef struct ais_slope {
    float start;
    float per_frame;
} ais_slope;

/// A value that follows its target through two poles, and so leaves and arrives without a corner.
typedef struct ais_glide {
    float value;
    float lead;
} ais_glide;

/// A passage from 0 to 1 that begins on a given frame.
typedef struct ais_ramp {
    int64_t start_frame;
    int32_t n_frames; ///< 0 while it has not been started.
} ais_ramp;

static inline float ais_minf(float a, float b)
{
    return a < b ? a : b;
}

static inline float ais_maxf(float a, float b)
{
    return a > b ? a : b;
}

static inline float ais_clampf(float x, float low, float high)
{
    return ais_minf(ais_maxf(x, low), high);
}

static inline float ais_lerpf(float from, float to, float share)
{
    return from + (to - from) * share;
}

/// The fraction of a number that is not negative.
static inline float ais_fraction(float x)
{
    return x - (float)(int32_t)x;
}

/// The sine of a phase in cycles that is not negative. Its error is 100 dB down.
static inline float ais_sine(float cycles)
{
    const float x = ais_fraction(cycles) - 0.5F;
    const float s = x * x;
    return x * (s - 0.25F) * (25.13217F + s * (-64.79286F + s * (66.24103F + s * -32.61801F)));
}

/// From 0 to 1 as `x` goes from 0 to 1, level at both ends.
static inline float ais_ease(float x)
{
    return x * x * (3.0F - 2.0F * x);
}

/// The greatest magnitude in a chunk of one channel. Magnitudes order as their bits do, and a
/// maximum of integers vectorises where one of floats would not.
static inline float ais_peak(const float *samples)
{
    union {
        float value;
        int32_t bits;
    } peak = {0}, sample;
    int32_t most = 0;
    for (int i = 0; i < AIS_CHUNK; ++i) {
        sample.value = samples[i];
        const int32_t magnitude = sample.bits & INT32_MAX;
        most = magnitude > most ? magnitude : most;
    }
    peak.bits = most;
    return peak.value;
}

static inline float ais_chunk_peak(const ais_chunk *chunk)
{
    return ais_maxf(ais_peak(chunk->left), ais_peak(chunk->right));
}

static inline int64_t ais_chunk_start(int64_t frame)
{
    return frame - frame % AIS_CHUNK;
}

static inline ais_slope ais_slope_between(float start, float end)
{
    return (ais_slope){start, (end - start) * (1.0F / AIS_CHUNK)};
}

static inline float ais_slope_at(ais_slope slope, int frame)
{
    return slope.start + slope.per_frame * (float)frame;
}

/// The cycles that a pitch, in cycles a frame, turns from a chunk's start to a frame.
static inline float ais_cycles_until(ais_slope pitch, int frame)
{
    return (float)frame * (pitch.start + 0.5F * pitch.per_frame * (float)frame);
}

static inline ais_glide ais_glide_resting_at(float value)
{
    return (ais_glide){value, value};
}

/// The share of the way that each pole of a glide covers in a chunk.
static inline float ais_glide_pace(float rate_hz)
{
    return 1.0F - expf(-AIS_CHUNK / (0.008F * rate_hz));
}

/// Moves on by a chunk. It lands exactly, so that nothing dwindles into denormal numbers.
static inline ais_slope ais_glide_step(ais_glide *glide, float target, float pace)
{
    const float start = glide->value;
    if (fabsf(target - start) + fabsf(target - glide->lead) <= 1e-5F * fabsf(target) + 1e-9F) {
        *glide = ais_glide_resting_at(target);
    } else {
        glide->lead = ais_lerpf(glide->lead, target, pace);
        glide->value = ais_lerpf(start, glide->lead, pace);
    }
    return ais_slope_between(start, glide->value);
}

static inline ais_ramp ais_ramp_from(int64_t frame, float seconds, float rate_hz)
{
    return (ais_ramp){frame, (int32_t)(seconds * rate_hz) + 1};
}

static inline int64_t ais_ramp_end(ais_ramp ramp)
{
    return ramp.start_frame + ramp.n_frames;
}

static inline bool ais_ramp_has_ended(ais_ramp ramp, int64_t frame)
{
    return ramp.n_frames && frame >= ais_ramp_end(ramp);
}

/// A started ramp's course over the chunk that begins at `frame`, for ais_ramp_at.
static inline ais_slope ais_ramp_course(ais_ramp ramp, int64_t frame)
{
    const float per_frame = 1.0F / (float)ramp.n_frames;
    return (ais_slope){(float)(frame - ramp.start_frame) * per_frame, per_frame};
}

static inline float ais_ramp_at(ais_slope course, int frame)
{
    return ais_clampf(ais_slope_at(course, frame), 0.0F, 1.0F);
}
