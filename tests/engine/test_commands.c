// What a performer's commands do, and when.
#include "row/catalog.h"
#include "support/rig.h"

#include <stdlib.h>
#include <string.h>

static ais_event row_number(const rig *r, size_t n)
{
    return rig_nth(r, AIS_EVENT_ROW, n)->event;
}

TEST(a_change_takes_effect_at_its_moment)
{
    static const struct {
        const char *command;
        int64_t eighth;
    } cases[] = {{"velocity 20", 3},
                 {"velocity 20 @beat", 4},
                 {"velocity 20 @bar", 8},
                 {"velocity 20 @row", 12}};
    for (size_t i = 0; i < 4; i++) {
        rig *r = rig_new("");
        rig_run(r, 0.6);
        rig_say(r, cases[i].command);
        rig_run(r, 4);
        assert_int_equal(rig_nth(r, AIS_EVENT_NOTE_ON, cases[i].eighth - 1)->event.velocity, 90);
        assert_int_equal(rig_nth(r, AIS_EVENT_NOTE_ON, cases[i].eighth)->event.velocity, 20);
        rig_free(r);
    }
}

TEST(quantize_holds_back_changes_but_not_panic_and_a_stop_applies_them)
{
    rig *r = rig_new("quantize = bar\ngate = 800");
    rig_run(r, 0.6);
    for (int i = 0; i < 500; i++) {
        rig_say(r, i % 2 ? "threshold 30" : "threshold 8");
    }
    rig_say(r, "panic");
    rig_block(r, 64);
    assert_int_equal(r->n_held, 0);
    assert_int_equal(rig_now(r).n_waiting, 1);
    assert_int_equal(rig_value(r, AIS_PARAM_THRESHOLD), 20);
    rig_run(r, 0.2);
    assert_int_equal(rig_nth(r, AIS_EVENT_NOTE_ON, 3)->frame, 36000); // Panic stops nothing.
    rig_say(r, "stop");
    rig_block(r, 64);
    assert_int_equal(rig_value(r, AIS_PARAM_THRESHOLD), 30);
    rig_free(r);
}

TEST(lanes_that_alternate_each_end_on_their_last_value)
{
    rig *r = rig_new("quantize = bar\n[voice 2]");
    rig_run(r, 0.6);
    for (int i = 1; i <= 450; i++) {
        for (uint32_t voice = 0; voice < 2; voice++) {
            const ais_command command = ais_command_make(AIS_PARAM_LEVEL, voice, -i - (int)voice);
            assert_int_equal(ais_engine_send(r->engine, &command), AIS_OK);
        }
    }
    rig_block(r, 64);
    assert_int_equal(rig_now(r).n_waiting, 2);
    assert_int_equal(rig_value(r, AIS_PARAM_LEVEL), 0);
    rig_run(r, 2);
    assert_int_equal(rig_now(r).settings.patches[0].level, -450);
    assert_int_equal(rig_now(r).settings.patches[1].level, -451);
    rig_free(r);
}

TEST(a_full_waiting_list_lets_its_oldest_go_early_and_counts_them)
{
    rig *r = rig_new("quantize = bar");
    rig_run(r, 0.6);
    rig_say(r, "dwell 100");
    for (int i = 0; i < 600; i++) {
        rig_say(r, "dwell += 1");
    }
    rig_run(r, 2);
    assert_int_equal(rig_value(r, AIS_PARAM_DWELL), 700);
    assert_int_equal(rig_now(r).losses.n_early, 601 - 512);
    rig_free(r);
}

TEST(a_play_that_waits_does_not_outlive_a_later_stop_or_finish)
{
    static const struct {
        const char *first, *second;
        ais_transport transport;
    } cases[] = {{"play @bar", "finish", AIS_TRANSPORT_ENDED},
                 {"rewind @bar", "finish", AIS_TRANSPORT_ENDED},
                 {"play-stop @bar", "stop", AIS_TRANSPORT_STOPPED},
                 {"play @row", "stop @beat", AIS_TRANSPORT_STOPPED},
                 {"stop @bar", "play @bar", AIS_TRANSPORT_PLAYING}};
    for (size_t i = 0; i < 5; i++) {
        rig *r = rig_new("");
        rig_run(r, 0.6);
        rig_say(r, cases[i].first);
        rig_say(r, cases[i].second);
        rig_run(r, 4);
        assert_int_equal(rig_now(r).transport, cases[i].transport);
        rig_free(r);
    }
}

TEST(nothing_is_held_after_a_stop_jump_mute_or_end_with_the_longest_gate)
{
    static const char *const commands[] = {"stop",  "mute on", "finish",
                                           "panic", "rewind",  "locate 64"};
    for (size_t i = 0; i < 6; i++) {
        rig *r = rig_new("tempo = 400\ngate = 800\n[voice 2]\ntexture = sustain\nlag = 1");
        rig_run(r, 2.01);
        rig_say(r, "channel 9");
        rig_say(r, "transpose 5");
        rig_block(r, 0);
        assert_true(r->n_held > 12);
        const size_t n_on = rig_count(r, AIS_EVENT_NOTE_ON);
        rig_say(r, commands[i]);
        rig_block(r, 0);
        assert_int_equal(rig_count(r, AIS_EVENT_NOTE_OFF), n_on);
        rig_free(r);
    }
}

TEST(go_to_and_apply_break_off_on_the_next_step)
{
    rig *r = rig_new("");
    const char *const commands[] = {"go-to berg", "apply I", "apply R", "apply M", "apply Q"};
    for (size_t i = 0; i < 5; i++) {
        rig_run(r, i == 0 ? 0.3 : 0.5);
        rig_say(r, commands[i]);
    }
    rig_run(r, 0.5);
    assert_string_equal(ais_rows_name(row_number(r, 1).row), "I:12-107S");
    assert_int_equal(row_number(r, 1).link, AIS_LINK_JUMP);
    for (size_t i = 0; i < 4; i++) {
        assert_int_equal(row_number(r, i + 2).time, (i + 2) * BEAT);
        assert_int_equal(row_number(r, i + 2).row,
                         ais_catalog_form(row_number(r, i + 1).row, 1U << i));
    }
    rig_free(r);
}

TEST(travel_arrives_along_links_and_next_community_leaves)
{
    rig *r = rig_new("step = 1/64\ndwell = 1000");
    rig_block(r, 64);
    rig_say(r, "travel 12-1");
    rig_run(r, 0.375 * 14);
    for (size_t n = 1; n <= 14; n++) {
        assert_int_equal(row_number(r, n).link, AIS_LINK_EDGE);
    }
    assert_int_equal(row_number(r, 14).row, ais_catalog_prime(1));
    rig_say(r, "next-community");
    rig_run(r, 0.375 * 6);
    assert_int_not_equal(row_number(r, 20).community, row_number(r, 14).community);
    rig_free(r);
}

TEST(hold_repeats_until_next_row_and_a_loop_finishes_its_lap)
{
    rig *plain = rig_new("step = 1/48");
    rig *r = rig_new("step = 1/48\nloop = 3");
    rig_run(plain, 5);
    const char *const commands[] = {"hold on", "", "next-row", "hold off", "", "lock on", "",
                                    "",        "", "lock off", "",         "", ""};
    static const size_t expected[] = {0, 0, 0, 1, 2, 3, 1, 2, 3, 1, 2, 3, 4, 5};
    rig_run(r, 0.49);
    for (size_t i = 0; i < 13; i++) {
        rig_say(r, commands[i]);
        rig_run(r, 0.5);
    }
    for (size_t i = 0; i < 14; i++) {
        assert_int_equal(row_number(r, i).row, row_number(plain, expected[i]).row);
    }
    assert_int_equal(row_number(r, 1).link, AIS_LINK_REPEAT);
    assert_int_equal(row_number(r, 6).d2,
                     ais_catalog_distance(row_number(r, 5).row, row_number(r, 6).row));
    rig_free(plain);
    rig_free(r);
}

TEST(a_new_step_keeps_to_the_grid)
{
    rig *r = rig_new("step = 1/12");
    rig_run(r, 0.1);
    rig_say(r, "step 1/8");
    rig_run(r, 1);
    assert_int_equal(rig_nth(r, AIS_EVENT_NOTE_ON, 1)->event.time, BEAT / 2);
    rig_free(r);
}

TEST(taps_set_the_tempo_and_reseed_and_apply_t_set_values)
{
    rig *r = rig_new("");
    for (int i = 0; i < 4; i++) {
        rig_say(r, "tap");
        rig_run(r, 0.75);
    }
    assert_int_equal(rig_value(r, AIS_PARAM_TEMPO), 80000);
    rig_say(r, "reseed");
    rig_say(r, "apply T 7");
    rig_say(r, "apply T 7");
    rig_block(r, 0);
    assert_int_not_equal(rig_value(r, AIS_PARAM_SEED), 1);
    assert_int_equal(rig_value(r, AIS_PARAM_TRANSPOSE), 2);
    rig_free(r);
}

TEST(scenes_are_stored_recalled_and_saved)
{
    static ais_preset saved;
    rig *r = rig_new("[scene 2]\nthreshold = 44");
    const char *const commands[] = {"pattern x.x_", "store-scene 16", "pattern 1 2", "scene 2"};
    for (size_t i = 0; i < 4; i++) {
        rig_say(r, commands[i]);
    }
    rig_block(r, 0);
    assert_int_equal(rig_value(r, AIS_PARAM_THRESHOLD), 44);
    ais_engine_get_preset(r->engine, &saved);
    char *text = ais_preset_write(&saved);
    rig *again = rig_new(text);
    assert_int_equal(rig_value(again, AIS_PARAM_THRESHOLD), 44);
    rig_say(again, "scene 16");
    rig_block(again, 0);
    assert_int_equal(rig_value(again, AIS_PARAM_THRESHOLD), 20);
    assert_int_equal(
        ais_lists_get(&ais_engine_preset(again->engine)->lists, rig_value(again, AIS_PARAM_PATTERN))
            .count,
        3);
    free(text);
    rig_free(again);
    rig_free(r);
}

TEST(a_merge_applies_the_edits_and_keeps_live_changes_and_the_walk)
{
    rig *r = rig_new("gate = 50\npattern = 1 1\n[section]\nlength = 99 bars\ndwell = 5");
    rig_say(r, "threshold 30");
    rig_say(r, "accents 11 12");
    rig_run(r, 7);
    ais_engine_load(r->engine,
                    preset_of("pattern = 2\ngate = 60\n[section]\nlength = 99 bars\ndwell = 6"),
                    AIS_LOAD_MERGE);
    rig_block(r, 0);
    const ais_lists *lists = &ais_engine_preset(r->engine)->lists;
    assert_int_equal(rig_value(r, AIS_PARAM_GATE), 60);
    assert_int_equal(rig_value(r, AIS_PARAM_DWELL), 6);
    assert_int_equal(rig_value(r, AIS_PARAM_THRESHOLD), 30);
    assert_int_equal(ais_lists_get(lists, rig_value(r, AIS_PARAM_PATTERN)).items[0], 2);
    assert_int_equal(ais_lists_get(lists, rig_value(r, AIS_PARAM_ACCENTS)).items[1], 12);
    assert_int_equal(rig_now(r).n_rows, 3);
    rig_free(r);
}

TEST(a_load_falls_between_the_commands_around_it)
{
    rig *r = rig_new("");
    rig_say(r, "dwell 3");
    ais_engine_load(r->engine, preset_of("swaps = 3\ngate = 10"), AIS_LOAD_REPLACE);
    rig_say(r, "swaps 1");
    rig_block(r, 64);
    assert_int_equal(rig_value(r, AIS_PARAM_DWELL), 8);
    assert_int_equal(rig_value(r, AIS_PARAM_GATE), 10);
    assert_int_equal(rig_value(r, AIS_PARAM_SWAPS), 1);
    rig_free(r);
}

TEST(a_full_queue_refuses_and_says_so)
{
    rig *r = rig_new("");
    for (int i = 0; i < 1024; i++) {
        rig_say(r, "panic");
    }
    ais_error err;
    assert_int_equal(ais_engine_command(r->engine, "panic", &err), AIS_ERR_FULL);
    assert_non_null(strstr(err.message, "too many"));
    rig_free(r);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_change_takes_effect_at_its_moment),
        cmocka_unit_test(quantize_holds_back_changes_but_not_panic_and_a_stop_applies_them),
        cmocka_unit_test(lanes_that_alternate_each_end_on_their_last_value),
        cmocka_unit_test(a_full_waiting_list_lets_its_oldest_go_early_and_counts_them),
        cmocka_unit_test(a_play_that_waits_does_not_outlive_a_later_stop_or_finish),
        cmocka_unit_test(nothing_is_held_after_a_stop_jump_mute_or_end_with_the_longest_gate),
        cmocka_unit_test(go_to_and_apply_break_off_on_the_next_step),
        cmocka_unit_test(travel_arrives_along_links_and_next_community_leaves),
        cmocka_unit_test(hold_repeats_until_next_row_and_a_loop_finishes_its_lap),
        cmocka_unit_test(a_new_step_keeps_to_the_grid),
        cmocka_unit_test(taps_set_the_tempo_and_reseed_and_apply_t_set_values),
        cmocka_unit_test(scenes_are_stored_recalled_and_saved),
        cmocka_unit_test(a_merge_applies_the_edits_and_keeps_live_changes_and_the_walk),
        cmocka_unit_test(a_load_falls_between_the_commands_around_it),
        cmocka_unit_test(a_full_queue_refuses_and_says_so),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
