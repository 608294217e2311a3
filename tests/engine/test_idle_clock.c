// MIDI clock that is sent while stopped.
#include "support/rig.h"

enum {
    PULSE_FRAMES = 1000 ///< At 120 beats a minute.
};

static rig *stopped(const char *preset)
{
    return rig_new_with(preset, (ais_engine_options){.is_stopped = true});
}

TEST(it_is_sent_only_when_asked_for_and_follows_the_tempo)
{
    rig *r = stopped("send-clock = on");
    rig_run(r, 1);
    assert_int_equal(rig_count(r, AIS_EVENT_CLOCK), 0);
    rig_say(r, "tempo 60");
    rig_say(r, "clock-while-stopped on");
    rig_run(r, 1.99);
    rig_say(r, "sync midi");
    rig_run(r, 1);
    assert_int_equal(rig_count(r, AIS_EVENT_CLOCK), 48);
    assert_int_equal(rig_count(r, AIS_EVENT_CLOCK_START) + rig_count(r, AIS_EVENT_NOTE_ON), 0);
    rig_free(r);
}

/// Follows as the MIDI specification has it: the first pulse after Start or Continue is the song
/// position. Each sixteenth must then fall on its pulse.
static size_t count_notes_on_pulses(const rig *r)
{
    size_t n_notes = 0;
    int64_t next_pulse = 0;
    uint64_t sixteenth_frame = UINT64_MAX;
    bool is_running = false;
    for (const heard *h = r->log; h < r->log + r->n_heard; h++) {
        const int type = h->event.type;
        if (type == AIS_EVENT_CLOCK_START || type == AIS_EVENT_CLOCK_POSITION) {
            next_pulse = INT64_C(6) * h->event.value;
        }
        is_running |= type == AIS_EVENT_CLOCK_START || type == AIS_EVENT_CLOCK_CONTINUE;
        is_running &= type != AIS_EVENT_CLOCK_STOP;
        if (type == AIS_EVENT_CLOCK && is_running && next_pulse++ % 6 == 0) {
            sixteenth_frame = h->frame;
        }
        if (type == AIS_EVENT_NOTE_ON) {
            assert_int_equal(h->frame, sixteenth_frame);
            assert_int_equal(next_pulse, 6 * n_notes++ + 1);
        }
    }
    return n_notes;
}

TEST(the_pulses_stay_even_through_starts_stops_and_continues)
{
    rig *r = stopped("send-clock = on\nclock-while-stopped = on\nstep = 1/16");
    for (uint32_t n = 0; n < 30; n++) {
        rig_block(r, 3000 + 77 * n);
        rig_say(r, "play");
        rig_block(r, 14000 + 131 * n);
        rig_say(r, "stop");
    }
    for (size_t n = 0; n < rig_count(r, AIS_EVENT_CLOCK); n++) {
        assert_int_equal(rig_nth(r, AIS_EVENT_CLOCK, n)->frame, PULSE_FRAMES * n);
    }
    assert_int_equal(rig_count(r, AIS_EVENT_CLOCK_START), 1);
    assert_int_equal(rig_count(r, AIS_EVENT_CLOCK_CONTINUE), 29);
    assert_true(count_notes_on_pulses(r) > 60);
    rig_free(r);
}

TEST(a_stop_cancels_a_start_that_waits_for_its_pulse)
{
    rig *r = stopped("send-clock = on\nclock-while-stopped = on");
    rig_block(r, 100);
    rig_say(r, "play");
    rig_block(r, 100);
    rig_say(r, "play-stop");
    rig_run(r, 1);
    assert_int_equal(rig_count(r, AIS_EVENT_CLOCK_START) + rig_count(r, AIS_EVENT_NOTE_ON), 0);
    rig_free(r);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_is_sent_only_when_asked_for_and_follows_the_tempo),
        cmocka_unit_test(the_pulses_stay_even_through_starts_stops_and_continues),
        cmocka_unit_test(a_stop_cancels_a_start_that_waits_for_its_pulse),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
