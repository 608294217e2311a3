// What an instrument is: a function from a touch to a list of partials. instruments.def lists them.
//
// An instrument states only its tone: timbre.c sets the loudness, and applies the attack, decay
// and release controls.
#pragma once

#include "synth/dsp.h"
#include "synth/timbre.h"

/// How a note is played.
typedef struct ais_touch {
    int key;
    float hz;
    float octave;     ///< Octaves above middle C.
    float brightness; ///< The control alone, -1 to 1.
    float edge;       ///< Brightness and velocity together: 0 as voiced, about -2 to 1.5.
    float character;  ///< -1 to 1.
    float rate_hz;
    float fm_ratio; ///< The modulator's ratio if the note already sounds, or else 0.
} ais_touch;

typedef struct ais_instrument {
    char name[24]; ///< As users type it. Stored pieces hold it, so it never changes.

    /// Adds the same partials in the same order whatever the touch, and sets attack and release.
    void (*voice)(ais_timbre *timbre, const ais_touch *touch);

    /// The nearest General MIDI programs, from 1, for a `character` of 0, 50 and 100.
    uint8_t programs[3];

    float amplitude;     ///< Puts a melody at the voiced velocity near -21 LUFS.
    bool sustains;       ///< A held note lasts, and so can swell.
    bool starts_at_zero; ///< Every key starts at phase zero, not at a point of its own.
} ais_instrument;

#define AIS_INSTRUMENT(id, instrument) extern const ais_instrument instrument;
#include "synth/instruments.def"
#undef AIS_INSTRUMENT

/// Indexed by ais_instrument_id.
extern const ais_instrument *const ais_instruments[AIS_INSTRUMENT_COUNT];

/// The General MIDI program nearest to a patch: the piano, if its instrument names none.
int32_t ais_patch_nearest_program(const ais_patch *patch);

static inline void ais_timbre_add(ais_timbre *timbre, ais_partial partial)
{
    const int p = timbre->n_partials++;
    timbre->ratio[p] = partial.ratio;
    timbre->phase[p] = partial.phase;
    timbre->level[p] = partial.level;
    timbre->ring_s[p] = partial.ring_s;
    timbre->accent[p] = partial.accent;
    timbre->accent_s[p] = partial.accent_s;
    timbre->sway_hz[p] = partial.sway_hz;
    timbre->sway_phase[p] = partial.sway_phase;
    timbre->tremolo[p] = partial.tremolo;
    timbre->spread[p] = partial.spread;
}

/// From 1. A series that starts here vectorises. From a plain 1, GCC works out part of the first
/// turn in advance, and then leaves the loop scalar.
static inline int ais_timbre_next_harmonic(const ais_timbre *timbre)
{
    return timbre->n_partials + 1;
}

/// The value for a control from -1 to 1, given those at -1, 0 and 1.
static inline float ais_morph(float control, float low, float middle, float high)
{
    return control < 0.0F ? ais_lerpf(middle, low, -control) : ais_lerpf(middle, high, control);
}

/// The gain of a low-pass filter that falls by 12 dB an octave.
static inline float ais_low_pass(float hz, float cutoff_hz)
{
    const float x = hz / cutoff_hz;
    return 1.0F / sqrtf(1.0F + x * x * x * x);
}

/// A resonance of a body or a throat: 1 at its centre, and a half at `width_hz` to either side.
static inline float ais_formant(float hz, float centre_hz, float width_hz)
{
    const float x = (hz - centre_hz) / width_hz;
    return 1.0F / (1.0F + x * x);
}

/// Brings a series of harmonics to a gradual end, since a sudden one is heard as a whistle.
static inline float ais_series_taper(int harmonic, int last)
{
    return ais_minf(1.0F, 3.0F * (float)(last + 1 - harmonic) / (float)last);
}

/// Numbers from 0 to 1 that show no pattern as `n` counts up, to keep partials out of step.
static inline float ais_scatter(int n)
{
    return ais_fraction((float)(n * n) * 0.618034F + (float)n * 0.1372F);
}
