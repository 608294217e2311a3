// Draws the partials of all steady notes at once, by an inverse Fourier transform.
//
// Every hop, each partial adds a few bins to one shared spectrum. The transform turns that into a
// grain two hops long, which rises in a straight line to its centre and falls again. Overlapping
// grains thus join the partials' amplitudes by straight lines, as the oscillators do from chunk to
// chunk, and a partial costs the same few operations however many frames a hop has.
#pragma once

#include "synth/fft.h"
#include "synth/timbre.h"

enum {
    AIS_HOP_CHUNKS = 4,
    AIS_HOP = AIS_HOP_CHUNKS * AIS_CHUNK, ///< Frames between the centres of grains.
    AIS_LOBE_BINS = 5,                    ///< That a partial adds to.
    AIS_LOBE_STEPS = 512,                 ///< Places between two bins where it can lie.
    AIS_SPECTRUM_MARGIN = 4, ///< Bins below 0 Hz, for the lobes of the lowest partials.
};

/// A note at the centre of a grain. Each array has AIS_MAX_PARTIALS entries.
typedef struct ais_grain {
    const float *ratio;
    const float *phase;
    const float *left; ///< Amplitudes.
    const float *right;
    int n_partials;
    float pitch;     ///< Cycles a frame.
    float inaudible; ///< A partial below this amplitude is left out.
    float left_gain, right_gain, send_gain;
} ais_grain;

typedef struct ais_spectrum {
    ais_fft fft;
    /// The hop being played, and the fall of its last grain. A frame holds left, right and send.
    float hop[AIS_HOP * AIS_FFT_SIGNALS];
    float fall[AIS_HOP * AIS_FFT_SIGNALS];
    ais_bin bins[AIS_SPECTRUM_MARGIN + AIS_FFT_BINS];
    float window[2 * AIS_HOP];
    float lobes[AIS_LOBE_STEPS][AIS_LOBE_BINS];
    bool has_bins, has_hop, has_fall; ///< Whether each holds anything.
} ais_spectrum;

/// The memory is zeroed.
void ais_spectrum_init(ais_spectrum *spectrum);

/// Adds a note to the grain that the next of the two calls below will draw.
void ais_spectrum_add(ais_spectrum *spectrum, const ais_grain *grain);

/// Draws only the fall of a grain centred on the start of the coming hop. A note thus enters at
/// full level, or with its gains negated, leaves at once.
void ais_spectrum_admit(ais_spectrum *spectrum);

/// Draws a grain centred on the end of the coming hop, which completes that hop.
void ais_spectrum_advance(ais_spectrum *spectrum);

/// Overwrites `bus` with the chunk that begins at `frame`, in the hop last drawn.
void ais_spectrum_read(const ais_spectrum *spectrum, int64_t frame, ais_bus *bus);

/// Drops what has been drawn.
void ais_spectrum_clear(ais_spectrum *spectrum);
