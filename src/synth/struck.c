// The instruments that are struck or plucked, and then die away.
#include "synth/instruments.h"

/// One way in which a bar or a bell vibrates, at the two ends and the middle of `character`.
typedef struct mode {
    float ratio[3];
    float level[3];
    float ring; ///< As a share of the fundamental's time.
} mode;

static float morph_of(const float values[3], const ais_touch *touch)
{
    return ais_morph(touch->character, values[0], values[1], values[2]);
}

/// The knock of a hammer: a few unrelated partials that are gone before they have a pitch.
static void add_knock(ais_timbre *timbre, const ais_touch *touch, float lowest_hz, float level)
{
    static const float ratios[] = {1.0F, 1.47F, 2.09F, 2.83F, 3.91F};
    for (int i = 0; i < 5; ++i) {
        const float hz = lowest_hz * ratios[i] * exp2f(0.25F * touch->octave);
        ais_timbre_add(timbre, (ais_partial){.ratio = hz / touch->hz,
                                             .phase = ais_scatter(i + touch->key),
                                             .level = level * exp2f(touch->edge) / ratios[i],
                                             .ring_s = 0.05F - 0.004F * (float)i});
    }
}

/// A tine swings past a pickup, which bends its sine wave the more the wider it swings: so the
/// harmonics bark on a hard note, and die the sooner the higher they are. `character` goes from a
/// glassy tine to a hollow, growling reed.
static void voice_epiano(ais_timbre *timbre, const ais_touch *touch)
{
    const float ring_s = ais_minf(8.0F * exp2f(-0.55F * touch->octave), 18.0F);
    const float swing = exp2f(0.95F * touch->edge - 0.5F * touch->octave) *
                        ais_morph(touch->character, 0.55F, 0.95F, 1.6F);
    const float bend = ais_minf(swing / (1.0F + swing), 0.8F);
    const float even = ais_morph(touch->character, 1.2F, 1.0F, 0.3F);
    const ais_partial pan = {.sway_hz = 2.3F, .spread = 0.14F};

    float level = 1.0F;
    for (int n = 1; n <= 32; ++n) {
        ais_partial harmonic = pan;
        harmonic.ratio = (float)n;
        harmonic.phase = n % 2 ? 0.0F : 0.25F;
        harmonic.level = level * (n % 2 ? 1.0F : even);
        harmonic.ring_s = ring_s / (0.55F + 0.45F * (float)n);
        harmonic.accent = 0.5F + 0.1F * (float)n;
        harmonic.accent_s = 1.0F;
        ais_timbre_add(timbre, harmonic);
        level = ais_maxf(level * bend, 1e-9F);
    }

    // The tine's own overtones, each split in two by the pickup.
    static const float tines[][3] = {
        {7.02F, 0.22F, 1.3F}, {8.02F, 0.07F, 1.0F}, {17.6F, 0.1F, 0.45F}, {18.6F, 0.05F, 0.35F}};
    const float ping = ais_morph(touch->character, 2.4F, 1.0F, 0.1F) * exp2f(0.9F * touch->edge);
    for (int i = 0; i < 4; ++i) {
        ais_partial tine = pan;
        tine.ratio = tines[i][0];
        tine.level = tines[i][1] * ping * ais_low_pass(tine.ratio * touch->hz, 6000.0F);
        tine.ring_s = tines[i][2] * exp2f(-0.4F * touch->octave);
        ais_timbre_add(timbre, tine);
    }
    add_knock(timbre, touch, 170.0F, 0.05F);
    timbre->attack_s = 0.002F;
    timbre->release_s = 0.3F;
}

const ais_instrument ais_instrument_epiano = {
    .name = "epiano", .voice = voice_epiano, .programs = {6, 5, 5}, .amplitude = 0.105F};

/// `character` goes from a glass, through a tuned handbell, to a church bell with its minor third.
/// No bell is quite round, so each mode is a close pair that beats.
static void voice_bell(ais_timbre *timbre, const ais_touch *touch)
{
    static const mode modes[] = {
        {{1.0F, 1.0F, 1.0F}, {1.0F, 1.0F, 1.0F}, 1.0F},
        {{2.0F, 2.0F, 2.0F}, {0.03F, 0.42F, 0.75F}, 0.7F},
        {{2.32F, 2.4F, 2.38F}, {0.3F, 0.1F, 0.7F}, 0.4F},
        {{3.0F, 3.0F, 3.0F}, {0.02F, 0.6F, 0.3F}, 0.5F},
        {{4.25F, 4.01F, 4.0F}, {0.25F, 0.25F, 0.8F}, 0.38F},
        {{5.1F, 5.43F, 5.04F}, {0.0F, 0.28F, 0.22F}, 0.24F},
        {{6.63F, 6.79F, 5.97F}, {0.18F, 0.2F, 0.5F}, 0.2F},
        {{8.1F, 8.21F, 8.27F}, {0.0F, 0.24F, 0.4F}, 0.16F},
        {{9.38F, 10.7F, 10.8F}, {0.1F, 0.17F, 0.28F}, 0.11F},
        {{12.5F, 13.4F, 13.5F}, {0.05F, 0.12F, 0.2F}, 0.08F},
        {{16.1F, 16.3F, 16.4F}, {0.03F, 0.09F, 0.15F}, 0.06F},
        {{20.0F, 19.6F, 19.3F}, {0.02F, 0.07F, 0.1F}, 0.04F},
        {{24.3F, 23.2F, 22.6F}, {0.01F, 0.05F, 0.08F}, 0.03F},
    };
    const float ring_s = ais_minf(7.0F * exp2f(-0.4F * touch->octave), 14.0F);
    const float cutoff_hz = 2300.0F * exp2f(1.7F * touch->edge + 0.5F * touch->octave);
    for (int i = 0; i < (int)(sizeof modes / sizeof *modes); ++i) {
        const float ratio = morph_of(modes[i].ratio, touch);
        const float level = morph_of(modes[i].level, touch);
        ais_timbre_add(timbre,
                       (ais_partial){
                           .ratio = ratio,
                           .phase = i ? ais_scatter(i) : 0.0F,
                           .level = level * ais_low_pass(ratio * touch->hz, cutoff_hz),
                           .ring_s = ring_s * modes[i].ring,
                           .accent = 0.7F,
                           .accent_s = 0.8F,
                           .sway_hz = (0.7F + 2.6F * ais_scatter(i)) * exp2f(0.3F * touch->octave),
                           .sway_phase = ais_scatter(i + 20),
                           .tremolo = i ? 0.3F : 0.08F,
                           .spread = i ? 0.4F : 0.1F,
                       });
    }
    add_knock(timbre, touch, 1500.0F, 0.07F);
    timbre->attack_s = 0.0015F;
    timbre->release_s = 3.0F;
}

const ais_instrument ais_instrument_bell = {
    .name = "bell", .voice = voice_bell, .programs = {10, 15, 15}, .amplitude = 0.088F};

/// A tuned bar over a resonator. `character` goes from a xylophone, through a marimba, to a
/// vibraphone with its motor running.
static void voice_mallet(ais_timbre *timbre, const ais_touch *touch)
{
    static const mode modes[] = {
        {{1.0F, 1.0F, 1.0F}, {1.0F, 1.0F, 1.0F}, 1.0F},
        {{3.0F, 3.0F, 3.0F}, {1.0F, 0.03F, 0.0F}, 0.45F},
        {{4.0F, 4.0F, 4.0F}, {0.0F, 0.7F, 0.45F}, 0.3F},
        {{6.2F, 10.0F, 10.0F}, {0.7F, 0.5F, 0.25F}, 0.12F},
        {{10.3F, 17.9F, 18.2F}, {0.4F, 0.25F, 0.1F}, 0.06F},
        {{14.4F, 26.3F, 27.1F}, {0.25F, 0.15F, 0.05F}, 0.04F},
    };
    const float metal = ais_maxf(touch->character, 0.0F);
    const float ring_s = exp2f(ais_morph(touch->character, -0.4F, 0.7F, 2.9F) -
                               0.55F * ais_maxf(touch->octave, -1.5F));
    const float cutoff_hz = ais_morph(touch->character, 2400.0F, 1300.0F, 1600.0F) *
                            exp2f(1.6F * touch->edge + 0.55F * touch->octave);
    for (int i = 0; i < (int)(sizeof modes / sizeof *modes); ++i) {
        const float ratio = morph_of(modes[i].ratio, touch);
        const float level = morph_of(modes[i].level, touch);
        ais_timbre_add(timbre, (ais_partial){
                                   .ratio = ratio,
                                   .level = level * ais_low_pass(ratio * touch->hz, cutoff_hz),
                                   .ring_s = ais_maxf(ring_s * modes[i].ring, 0.04F),
                                   .accent = 0.6F,
                                   .accent_s = 0.2F,
                                   .sway_hz = 4.6F,
                                   .tremolo = metal * (i ? 0.1F : 0.35F),
                                   .spread = metal * 0.15F,
                               });
    }
    add_knock(timbre, touch, 480.0F, ais_morph(touch->character, 0.3F, 0.16F, 0.05F));
    timbre->attack_s = 0.0015F;
    timbre->release_s = 1.1F;
}

const ais_instrument ais_instrument_mallet = {
    .name = "mallet", .voice = voice_mallet, .programs = {14, 13, 12}, .amplitude = 0.118F};

/// A slightly stiff string on a wooden body. It lacks the harmonics with a node where it is
/// plucked, and loses the high ones first. `character` goes from a harp, plucked near the middle,
/// through a guitar, to a wire plucked at the bridge.
static void voice_pluck(ais_timbre *timbre, const ais_touch *touch)
{
    enum {
        HARMONICS = AIS_MAX_PARTIALS - 5
    };
    const float place = ais_morph(touch->character, 0.42F, 0.15F, 0.07F);
    const float ring_s = ais_minf(5.0F * exp2f(-0.5F * touch->octave), 10.0F);
    const float tilt = ais_minf(0.35F * touch->edge - 1.0F, -0.65F);
    const float loss_hz = ais_morph(touch->character, 1000.0F, 1700.0F, 3600.0F);
    const float cutoff_hz = ais_morph(touch->character, 1700.0F, 3400.0F, 6000.0F) *
                            exp2f(1.3F * touch->edge + 0.3F * touch->octave);
    for (int n = 1; n <= HARMONICS; ++n) {
        const float ratio = (float)n * (1.0F + 1.2e-5F * (float)(n * n - 1));
        const float hz = ratio * touch->hz;
        const float body =
            1.0F + 0.7F * ais_formant(hz, 210.0F, 90.0F) + 0.4F * ais_formant(hz, 2600.0F, 900.0F);
        const float shape = ais_sine(0.5F * place * (float)n) * powf((float)n, tilt);
        const float loss = hz / loss_hz;
        ais_timbre_add(timbre, (ais_partial){
                                   .ratio = ratio,
                                   .phase = ais_scatter(n - 1),
                                   .level = shape * body * ais_low_pass(hz, cutoff_hz) *
                                            ais_series_taper(n, HARMONICS),
                                   .ring_s = ring_s / (0.85F + 0.15F * (float)n + loss * loss),
                                   .accent = 1.0F,
                                   .accent_s = 0.6F,
                                   .sway_hz = 0.3F + 1.2F * ais_scatter(n),
                                   .sway_phase = ais_scatter(n + 7),
                                   .tremolo = n > 1 ? 0.15F : 0.0F,
                                   .spread = n > 1 ? 0.25F : 0.0F,
                               });
    }
    add_knock(timbre, touch, 110.0F, 0.06F);
    timbre->attack_s = 0.0015F;
    timbre->release_s = 0.45F;
}

const ais_instrument ais_instrument_pluck = {
    .name = "pluck", .voice = voice_pluck, .programs = {47, 25, 26}, .amplitude = 0.103F};
