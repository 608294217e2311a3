// MIDI clock, in and out.
#include "engine/transport/midi_clock.h"
#include "support/unit.h"

static ais_midi_clock_reply hear(ais_midi_clock_in *in, uint8_t status, uint64_t frame, bool runs)
{
    const ais_midi_clock_context context = {
        .frame = frame, .rate_hz = 48000, .tempo = 120000, .is_running = runs};
    return ais_midi_clock_in_read(in, (uint8_t[]){status, 4, 1}, context);
}

TEST(sending_starts_at_the_top_and_elsewhere_continues_on_the_next_sixteenth)
{
    ais_midi_clock_out out = {0};
    ais_event events[AIS_CLOCK_EVENTS_MAX];
    assert_int_equal(ais_midi_clock_out_run(&out, true, 0, events), 1);
    assert_int_equal(events[0].type, AIS_EVENT_CLOCK_START);
    assert_int_equal(ais_midi_clock_out_run(&out, true, 5, events), 0);
    assert_int_equal(ais_midi_clock_out_run(&out, false, 5, events), 1);
    assert_int_equal(events[0].type, AIS_EVENT_CLOCK_STOP);
    assert_int_equal(ais_midi_clock_out_run(&out, true, AIS_TICKS_PER_BEAT + 1, events), 2);
    assert_int_equal(events[0].value, 5);
    assert_int_equal(events[1].type, AIS_EVENT_CLOCK_CONTINUE);
    assert_int_equal(ais_midi_clock_out_pulse(&out, 0, events), 1);
    assert_int_equal(events[0].type, AIS_EVENT_CLOCK);
    assert_int_equal(out.next_pulse, 31 * AIS_PULSE_TICKS);
}

TEST(transport_messages_become_requests)
{
    ais_midi_clock_in in = {0};
    const ais_transport_request start = hear(&in, 0xFA, 0, false).request;
    assert_true(start.locates && start.position == 0 && start.plays);
    const ais_transport_request place = hear(&in, 0xF2, 0, false).request;
    assert_true(place.locates && place.position == 33 * AIS_TICKS_PER_BEAT && !place.plays);
    assert_true(hear(&in, 0xFB, 0, false).request.plays);
    assert_true(hear(&in, 0xFC, 0, true).request.stops);
    assert_false(hear(&in, 0xFE, 0, true).request.stops);
}

TEST(pulses_give_the_tempo_and_are_owed_only_while_running)
{
    ais_midi_clock_in in = {0};
    int64_t position = 0;
    int32_t tempo = 0;
    for (uint64_t n = 0; n < 48; n++) {
        tempo = hear(&in, 0xF8, 48000 + 1200 * n, false).tempo;
    }
    assert_int_equal(tempo, 100000);
    assert_false(ais_midi_clock_in_take_pulse(&in, &position));
    ais_midi_clock_in_rebase(&in, 1, 0);
    hear(&in, 0xF8, 48000 + 1200 * 48, true);
    assert_true(ais_midi_clock_in_take_pulse(&in, &position));
    assert_int_equal(position, AIS_PULSE_TICKS);
    assert_false(ais_midi_clock_in_take_pulse(&in, &position));
}

TEST(a_clock_that_falls_silent_and_returns_starts_the_music)
{
    ais_midi_clock_in in = {0};
    hear(&in, 0xF8, 1000, true);
    assert_false(ais_midi_clock_in_is_silent(&in, 49000, 48000));
    assert_true(ais_midi_clock_in_is_silent(&in, 49001, 48000));
    ais_midi_clock_in_await(&in, true);
    assert_true(hear(&in, 0xF8, 90000, false).request.plays);
    assert_false(hear(&in, 0xF8, 91000, true).request.plays);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(sending_starts_at_the_top_and_elsewhere_continues_on_the_next_sixteenth),
        cmocka_unit_test(transport_messages_become_requests),
        cmocka_unit_test(pulses_give_the_tempo_and_are_owed_only_while_running),
        cmocka_unit_test(a_clock_that_falls_silent_and_returns_starts_the_music),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
