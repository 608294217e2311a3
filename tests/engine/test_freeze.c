// Freezing keeps the rows that were played, whatever changes next.
#include "support/rig.h"
#include "text/bundled.h"

#include <stdio.h>
#include <stdlib.h>

enum {
    ROWS_MAX = 4096
};

typedef struct row_list {
    size_t count;
    ais_placed_row rows[ROWS_MAX];
} row_list;

static ais_preset piece;

static row_list rows_since(const rig *r, size_t first_event)
{
    row_list list = {0};
    for (size_t i = first_event; i < r->n_heard && list.count < ROWS_MAX; i++) {
        const ais_event *event = &r->log[i].event;
        if (event->type == AIS_EVENT_ROW) {
            list.rows[list.count++] = ais_placed_make(event->row, event->pitch);
        }
    }
    return list;
}

/// Plays until `n_rows` have begun, or the piece has ended.
static void run_to_row(rig *r, uint64_t n_rows)
{
    do {
        rig_block(r, 2048);
    } while (rig_now(r).n_rows < n_rows && rig_now(r).transport != AIS_TRANSPORT_ENDED);
}

static rig *new_quick_rig(const char *preset)
{
    return rig_new_with(preset, (ais_engine_options){.rate_hz = AIS_RATE_MIN});
}

static row_list replay(rig *r, uint64_t n_rows)
{
    const size_t first_event = r->n_heard;
    rig_say(r, "rewind");
    rig_say(r, "play");
    run_to_row(r, n_rows);
    return rows_since(r, first_event);
}

static void say_now(rig *r, const char *command)
{
    rig_say(r, "quantize now");
    rig_say(r, command);
    rig_block(r, 0);
}

TEST(every_bundled_piece_keeps_its_rows_through_a_new_threshold_and_seed)
{
    for (size_t i = 0; i < ais_bundled_count; i++) {
        rig *r = new_quick_rig(ais_bundled_presets[i].name);
        run_to_row(r, 60);
        const row_list before = rows_since(r, 0);
        say_now(r, "freeze");
        say_now(r, "threshold 48");
        say_now(r, "seed 77");
        ais_engine_get_preset(r->engine, &piece);
        assert_int_equal(ais_preset_check(&piece, NULL), AIS_OK);
        char *text = ais_preset_write(&piece);
        rig *reopened = new_quick_rig(text);
        run_to_row(reopened, before.count);
        const row_list afters[] = {replay(r, before.count), rows_since(reopened, 0)};
        for (size_t k = 0; k < 2; k++) {
            // A piece of fixed length whose rhythm is drawn by the seed may fit fewer rows.
            assert_true(before.count > 1 && afters[k].count > before.count / 2);
            const size_t count = afters[k].count < before.count ? afters[k].count : before.count;
            assert_memory_equal(before.rows, afters[k].rows, count * sizeof *before.rows);
        }
        free(text);
        rig_free(reopened);
        rig_free(r);
    }
}

TEST(the_last_rows_keep_their_places_and_the_walk_goes_on_as_after_a_locate)
{
    static const char *const pieces[] = {
        "",
        "repeat = 3\nstrategy = swap",
        "only = 12-0, 12-1, 12-2\nstrategy = random\nstart = 12-1",
        "space = prime\n[section]\nlength = 20 rows\n[section]\nlength = 900 rows\n"
        "space = prime-m\nstrategy = tour\nstart = random",
    };
    for (size_t i = 0; i < sizeof pieces / sizeof *pieces; i++) {
        for (int n = 1; n <= 7; n++) {
            rig *r = new_quick_rig(pieces[i]);
            run_to_row(r, 23);
            char command[16];
            snprintf(command, sizeof command, "freeze %d", n);
            say_now(r, command);
            run_to_row(r, 60);
            const row_list live = rows_since(r, 0);
            const row_list again = replay(r, 60);
            const size_t first = (size_t)(23 - n);
            assert_memory_equal(live.rows + first, again.rows + first,
                                (60 - first) * sizeof *live.rows);
            ais_engine_get_preset(r->engine, &piece);
            assert_int_equal(ais_lists_get(&piece.lists, piece.base.values.chain).count, n);
            assert_int_equal(ais_preset_check(&piece, NULL), AIS_OK);
            rig_free(r);
        }
    }
}

TEST(repeats_stay_out_of_the_chain_and_the_log_bounds_it)
{
    rig *r = new_quick_rig("repeat = 2\nloop = 2");
    run_to_row(r, 8);
    say_now(r, "lock on");
    run_to_row(r, 20);
    say_now(r, "freeze");
    ais_engine_get_preset(r->engine, &piece);
    assert_int_equal(ais_lists_get(&piece.lists, piece.base.values.chain).count, 4);
    rig_free(r);

    r = new_quick_rig("");
    ais_engine_locate(r->engine, 9000 * BEAT);
    rig_block(r, 0);
    say_now(r, "freeze");
    ais_engine_get_preset(r->engine, &piece);
    assert_int_equal(ais_lists_get(&piece.lists, piece.base.values.chain).count, 1024);
    rig_free(r);
}

TEST(before_the_first_row_there_is_nothing_to_freeze)
{
    rig *r = rig_new_with("", (ais_engine_options){.rate_hz = 48000, .is_stopped = true});
    say_now(r, "freeze");
    assert_int_not_equal(rig_value(r, AIS_PARAM_STRATEGY), AIS_STRATEGY_CHAIN);
    rig_free(r);
}

TEST(a_take_replays_a_freeze)
{
    rig *r = rig_new_with("", (ais_engine_options){.rate_hz = 48000, .has_journal = true});
    rig_run(r, 10);
    say_now(r, "freeze 3");
    rig_run(r, 15);
    rig_say(r, "finish");
    rig_block(r, 256);
    ais_script script = {0};
    for (ais_cue cue; ais_engine_read_journal(r->engine, &cue);) {
        assert_true(ais_cue_list_add(&script.cues, &cue));
    }
    rig *again = rig_new_with(
        "", (ais_engine_options){.rate_hz = 48000, .is_offline = true, .script = &script});
    rig_run_to_end(again);
    assert_int_equal(rig_value(again, AIS_PARAM_STRATEGY), AIS_STRATEGY_CHAIN);
    assert_same_notes(r, again, 80);
    rig_free(again);
    ais_cue_list_free(&script.cues);
    rig_free(r);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_bundled_piece_keeps_its_rows_through_a_new_threshold_and_seed),
        cmocka_unit_test(the_last_rows_keep_their_places_and_the_walk_goes_on_as_after_a_locate),
        cmocka_unit_test(repeats_stay_out_of_the_chain_and_the_log_bounds_it),
        cmocka_unit_test(before_the_first_row_there_is_nothing_to_freeze),
        cmocka_unit_test(a_take_replays_a_freeze),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
