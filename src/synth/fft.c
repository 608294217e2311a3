// A real transform is a complex one of half the size, with the odd frames as its imaginary part.
// One step of decimation in frequency halves that again, and the halves go side by side. What is
// left is 256 points in radix four, whose every operation is on a whole row of eight lanes.
#include "synth/fft.h"

#include <stddef.h>

enum {
    HALF = AIS_FFT_SIZE / 2,
    QUARTER = AIS_FFT_SIZE / 4,
};

_Static_assert(2 * AIS_FFT_SIGNALS == AIS_LANES, "a row is one group of lanes");

void ais_fft_init(ais_fft *fft)
{
    for (int row = 0; row < AIS_FFT_ROWS; ++row) {
        fft->order[row] = (uint8_t)((row & 3) << 6 | (row & 12) << 2 | (row & 48) >> 2 | row >> 6);
    }
    for (int i = 0; i < QUARTER; ++i) {
        const double radians = 6.283185307179586 * i / AIS_FFT_SIZE;
        ais_phasor point = {(float)cos(radians), (float)sin(radians)};
        for (int at = i; at < AIS_FFT_SIZE; at += QUARTER) {
            fft->circle[at] = point;
            point = (ais_phasor){-point.im, point.re};
        }
    }
}

static inline ais_phasor plus(ais_phasor a, ais_phasor b)
{
    return (ais_phasor){a.re + b.re, a.im + b.im};
}

static inline ais_phasor minus(ais_phasor a, ais_phasor b)
{
    return (ais_phasor){a.re - b.re, a.im - b.im};
}

static inline ais_phasor times(ais_phasor a, ais_phasor b)
{
    return (ais_phasor){a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
}

static inline ais_phasor times_i(ais_phasor a)
{
    return (ais_phasor){-a.im, a.re};
}

static inline ais_phasor conjugate(ais_phasor a)
{
    return (ais_phasor){a.re, -a.im};
}

static inline ais_phasor get(const ais_fft_row *row, int lane)
{
    return (ais_phasor){row->re[lane], row->im[lane]};
}

static inline void put(ais_fft_row *row, int lane, ais_phasor value)
{
    row->re[lane] = value.re;
    row->im[lane] = value.im;
}

/// Points k and HALF - k of the complex transform, which are made from the same two bins.
typedef struct mirrored {
    ais_phasor point, mirror;
} mirrored;

static inline mirrored pack(const ais_bin *bins, int k, int signal, const ais_phasor *circle)
{
    const ais_phasor a = {bins[k].re[signal], bins[k].im[signal]};
    const ais_phasor b = {bins[HALF - k].re[signal], -bins[HALF - k].im[signal]};
    const ais_phasor even = plus(a, b);
    const ais_phasor odd = times(minus(a, b), circle[k + QUARTER]);
    return (mirrored){plus(even, odd), conjugate(minus(even, odd))};
}

static inline void halve(ais_fft *fft, int k, int signal, ais_phasor low, ais_phasor high)
{
    put(&fft->rows[k], signal, plus(low, high));
    put(&fft->rows[k], signal + AIS_FFT_SIGNALS, times(minus(low, high), fft->circle[2 * k]));
}

static inline void fill_rows(ais_fft *fft, const ais_bin *bins)
{
    for (int k = 0; k <= QUARTER / 2; ++k) {
        AIS_INDEPENDENT
        for (int signal = 0; signal < AIS_FFT_SIGNALS; ++signal) {
            const mirrored low = pack(bins, k, signal, fft->circle);
            const mirrored high = pack(bins, k + QUARTER, signal, fft->circle);
            halve(fft, k, signal, low.point, high.point);
            halve(fft, QUARTER - k, signal, high.mirror, low.mirror);
        }
    }
}

static inline void butterfly(ais_fft_row *restrict a, ais_fft_row *restrict b,
                             ais_fft_row *restrict c, ais_fft_row *restrict d,
                             const ais_phasor *restrict circle, int angle)
{
    AIS_INDEPENDENT
    for (int lane = 0; lane < AIS_LANES; ++lane) {
        const ais_phasor even_sum = plus(get(a, lane), get(c, lane));
        const ais_phasor even_gap = minus(get(a, lane), get(c, lane));
        const ais_phasor odd_sum = plus(get(b, lane), get(d, lane));
        const ais_phasor odd_gap = times_i(minus(get(b, lane), get(d, lane)));
        const ais_phasor once = plus(even_gap, odd_gap);
        const ais_phasor twice = minus(even_sum, odd_sum);
        const ais_phasor thrice = minus(even_gap, odd_gap);
        put(a, lane, plus(even_sum, odd_sum));
        put(b, lane, circle ? times(once, circle[angle]) : once);
        put(c, lane, circle ? times(twice, circle[2 * angle]) : twice);
        put(d, lane, circle ? times(thrice, circle[3 * angle]) : thrice);
    }
}

/// Splits each transform of `4 * span` rows into four. The first butterfly of each turns nothing.
static inline void decimate(ais_fft *fft, int span)
{
    for (ais_fft_row *first = fft->rows; first < fft->rows + AIS_FFT_ROWS; first += 4 * span) {
        butterfly(first, first + span, first + 2 * span, first + 3 * span, NULL, 0);
        for (int k = 1; k < span; ++k) {
            ais_fft_row *row = first + k;
            butterfly(row, row + span, row + 2 * span, row + 3 * span, fft->circle,
                      k * (QUARTER / span));
        }
    }
}

/// The last decimation, of which only the first and last quarters of the frames are wanted.
static inline void finish(ais_fft *fft)
{
    for (ais_fft_row *row = fft->rows; row < fft->rows + AIS_FFT_ROWS; row += 4) {
        AIS_INDEPENDENT
        for (int lane = 0; lane < AIS_LANES; ++lane) {
            const ais_phasor a = get(row, lane), b = get(row + 1, lane);
            const ais_phasor c = get(row + 2, lane), d = get(row + 3, lane);
            put(row, lane, plus(plus(a, c), plus(b, d)));
            put(row + 3, lane, minus(minus(a, c), times_i(minus(b, d))));
        }
    }
}

AIS_VECTORISED static void invert(ais_fft *fft, const ais_bin *bins)
{
    fill_rows(fft, bins);
    decimate(fft, 64);
    decimate(fft, 16);
    decimate(fft, 4);
    finish(fft);
}

void ais_fft_invert(ais_fft *fft, const ais_bin *bins)
{
    invert(fft, bins);
}
