// Plays a timbre: a bank of sine waves, none of which is let near half the sample rate.
#pragma once

#include "synth/spectrum.h"
#include "synth/timbre.h"

/// Each array has an entry for each partial. Rates and falls are for one chunk.
typedef struct ais_oscillators {
    _Alignas(AIS_ALIGNMENT) float ratio[AIS_MAX_PARTIALS];
    float phase[AIS_MAX_PARTIALS];
    float sway_phase[AIS_MAX_PARTIALS];
    float sway_rate[AIS_MAX_PARTIALS];
    float ring[AIS_MAX_PARTIALS]; ///< An envelope that falls from 1.
    float ring_fall[AIS_MAX_PARTIALS];
    float onset[AIS_MAX_PARTIALS]; ///< The accent's envelope.
    float onset_fall[AIS_MAX_PARTIALS];
    struct ais_oscillator_levels {
        float level[AIS_MAX_PARTIALS];
        float accent[AIS_MAX_PARTIALS];
        float tremolo[AIS_MAX_PARTIALS];
        float spread[AIS_MAX_PARTIALS];
    } now, target;
    float left[AIS_MAX_PARTIALS]; ///< Amplitudes where the last chunk ended.
    float right[AIS_MAX_PARTIALS];
    float lowest_ratio[AIS_MAX_PARTIALS / AIS_LANES]; ///< In each group of lanes.
    int n_partials;
    int chunks_to_settle; ///< Until `now` has reached `target`.
    bool is_fm;
    bool has_spread; ///< Without it, the two channels are the same.
    float rate_hz;
    float glide_fall; ///< Of the gap between `now` and `target`.
    float ceiling;    ///< The highest frequency, in cycles a frame.
} ais_oscillators;

/// Readies a note of frequency `pitch`, in cycles a frame, that starts on `frame`. The first chunk
/// rendered is the one that holds that frame.
void ais_oscillators_start(ais_oscillators *bank, const ais_timbre *timbre, float pitch,
                           int64_t frame, float rate_hz);

/// Glides to another timbre of the same instrument. Frequency ratios stay as they began.
void ais_oscillators_revoice(ais_oscillators *bank, const ais_timbre *timbre);

/// Overwrites `out` with the next chunk. A partial whose two amplitudes add up to less than
/// `inaudible` is left out.
void ais_oscillators_render(ais_oscillators *bank, ais_slope pitch, float inaudible,
                            ais_chunk *out);

/// Moves on by a hop without drawing it. The fundamental turns `cycles`, and ends at `pitch`.
void ais_oscillators_leap(ais_oscillators *bank, float cycles, float pitch);

/// Goes back a few chunks, in which the fundamental turned `cycles` from a start at `pitch`.
void ais_oscillators_rewind(ais_oscillators *bank, int n_chunks, float cycles, float pitch);

/// True if straight lines a hop long would follow the envelopes closely.
bool ais_oscillators_are_steady(const ais_oscillators *bank);

/// The sum of the partials' amplitudes, leaving aside tremolo and any swell.
float ais_oscillators_level(const ais_oscillators *bank);
