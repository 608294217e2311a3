// An inverse Fourier transform of one size, for four real signals side by side.
#pragma once

#include "synth/dsp.h"

enum {
    AIS_FFT_SIZE = 1024,
    AIS_FFT_BINS = AIS_FFT_SIZE / 2 + 1,
    AIS_FFT_SIGNALS = 4,
    AIS_FFT_ROWS = AIS_FFT_SIZE / 4,
};

/// One frequency of each signal.
typedef struct ais_bin {
    float re[AIS_FFT_SIGNALS];
    float im[AIS_FFT_SIGNALS];
} ais_bin;

/// Once transformed, four successive frames of each signal.
typedef struct ais_fft_row {
    float re[2 * AIS_FFT_SIGNALS]; ///< The first and the third.
    float im[2 * AIS_FFT_SIGNALS]; ///< The second and the fourth.
} ais_fft_row;

typedef struct ais_phasor {
    float re, im;
} ais_phasor;

typedef struct ais_fft {
    _Alignas(AIS_ALIGNMENT) ais_fft_row rows[AIS_FFT_ROWS + 1]; ///< The last is scratch.
    ais_phasor circle[AIS_FFT_SIZE];
    uint8_t
        order[AIS_FFT_ROWS]; ///< Where each row lies: at its index's digits in base four, reversed.
} ais_fft;

void ais_fft_init(ais_fft *fft);

/// Bin k becomes a cosine of k cycles, and of twice its magnitude. The first and the last of the
/// AIS_FFT_BINS must be real, and are not doubled. Only the first and last quarters of the frames
/// are worked out.
void ais_fft_invert(ais_fft *fft, const ais_bin *bins);

/// The row that begins with `frame`, a multiple of four.
static inline const ais_fft_row *ais_fft_row_at(const ais_fft *fft, int frame)
{
    return &fft->rows[fft->order[frame / 4]];
}
