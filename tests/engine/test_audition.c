// Hearing one row while the piece stands still.
#include "base/random.h"
#include "support/rig.h"
#include "text/take.h"

#include <math.h>
#include <stdlib.h>

static rig *stopped(const char *preset)
{
    return rig_new_with(preset, (ais_engine_options){.is_stopped = true});
}

TEST(it_plays_the_row_once_and_the_piece_goes_on_as_if_it_had_not)
{
    // Berg's row from the Lyric Suite, F E C A G D A♭ D♭ E♭ G♭ B♭ B.
    static const int lyric_suite[] = {5, 4, 0, 9, 7, 2, 8, 1, 3, 6, 10, 11};
    rig *heard_first = stopped("channel = 3\ntranspose = 2");
    rig *plain = stopped("channel = 3\ntranspose = 2");
    rig_say(heard_first, "audition 5 4 0 9 7 2 8 1 3 6 10 11");
    rig_run(heard_first, 5);
    assert_int_equal(rig_count(heard_first, AIS_EVENT_NOTE_ON), 12);
    for (size_t i = 0; i < 12; i++) {
        const ais_event *note = &rig_nth(heard_first, AIS_EVENT_NOTE_ON, i)->event;
        assert_int_equal(note->key % 12, (lyric_suite[i] + 2) % 12);
        assert_int_equal(note->channel, 2);
    }
    assert_int_equal(heard_first->n_held, 0);
    assert_int_equal(rig_now(heard_first).position, 0);
    uint64_t cursor = 0;
    for (ais_event event; ais_engine_read_history(heard_first->engine, &cursor, &event, 1) > 0;) {
        assert_true(event.type != AIS_EVENT_NOTE_ON && event.type != AIS_EVENT_NOTE_OFF);
    }
    heard_first->n_heard = 0;
    rig_run(plain, 5);
    rig *const both[] = {heard_first, plain};
    for (size_t i = 0; i < 2; i++) {
        rig_say(both[i], "play");
        rig_run(both[i], 10);
    }
    assert_same_notes(heard_first, plain, 24);
    rig_free(heard_first);
    rig_free(plain);
}

TEST(the_same_row_stop_panic_a_locate_and_finish_end_it_even_after_the_end_of_the_piece)
{
    const char *const endings[] = {"audition berg", "stop", "panic", "rewind", "finish"};
    for (size_t i = 0; i < 10; i++) {
        rig *r = stopped("");
        rig_say(r, i < 5 ? "stop" : "finish");
        rig_say(r, "audition berg");
        rig_run(r, 0.05);
        assert_int_equal(r->n_held, 1);
        assert_false(ais_engine_is_done(r->engine));
        rig_say(r, endings[i % 5]);
        rig_block(r, 1);
        assert_int_equal(r->n_held, 0);
        rig_run(r, 2);
        assert_int_equal(rig_count(r, AIS_EVENT_NOTE_ON), 1);
        rig_free(r);
    }
}

TEST(play_ends_it_and_it_does_nothing_while_playing)
{
    rig *r = stopped("voice1.mute = on");
    rig_say(r, "audition berg");
    rig_run(r, 0.05);
    rig_say(r, "play");
    rig_say(r, "audition 12-5");
    rig_run(r, 2);
    assert_int_equal(rig_count(r, AIS_EVENT_NOTE_ON), 1);
    assert_int_equal(r->n_held, 0);
    rig_free(r);
}

TEST(it_sounds_and_its_pace_is_easy_to_follow_at_any_tempo)
{
    const char *const presets[] = {"tempo = 30", "tempo = 101", "tempo = 300"};
    for (size_t i = 0; i < 3; i++) {
        rig *r = stopped(presets[i]);
        rig_say(r, "audition berg");
        rig_run(r, 4);
        assert_in_range(rig_nth(r, AIS_EVENT_NOTE_ON, 1)->frame, 7200, 14400); // 0.15 to 0.3 s.
        static float left[4800];
        static float right[4800];
        rig_say(r, "audition berg");
        ais_engine_process(r->engine, left, right, 4800);
        float peak = 0;
        for (size_t k = 0; k < 4800; k++) {
            peak = fmaxf(peak, fabsf(left[k]));
        }
        assert_true(peak > 0.01F);
        rig_free(r);
    }
}

TEST(a_take_that_is_full_of_auditions_plays_the_same_notes)
{
    static const char *const lines[] = {"audition berg",
                                        "audition berg",
                                        "audition T3:12-5",
                                        "audition nono",
                                        "stop",
                                        "stop",
                                        "play",
                                        "panic",
                                        "locate 70",
                                        "tempo 190",
                                        "tempo 60",
                                        "velocity 30 to 110 every 1 bar",
                                        "transpose 5",
                                        "back-bars 1",
                                        "voice1.mute on",
                                        "voice1.mute off",
                                        "finish"};
    static ais_take take;
    char *piece = ais_preset_write(preset_of("demo"));
    rig *live = rig_new_with("demo", (ais_engine_options){.has_journal = true});
    ais_text text = {0};
    ais_take_write_head(&text, piece);
    for (uint64_t n = 0; n <= 600; n++) {
        rig_say(live,
                n < 600 ? lines[ais_random_below(1, n, sizeof lines / sizeof *lines)] : "finish");
        rig_run(live, 0.01 + 0.01 * ais_random_below(2, n, 60));
        for (ais_cue cue; ais_engine_read_journal(live->engine, &cue);) {
            ais_take_write_cue(&text, &cue, NULL);
        }
    }
    assert_int_equal(ais_take_read(&take, text.data, "take", NULL), AIS_OK);
    rig *again = rig_new_with(
        piece, (ais_engine_options){.rate_hz = 44100, .is_offline = true, .script = &take.script});
    rig_run_to_end(again);
    assert_same_notes(live, again, 300);
    rig_free(again);
    rig_free(live);
    ais_take_free(&take);
    ais_text_free(&text);
    free(piece);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_plays_the_row_once_and_the_piece_goes_on_as_if_it_had_not),
        cmocka_unit_test(
            the_same_row_stop_panic_a_locate_and_finish_end_it_even_after_the_end_of_the_piece),
        cmocka_unit_test(play_ends_it_and_it_does_nothing_while_playing),
        cmocka_unit_test(it_sounds_and_its_pace_is_easy_to_follow_at_any_tempo),
        cmocka_unit_test(a_take_that_is_full_of_auditions_plays_the_same_notes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
