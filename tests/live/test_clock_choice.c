// One MIDI clock among several.
#include "io/device/midi_clock_choice.h"
#include "os/steady_clock.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>

enum source {
    DAW,
    KEYBOARD,
    PEDAL,
};

enum midi_status {
    NOTE_ON = 0x90,
    POSITION = 0xF2,
    PULSE = 0xF8,
    START = 0xFA,
    CONTINUE = 0xFB,
    STOP = 0xFC,
};

static ais_midi_clock_choice choice;
static int64_t now;

static int begin(void **state)
{
    (void)state;
    choice = (ais_midi_clock_choice){0};
    now = AIS_SECOND;
    return 0;
}

/// Each message comes 10 ms after the last.
static ais_midi_clock_verdict hear(int64_t source, uint8_t status)
{
    now += 10 * AIS_MS;
    return ais_midi_clock_choose(&choice, source, &(ais_timed_midi){now, {status, 16, 0}});
}

static uint32_t count_pulses(int64_t source, uint32_t n_sent)
{
    uint32_t count = 0;
    for (uint32_t i = 0; i < n_sent; i++) {
        count += hear(source, PULSE).count;
    }
    return count;
}

static void the_first_is_followed_until_another_starts(void **state)
{
    (void)state;
    assert_true(hear(KEYBOARD, PULSE).is_new_clock);
    assert_int_equal(hear(DAW, PULSE).count, 0);
    assert_int_equal(hear(DAW, NOTE_ON).count, 1);
    assert_false(hear(KEYBOARD, PULSE).is_new_clock);
    assert_int_equal(hear(DAW, START).count, 1);
    assert_int_equal(hear(KEYBOARD, PULSE).count, 0);
    assert_true(hear(DAW, PULSE).is_new_clock);
    assert_int_equal(hear(KEYBOARD, STOP).count, 0);
    assert_int_equal(hear(DAW, STOP).count, 1);
}

static void silence_hands_over_until_the_one_that_started_returns(void **state)
{
    (void)state;
    hear(DAW, START);
    hear(DAW, PULSE);
    assert_int_equal(count_pulses(KEYBOARD, AIS_MIDI_CLOCK_SILENCE_MS / 10), 0);
    assert_true(hear(KEYBOARD, PULSE).is_new_clock);
    assert_true(hear(DAW, PULSE).is_new_clock);
    assert_int_equal(hear(KEYBOARD, PULSE).count, 0);
}

static void a_position_waits_for_its_continue_while_another_runs(void **state)
{
    (void)state;
    hear(KEYBOARD, PULSE);
    assert_int_equal(hear(DAW, POSITION).count, 1);
    hear(KEYBOARD, START);
    assert_int_equal(hear(DAW, POSITION).count, 0);
    const ais_midi_clock_verdict verdict = hear(DAW, CONTINUE);
    assert_int_equal(verdict.count, 2);
    assert_memory_equal(verdict.messages[0].bytes, ((uint8_t[]){POSITION, 16, 0}), 3);
    assert_int_equal(verdict.messages[1].bytes[0], CONTINUE);
    assert_int_equal(hear(DAW, CONTINUE).count, 1);
}

static void buttons_with_no_clock_start_and_stop_the_clock_of_another(void **state)
{
    (void)state;
    hear(KEYBOARD, PULSE);
    assert_int_equal(hear(PEDAL, START).count, 1);
    assert_int_equal(count_pulses(KEYBOARD, 100), 100 - AIS_MIDI_CLOCK_SILENCE_MS / 10);
    assert_int_equal(hear(PEDAL, STOP).count, 1);
    assert_int_equal(hear(PEDAL, START).count, 1);
    assert_int_equal(count_pulses(KEYBOARD, 100), 100);
}

static void a_crowd_of_clocks_does_not_displace_the_followed_one(void **state)
{
    (void)state;
    hear(DAW, START);
    for (int64_t other = 1; other < 100; other++) {
        assert_int_equal(hear(DAW, PULSE).count, 1);
        assert_int_equal(hear(other, PULSE).count, 0);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup(the_first_is_followed_until_another_starts, begin),
        cmocka_unit_test_setup(silence_hands_over_until_the_one_that_started_returns, begin),
        cmocka_unit_test_setup(a_position_waits_for_its_continue_while_another_runs, begin),
        cmocka_unit_test_setup(buttons_with_no_clock_start_and_stop_the_clock_of_another, begin),
        cmocka_unit_test_setup(a_crowd_of_clocks_does_not_displace_the_followed_one, begin),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
