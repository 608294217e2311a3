// Every delay is longer than a chunk, so a whole chunk passes through each stage at once.
//
// The lines feed one another through a Hadamard matrix, which loses nothing and multiplies the
// echoes by sixteen on each pass. Pairs of lines are also slowly rotated into one another. That
// keeps the resonances moving, so that none stands out and rings, and unlike the usual wobbling of
// delay lengths it needs no interpolation.
#include "synth/reverb.h"

#include <string.h>

enum {
    LINES = AIS_REVERB_LINES,
    /// Room for a loss filter's outer taps at the highest rate.
    MAX_REACH = 8,
};

#define DIFFUSION 0.62F

/// Where damping is reckoned. Its effect grows with the square of the frequency.
#define DAMPING_HZ 2500.0F

/// The level below which the hall is taken to be empty.
#define QUIET 3e-6F

/// Added to the input, so that the diffusers settle above the denormal numbers.
#define BIAS 1e-18F

static const float diffuser_ms[AIS_REVERB_DIFFUSERS] = {1.9F, 3.1F, 4.7F, 7.1F, 10.3F};
static const float line_ms[LINES] = {19.3F, 67.9F,  41.3F, 103.1F, 86.3F,  23.9F, 121.7F, 47.9F,
                                     53.3F, 112.3F, 29.3F, 73.7F,  131.9F, 60.1F, 94.9F,  35.1F};
static const float turn_hz[AIS_REVERB_TURNS] = {0.11F, 0.17F, 0.23F, 0.29F};

/// How the input enters the lines.
static const float in_signs[LINES] = {1, 1, 1, -1, 1, 1, 1, -1, 1, 1, 1, -1, -1, -1, -1, 1};

static bool is_prime(int32_t n)
{
    for (int32_t divisor = 2; divisor * divisor <= n; ++divisor) {
        if (n % divisor == 0) {
            return false;
        }
    }
    return true;
}

/// Gives a delay a prime length, so that no two share echoes, and returns the floats that it takes.
static size_t lay_out(ais_delay *delay, float ms, float rate_hz)
{
    int32_t length = (int32_t)ais_maxf(ms * rate_hz / 1000.0F, AIS_CHUNK + 2.0F * ms);
    while (!is_prime(length)) {
        ++length;
    }
    *delay =
        (ais_delay){.length = length, .size = ((length + MAX_REACH) / AIS_CHUNK + 2) * AIS_CHUNK};
    return (size_t)delay->size + 2 * AIS_CHUNK;
}

size_t ais_reverb_floats(float rate_hz)
{
    ais_delay delay;
    size_t n_floats = 0;
    for (int d = 0; d < AIS_REVERB_DIFFUSERS; ++d) {
        n_floats += lay_out(&delay, diffuser_ms[d], rate_hz);
    }
    for (int line = 0; line < LINES; ++line) {
        n_floats += lay_out(&delay, line_ms[line], rate_hz);
    }
    return n_floats;
}

static void place(ais_reverb *reverb, ais_delay *delay, float ms)
{
    const size_t n_floats = lay_out(delay, ms, reverb->rate_hz);
    delay->samples = reverb->memory + reverb->n_floats;
    reverb->n_floats += n_floats;
}

void ais_reverb_init(ais_reverb *reverb, float rate_hz, float *memory)
{
    *reverb = (ais_reverb){.rate_hz = rate_hz, .pace = ais_glide_pace(rate_hz)};
    reverb->memory = memory;
    for (int d = 0; d < AIS_REVERB_DIFFUSERS; ++d) {
        place(reverb, &reverb->diffusers[d], diffuser_ms[d]);
    }
    for (int line = 0; line < LINES; ++line) {
        place(reverb, &reverb->lines[line], line_ms[line]);
    }
}

void ais_reverb_set(ais_reverb *reverb, float seconds, float damping)
{
    reverb->target_fall = AIS_NEPERS_IN_60_DB / seconds;
    reverb->target_damping = damping;
}

void ais_reverb_clear(ais_reverb *reverb)
{
    if (reverb->is_ringing) {
        memset(reverb->memory, 0, reverb->n_floats * sizeof *reverb->memory);
        reverb->is_ringing = false;
    }
}

/// Each line loses in proportion to its length, so that all die together. Its filter has one tap
/// on either side. Longer lines reach further, to lose more, and between them the reaches leave
/// no high frequency undamped.
static void design_losses(ais_reverb *reverb)
{
    const float fall = reverb->fall.value;
    const float damping = reverb->damping.value;
    const float radians = AIS_TAU * DAMPING_HZ / reverb->rate_hz;
    const float extra_fall = (0.03F + 0.75F * damping * damping) * ais_minf(fall, 6.0F);
    for (int line = 0; line < LINES; ++line) {
        const float seconds = (float)reverb->lines[line].length / reverb->rate_hz;
        const float loss = 1.0F - expf(-extra_fall * seconds);
        const float reach = ceilf(sqrtf(line_ms[line] / 36.0F) * reverb->rate_hz / 48000.0F);
        const float side = ais_minf(loss / (2.0F - 2.0F * cosf(reach * radians)), 0.25F);
        const float gain = 0.25F * expf(-fall * seconds); // With the matrix's scale.
        reverb->losses[line] = (ais_loss){gain * (1.0F - 2.0F * side), gain * side, (int32_t)reach};
    }
}

/// Keeps a long reverb from being much louder than a short one.
static float input_gain_for(float fall)
{
    return 0.42F * sqrtf(sqrtf(fall));
}

static void wake(ais_reverb *reverb)
{
    reverb->is_ringing = true;
    reverb->quiet_frames = 0;
    reverb->fall = ais_glide_resting_at(reverb->target_fall);
    reverb->damping = ais_glide_resting_at(reverb->target_damping);
    reverb->input_gain =
        ais_glide_resting_at(reverb->fades_in ? 0.0F : input_gain_for(reverb->target_fall));
    for (int turn = 0; turn < AIS_REVERB_TURNS; ++turn) {
        reverb->turn_phases[turn] = 0.0F;
    }
    design_losses(reverb);
}

/// The chunk that was written `length` frames ago, with `reach` frames valid on either side.
static inline const float *read_chunk(const ais_delay *delay, int32_t reach)
{
    const int32_t at = delay->write_at - delay->length - reach;
    return delay->samples + (at < 0 ? at + delay->size : at) + reach;
}

static inline float *chunk_to_write(const ais_delay *delay)
{
    return delay->samples + delay->write_at;
}

/// Moves on past the chunk that has been written.
static inline void finish_chunk(ais_delay *delay)
{
    if (delay->write_at < 2 * AIS_CHUNK) {
        float *written = chunk_to_write(delay);
        memcpy(written + delay->size, written, AIS_CHUNK * sizeof *written);
    }
    delay->write_at = delay->write_at + AIS_CHUNK < delay->size ? delay->write_at + AIS_CHUNK : 0;
}

static inline void diffuse(ais_delay *delay, float *restrict signal)
{
    const float *delayed = read_chunk(delay, 0);
    float *stored = chunk_to_write(delay);
    AIS_INDEPENDENT
    for (int i = 0; i < AIS_CHUNK; ++i) {
        const float echo = delayed[i];
        const float sum = signal[i] + DIFFUSION * echo;
        stored[i] = sum;
        signal[i] = echo - DIFFUSION * sum;
    }
    finish_chunk(delay);
}

/// A frame of four lines.
typedef struct four {
    float a, b, c, d;
} four;

/// Two rounds of this make a transform of sixteen.
static inline four hadamard(four x)
{
    const four y = {x.a + x.b, x.a - x.b, x.c + x.d, x.c - x.d};
    return (four){y.a + y.c, y.b + y.d, y.a - y.c, y.b - y.d};
}

static inline float filtered(const float *in, ais_loss loss, int i)
{
    return loss.centre * in[i] + loss.side * (in[i - loss.reach] + in[i + loss.reach]);
}

/// The sines of the pairs' angles and then their cosines, at either end of a chunk.
typedef struct turning {
    float start[2 * AIS_REVERB_TURNS];
    float end[2 * AIS_REVERB_TURNS];
} turning;

static inline turning turn_on(ais_reverb *reverb)
{
    turning turns;
    AIS_INDEPENDENT
    for (int turn = 0; turn < AIS_REVERB_TURNS; ++turn) {
        const float start = reverb->turn_phases[turn];
        const float end = start + turn_hz[turn] * AIS_CHUNK / reverb->rate_hz;
        turns.start[turn] = ais_sine(start);
        turns.end[turn] = ais_sine(end);
        turns.start[AIS_REVERB_TURNS + turn] = ais_sine(start + 0.25F);
        turns.end[AIS_REVERB_TURNS + turn] = ais_sine(end + 0.25F);
        reverb->turn_phases[turn] = ais_fraction(end);
    }
    return turns;
}

/// Reads four neighbouring lines through their filters, turns the middle two into one another, and
/// takes them through the first round of the matrix.
static inline void read_four(const ais_reverb *reverb, int turn, const turning *turns,
                             float (*out)[AIS_CHUNK])
{
    const ais_slope sine = ais_slope_between(turns->start[turn], turns->end[turn]);
    const ais_slope cosine = ais_slope_between(turns->start[AIS_REVERB_TURNS + turn],
                                               turns->end[AIS_REVERB_TURNS + turn]);
    ais_loss losses[4];
    const float *in[4];
    for (int n = 0; n < 4; ++n) {
        losses[n] = reverb->losses[4 * turn + n];
        in[n] = read_chunk(&reverb->lines[4 * turn + n], losses[n].reach);
    }
    AIS_INDEPENDENT
    for (int i = 0; i < AIS_CHUNK; ++i) {
        const float b = filtered(in[1], losses[1], i);
        const float c = filtered(in[2], losses[2], i);
        const four mixed = hadamard((four){filtered(in[0], losses[0], i),
                                           ais_slope_at(cosine, i) * b - ais_slope_at(sine, i) * c,
                                           ais_slope_at(sine, i) * b + ais_slope_at(cosine, i) * c,
                                           filtered(in[3], losses[3], i)});
        out[0][i] = mixed.a;
        out[1][i] = mixed.b;
        out[2][i] = mixed.c;
        out[3][i] = mixed.d;
    }
}

/// While the settings move, each chunk fades from the old filters to the new.
static inline void read_lines(ais_reverb *reverb, float (*lines)[AIS_CHUNK])
{
    const turning turns = turn_on(reverb);
    for (int turn = 0; turn < AIS_REVERB_TURNS; ++turn) {
        read_four(reverb, turn, &turns, &lines[4 * turn]);
    }
    if (reverb->fall.value == reverb->target_fall &&
        reverb->damping.value == reverb->target_damping) {
        return;
    }
    ais_glide_step(&reverb->fall, reverb->target_fall, 0.25F * reverb->pace);
    ais_glide_step(&reverb->damping, reverb->target_damping, 0.25F * reverb->pace);
    design_losses(reverb);
    float renewed[LINES][AIS_CHUNK];
    for (int turn = 0; turn < AIS_REVERB_TURNS; ++turn) {
        read_four(reverb, turn, &turns, &renewed[4 * turn]);
    }
    for (int line = 0; line < LINES; ++line) {
        for (int i = 0; i < AIS_CHUNK; ++i) {
            lines[line][i] = ais_lerpf(lines[line][i], renewed[line][i], (float)i / AIS_CHUNK);
        }
    }
}

static inline four scattered(float (*lines)[AIS_CHUNK], int first, int i)
{
    return hadamard(
        (four){lines[first][i], lines[first + 4][i], lines[first + 8][i], lines[first + 12][i]});
}

/// Takes every fourth line through the second round of the matrix, and writes it with the input.
static inline void write_four(ais_reverb *reverb, int first, float (*lines)[AIS_CHUNK],
                              const float *in)
{
    float *to[4];
    for (int n = 0; n < 4; ++n) {
        to[n] = chunk_to_write(&reverb->lines[first + 4 * n]);
    }
    AIS_INDEPENDENT
    for (int i = 0; i < AIS_CHUNK; ++i) {
        const four mixed = scattered(lines, first, i);
        const float sample = in[i];
        to[0][i] = mixed.a + in_signs[first] * sample;
        to[1][i] = mixed.b + in_signs[first + 4] * sample;
        to[2][i] = mixed.c + in_signs[first + 8] * sample;
        to[3][i] = mixed.d + in_signs[first + 12] * sample;
    }
    for (int n = 0; n < 4; ++n) {
        finish_chunk(&reverb->lines[first + 4 * n]);
    }
}

static inline void circulate(ais_reverb *reverb, const float *restrict in, ais_chunk *restrict out)
{
    _Alignas(AIS_ALIGNMENT) float lines[LINES][AIS_CHUNK];
    read_lines(reverb, lines);
    write_four(reverb, 0, lines, in); // Not in a loop, so that the input's signs cost nothing.
    write_four(reverb, 1, lines, in);
    write_four(reverb, 2, lines, in);
    write_four(reverb, 3, lines, in);
    // The channels are two rows of the matrix, which are orthogonal and so sound unrelated.
    for (int i = 0; i < AIS_CHUNK; ++i) {
        out->left[i] = scattered(lines, 3, i).b;
        out->right[i] = scattered(lines, 0, i).d;
    }
}

AIS_VECTORISED static void reverberate(ais_reverb *reverb, const float *in, ais_chunk *out)
{
    const bool has_input = ais_peak(in) > QUIET;
    if (!reverb->is_ringing && has_input) {
        wake(reverb);
    }
    reverb->fades_in = false;
    if (!reverb->is_ringing) {
        memset(out, 0, sizeof *out);
        return;
    }

    const ais_slope gain =
        ais_glide_step(&reverb->input_gain, input_gain_for(reverb->fall.value), reverb->pace);
    float diffused[AIS_CHUNK];
    for (int i = 0; i < AIS_CHUNK; ++i) {
        diffused[i] = in[i] * ais_slope_at(gain, i) + BIAS;
    }
    for (int d = 0; d < AIS_REVERB_DIFFUSERS; ++d) {
        diffuse(&reverb->diffusers[d], diffused);
    }
    circulate(reverb, diffused, out);

    const bool is_quiet = !has_input && ais_chunk_peak(out) < QUIET;
    reverb->quiet_frames = is_quiet ? reverb->quiet_frames + AIS_CHUNK : 0;
    if ((float)reverb->quiet_frames > 0.15F * reverb->rate_hz) { // Longer than any line.
        ais_reverb_clear(reverb);
    }
}

void ais_reverb_render(ais_reverb *reverb, const float *in, ais_chunk *out)
{
    reverberate(reverb, in, out);
}
