// The synthesizer's contract, and what no sequence of calls may do.
#include "support/unit.h"

#include "base/random.h"
#include "synth/polyphony.h"
#include "synth/synth.h"

#include <fenv.h>
#include <stdlib.h>
#include <string.h>

enum {
    RATE_HZ = 48000,
    MAX_FRAMES = 4096
};

static const ais_mix dry = {.reverb_time = 240, .damping = 50, .a4 = 44000};
static float left[MAX_FRAMES], right[MAX_FRAMES];

static ais_patch patch_of(int32_t instrument)
{
    return (ais_patch){instrument, 0, 0, 100, 50, 50, 50, 50, 50, 0};
}

static ais_synth *new_synth(uint32_t rate_hz, int32_t instrument, int32_t reverb)
{
    ais_synth *synth = ais_synth_new(rate_hz);
    assert_non_null(synth);
    ais_mix mix = dry;
    mix.reverb = reverb;
    ais_synth_set_mix(synth, &mix);
    const ais_patch patch = patch_of(instrument);
    for (uint32_t part = 0; part < AIS_SYNTH_PARTS; ++part) {
        ais_synth_set_patch(synth, part, &patch);
    }
    return synth;
}

/// Renders, checks that every sample is a number under -1 dBFS, and returns the peak.
static float play(ais_synth *synth, uint32_t n_frames)
{
    float peak = 0.0F;
    for (uint32_t count = 0; n_frames; n_frames -= count) {
        count = n_frames < MAX_FRAMES ? n_frames : MAX_FRAMES;
        ais_synth_render(synth, left, right, count);
        for (uint32_t i = 0; i < count; ++i) {
            if (!(fabsf(left[i]) < 0.89F && fabsf(right[i]) < 0.89F)) {
                fail_msg("a frame is %g, %g", left[i], right[i]);
            }
            peak = ais_maxf(peak, ais_maxf(fabsf(left[i]), fabsf(right[i])));
        }
    }
    return peak;
}

TEST(silence_is_zeros)
{
    ais_synth *synth = new_synth(RATE_HZ, AIS_INSTRUMENT_PAD, 100);
    left[7] = right[MAX_FRAMES - 1] = 1.0F;
    ais_synth_note_off(synth, 0, 60);
    ais_synth_hush(synth);
    ais_synth_note_on(synth, AIS_SYNTH_PARTS, 60, 90);
    ais_synth_note_on(synth, 0, 128, 90);
    ais_synth_note_on(synth, 0, 60, 0);
    assert_true(play(synth, MAX_FRAMES) == 0.0F);
    assert_true(ais_synth_is_silent(synth));
    ais_synth_free(synth);
    ais_synth_free(NULL);
}

TEST(a_note_off_releases_one_note_of_its_own_part_and_key)
{
    ais_synth *synth = new_synth(RATE_HZ, AIS_INSTRUMENT_SINE, 0);
    ais_synth_note_on(synth, 2, 60, 127);
    ais_synth_note_on(synth, 2, 60, 30);
    ais_synth_note_off(synth, 1, 60);
    ais_synth_note_off(synth, 2, 61);
    play(synth, RATE_HZ / 4);
    const float both = play(synth, MAX_FRAMES);
    ais_synth_note_off(synth, 2, 60);
    play(synth, RATE_HZ / 4);
    const float newer = play(synth, MAX_FRAMES);
    assert_true(newer > 0.05F * both && newer < 0.2F * both);
    ais_synth_note_off(synth, 2, 60);
    play(synth, RATE_HZ / 10);
    assert_true(ais_synth_is_silent(synth));
    ais_synth_free(synth);
}

TEST(hush_ends_everything_within_30_ms)
{
    static const uint32_t rates[] = {8000, 44100, 192000};
    for (uint32_t i = 0; i < 3 * 5; ++i) {
        const uint32_t rate_hz = rates[i % 3];
        ais_synth *synth = new_synth(rate_hz, AIS_INSTRUMENT_BELL, 100);
        ais_synth_note_on(synth, 0, 60, 127);
        assert_true(play(synth, rate_hz / 5 + 13 * i) > 0.1F);
        ais_synth_hush(synth);
        play(synth, rate_hz * 3 / 100);
        assert_true(ais_synth_is_silent(synth));
        assert_true(play(synth, MAX_FRAMES) == 0.0F);
        ais_synth_free(synth);
    }
}

TEST(after_silence_it_sounds_like_a_new_instance)
{
    ais_synth *fresh = new_synth(RATE_HZ, AIS_INSTRUMENT_PLUCK, 60);
    ais_synth *used = new_synth(RATE_HZ, AIS_INSTRUMENT_PLUCK, 60);
    for (uint8_t key = 30; key < 110; ++key) {
        ais_synth_note_on(used, 0, key, 127);
        play(used, 101);
    }
    ais_synth_hush(used);
    play(used, RATE_HZ / 10 + 1);

    ais_synth_note_on(fresh, 0, 60, 90);
    ais_synth_note_on(used, 0, 60, 90);
    static float expected[MAX_FRAMES];
    for (int block = 0; block < 5; ++block) {
        ais_synth_render(fresh, expected, right, MAX_FRAMES);
        assert_true(play(used, MAX_FRAMES) > 0.0F);
        assert_memory_equal(left, expected, sizeof expected);
    }
    ais_synth_free(fresh);
    ais_synth_free(used);
}

/// A processor raises this flag for every result too small to be a normal number, so the test needs
/// no clock.
TEST(nothing_dwindles_into_denormal_numbers)
{
    volatile float planted = 1e-30F;
    feclearexcept(FE_UNDERFLOW);
    planted *= planted;
    assert_true(fetestexcept(FE_UNDERFLOW));

    for (int32_t i = 0; i < 2 * AIS_INSTRUMENT_COUNT; ++i) {
        const int32_t instrument = i / 2;
        const uint32_t rate_hz = i % 2 ? 16000 : 44100; // Without the spectrum, and with it.
        ais_synth *synth = new_synth(rate_hz, instrument, 100);
        feclearexcept(FE_UNDERFLOW);
        ais_synth_note_on(synth, 0, 40, 127);
        ais_synth_note_on(synth, 1, 100, 1);
        ais_synth_note_on(synth, 2, 70, 90);
        play(synth, rate_hz);
        ais_patch muted = patch_of(instrument);
        muted.level = -600;
        muted.brightness = muted.character = muted.decay = 0;
        ais_synth_set_patch(synth, 2, &muted);
        play(synth, 20 * rate_hz);
        ais_synth_note_off(synth, 0, 40);
        ais_synth_note_off(synth, 1, 100);
        ais_synth_note_off(synth, 2, 70);
        play(synth, 10 * rate_hz);
        assert_false(fetestexcept(FE_UNDERFLOW));
        assert_true(ais_synth_is_silent(synth));
        ais_synth_free(synth);
    }
}

TEST(the_quietest_released_note_is_stolen_and_then_the_oldest)
{
    static ais_polyphony polyphony;
    const ais_synth_part controls = {
        .patch = patch_of(AIS_INSTRUMENT_PAD), .left = 1.0F, .a4_hz = 440.0F, .rate_hz = RATE_HZ};
    ais_tone *tones[AIS_POLYPHONY + 3];
    ais_polyphony_init(&polyphony);
    for (int i = 0; i < AIS_POLYPHONY + 3; ++i) {
        if (i == AIS_POLYPHONY) {
            ais_tone_release(tones[20], i);
            ais_tone_release(tones[30], i);
        }
        tones[i] = ais_polyphony_claim(&polyphony, i);
        tones[i]->key = 60;
        tones[i]->velocity = i == 30 ? 40 : 90;
        ais_tone_start(tones[i], &controls, i);
    }
    assert_int_equal(tones[30]->gate.cut.start_frame, AIS_POLYPHONY);
    assert_int_equal(tones[20]->gate.cut.start_frame, AIS_POLYPHONY + 1);
    assert_int_equal(tones[0]->gate.cut.start_frame, AIS_POLYPHONY + 2);
    assert_true(ais_gate_is_held(&tones[1]->gate));
}

/// Mostly within the range, often at one of its ends, and sometimes far outside it.
static int32_t draw(uint64_t *n, int32_t low, int32_t high)
{
    const int32_t edges[] = {low, high, low, high, INT32_MIN, INT32_MAX};
    const uint32_t kind = ais_random_below(4, ++*n, 16);
    return kind < 6 ? edges[kind]
                    : low + (int32_t)ais_random_below(5, *n, (uint32_t)(high - low + 1));
}

static void do_anything(ais_synth *synth, uint64_t *n)
{
    const uint32_t part = ais_random_below(1, ++*n, AIS_SYNTH_PARTS);
    const uint8_t key = (uint8_t)ais_random_below(2, *n, 128);
    const uint32_t choice = ais_random_below(3, *n, 200);
    if (choice == 0) {
        ais_synth_hush(synth);
    } else if (choice < 10) {
        ais_mix mix;
        mix.volume = draw(n, -600, 120);
        mix.reverb = draw(n, 0, 100);
        mix.reverb_time = draw(n, 20, 2000);
        mix.damping = draw(n, 0, 100);
        mix.a4 = draw(n, 38000, 50000);
        ais_synth_set_mix(synth, &mix);
    } else if (choice < 40) {
        int32_t fields[sizeof(ais_patch) / sizeof(int32_t)];
        for (size_t i = 0; i < sizeof fields / sizeof *fields; ++i) {
            fields[i] = draw(n, 0, i ? 100 : AIS_INSTRUMENT_COUNT - 1);
        }
        ais_patch patch;
        ais_synth_set_patch(synth, part, memcpy(&patch, fields, sizeof patch));
    } else if (choice < 43) {
        for (uint32_t i = 0; i < 150; ++i) {
            ais_synth_note_on(synth, part, (uint8_t)((key + i) % 128), 127);
        }
    } else if (choice < 120) {
        ais_synth_note_on(synth, part, key, (uint8_t)draw(n, 1, 127));
    } else {
        ais_synth_note_off(synth, part, key);
    }
}

TEST(no_sequence_of_calls_passes_the_ceiling)
{
    static const uint32_t rates[] = {8000, 11025, 22050, 44100, 48000, 96000, 192000};
    uint64_t n = 0;
    for (size_t r = 0; r < sizeof rates / sizeof *rates; ++r) {
        ais_synth *synth = new_synth(rates[r], AIS_INSTRUMENT_EPIANO, 50);
        float peak = 0.0F;
        for (int event = 0; event < 1500; ++event) {
            do_anything(synth, &n);
            peak = ais_maxf(peak, play(synth, ais_random_below(6, n, 100)));
        }
        assert_true(peak > 0.8F);
        ais_synth_hush(synth);
        play(synth, rates[r] / 10);
        assert_true(ais_synth_is_silent(synth));
        ais_synth_free(synth);
    }
}

TEST(every_key_of_every_instrument_is_sane_at_the_extreme_rates)
{
    for (int32_t i = 0; i < 2 * AIS_INSTRUMENT_COUNT; ++i) {
        const uint32_t rate_hz = i % 2 ? 8000 : 192000;
        ais_synth *synth = new_synth(rate_hz, i / 2, 0);
        for (uint8_t key = 0; key < 128; ++key) {
            const bool fits = 440.0F * exp2f((float)(key - 69) / 12.0F) < 0.43F * (float)rate_hz;
            ais_synth_note_on(synth, 0, key, 90);
            const float peak = play(synth, rate_hz / 25);
            assert_true(peak < 0.6F && (peak > 0.001F || !fits));
            ais_synth_hush(synth);
            play(synth, rate_hz * 3 / 100);
        }
        ais_synth_free(synth);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(silence_is_zeros),
        cmocka_unit_test(a_note_off_releases_one_note_of_its_own_part_and_key),
        cmocka_unit_test(hush_ends_everything_within_30_ms),
        cmocka_unit_test(after_silence_it_sounds_like_a_new_instance),
        cmocka_unit_test(nothing_dwindles_into_denormal_numbers),
        cmocka_unit_test(the_quietest_released_note_is_stolen_and_then_the_oldest),
        cmocka_unit_test(no_sequence_of_calls_passes_the_ceiling),
        cmocka_unit_test(every_key_of_every_instrument_is_sane_at_the_extreme_rates),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
