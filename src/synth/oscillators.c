// Envelopes move once a chunk, across the partials; waves are then drawn across the frames.
#include "synth/oscillators.h"

#include <string.h>

/// How far straight lines may stray from a partial's envelope, as a share of the note's level.
#define STEADY_ERROR 3e-4F

/// Envelopes stop here, far above the denormal numbers that are slow to compute with.
#define ENVELOPE_FLOOR 1e-9F

/// A partial this far past the ceiling was past it a hop ago too, so its amplitudes are already 0.
#define STAYS_SILENT 1.02F

/// A pitch that moves by less than this share in a chunk, as under a light vibrato, is held at its
/// mean. The spectrum does the same for a whole hop, and strays sixteen times as far.
#define GENTLE_GLIDE 2.5e-4F

#define REVOICE_GLIDE_S 0.025F

static float fall_per_chunk(float seconds, float rate_hz)
{
    if (seconds <= 0.0F) {
        return 1.0F;
    }
    return expf(-ais_minf(AIS_NEPERS_IN_60_DB * AIS_CHUNK / (seconds * rate_hz), 1.0F));
}

/// Most partials of a note take the same time as the one before.
static void set_falls(float *falls, const float *seconds, int n_partials, float rate_hz)
{
    for (int p = 0; p < n_partials; ++p) {
        const bool is_same = p > 0 && seconds[p] == seconds[p - 1];
        falls[p] = is_same ? falls[p - 1] : fall_per_chunk(seconds[p], rate_hz);
    }
}

static void aim_at(ais_oscillators *restrict bank, const ais_timbre *restrict timbre)
{
    int32_t n_spread = 0;
    for (int p = 0; p < timbre->n_partials; ++p) {
        const float level = fabsf(timbre->level[p]) < ENVELOPE_FLOOR ? 0.0F : timbre->level[p];
        bank->target.level[p] = level;
        bank->target.accent[p] = level * timbre->accent[p];
        bank->target.tremolo[p] = timbre->tremolo[p];
        bank->target.spread[p] = timbre->spread[p];
        n_spread += timbre->spread[p] != 0.0F;
    }
    bank->has_spread |= n_spread > 0;
    set_falls(bank->ring_fall, timbre->ring_s, timbre->n_partials, bank->rate_hz);
    set_falls(bank->onset_fall, timbre->accent_s, timbre->n_partials, bank->rate_hz);
}

/// Sets the amplitudes of the group of partials that begins at `first`.
static inline void weigh(ais_oscillators *bank, int first, float pitch)
{
    const float nearness = 10.0F * pitch / bank->ceiling;
    AIS_INDEPENDENT
    for (int lane = 0; lane < AIS_LANES; ++lane) {
        const int p = first + lane;
        const float room = ais_clampf(10.0F - bank->ratio[p] * nearness, 0.0F, 1.0F);
        const float level = bank->now.level[p] + bank->now.accent[p] * bank->onset[p];
        const float amplitude = level * bank->ring[p] * room;
        const float middle = 1.0F + bank->now.tremolo[p] * ais_sine(bank->sway_phase[p] + 0.25F);
        const float side = bank->now.spread[p] * ais_sine(bank->sway_phase[p]);
        bank->left[p] = amplitude * (middle + side);
        bank->right[p] = amplitude * (middle - side);
    }
}

static float wrapped(double cycles)
{
    return (float)(cycles - floor(cycles));
}

/// Winds phases and envelopes back from the note's first frame to its chunk's start. Sway runs on
/// the common clock, so that the notes of a chord share one tremolo.
AIS_VECTORISED static void wind_back(ais_oscillators *bank, const float *sway_hz, float pitch,
                                     int64_t frame)
{
    const float early_frames = (float)(frame % AIS_CHUNK);
    const float early_chunks = early_frames / AIS_CHUNK;
    const double clock_s = (double)(frame - frame % AIS_CHUNK) / bank->rate_hz;
    for (int first = 0; first < bank->n_partials; first += AIS_LANES) {
        AIS_INDEPENDENT
        for (int p = first; p < first + AIS_LANES; ++p) {
            bank->phase[p] = wrapped(bank->phase[p] - bank->ratio[p] * pitch * early_frames);
            bank->sway_phase[p] = wrapped(bank->sway_phase[p] + sway_hz[p] * clock_s);
            bank->sway_rate[p] = sway_hz[p] * AIS_CHUNK / bank->rate_hz;
            bank->ring[p] = 1.0F / ais_lerpf(1.0F, bank->ring_fall[p], early_chunks);
            bank->onset[p] = 1.0F / ais_lerpf(1.0F, bank->onset_fall[p], early_chunks);
        }
        weigh(bank, first, pitch);
    }
}

void ais_oscillators_start(ais_oscillators *bank, const ais_timbre *timbre, float pitch,
                           int64_t frame, float rate_hz)
{
    memset(bank, 0, sizeof *bank);
    bank->n_partials = timbre->n_partials;
    bank->is_fm = timbre->is_fm;
    bank->rate_hz = rate_hz;
    bank->glide_fall = expf(-AIS_CHUNK / (REVOICE_GLIDE_S * rate_hz));
    bank->ceiling = ais_minf(20000.0F / rate_hz, 0.48F);
    for (int p = 0; p < AIS_MAX_PARTIALS; ++p) {
        bank->ring_fall[p] = bank->onset_fall[p] = 1.0F;
    }
    aim_at(bank, timbre);
    bank->now = bank->target;

    float sway_hz[AIS_MAX_PARTIALS] = {0};
    const size_t size = (size_t)timbre->n_partials * sizeof(float);
    memcpy(sway_hz, timbre->sway_hz, size);
    memcpy(bank->ratio, timbre->ratio, size);
    memcpy(bank->phase, timbre->phase, size);
    memcpy(bank->sway_phase, timbre->sway_phase, size);
    for (int first = 0; first < timbre->n_partials; first += AIS_LANES) {
        float lowest = timbre->ratio[first];
        for (int p = first + 1; p < first + AIS_LANES && p < timbre->n_partials; ++p) {
            lowest = ais_minf(lowest, timbre->ratio[p]);
        }
        bank->lowest_ratio[first / AIS_LANES] = lowest;
    }
    wind_back(bank, sway_hz, pitch, frame);
}

void ais_oscillators_revoice(ais_oscillators *bank, const ais_timbre *timbre)
{
    aim_at(bank, timbre);
    bank->chunks_to_settle = (int)(14.0F * REVOICE_GLIDE_S * bank->rate_hz / AIS_CHUNK);
}

/// What is left of an envelope after a chunk or a hop.
static inline float fallen(float envelope, float fall, int n_chunks)
{
    const float twice = fall * fall;
    return ais_maxf(envelope * (n_chunks == 1 ? fall : twice * twice), ENVELOPE_FLOOR);
}

_Static_assert(AIS_HOP_CHUNKS == 4, "fallen() takes the fourth power");

static inline void glide(float *now, const float *target, float pace)
{
    for (int p = 0; p < AIS_MAX_PARTIALS; ++p) {
        const float gap = target[p] - now[p];
        now[p] += fabsf(gap) < ENVELOPE_FLOOR ? gap : gap * pace;
    }
}

static inline void settle(ais_oscillators *bank, int n_chunks)
{
    bank->chunks_to_settle -= bank->chunks_to_settle < n_chunks ? bank->chunks_to_settle : n_chunks;
    const float pace =
        bank->chunks_to_settle ? 1.0F - fallen(1.0F, bank->glide_fall, n_chunks) : 1.0F;
    glide(bank->now.level, bank->target.level, pace);
    glide(bank->now.accent, bank->target.accent, pace);
    glide(bank->now.tremolo, bank->target.tremolo, pace);
    glide(bank->now.spread, bank->target.spread, pace);
}

/// Moves the group of partials that begins at `first` on by a chunk or a hop.
static inline void advance(ais_oscillators *bank, int first, int n_chunks, float cycles)
{
    AIS_INDEPENDENT
    for (int lane = 0; lane < AIS_LANES; ++lane) {
        const int p = first + lane;
        bank->phase[p] = ais_fraction(bank->phase[p] + ais_fraction(bank->ratio[p] * cycles));
        bank->sway_phase[p] =
            ais_fraction(bank->sway_phase[p] + bank->sway_rate[p] * (float)n_chunks);
        bank->ring[p] = fallen(bank->ring[p], bank->ring_fall[p], n_chunks);
        bank->onset[p] = fallen(bank->onset[p], bank->onset_fall[p], n_chunks);
    }
}

/// How a group of partials starts a chunk.
typedef struct group {
    float phase[AIS_LANES];
    float left[AIS_LANES];
    float right[AIS_LANES];
} group;

static inline group group_at(const ais_oscillators *bank, int first)
{
    group now;
    memcpy(now.phase, &bank->phase[first], sizeof now.phase);
    memcpy(now.left, &bank->left[first], sizeof now.left);
    memcpy(now.right, &bank->right[first], sizeof now.right);
    return now;
}

/// One partial during one chunk.
typedef struct sinusoid {
    float phase, ratio;
    ais_slope left, right;
} sinusoid;

static inline void add_gliding(sinusoid partial, const float *restrict cycles,
                               ais_chunk *restrict out)
{
    for (int i = 0; i < AIS_CHUNK; ++i) {
        const float wave = ais_sine(partial.phase + partial.ratio * cycles[i]);
        out->left[i] += wave * ais_slope_at(partial.left, i);
        out->right[i] += wave * ais_slope_at(partial.right, i);
    }
}

/// At a fixed pitch, only the first two strides of AIS_LANES frames need sines. Each further one
/// follows from sin(x + w) = 2 cos(w) sin(x) - sin(x - w).
static inline void add_fixed(sinusoid partial, float twice_cosine, bool is_stereo,
                             const float *restrict cycles, ais_chunk *restrict out)
{
    AIS_INDEPENDENT
    for (int lane = 0; lane < AIS_LANES; ++lane) {
        float wave = ais_sine(partial.phase + partial.ratio * cycles[lane]);
        float next = ais_sine(partial.phase + partial.ratio * cycles[AIS_LANES + lane]);
        float left = ais_slope_at(partial.left, lane);
        float right = ais_slope_at(partial.right, lane);
        for (int stride = 0; stride < AIS_CHUNK / AIS_LANES; ++stride) {
            out->left[stride * AIS_LANES + lane] += wave * left;
            if (is_stereo) {
                out->right[stride * AIS_LANES + lane] += wave * right;
            }
            left += AIS_LANES * partial.left.per_frame;
            right += AIS_LANES * partial.right.per_frame;
            const float after = twice_cosine * next - wave;
            wave = next;
            next = after;
        }
    }
}

/// Made from half the angle, so that it is most exact near 2 and -2, where errors grow fastest.
static inline float twice_cosine_of(float cycles)
{
    const float sine = ais_sine(0.5F * cycles);
    const float cosine = ais_sine(0.5F * cycles + 0.25F);
    return 2.0F * (cosine * cosine - sine * sine) / (cosine * cosine + sine * sine);
}

static inline void add_group(const ais_oscillators *bank, int first, const group *before,
                             float inaudible, bool recurs, const float *restrict cycles,
                             ais_chunk *restrict out)
{
    int32_t is_heard[AIS_LANES];
    int32_t n_heard = 0;
    AIS_INDEPENDENT
    for (int lane = 0; lane < AIS_LANES; ++lane) {
        const int p = first + lane;
        const float amplitudes = fabsf(before->left[lane]) + fabsf(before->right[lane]) +
                                 fabsf(bank->left[p]) + fabsf(bank->right[p]);
        is_heard[lane] = amplitudes >= 2.0F * inaudible;
        n_heard += is_heard[lane];
    }
    if (!n_heard) {
        return;
    }
    float twice_cosine[AIS_LANES] = {0};
    if (recurs) {
        AIS_INDEPENDENT
        for (int lane = 0; lane < AIS_LANES; ++lane) {
            twice_cosine[lane] = twice_cosine_of(bank->ratio[first + lane] * cycles[AIS_LANES]);
        }
    }
    for (int p = first; p < first + AIS_LANES; ++p) {
        const int lane = p - first;
        if (!is_heard[lane]) {
            continue;
        }
        const sinusoid partial = {before->phase[lane], bank->ratio[p],
                                  ais_slope_between(before->left[lane], bank->left[p]),
                                  ais_slope_between(before->right[lane], bank->right[p])};
        if (!recurs) {
            add_gliding(partial, cycles, out);
        } else if (bank->has_spread) {
            add_fixed(partial, twice_cosine[lane], true, cycles, out);
        } else {
            add_fixed(partial, twice_cosine[lane], false, cycles, out);
        }
    }
}

static inline void draw_fm(const ais_oscillators *bank, const group *before,
                           const float *restrict cycles, ais_chunk *restrict out)
{
    const ais_slope level = ais_slope_between(before->left[0], bank->left[0]);
    const ais_slope index = ais_slope_between(before->left[1], bank->left[1]);
    const float carrier_phase = before->phase[0] + 8.0F; // No index can make this negative.
    const float modulator_phase = before->phase[1];
    const float ratio = bank->ratio[1];
    float bend[AIS_CHUNK];
    for (int i = 0; i < AIS_CHUNK; ++i) {
        bend[i] = ais_slope_at(index, i) * ais_sine(modulator_phase + ratio * cycles[i]);
    }
    for (int i = 0; i < AIS_CHUNK; ++i) {
        out->left[i] = ais_slope_at(level, i) * ais_sine(carrier_phase + cycles[i] + bend[i]);
        out->right[i] = out->left[i];
    }
}

AIS_VECTORISED static void render(ais_oscillators *bank, ais_slope pitch, float inaudible,
                                  ais_chunk *out)
{
    // The recurrence errs 80 dB down, so the barest instruments go without it.
    const bool recurs = bank->n_partials > AIS_LANES &&
                        fabsf(pitch.per_frame) * AIS_CHUNK < GENTLE_GLIDE * pitch.start;
    const ais_slope drawn = recurs ? (ais_slope){ais_slope_at(pitch, AIS_CHUNK / 2), 0.0F} : pitch;
    float cycles[AIS_CHUNK];
    for (int i = 0; i < AIS_CHUNK; ++i) {
        cycles[i] = ais_cycles_until(drawn, i);
    }
    if (bank->chunks_to_settle) {
        settle(bank, 1);
    }
    const float all_cycles = ais_cycles_until(pitch, AIS_CHUNK);
    const float end_pitch = ais_slope_at(pitch, AIS_CHUNK);
    if (bank->is_fm) {
        const group before = group_at(bank, 0);
        advance(bank, 0, 1, all_cycles);
        weigh(bank, 0, end_pitch);
        draw_fm(bank, &before, cycles, out);
        return;
    }
    memset(out, 0, sizeof *out);
    for (int first = 0; first < bank->n_partials; first += AIS_LANES) {
        const group before = group_at(bank, first);
        advance(bank, first, 1, all_cycles);
        weigh(bank, first, end_pitch);
        add_group(bank, first, &before, inaudible, recurs, cycles, out);
    }
    if (!bank->has_spread) {
        memcpy(out->right, out->left, sizeof out->right);
    }
}

void ais_oscillators_render(ais_oscillators *bank, ais_slope pitch, float inaudible, ais_chunk *out)
{
    render(bank, pitch, inaudible, out);
}

AIS_VECTORISED static void leap(ais_oscillators *bank, float cycles, float pitch)
{
    if (bank->chunks_to_settle) {
        settle(bank, AIS_HOP_CHUNKS);
    }
    for (int first = 0; first < bank->n_partials; first += AIS_LANES) {
        advance(bank, first, AIS_HOP_CHUNKS, cycles);
    }
    // In a pass of its own, the processor overlaps the groups' long chains of work.
    for (int first = 0; first < bank->n_partials; first += AIS_LANES) {
        if (bank->lowest_ratio[first / AIS_LANES] * pitch < STAYS_SILENT * bank->ceiling) {
            weigh(bank, first, pitch);
        }
    }
}

void ais_oscillators_leap(ais_oscillators *bank, float cycles, float pitch)
{
    leap(bank, cycles, pitch);
}

static inline void rewind_group(ais_oscillators *bank, int first, int n_chunks, float cycles)
{
    AIS_INDEPENDENT
    for (int lane = 0; lane < AIS_LANES; ++lane) {
        const int p = first + lane;
        const float turned = ais_fraction(bank->ratio[p] * cycles);
        const float swayed = ais_fraction(bank->sway_rate[p] * (float)n_chunks);
        bank->phase[p] = ais_fraction(bank->phase[p] + (1.0F - turned));
        bank->sway_phase[p] = ais_fraction(bank->sway_phase[p] + (1.0F - swayed));
    }
    for (int chunk = 0; chunk < n_chunks; ++chunk) {
        AIS_INDEPENDENT
        for (int lane = 0; lane < AIS_LANES; ++lane) {
            bank->ring[first + lane] /= bank->ring_fall[first + lane];
            bank->onset[first + lane] /= bank->onset_fall[first + lane];
        }
    }
}

AIS_VECTORISED static void go_back(ais_oscillators *bank, int n_chunks, float cycles, float pitch)
{
    for (int first = 0; first < bank->n_partials; first += AIS_LANES) {
        rewind_group(bank, first, n_chunks, cycles);
        weigh(bank, first, pitch);
    }
}

void ais_oscillators_rewind(ais_oscillators *bank, int n_chunks, float cycles, float pitch)
{
    go_back(bank, n_chunks, cycles, pitch);
}

/// A line across a fall of x nepers strays from it by x squared over 8.
bool ais_oscillators_are_steady(const ais_oscillators *bank)
{
    const float limit =
        STEADY_ERROR * ais_oscillators_level(bank) * 8.0F / (AIS_HOP_CHUNKS * AIS_HOP_CHUNKS);
    int n_unsteady = 0;
    for (int p = 0; p < AIS_MAX_PARTIALS; ++p) {
        const float ring_x = 1.0F - bank->ring_fall[p];
        const float accent_x = 1.0F - bank->ring_fall[p] * bank->onset_fall[p];
        const float error = fabsf(bank->now.level[p]) * ring_x * ring_x +
                            fabsf(bank->now.accent[p]) * bank->onset[p] * accent_x * accent_x;
        n_unsteady += (error + ENVELOPE_FLOOR) * bank->ring[p] > limit;
    }
    return n_unsteady == 0;
}

float ais_oscillators_level(const ais_oscillators *bank)
{
    if (bank->is_fm) {
        return fabsf(bank->now.level[0]) * bank->ring[0];
    }
    float sums[AIS_LANES] = {0};
    for (int first = 0; first < bank->n_partials; first += AIS_LANES) {
        AIS_INDEPENDENT
        for (int lane = 0; lane < AIS_LANES; ++lane) {
            sums[lane] += fabsf(bank->now.level[first + lane]) * bank->ring[first + lane];
        }
    }
    return ((sums[0] + sums[4]) + (sums[1] + sums[5])) +
           ((sums[2] + sums[6]) + (sums[3] + sums[7]));
}
