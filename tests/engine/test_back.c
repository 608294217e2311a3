// Going back, loops that are kept, and the set list.
#include "base/random.h"
#include "piece/perform.h"
#include "support/rig.h"

#include <stdlib.h>
#include <string.h>

/// The notes of the log's entries from `first` to before `end`, from a time on and counted from it.
static size_t notes_of(const rig *r, size_t first, size_t end, int64_t from, int64_t until,
                       int64_t *out)
{
    size_t count = 0;
    for (size_t i = first; i < end; i++) {
        const ais_event *event = &r->log[i].event;
        if (event->type == AIS_EVENT_NOTE_ON && event->time > from && event->time < until &&
            count < 100000) {
            out[count++] = (event->time - from) << 20 | event->channel << 14 | event->key << 7 |
                           event->velocity;
        }
    }
    return count;
}

/// Goes back, and checks that it hears again what it heard. Returns how many notes that was.
static size_t assert_heard_again(rig *r, const char *back)
{
    static int64_t first[100000];
    static int64_t again[100000];
    const ais_snapshot left = rig_now(r);
    const size_t n_heard = r->n_heard;
    rig_say(r, "stop @now");
    rig_say(r, back);
    rig_run(r, 1);
    const ais_snapshot arrived = rig_now(r);
    const int64_t length = left.position - arrived.position;
    assert_true(length > 0);
    rig_say(r, "play");
    while (rig_now(r).position < left.position) {
        rig_block(r, 1024);
    }
    const size_t count = notes_of(r, 0, n_heard, left.time - length, left.time, first);
    assert_int_equal(notes_of(r, n_heard, r->n_heard, arrived.time, arrived.time + length, again),
                     count);
    assert_memory_equal(first, again, count * sizeof *first);
    return count;
}

TEST(any_live_changes_are_heard_again_at_their_places)
{
    size_t n_notes = 0;
    for (uint64_t seed = 0; seed < 60; seed++) {
        rig *r =
            rig_new("step = 1/16\n[voice 2]\nfollow = own\n[scene 1]\ngate = 20 to 90 by place\n");
        for (uint64_t n = 0; n < 150; n++) {
            const ais_command command = random_command(seed, n);
            const bool is_rig = ais_params[command.param].flags & AIS_IS_RIG;
            if (ais_perform_takes(&command) && !is_rig && command.param != AIS_PARAM_METER) {
                ais_engine_send(r->engine, &command);
            }
            rig_run(r, 0.3);
        }
        while (rig_now(r).n_waiting > 0) {
            rig_run(r, 1);
        }
        n_notes += assert_heard_again(r, seed % 2 ? "back-bars 6 @now" : "back-rows 3 @now");
        rig_free(r);
    }
    assert_true(n_notes > 3000);
}

TEST(it_counts_rows_and_bars_and_stops_at_the_last_locate)
{
    rig *r = rig_new("");
    rig_run(r, 20.2); // Beat 40.4, in the seventh row.
    rig_say(r, "stop");
    rig_say(r, "back-rows 2");
    rig_run(r, 0.1);
    assert_int_equal(rig_now(r).position, 30 * BEAT);
    rig_say(r, "back-bars 2");
    rig_run(r, 0.1);
    assert_int_equal(rig_now(r).position, 24 * BEAT);
    rig_say(r, "locate 50");
    rig_say(r, "quantize bar");
    rig_say(r, "play");
    rig_run(r, 3);
    rig_say(r, "stop");
    rig_say(r, "back-bars 100");
    rig_run(r, 0.1);
    assert_int_equal(rig_now(r).position, 50 * BEAT);
    assert_int_equal(rig_value(r, AIS_PARAM_QUANTIZE), AIS_WHEN_BAR);
    rig_free(r);
}

TEST(a_new_change_takes_over_from_those_that_were_to_come)
{
    rig *r = rig_new("");
    rig_run(r, 5);
    rig_say(r, "threshold 40");
    rig_run(r, 1);
    rig_say(r, "back-bars 3");
    rig_say(r, "volume -6");
    rig_run(r, 0.1);
    assert_int_equal(rig_value(r, AIS_PARAM_THRESHOLD), 20);
    rig_run(r, 6);
    assert_int_equal(rig_value(r, AIS_PARAM_THRESHOLD), 40);
    rig_say(r, "back-bars 3");
    rig_say(r, "dwell 2");
    rig_run(r, 8);
    assert_int_equal(rig_value(r, AIS_PARAM_THRESHOLD), 20);
    rig_free(r);
}

TEST(after_more_changes_than_it_holds_the_last_are_still_there)
{
    rig *r = rig_new("step = 1/16\n");
    for (uint32_t n = 0; n < 80000; n++) {
        const ais_command command =
            ais_command_make(AIS_PARAM_THRESHOLD, 0, 8 + (int32_t)ais_random_below(1, n, 50));
        ais_engine_send(r->engine, &command);
        rig_block(r, 64);
    }
    assert_true(rig_now(r).earliest > 0);
    assert_true(assert_heard_again(r, "back-bars 1000") > 150);
    rig_free(r);
}

static void last_rows(const rig *r, size_t count, int *rows)
{
    for (size_t i = 0; i < count; i++) {
        const ais_event *row =
            &rig_nth(r, AIS_EVENT_ROW, rig_count(r, AIS_EVENT_ROW) - count + i)->event;
        rows[i] = row->row * 12 + row->pitch;
    }
}

TEST(a_scene_or_preset_brings_back_its_loop)
{
    static ais_preset saved;
    for (int locks = 0; locks < 2; locks++) {
        int loop[3];
        int rows[3];
        rig *r = rig_new("loop = 3\n"); // A row lasts 3 s.
        rig_run(r, 20);
        last_rows(r, 3, loop);
        rig_say(r, locks ? "lock on" : "keep-scene 2");
        rig_run(r, 9);
        rig_say(r, locks ? "store-scene 2" : "lock off");
        rig_run(r, 0.1);
        ais_engine_get_preset_to_save(r->engine, &saved);
        rig_say(r, "lock off");
        rig_run(r, 30);
        rig_say(r, "scene 2");
        rig_run(r, 18);
        last_rows(r, 3, rows);
        assert_memory_equal(rows, loop, sizeof loop);

        rig_say(r, "lock off");
        rig_run(r, 30);
        last_rows(r, 3, rows);
        assert_memory_not_equal(rows, loop, sizeof loop);
        rig_say(r, "lock on");
        rig_run(r, 9);
        int caught[3];
        last_rows(r, 3, caught);
        assert_memory_equal(caught, rows, sizeof rows);
        rig_free(r);

        char *text = ais_preset_write(&saved);
        r = rig_new(text);
        rig_run(r, 17);
        last_rows(r, 3, rows);
        assert_int_equal(memcmp(rows, loop, sizeof loop) == 0, locks);
        rig_free(r);
        free(text);
    }
}

TEST(the_next_piece_begins_on_the_bar_and_the_rig_stays)
{
    static ais_preset pieces[3];
    pieces[0] = *preset_of("tempo = 100\ntexture = sustain\n[midi]\ncc 40 = dwell\n");
    pieces[1] = *preset_of("tempo = 60\nquantize = row\nrows = 1\nlow = C2\nhigh = C3\n");
    pieces[2] = *preset_of("[section]\nlength = 9 bars\ntempo = 150\n");
    const ais_set_list set = {(const ais_preset *const[]){&pieces[0], &pieces[1], &pieces[2]}, 3};
    rig *r = rig_new("tempo = 100\ntexture = sustain\n[midi]\ncc 40 = dwell\n");
    ais_engine_use_set(r->engine, &set);
    rig_say(r, "send-clock on");
    rig_say(r, "previous-piece");
    rig_run(r, 3);
    rig_say(r, "next-piece");
    rig_run(r, 0.1);
    assert_int_equal(rig_now(r).piece, 1);
    assert_int_equal(rig_now(r).piece_waiting, 2);
    rig_run(r, 2);
    assert_int_equal(rig_nth(r, AIS_EVENT_PIECE, 0)->event.time, 8 * BEAT);
    assert_int_equal(rig_nth(r, AIS_EVENT_NOTE_ON, rig_count(r, AIS_EVENT_NOTE_ON) - 1)->event.time,
                     8 * BEAT);
    assert_int_equal(r->n_held, 1);
    assert_int_equal(rig_now(r).tempo, 60000);

    rig_say(r, "keep-tempo on");
    rig_run(r, 8);
    assert_int_equal(rig_now(r).transport, AIS_TRANSPORT_ENDED);
    rig_say(r, "piece 3");
    rig_say(r, "piece 4");
    rig_run(r, 5);
    assert_int_equal(rig_now(r).piece, 3);
    assert_int_equal(rig_now(r).transport, AIS_TRANSPORT_PLAYING);
    assert_int_equal(rig_now(r).tempo, 60000);
    assert_int_equal(rig_value(r, AIS_PARAM_SEND_CLOCK), 1);
    assert_int_equal(rig_value(r, AIS_PARAM_QUANTIZE), AIS_WHEN_NOW);
    assert_int_equal(ais_engine_preset(r->engine)->n_mappings, 1);
    rig_free(r);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_live_changes_are_heard_again_at_their_places),
        cmocka_unit_test(it_counts_rows_and_bars_and_stops_at_the_last_locate),
        cmocka_unit_test(a_new_change_takes_over_from_those_that_were_to_come),
        cmocka_unit_test(after_more_changes_than_it_holds_the_last_are_still_there),
        cmocka_unit_test(a_scene_or_preset_brings_back_its_loop),
        cmocka_unit_test(the_next_piece_begins_on_the_bar_and_the_rig_stays),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
