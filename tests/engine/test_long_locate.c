// What a performer can do during a locate that takes long.
#include "support/rig.h"

#define FAR "locate 200000"

enum {
    FAR_BEATS = 200000,
    REPLAY_BLOCK = 1024,
};

static const char piece[] = "quantize = bar\nending = continue\n[voice 2]\nstep = 1/16\n"
                            "[midi]\ncc 20 = stop\ncc 21 = rewind\ncc 22 = panic\n"
                            "[section]\nlength = 8 bars\n"
                            "[section]\nlength = 1 bar\ntranspose = 3\n";

static bool has_arrived(rig *r)
{
    return rig_now(r).position >= FAR_BEATS * BEAT;
}

static rig *begin(void)
{
    rig *r = rig_new_with(piece, (ais_engine_options){.has_journal = true});
    rig_run(r, 1);
    rig_say(r, FAR " @now");
    rig_block(r, 64);
    return r;
}

/// Plays for no longer than a performer may be kept waiting.
static void wait_briefly(rig *r)
{
    for (int block = 0; block < 37; block++) {
        rig_block(r, 64);
    }
}

static void wait_for_arrival(rig *r)
{
    for (int block = 0; !has_arrived(r); block++) {
        assert_true(block < 100000);
        rig_block(r, 256);
    }
}

/// Larger blocks leave a locate less of their time, so it arrives later than it first did.
static rig *replay_live(const ais_script *script)
{
    rig *r = rig_new_with(piece, (ais_engine_options){.script = script});
    r->block = REPLAY_BLOCK;
    rig_run_to_end(r);
    return r;
}

/// Also ends the performance, and checks that its journal plays the same notes, rendered or live.
/// Returns how many frames longer it lasts live.
static int64_t check_replay_and_free(rig *live)
{
    rig_say(live, "play");
    rig_run(live, 4);
    rig_say(live, "finish");
    rig_run_to_end(live);
    ais_script script = {0};
    for (ais_cue cue; ais_engine_read_journal(live->engine, &cue);) {
        assert_true(ais_cue_list_add(&script.cues, &cue));
    }
    rig *again = rig_new_with(piece, (ais_engine_options){.is_offline = true, .script = &script});
    rig_run_to_end(again);
    assert_same_notes(live, again, 30);
    rig_free(again);
    again = replay_live(&script);
    assert_same_notes(live, again, 30);
    const int64_t n_late = (int64_t)rig_nth(again, AIS_EVENT_END, 0)->frame -
                           (int64_t)rig_nth(live, AIS_EVENT_END, 0)->frame;
    rig_free(again);
    rig_free(live);
    ais_cue_list_free(&script.cues);
    return n_late;
}

TEST(stop_shows_at_once_and_the_piece_waits_at_the_place)
{
    static const char *const stops[] = {"stop", "play-stop", NULL};
    for (size_t i = 0; i < sizeof stops / sizeof *stops; i++) {
        rig *r = begin();
        const size_t n_notes = rig_count(r, AIS_EVENT_NOTE_ON);
        rig_say(r, "threshold 40");
        rig_say(r, "play");
        wait_briefly(r);
        assert_int_equal(rig_now(r).transport, AIS_TRANSPORT_PLAYING);
        if (stops[i]) {
            rig_say(r, stops[i]);
        } else {
            rig_midi(r, 0xB0, 20, 127);
        }
        wait_briefly(r);
        assert_false(has_arrived(r));
        assert_int_equal(rig_now(r).transport, AIS_TRANSPORT_STOPPED);
        wait_for_arrival(r);
        rig_run(r, 1);
        assert_int_equal(rig_now(r).position, FAR_BEATS * BEAT);
        assert_int_equal(rig_count(r, AIS_EVENT_NOTE_ON), n_notes);
        assert_int_equal(rig_value(r, AIS_PARAM_THRESHOLD), 40);
        check_replay_and_free(r);
    }
}

TEST(play_after_that_stop_starts_on_arrival)
{
    rig *r = begin();
    rig_say(r, "play-stop");
    rig_say(r, "play-stop");
    wait_briefly(r);
    assert_int_equal(rig_now(r).transport, AIS_TRANSPORT_PLAYING);
    wait_for_arrival(r);
    rig_run(r, 1);
    assert_true(rig_now(r).position > FAR_BEATS * BEAT);
    check_replay_and_free(r);
}

TEST(panic_acts_at_once_and_once)
{
    rig *r = begin();
    rig_say(r, "gate 50 @now");
    rig_say(r, "panic");
    rig_say(r, "threshold 40 @now");
    rig_midi(r, 0xB0, 22, 127);
    wait_briefly(r);
    assert_false(has_arrived(r));
    assert_int_equal(rig_count(r, AIS_EVENT_PANIC), 2);
    wait_for_arrival(r);
    assert_int_equal(rig_count(r, AIS_EVENT_PANIC), 2);
    assert_int_equal(rig_value(r, AIS_PARAM_GATE), 50);
    assert_int_equal(rig_value(r, AIS_PARAM_THRESHOLD), 40);
    assert_int_equal(rig_now(r).transport, AIS_TRANSPORT_PLAYING);
    check_replay_and_free(r);
}

TEST(finish_ends_the_piece_at_once_whatever_waits)
{
    rig *r = begin();
    const size_t n_notes = rig_count(r, AIS_EVENT_NOTE_ON);
    rig_say(r, "store-scene 1");
    rig_say(r, "locate 900000");
    rig_say(r, "finish");
    wait_briefly(r);
    assert_int_equal(rig_now(r).transport, AIS_TRANSPORT_ENDED);
    assert_int_equal(rig_count(r, AIS_EVENT_NOTE_ON), n_notes);
    check_replay_and_free(r);
}

TEST(another_move_takes_over_and_the_music_goes_on_there)
{
    static const struct {
        const char *move;
        int64_t beat;
    } moves[] = {{"locate 16", 16}, {"rewind", 0}, {"go-to-section 2", 32}, {NULL, 0}};
    for (size_t i = 0; i < sizeof moves / sizeof *moves; i++) {
        rig *r = begin();
        rig_say(r, "transpose += 2");
        if (moves[i].move) {
            rig_say(r, moves[i].move);
        } else {
            rig_midi(r, 0xB0, 21, 127);
        }
        wait_briefly(r);
        assert_int_equal(rig_now(r).transport, AIS_TRANSPORT_PLAYING);
        assert_in_range(rig_now(r).position, moves[i].beat * BEAT + 1,
                        moves[i].beat * BEAT + BEAT / 4);
        check_replay_and_free(r);
    }
}

TEST(a_move_that_leads_nowhere_or_follows_a_stored_scene_waits)
{
    rig *r = begin();
    rig_say(r, "go-to-section 3");
    rig_say(r, "next-piece");
    wait_for_arrival(r);
    rig_say(r, "locate 400000 @now");
    rig_say(r, "store-scene 1");
    rig_say(r, "rewind @now");
    rig_say(r, "scene 1 @now");
    wait_briefly(r);
    assert_true(has_arrived(r));
    while (has_arrived(r)) {
        rig_block(r, 256);
    }
    assert_int_equal(rig_value(r, AIS_PARAM_TRANSPOSE), 3); // That of the second section.
    check_replay_and_free(r);
}

TEST(a_preset_that_waits_keeps_its_turn_and_holds_no_stop_up)
{
    rig *r = begin();
    rig_say(r, "threshold 40");
    rig_say(r, "gate 50");
    ais_engine_load(r->engine, preset_of("threshold = 30\ngate = 60"), AIS_LOAD_MERGE);
    rig_say(r, "gate 70");
    rig_say(r, "stop");
    wait_briefly(r);
    assert_false(has_arrived(r));
    assert_int_equal(rig_now(r).transport, AIS_TRANSPORT_STOPPED);
    wait_for_arrival(r);
    assert_int_equal(rig_value(r, AIS_PARAM_THRESHOLD), 30);
    assert_int_equal(rig_value(r, AIS_PARAM_GATE), 70);
    rig_free(r);
}

TEST(a_take_played_live_keeps_its_changes_until_it_has_arrived)
{
    rig *r = begin();
    rig_say(r, "threshold 40 @now");
    rig_say(r, "next-row @now");
    while (!has_arrived(r)) {
        rig_block(r, 64);
    }
    assert_true(check_replay_and_free(r) > 0);
}

TEST(a_take_played_live_gives_up_a_locate_as_the_performer_did)
{
    rig *r = begin();
    rig_say(r, "panic");
    wait_briefly(r);
    rig_say(r, "locate 16");
    wait_briefly(r);
    assert_true(check_replay_and_free(r) <= 2 * REPLAY_BLOCK);
}

/// As one that is written by hand, which has no `stop` and `play` around its `locate`.
TEST(a_take_that_leaves_no_time_for_a_locate_plays_live_as_it_renders)
{
    const ais_cue cues[] = {
        {.time = 0, .command = ais_command_make(AIS_PARAM_PLAY, AIS_ALL_VOICES, 0)},
        {.time = BEAT,
         .command = ais_command_make(AIS_PARAM_LOCATE, AIS_ALL_VOICES, 100 * FAR_BEATS)},
        {.time = 5 * BEAT, .command = ais_command_make(AIS_PARAM_TRANSPOSE, AIS_ALL_VOICES, 7)},
        {.time = 9 * BEAT, .command = ais_command_make(AIS_PARAM_FINISH, AIS_ALL_VOICES, 0)},
    };
    ais_script script = {0};
    for (size_t i = 0; i < sizeof cues / sizeof *cues; i++) {
        assert_true(ais_cue_list_add(&script.cues, &cues[i]));
    }
    rig *rendered =
        rig_new_with(piece, (ais_engine_options){.is_offline = true, .script = &script});
    rig_run_to_end(rendered);
    rig *live = replay_live(&script);
    assert_same_notes(rendered, live, 30);
    rig_free(live);
    rig_free(rendered);
    ais_cue_list_free(&script.cues);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(stop_shows_at_once_and_the_piece_waits_at_the_place),
        cmocka_unit_test(play_after_that_stop_starts_on_arrival),
        cmocka_unit_test(panic_acts_at_once_and_once),
        cmocka_unit_test(finish_ends_the_piece_at_once_whatever_waits),
        cmocka_unit_test(another_move_takes_over_and_the_music_goes_on_there),
        cmocka_unit_test(a_move_that_leads_nowhere_or_follows_a_stored_scene_waits),
        cmocka_unit_test(a_preset_that_waits_keeps_its_turn_and_holds_no_stop_up),
        cmocka_unit_test(a_take_played_live_keeps_its_changes_until_it_has_arrived),
        cmocka_unit_test(a_take_played_live_gives_up_a_locate_as_the_performer_did),
        cmocka_unit_test(a_take_that_leaves_no_time_for_a_locate_plays_live_as_it_renders),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
