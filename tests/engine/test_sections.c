// Going to a section, and looping one.
#include "support/rig.h"

static const char *const forms[] = {
    "[section]\nlength = 1 bar\n[section]\nlength = 2 bars\ngate = 30\n[section]\nlength = 1 bar\n",
    "pattern = 1/4 1/8t\n[voice 2]\nstep = 1/16\n[section]\nlength = 1 row\n"
    "[section]\nlength = 2 rows\n[section]\nlength = 1 bar\n",
    "step = 1/8t\n[section]\nlength = 3 beats\n[section]\nlength = 1 row\nwait = bar\n"
    "[section]\nlength = 1 bar\nwait = bar\n",
    "[section]\nlength = 1.3 s\n[section]\nlength = 2.9 s\ntempo = 90 to 170\n"
    "[section]\nlength = 1 s\n",
};

static size_t index_of(const rig *r, size_t nth_section)
{
    return (size_t)(rig_nth(r, AIS_EVENT_SECTION, nth_section) - r->log);
}

/// A hash of the notes between a section's event and the next, and of how long that is.
static uint64_t sound_of(const rig *r, size_t nth_section)
{
    const size_t first = index_of(r, nth_section);
    const size_t end = index_of(r, nth_section + 1);
    const int64_t start = r->log[first].event.time;
    uint64_t hash = (uint64_t)(r->log[end].event.time - start);
    size_t n_notes = 0;
    for (size_t i = first; i < end; i++) {
        const ais_event *event = &r->log[i].event;
        if (event->type == AIS_EVENT_NOTE_ON) {
            hash = hash * 31 + (uint64_t)(event->time - start) * 128 + event->key;
            n_notes++;
        }
    }
    assert_true(n_notes > 4);
    return hash;
}

TEST(every_round_of_a_loop_is_the_section_as_the_piece_plays_it_with_no_gap)
{
    for (size_t i = 0; i < sizeof forms / sizeof *forms; i++) {
        rig *whole = rig_new(forms[i]);
        rig_run_to_end(whole);
        rig *r = rig_new(forms[i]);
        rig_say(r, "loop-section 2");
        rig_run(r, 60);
        for (size_t round = 1; round <= 4; round++) {
            assert_int_equal(rig_nth(r, AIS_EVENT_SECTION, round)->event.value, 1);
            assert_int_equal(sound_of(r, round), sound_of(whole, 1));
        }
        rig_say(r, "loop-section 0");
        rig_run_to_end(r);
        assert_int_equal(rig_now(r).section, 2);
        rig_free(r);
        rig_free(whole);
    }
}

TEST(the_last_section_loops_and_one_that_is_not_there_changes_nothing)
{
    for (size_t i = 0; i < sizeof forms / sizeof *forms; i++) {
        rig *r = rig_new(forms[i]);
        rig_say(r, "loop-section 3");
        rig_say(r, "go-to-section 4");
        rig_run(r, 40);
        assert_int_equal(rig_now(r).transport, AIS_TRANSPORT_PLAYING);
        assert_int_equal(rig_nth(r, AIS_EVENT_SECTION, 1)->event.value, 1);
        assert_int_equal(rig_nth(r, AIS_EVENT_SECTION, 6)->event.value, 2);
        rig_free(r);
    }
}

TEST(the_journal_of_a_loop_replays_note_for_note)
{
    for (size_t i = 0; i < sizeof forms / sizeof *forms; i++) {
        rig *live = rig_new_with(forms[i], (ais_engine_options){.has_journal = true});
        rig_run(live, 0.3);
        rig_say(live, "go-to-section 2");
        rig_say(live, "loop-section 2");
        rig_run(live, 11);
        rig_say(live, "threshold 40");
        rig_say(live, "step 1/16");
        rig_run(live, 20);
        rig_say(live, "loop-section 0");
        rig_run_to_end(live);
        ais_script script = {0};
        for (ais_cue cue; ais_engine_read_journal(live->engine, &cue);) {
            assert_true(ais_cue_list_add(&script.cues, &cue));
        }
        rig *again =
            rig_new_with(forms[i], (ais_engine_options){.is_offline = true, .script = &script});
        rig_run_to_end(again);
        assert_same_notes(live, again, 80);
        rig_free(again);
        ais_cue_list_free(&script.cues);
        rig_free(live);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_round_of_a_loop_is_the_section_as_the_piece_plays_it_with_no_gap),
        cmocka_unit_test(the_last_section_loops_and_one_that_is_not_there_changes_nothing),
        cmocka_unit_test(the_journal_of_a_loop_replays_note_for_note),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
