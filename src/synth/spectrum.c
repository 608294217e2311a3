// A partial's lobe is a Kaiser-Bessel kernel, so the transform gives its sine wave under a known
// bell curve. Only the middle half is kept, where dividing that curve out leaves an error some
// 85 dB down.
#include "synth/spectrum.h"

#include <string.h>

/// The kernel's shape, which suits its width when half of the transform is kept.
#define BETA 11.44

/// The highest frequency whose lobe fits, in cycles a frame. A partial there has long faded out.
#define HIGHEST 0.495F

enum {
    LEFT,
    RIGHT,
    SEND
};

_Static_assert(4 * AIS_HOP == AIS_FFT_SIZE, "a grain is half of the transform");

/// The modified Bessel function I0, of the root of `squared`.
static double bessel(double squared)
{
    double sum = 1.0;
    double term = 1.0;
    for (int k = 1; k < 20; ++k) {
        term *= squared * (0.25 / (k * k));
        sum += term;
    }
    return sum;
}

static double kernel(double bins)
{
    const double x = 2.0 * bins / AIS_LOBE_BINS;
    return bessel(BETA * BETA * (1.0 - x * x));
}

/// The kernel's transform, `frames` from the centre of a grain.
static double bell(int frames)
{
    const double x = 3.141592653589793 * AIS_LOBE_BINS * frames / AIS_FFT_SIZE;
    const double root = sqrt(BETA * BETA - x * x);
    return AIS_LOBE_BINS * sinh(root) / root;
}

void ais_spectrum_init(ais_spectrum *spectrum)
{
    ais_fft_init(&spectrum->fft);
    for (int step = 0; step < AIS_LOBE_STEPS; ++step) {
        const double first = 1.0 - 0.5 * AIS_LOBE_BINS - (step + 0.5) / AIS_LOBE_STEPS;
        for (int bin = 0; bin < AIS_LOBE_BINS; ++bin) {
            spectrum->lobes[step][bin] = (float)kernel(first + bin);
        }
    }
    for (int frames = 0; frames < AIS_HOP; ++frames) {
        const double triangle = 1.0 - (double)frames / AIS_HOP;
        const float gain = (float)(triangle / (2.0 * bell(frames)));
        spectrum->window[AIS_HOP - frames] = spectrum->window[AIS_HOP + frames] = gain;
    }
}

/// A note's partials, as the spectrum takes them.
typedef struct placed_partials {
    float re[AIS_MAX_PARTIALS];
    float im[AIS_MAX_PARTIALS];
    /// Where its lobe starts, in steps from the margin's start, or negative if it is left out.
    int32_t place[AIS_MAX_PARTIALS];
} placed_partials;

static inline void place_group(const ais_grain *grain, int first, placed_partials *restrict out)
{
    const float lobe_start = AIS_SPECTRUM_MARGIN + 1.0F - 0.5F * AIS_LOBE_BINS;
    AIS_INDEPENDENT
    for (int lane = 0; lane < AIS_LANES; ++lane) {
        const int p = first + lane;
        const float bin = ais_minf(grain->ratio[p] * grain->pitch, HIGHEST) * AIS_FFT_SIZE;
        const bool is_heard = fabsf(grain->left[p]) + fabsf(grain->right[p]) >= grain->inaudible;
        out->place[p] = (int32_t)(is_heard ? (bin + lobe_start) * AIS_LOBE_STEPS : -1.0F);
        out->re[p] = ais_sine(grain->phase[p]);
        out->im[p] = ais_sine(grain->phase[p] + 0.75F);
    }
}

static inline bool is_group_heard(const ais_grain *grain, int first)
{
    int32_t n_heard = 0;
    AIS_INDEPENDENT
    for (int lane = 0; lane < AIS_LANES; ++lane) {
        n_heard += fabsf(grain->left[first + lane]) + fabsf(grain->right[first + lane]) >=
                   grain->inaudible;
    }
    return n_heard > 0;
}

/// Adds one partial, whose value at the lobe's peak is given for each lane.
static inline void add_lobe(float *restrict bins, const float *restrict lobe,
                            const float *restrict value)
{
    AIS_INDEPENDENT
    for (int lane = 0; lane < AIS_LANES; ++lane) {
        for (int bin = 0; bin < AIS_LOBE_BINS; ++bin) {
            bins[bin * AIS_LANES + lane] += value[lane] * lobe[bin];
        }
    }
}

/// A bin is one group of lanes: its real parts, and then its imaginary ones.
AIS_VECTORISED static void add(float *restrict bins, const float (*restrict lobes)[AIS_LOBE_BINS],
                               const ais_grain *restrict grain)
{
    static const float is_left[AIS_LANES] = {1, 0, 0, 0, 1, 0, 0, 0};
    static const float is_right[AIS_LANES] = {0, 1, 0, 0, 0, 1, 0, 0};
    static const float is_send[AIS_LANES] = {0, 0, 1, 0, 0, 0, 1, 0};
    static const int32_t is_re[AIS_LANES] = {1, 1, 1, 1, 0, 0, 0, 0};
    float from_left[AIS_LANES], from_right[AIS_LANES];
    AIS_INDEPENDENT
    for (int lane = 0; lane < AIS_LANES; ++lane) {
        from_left[lane] = grain->left_gain * is_left[lane] + grain->send_gain * is_send[lane];
        from_right[lane] = grain->right_gain * is_right[lane] + grain->send_gain * is_send[lane];
    }

    int end = (grain->n_partials + AIS_LANES - 1) / AIS_LANES * AIS_LANES;
    while (end > 0 && !is_group_heard(grain, end - AIS_LANES)) {
        end -= AIS_LANES;
    }
    placed_partials placed;
    for (int first = 0; first < end; first += AIS_LANES) {
        place_group(grain, first, &placed);
    }
    const float *const lefts = grain->left;
    const float *const rights = grain->right;
    for (int p = 0; p < end; ++p) {
        if (placed.place[p] < 0) {
            continue;
        }
        const uint32_t place = (uint32_t)placed.place[p];
        const float re = placed.re[p], im = placed.im[p];
        float value[AIS_LANES];
        AIS_INDEPENDENT
        for (int lane = 0; lane < AIS_LANES; ++lane) {
            value[lane] = (lefts[p] * from_left[lane] + rights[p] * from_right[lane]) *
                          (is_re[lane] ? re : im);
        }
        add_lobe(bins + (size_t)(place / AIS_LOBE_STEPS) * AIS_LANES, lobes[place % AIS_LOBE_STEPS],
                 value);
    }
}

void ais_spectrum_add(ais_spectrum *spectrum, const ais_grain *grain)
{
    const ais_spectrum *tables = spectrum;
    add((float *)spectrum->bins, tables->lobes, grain);
    spectrum->has_bins = true;
}

/// In a real signal, what lies below 0 Hz is the mirror image of something above it.
static void fold_margin(ais_bin *zero)
{
    for (int bin = 0; bin <= AIS_SPECTRUM_MARGIN; ++bin) {
        const ais_bin below = zero[-bin];
        for (int signal = 0; signal < AIS_FFT_SIGNALS; ++signal) {
            zero[bin].re[signal] += below.re[signal];
            zero[bin].im[signal] -= below.im[signal];
        }
    }
}

/// Sets a frame to `samples` under the window, on top of `beneath` if that is not NULL.
static inline void overlap_frame(const float *samples, float window, const float *beneath,
                                 float *out, int at)
{
    AIS_INDEPENDENT
    for (int signal = 0; signal < AIS_FFT_SIGNALS; ++signal) {
        const int i = at * AIS_FFT_SIGNALS + signal;
        out[i] = beneath ? beneath[i] + samples[signal] * window : samples[signal] * window;
    }
}

/// Does so for a hop, from the transform's frame `first` on.
static inline void overlap(const ais_fft *fft, int first, const float *window, const float *beneath,
                           float *out)
{
    for (int at = 0; at < AIS_HOP; at += 4) {
        const ais_fft_row *row = ais_fft_row_at(fft, first + at);
        overlap_frame(row->re, window[at], beneath, out, at);
        overlap_frame(row->im, window[at + 1], beneath, out, at + 1);
        overlap_frame(row->re + AIS_FFT_SIGNALS, window[at + 2], beneath, out, at + 2);
        overlap_frame(row->im + AIS_FFT_SIGNALS, window[at + 3], beneath, out, at + 3);
    }
}

/// The grain's centre is frame 0 of the transform, so its rise is at the far end.
AIS_VECTORISED static void overlap_grain(ais_spectrum *spectrum)
{
    overlap(&spectrum->fft, AIS_FFT_SIZE - AIS_HOP, spectrum->window, spectrum->fall,
            spectrum->hop);
    overlap(&spectrum->fft, 0, spectrum->window + AIS_HOP, NULL, spectrum->fall);
}

AIS_VECTORISED static void overlap_fall(ais_spectrum *spectrum)
{
    overlap(&spectrum->fft, 0, spectrum->window + AIS_HOP, spectrum->fall, spectrum->fall);
}

static void transform(ais_spectrum *spectrum)
{
    fold_margin(&spectrum->bins[AIS_SPECTRUM_MARGIN]);
    ais_fft_invert(&spectrum->fft, &spectrum->bins[AIS_SPECTRUM_MARGIN]);
    memset(spectrum->bins, 0, sizeof spectrum->bins);
}

void ais_spectrum_admit(ais_spectrum *spectrum)
{
    if (spectrum->has_bins) {
        transform(spectrum);
        overlap_fall(spectrum);
        spectrum->has_fall = true;
        spectrum->has_bins = false;
    }
}

void ais_spectrum_advance(ais_spectrum *spectrum)
{
    spectrum->has_hop = spectrum->has_fall || spectrum->has_bins;
    if (spectrum->has_bins) {
        transform(spectrum);
        overlap_grain(spectrum);
    } else if (spectrum->has_fall) {
        memcpy(spectrum->hop, spectrum->fall, sizeof spectrum->hop);
        memset(spectrum->fall, 0, sizeof spectrum->fall);
    }
    spectrum->has_fall = spectrum->has_bins;
    spectrum->has_bins = false;
}

AIS_VECTORISED static void deinterleave(const float *restrict frames, ais_bus *restrict bus)
{
    for (int i = 0; i < AIS_CHUNK; ++i) {
        bus->out.left[i] = frames[i * AIS_FFT_SIGNALS + LEFT];
        bus->out.right[i] = frames[i * AIS_FFT_SIGNALS + RIGHT];
        bus->send[i] = frames[i * AIS_FFT_SIGNALS + SEND];
    }
}

void ais_spectrum_read(const ais_spectrum *spectrum, int64_t frame, ais_bus *bus)
{
    if (spectrum->has_hop) {
        deinterleave(&spectrum->hop[frame % AIS_HOP * AIS_FFT_SIGNALS], bus);
    } else {
        memset(bus, 0, sizeof *bus);
    }
}

void ais_spectrum_clear(ais_spectrum *spectrum)
{
    memset(spectrum->fall, 0, sizeof spectrum->fall);
    spectrum->has_hop = spectrum->has_fall = false;
}
