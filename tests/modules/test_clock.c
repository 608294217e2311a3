// Ticks among frames.
#include "engine/transport/clock.h"
#include "support/unit.h"

static ais_clock clock_at(uint32_t rate_hz, int32_t tempo)
{
    ais_clock clock = {0};
    ais_clock_set_rate(&clock, rate_hz);
    ais_clock_set_tempo(&clock, tempo);
    return clock;
}

static void run_block(ais_clock *clock, uint32_t n_frames)
{
    ais_clock_advance(clock, ais_clock_time_at(clock, n_frames) - clock->time);
    ais_clock_rebase(clock, n_frames);
}

TEST(an_hour_is_exact_at_any_block_size)
{
    static const uint32_t sizes[] = {441, 4410, 44100};
    for (size_t i = 0; i < 3; i++) {
        ais_clock clock = clock_at(44100, 97300);
        for (uint32_t n = 0; n < 3600 * (44100 / sizes[i]); n++) {
            run_block(&clock, sizes[i]);
        }
        assert_int_equal(clock.time, 5838 * AIS_TICKS_PER_BEAT);
    }
}

TEST(a_new_tempo_takes_effect_at_the_present_tick)
{
    ais_clock clock = clock_at(48000, 120000);
    ais_clock_advance(&clock, AIS_TICKS_PER_BEAT);
    ais_clock_set_tempo(&clock, 60000);
    assert_int_equal(ais_clock_frame(&clock), 24000);
    ais_clock_advance(&clock, AIS_TICKS_PER_BEAT);
    assert_int_equal(ais_clock_frame(&clock), 72000);
}

TEST(pinning_puts_a_tick_on_a_frame)
{
    ais_clock clock = clock_at(48000, 133333);
    ais_clock_pin(&clock, 1000, 77);
    assert_int_equal(ais_clock_time_at(&clock, 77), 1000);
    ais_clock_advance(&clock, 1000);
    assert_int_equal(ais_clock_frame(&clock), 77);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_hour_is_exact_at_any_block_size),
        cmocka_unit_test(a_new_tempo_takes_effect_at_the_present_tick),
        cmocka_unit_test(pinning_puts_a_tick_on_a_frame),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
