// A subset and a random start in a running engine.
#include "support/rig.h"
#include "text/review.h"

#include <stdlib.h>
#include <string.h>

static const ais_row *present_row(rig *r)
{
    return ais_catalog_row(rig_now(r).trail[0].row);
}

/// Runs until voice 1 has begun one more row.
static void next_row(rig *r)
{
    for (const uint64_t n_rows = rig_now(r).n_rows; rig_now(r).n_rows == n_rows;) {
        rig_block(r, 256);
    }
}

TEST(a_live_filter_holds_from_the_next_row_under_every_request)
{
    static const char *const requests[] = {"next-community", "travel 12-0", "strategy hub",
                                           "threshold 60 over 2 bars", "start random"};
    rig *r = rig_new("synth = off\nstep = 1/64");
    next_row(r);
    assert_false(ais_row_is_parallel(present_row(r)));
    rig_say(r, "only parallel");
    for (size_t n = 0; n < 100; n++) {
        next_row(r);
        assert_true(ais_row_is_parallel(present_row(r)));
        if (n % 20 == 0) {
            rig_say(r, requests[n / 20]);
        }
    }
    rig_free(r);
}

TEST(a_long_list_arrives_whole_at_its_moment)
{
    ais_text line = {0};
    ais_text_add(&line, "only");
    for (int number = 0; number < 150; number++) {
        ais_text_printf(&line, " 12-%d", number);
    }
    rig *r = rig_new("synth = off\nstep = 1/64\nstrategy = tour\nquantize = bar");
    next_row(r);
    rig_say(r, line.data);
    rig_block(r, 256);
    assert_int_equal(rig_now(r).n_waiting, 3);
    rig_run(r, 3);
    ais_row_set played = {{0}};
    for (int n = 0; n < 150; n++) {
        next_row(r);
        ais_row_set_add(&played, rig_now(r).trail[0].row);
    }
    for (uint32_t number = 0; number < 150; number++) {
        assert_true(ais_row_set_has(&played, ais_catalog_prime(number)));
    }
    assert_int_equal(rig_value(r, AIS_PARAM_CHAIN), AIS_LIST_EMPTY);
    ais_text_free(&line);
    rig_free(r);
}

TEST(a_subset_that_is_empty_here_is_said_to_be)
{
    rig *r = rig_new("space = prime");
    next_row(r);
    ais_commands *commands = malloc(sizeof *commands);
    ais_pending pending = {0};
    assert_int_equal(ais_commands_read("only opening F E C A", commands, NULL), AIS_OK);
    assert_non_null(strstr(ais_commands_review(commands, r->engine, &pending).text, "no effect"));
    assert_int_equal(ais_commands_read("only link", commands, NULL), AIS_OK);
    assert_string_equal(ais_commands_review(commands, r->engine, &pending).text, "");
    free(commands);
    rig_free(r);
}

TEST(a_locate_back_or_ahead_finds_the_rows_that_playing_does)
{
    for (int strategy = 0; strategy < AIS_STRATEGY_CHAIN; strategy++) {
        ais_text text = {0};
        ais_text_printf(&text,
                        "synth = off\nstep = 1/32\nstart = random\nstrategy = %s\n"
                        "ending = repeat\nthreshold = 16 to 50 to 16 every 5 bars\n"
                        "[section]\nlength = 7 bars\nonly = link\n"
                        "[section]\nlength = 6 bars\nonly = community 1\n"
                        "dwell = 2 to 9 over 2 bars\n",
                        ais_strategy_names[strategy]);
        rig *played = rig_new(text.data);
        while (rig_now(played).n_rows < 120) {
            next_row(played);
        }
        const ais_snapshot heard_first = rig_now(played);
        rig *located = rig_new(text.data);
        rig *const rigs[] = {played, located};
        for (size_t i = 0; i < 2; i++) {
            rig_say(rigs[i], "locate 160");
            rig_run(rigs[i], 0.5);
            assert_in_range(rig_now(rigs[i]).n_rows, 100, 119);
            while (rig_now(rigs[i]).n_rows < 120) {
                next_row(rigs[i]);
            }
            assert_memory_equal(rig_now(rigs[i]).trail, heard_first.trail,
                                sizeof heard_first.trail);
            rig_free(rigs[i]);
        }
        ais_text_free(&text);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_live_filter_holds_from_the_next_row_under_every_request),
        cmocka_unit_test(a_long_list_arrives_whole_at_its_moment),
        cmocka_unit_test(a_subset_that_is_empty_here_is_said_to_be),
        cmocka_unit_test(a_locate_back_or_ahead_finds_the_rows_that_playing_does),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
