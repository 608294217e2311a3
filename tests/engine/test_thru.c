// Bend, pressure and unmapped controllers pass on to the next instrument.
#include "support/rig.h"

/// Passed message number `n`, as its bytes read in hexadecimal.
static uint32_t passed(const rig *r, size_t n)
{
    uint8_t message[3];
    const uint32_t size = ais_event_to_midi(&rig_nth(r, AIS_EVENT_THRU, n)->event, message);
    uint32_t bytes = 0;
    for (uint32_t i = 0; i < size; i++) {
        bytes = bytes << 8 | message[i];
    }
    return bytes;
}

/// Sends all that the last block gave back in, block after block, as a Midi Through port does.
static void run_looped(rig *r, uint32_t n_blocks)
{
    for (size_t n_sent = r->n_heard; n_blocks > 0; n_blocks--) {
        rig_block(r, 256);
        for (uint8_t message[3]; n_sent < r->n_heard; n_sent++) {
            if (ais_event_to_midi(&r->log[n_sent].event, message) > 0) {
                ais_engine_midi_in(r->engine, 0, message);
            }
        }
    }
}

TEST(what_nothing_takes_goes_out_unchanged_at_its_frame)
{
    static const uint8_t messages[][3] = {
        {0xE2, 5, 70}, {0xD3, 99, 42}, {0xA4, 60, 17}, {0xBF, 11, 3},  {0xB0, 1, 9},
        {0xB0, 12, 9}, {0x90, 60, 90}, {0xC0, 1, 0},   {0xB0, 123, 0},
    };
    rig *r = rig_new("midi-thru = on\n[midi]\ncc 12 = gate");
    for (uint32_t i = 0; i < sizeof messages / sizeof *messages; i++) {
        ais_engine_midi_in(r->engine, 10 + 20 * i, messages[i]);
    }
    rig_block(r, 256);
    static const uint32_t expected[] = {0xE20546, 0xD363, 0xA43C11, 0xBF0B03};
    assert_int_equal(rig_count(r, AIS_EVENT_THRU), 4);
    for (size_t i = 0; i < 4; i++) {
        assert_int_equal(passed(r, i), expected[i]);
        assert_int_equal(rig_nth(r, AIS_EVENT_THRU, i)->frame, 10 + 20 * i);
    }
    uint64_t cursor = 0;
    for (ais_event event; ais_engine_read_history(r->engine, &cursor, &event, 1);) {
        assert_int_not_equal(event.type, AIS_EVENT_THRU);
    }
    rig_free(r);

    r = rig_new("");
    rig_midi(r, 0xE0, 0, 100);
    assert_int_equal(rig_count(r, AIS_EVENT_THRU), 0);
    rig_free(r);
}

TEST(pedals_and_bends_are_let_go)
{
    static const char *const causes[] = {"midi-thru off", "panic"};
    for (size_t i = 0; i < 2; i++) {
        rig *r = rig_new("midi-thru = on\ndefault-map = off");
        rig_midi(r, 0xB1, 64, 127);
        rig_midi(r, 0xE5, 0, 100);
        rig_midi(r, 0xB2, 66, 127);
        rig_midi(r, 0xB2, 66, 0);
        rig_say(r, causes[i]);
        rig_run(r, 0.1);
        assert_int_equal(rig_count(r, AIS_EVENT_THRU), 6);
        assert_int_equal(passed(r, 4), 0xB14000);
        assert_int_equal(passed(r, 5), 0xE50040);
        rig_free(r);
    }
}

TEST(a_pedal_that_is_mapped_while_down_still_comes_up)
{
    rig *r = rig_new("midi-thru = on\ndefault-map = off");
    rig_midi(r, 0xB0, 64, 127);
    rig_say(r, "default-map on");
    rig_midi(r, 0xB0, 64, 0);
    assert_int_equal(passed(r, 1), 0xB04000);
    rig_free(r);
}

TEST(a_wheel_that_repeats_itself_is_no_echo)
{
    rig *r = rig_new("midi-thru = on");
    for (int i = 0; i < 1000; i++) {
        const int phase = i % 36;
        rig_midi(r, 0xE0, 0, 55 + (phase < 18 ? phase : 36 - phase));
    }
    assert_int_equal(rig_count(r, AIS_EVENT_THRU), 1000);
    rig_free(r);
}

TEST(a_loop_does_not_feed_back)
{
    static const uint8_t pressure[] = {0xD0, 80, 0};
    rig *r = rig_new("midi-thru = on");
    run_looped(r, 500);
    ais_engine_midi_in(r->engine, 0, pressure);
    run_looped(r, 500);
    assert_int_equal(rig_count(r, AIS_EVENT_THRU), 1);
    rig_free(r);

    // With no notes to prove the loop, the message itself does, in a few rounds.
    r = rig_new_with("midi-thru = on", (ais_engine_options){.rate_hz = 48000, .is_stopped = true});
    ais_engine_midi_in(r->engine, 0, pressure);
    run_looped(r, 500);
    assert_in_range(rig_count(r, AIS_EVENT_THRU), 1, 7);
    rig_free(r);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(what_nothing_takes_goes_out_unchanged_at_its_frame),
        cmocka_unit_test(pedals_and_bends_are_let_go),
        cmocka_unit_test(a_pedal_that_is_mapped_while_down_still_comes_up),
        cmocka_unit_test(a_wheel_that_repeats_itself_is_no_echo),
        cmocka_unit_test(a_loop_does_not_feed_back),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
