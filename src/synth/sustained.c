// The instruments that hold for as long as the key does.
#include "synth/instruments.h"

/// Bare as voiced, whatever the velocity. Above the middle, `brightness` adds odd harmonics and
/// `character` even ones.
static void voice_sine(ais_timbre *timbre, const ais_touch *touch)
{
    ais_timbre_add(timbre, (ais_partial){.ratio = 1.0F, .level = 1.0F});
    for (int n = 2; n <= 8; ++n) {
        const float share = ais_maxf(n % 2 ? touch->brightness : touch->character, 0.0F);
        ais_timbre_add(timbre, (ais_partial){.ratio = (float)n, .level = share / (float)n});
    }
    timbre->attack_s = 0.004F;
    timbre->release_s = 0.04F;
}

const ais_instrument ais_instrument_sine = {.name = "sine",
                                            .voice = voice_sine,
                                            .programs = {80, 80, 80},
                                            .amplitude = 0.106F,
                                            .sustains = true,
                                            .starts_at_zero = true};

/// An ensemble. Players a little out of tune make each harmonic swell and wander at a rate of its
/// own, and the high ones bloom late. `character` goes from hollow glass, through strings, to a
/// choir on "ah".
AIS_VECTORISED static void voice_pad(ais_timbre *timbre, const ais_touch *touch)
{
    const float cutoff_hz = 1500.0F * exp2f(1.4F * touch->edge + 0.45F * touch->octave);
    const float even = ais_morph(touch->character, 0.08F, 1.0F, 1.0F);
    const float choir = ais_maxf(touch->character, 0.0F);
    for (int n = ais_timbre_next_harmonic(timbre); n <= AIS_MAX_PARTIALS; ++n) {
        const float hz = (float)n * touch->hz;
        const float vowel = 0.25F + 2.2F * ais_formant(hz, 700.0F, 130.0F) +
                            2.0F * ais_formant(hz, 1150.0F, 140.0F) +
                            5.0F * ais_formant(hz, 2850.0F, 220.0F);
        const float colour = n == 1 ? 1.0F : ais_lerpf(1.0F, vowel, choir) * (n % 2 ? 1.0F : even);
        const float beat_hz = ais_minf(0.25F + 0.0016F * hz, 6.0F);
        ais_timbre_add(timbre, (ais_partial){
                                   .ratio = (float)n,
                                   .phase = ais_scatter(n),
                                   .level = colour / (float)n * ais_low_pass(hz, cutoff_hz) *
                                            ais_series_taper(n, AIS_MAX_PARTIALS),
                                   .accent = -0.9F * (float)(n - 1) / (float)(n + 2),
                                   .accent_s = 3.0F,
                                   .sway_hz = beat_hz * (0.6F + 0.8F * ais_scatter(n + 3)),
                                   .sway_phase = ais_scatter(n + 11),
                                   .tremolo = n == 1 ? 0.1F : 0.4F,
                                   .spread = n == 1 ? 0.2F : 0.7F,
                               });
    }
    timbre->attack_s = 0.25F;
    timbre->release_s = 2.0F;
}

const ais_instrument ais_instrument_pad = {.name = "pad",
                                           .voice = voice_pad,
                                           .programs = {93, 49, 53},
                                           .amplitude = 0.07F,
                                           .sustains = true};

/// A reed on a pipe, whose resonances stay put as the pitch moves. The low harmonics are tongued,
/// the high ones speak late, and the breath is never quite steady. `character` goes from a
/// clarinet, through an oboe, to a nasal shawm.
AIS_VECTORISED static void voice_reed(ais_timbre *timbre, const ais_touch *touch)
{
    const float cutoff_hz = ais_morph(touch->character, 1900.0F, 2700.0F, 4200.0F) *
                            exp2f(1.2F * touch->edge + 0.3F * touch->octave);
    const float even = ais_morph(touch->character, 0.04F, 0.7F, 1.0F);
    const float nasal = ais_morph(touch->character, 0.5F, 3.0F, 6.0F) * exp2f(0.4F * touch->edge);
    const float bore_hz = 1150.0F * exp2f(0.3F * ais_clampf(touch->octave, -3.0F, 0.0F));
    for (int n = ais_timbre_next_harmonic(timbre); n <= AIS_MAX_PARTIALS; ++n) {
        const float hz = (float)n * touch->hz;
        const float resonance = 0.55F + nasal * (ais_formant(hz, bore_hz, 280.0F) +
                                                 0.9F * ais_formant(hz, 2.6F * bore_hz, 450.0F));
        const float colour = n == 1 ? 1.0F : resonance * (n % 2 ? 1.0F : even);
        const float height = (float)(n - 1) / (float)(n + 3);
        ais_timbre_add(timbre, (ais_partial){
                                   .ratio = (float)n,
                                   .phase = ais_scatter(n),
                                   .level = colour / (float)n * ais_low_pass(hz, cutoff_hz) *
                                            ais_low_pass(hz, 2.0F * cutoff_hz) *
                                            ais_series_taper(n, AIS_MAX_PARTIALS),
                                   .accent = 0.6F - 1.6F * height,
                                   .accent_s = 0.5F,
                                   .sway_hz = 4.7F + 0.2F * touch->octave,
                                   .sway_phase = 0.2F * ais_scatter(n),
                                   .tremolo = 0.025F + 0.12F * height,
                               });
    }
    timbre->attack_s = 0.028F;
    timbre->release_s = 0.16F;
}

const ais_instrument ais_instrument_reed = {.name = "reed",
                                            .voice = voice_reed,
                                            .programs = {72, 69, 112},
                                            .amplitude = 0.1F,
                                            .sustains = true};

/// Drawbars through a slowly turning speaker, with a percussive twelfth. `character` goes from
/// flutes, through a jazz registration, to full organ with mixtures.
static void voice_organ(ais_timbre *timbre, const ais_touch *touch)
{
    static const struct {
        float ratio;
        float level[3];
    } stops[] = {
        {1.0F, {1.0F, 1.0F, 1.0F}},   {2.0F, {0.3F, 0.8F, 0.9F}},   {3.0F, {0.03F, 0.55F, 0.6F}},
        {4.0F, {0.1F, 0.4F, 0.8F}},   {5.0F, {0.0F, 0.03F, 0.25F}}, {6.0F, {0.0F, 0.14F, 0.55F}},
        {8.0F, {0.02F, 0.25F, 0.6F}}, {12.0F, {0.0F, 0.02F, 0.4F}}, {16.0F, {0.0F, 0.04F, 0.35F}},
        {24.0F, {0.0F, 0.0F, 0.2F}},  {32.0F, {0.0F, 0.0F, 0.12F}},
    };
    for (int i = 0; i < (int)(sizeof stops / sizeof *stops); ++i) {
        const float *drawn = stops[i].level;
        const float ratio = stops[i].ratio;
        const float hz = ratio * touch->hz;
        const bool in_horn = hz > 800.0F;
        ais_timbre_add(
            timbre, (ais_partial){
                        .ratio = ratio,
                        .phase = ais_scatter(i),
                        .level = ais_morph(touch->character, drawn[0], drawn[1], drawn[2]) *
                                 powf(ratio, 0.5F * touch->edge - 0.1F) * ais_low_pass(hz, 5500.0F),
                        .accent = i == 2 ? 1.6F * exp2f(0.6F * touch->edge) : 0.0F,
                        .accent_s = 1.0F,
                        .sway_hz = in_horn ? 0.83F : 0.67F,
                        .sway_phase = 0.4F * ais_scatter(i),
                        .tremolo = in_horn ? 0.18F : 0.06F,
                        .spread = in_horn ? 0.45F : 0.15F,
                    });
    }
    timbre->attack_s = 0.005F;
    timbre->release_s = 0.08F;
}

const ais_instrument ais_instrument_organ = {.name = "organ",
                                             .voice = voice_organ,
                                             .programs = {17, 17, 20},
                                             .amplitude = 0.098F,
                                             .sustains = true};

/// The greatest index, in radians, whose sidebands past half the rate are all 70 dB down.
/// Sideband n is no louder than (index / 2)^n / n!.
static float clean_fm_index(const ais_touch *touch, float ratio)
{
    const float vibrato_room = 0.96F;
    const float harmonics = vibrato_room * 0.5F * touch->rate_hz / touch->hz;
    const int first_aliased = (int)ais_clampf((harmonics - 1.0F) / ratio, 0.0F, 23.0F) + 1;
    float bound = 3e-4F;
    for (int n = 2; n <= first_aliased; ++n) {
        bound *= (float)n;
    }
    return 2.0F * powf(bound, 1.0F / (float)first_aliased);
}

/// Two operators, with an index that falls after the attack. `character` picks the modulator's
/// ratio, always a whole number so that the pitch stays plain.
static void voice_fm(ais_timbre *timbre, const ais_touch *touch)
{
    static const float ratios[] = {1.0F, 1.0F, 1.0F, 2.0F, 2.0F, 2.0F, 3.0F, 4.0F, 7.0F};
    const float ratio =
        touch->fm_ratio > 0.0F ? touch->fm_ratio : ratios[(int)(4.49F * (touch->character + 1.0F))];
    const float wanted = 2.8F * exp2f(0.85F * touch->edge - 0.2F * touch->octave);
    const float opening_cycles = ais_minf(wanted, clean_fm_index(touch, ratio)) / AIS_TAU;
    const float fall = 2.6F;
    ais_timbre_add(timbre,
                   (ais_partial){.ratio = 1.0F, .level = 1.0F, .accent = 0.9F, .accent_s = 1.5F});
    ais_timbre_add(timbre, (ais_partial){.ratio = ratio,
                                         .level = opening_cycles / fall,
                                         .accent = fall - 1.0F,
                                         .accent_s = 1.0F});
    timbre->is_fm = true;
    timbre->attack_s = 0.003F;
    timbre->release_s = 0.14F;
}

const ais_instrument ais_instrument_fm = {.name = "fm",
                                          .voice = voice_fm,
                                          .programs = {82, 81, 81},
                                          .amplitude = 0.062F,
                                          .sustains = true};
