// The piano roll: its past and future, scrolling, and what becomes of selected rows.
#include "row/read.h"
#include "view/editor/keep_rows.h"
#include "view/editor/outlook.h"
#include "window/desk.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    BEAT_WIDTH = 28
};

/// Each row lasts three beats, which is a second and a half.
#define PIECE "tempo = 120\nrhythm = even\nstep = 1/16\nseed = 5\nsynth = off\n"

static ais_placed_row row_heard(const rig *r, size_t n)
{
    const ais_event *event = &rig_nth(r, AIS_EVENT_ROW, n)->event;
    return ais_placed_make(event->row, event->pitch);
}

static void say(desk *d, const char *command)
{
    rig_say(d->rig, command);
    desk_wait(d, 0.1);
}

static void choose(desk *d, uint32_t n_down)
{
    for (uint32_t i = 0; i < n_down; i++) {
        desk_key(d, AIS_KEY_DOWN, 0);
    }
    desk_key(d, AIS_KEY_ENTER, 0);
}

/// Between two places, in beats from the roll's left edge.
static void drag_beats(desk *d, double from, double to)
{
    const double beat = (double)BEAT_WIDTH / desk_find(d, "roll").width;
    desk_drag(d, "roll", from * beat, to * beat, 0);
}

static void keep_as_chain(desk *d)
{
    desk_click(d, "roll-keep");
    choose(d, 1);
    desk_wait(d, 0.1);
}

/// The chain is `count` of the rows that a rig has played, from row `first`.
static void assert_chain_is(desk *d, const rig *source, size_t first, uint32_t count)
{
    const ais_preset *piece = desk_piece(d);
    const ais_list chain = ais_lists_get(&piece->lists, piece->base.values.chain);
    assert_int_equal(rig_value(d->rig, AIS_PARAM_STRATEGY), AIS_STRATEGY_CHAIN);
    assert_int_equal(chain.count, count);
    for (uint32_t i = 0; i < count; i++) {
        assert_int_equal(chain.items[i], row_heard(source, first + i));
    }
}

// The outlook, read beside a desk's own.

static ais_outlook outlook;
static ais_status_bar status_bar;

static ais_editor *watch(const rig *r, bool is_app)
{
    static const ais_view_devices devices = {0};
    memset(&outlook, 0, sizeof outlook);
    return ais_editor_new(
        &(ais_view_host){.engine = r->engine, .devices = is_app ? &devices : NULL}, &status_bar);
}

static void run(rig *r, ais_editor *editor, double seconds, const ais_host_time *host)
{
    for (int frame = 0; frame < seconds * 50; frame++) {
        if (host) {
            ais_engine_follow(r->engine, host);
        }
        rig_block(r, 960);
        ais_editor_update(editor, (double)r->frames / 48000);
        ais_outlook_read_past(&outlook, editor);
        ais_outlook_look_ahead(&outlook, editor, outlook.past.length + 40 * BEAT);
    }
}

static void unwatch(rig *r, ais_editor *editor)
{
    ais_outlook_destroy(&outlook);
    ais_editor_free(editor);
    rig_free(r);
}

TEST(the_future_is_what_then_plays_and_a_pause_leaves_no_gap)
{
    static ais_reel foreseen;
    rig *r = rig_new(PIECE "meter = 3/4\n[section A]\nlength = 4 bars\n[section B]\nmeter = 5/8\n"
                           "length = 99 bars\n");
    ais_editor *editor = watch(r, true);
    run(r, editor, 2.2, NULL);
    rig_say(r, "stop");
    run(r, editor, 1, NULL);
    const uint64_t n_futures = outlook.n_futures;
    run(r, editor, 1, NULL);
    assert_int_equal(outlook.n_futures, n_futures);
    ais_editor_set(editor, &ais_params[AIS_PARAM_APPLY_I], AIS_ALL_VOICES, 0);
    run(r, editor, 0.1, NULL);
    foreseen = outlook.future;
    const ais_reel *past = &outlook.past;
    const int64_t present = past->length;
    const uint64_t n_notes = past->n_notes;
    const uint64_t n_bars = past->n_bars;
    assert_int_equal(present, rig_now(r).position);
    assert_in_range(foreseen.n_notes, 150, 200);

    rig_say(r, "play");
    run(r, editor, 25, NULL);
    assert_int_equal(outlook.future.n_notes, 0);
    for (uint64_t i = 0; i < foreseen.n_notes; i++) {
        assert_int_equal(past->notes[n_notes + i].key, foreseen.notes[i].key);
        assert_int_equal(past->notes[n_notes + i].start, present + foreseen.notes[i].start);
    }
    for (int64_t i = 0; i < 15; i++) {
        const int64_t start = i < 4 ? 3 * i * BEAT : 12 * BEAT + (i - 4) * 5 * BEAT / 2;
        assert_int_equal(past->bars[i].number, i + 1);
        assert_int_equal(past->bars[i].start, start);
        if (i >= (int64_t)n_bars) {
            assert_int_equal(present + foreseen.bars[(uint64_t)i - n_bars].start, start);
        }
    }
    ais_selection selection;
    ais_outlook_select(&outlook, 1, 2, &selection);
    assert_true(selection.was_heard);
    assert_int_equal(selection.from, 3 * BEAT);
    assert_int_equal(selection.to, rig_nth(r, AIS_EVENT_ROW, 3)->event.length);
    assert_int_equal(selection.from_time, rig_nth(r, AIS_EVENT_ROW, 1)->event.time);
    assert_int_equal(selection.to_time, rig_nth(r, AIS_EVENT_ROW, 3)->event.time);
    unwatch(r, editor);
}

TEST(a_window_that_opens_late_has_the_bars_so_far)
{
    rig *r = rig_new(PIECE);
    rig_run(r, 9);
    ais_editor *editor = watch(r, true);
    run(r, editor, 0.02, NULL);
    assert_int_equal(outlook.past.n_bars, 5);
    assert_int_equal(outlook.past.bars[3].start, 12 * BEAT);
    assert_int_equal(outlook.past.bars[3].number, 4);
    unwatch(r, editor);
}

TEST(under_a_host_the_future_has_the_hosts_bars)
{
    rig *r = rig_new_with(PIECE, (ais_engine_options){.is_stopped = true, .has_memory = true});
    ais_editor *editor = watch(r, false);
    run(r, editor, 0.2, &(ais_host_time){.tempo = 90, .meter = 504, .beat = 7});
    const int64_t present = rig_now(r).position;
    assert_int_equal(present + outlook.future.bars[0].start, 10 * BEAT);
    assert_int_equal(outlook.future.bars[0].number, 3);
    assert_int_equal(present + outlook.future.bars[1].start, 15 * BEAT);
    assert_int_equal(outlook.future.rows[0].position, 9 * BEAT);
    unwatch(r, editor);
}

TEST(a_sections_chain_outdoes_what_it_inherits_and_leaves_the_rest_alone)
{
    rig *r = rig_new(PIECE "space = prime\nonly = link\nlock = on\nloop = 1\n"
                           "[section A]\nlength = 2 rows\n[section B]\nlength = 9 rows\n");
    ais_editor *editor = watch(r, true);
    run(r, editor, 0.1, NULL);
    ais_selection selection = {.n_rows = 2};
    assert_int_equal(ais_placed_read("I:12-9", &selection.rows[0], NULL, NULL), AIS_OK);
    assert_int_equal(ais_placed_read("T5:IR:12-96", &selection.rows[1], NULL, NULL), AIS_OK);
    ais_editor_select(editor, &selection);
    ais_editor_set_scope(editor, 1);
    ais_keep_rows_as_chain(editor, &status_bar);
    assert_int_equal(ais_preset_check(ais_editor_preset(editor), NULL), AIS_OK);
    run(r, editor, 9, NULL);
    assert_int_equal(row_heard(r, 1), row_heard(r, 0));
    for (size_t i = 0; i < 4; i++) {
        assert_int_equal(row_heard(r, 2 + i), selection.rows[i % 2]);
    }

    selection.n_rows = AIS_LOOP_MAX + 1;
    ais_editor_select(editor, &selection);
    ais_keep_rows_as_scene(editor, 1, &status_bar);
    assert_non_null(strstr(status_bar.shown.message, "64 rows at most"));
    assert_true(ais_layer_is_empty(&ais_editor_preset(editor)->scenes[0].changes));
    unwatch(r, editor);
}

// The pane.

TEST(rows_dragged_across_become_the_chain_of_every_section_and_undo_takes_it_back)
{
    desk *d = desk_new(PIECE "[section A]\nlength = 40 rows\nstrategy = random\n");
    desk_wait(d, 8);
    assert_false(desk_shows(d, "roll-keep"));
    drag_beats(d, 10, 4);
    keep_as_chain(d);
    assert_chain_is(d, d->rig, 1, 3);
    desk_key(d, 'z', AIS_VIEW_CONTROL);
    desk_wait(d, 0.5);
    assert_int_not_equal(rig_value(d->rig, AIS_PARAM_STRATEGY), AIS_STRATEGY_CHAIN);
    desk_key(d, AIS_KEY_ESCAPE, 0);
    assert_false(desk_shows(d, "roll-keep"));
    desk_free(d);
}

TEST(rows_to_come_follow_an_edit_and_can_be_kept_in_a_plugin_too)
{
    rig *expected = rig_new(PIECE "threshold = 40\n");
    rig_run(expected, 9);
    desk *d = desk_new_in_host(PIECE);
    d->host.is_playing = false;
    d->host.beat = 0;
    desk_wait(d, 0.2);
    say(d, "threshold 40");
    drag_beats(d, 7, 16);
    keep_as_chain(d);
    assert_chain_is(d, expected, 2, 4);
    desk_free(d);
    rig_free(expected);
}

TEST(keys_alone_keep_rows_as_a_scene_which_goes_round_them)
{
    desk *d = desk_new(PIECE);
    desk_wait(d, 8);
    say(d, "stop");
    for (int i = 0; i < 9 && !desk_shows(d, "roll-keep"); i++) {
        desk_key(d, AIS_KEY_TAB, AIS_VIEW_SHIFT);
        desk_key(d, AIS_KEY_LEFT, 0);
    }
    desk_key(d, AIS_KEY_LEFT, 0);
    desk_key(d, AIS_KEY_LEFT, AIS_VIEW_SHIFT);
    desk_key(d, AIS_KEY_LEFT, AIS_VIEW_SHIFT);
    desk_key(d, AIS_KEY_ENTER, 0);
    choose(d, 2);
    choose(d, 3);
    desk_wait(d, 0.5);
    const size_t n_heard = rig_count(d->rig, AIS_EVENT_ROW);
    assert_int_equal(n_heard, 6);
    say(d, "scene 3");
    say(d, "play");
    desk_wait(d, 10);
    for (size_t i = 0; i < 6; i++) {
        assert_int_equal(row_heard(d->rig, n_heard + i), row_heard(d->rig, 2 + i % 3));
    }
    desk_free(d);
}

TEST(a_right_click_leads_to_the_export_and_escape_there_keeps_the_selection)
{
    desk *d = desk_new(PIECE);
    desk_wait(d, 4);
    drag_beats(d, 1, 4);
    desk_press(d, "roll", AIS_VIEW_RIGHT_BUTTON, 0);
    choose(d, 3);
    assert_true(desk_shows(d, "item The selection"));
    desk_key(d, AIS_KEY_ESCAPE, 0);
    assert_true(desk_shows(d, "roll-keep"));
    desk_free(d);
}

TEST(what_repeat_played_again_is_kept_once)
{
    desk *d = desk_new(PIECE "repeat = 2\n");
    desk_wait(d, 8);
    drag_beats(d, 1, 10);
    keep_as_chain(d);
    const ais_list chain = ais_lists_get(&desk_piece(d)->lists, desk_piece(d)->base.values.chain);
    assert_int_equal(chain.count, 2);
    assert_int_equal(chain.items[1], row_heard(d->rig, 2));
    desk_free(d);
}

TEST(the_wheel_scrolls_back_and_the_roll_stays_there_until_it_is_sent_to_the_present)
{
    desk *d = desk_new(PIECE);
    desk_wait(d, 30);
    assert_false(desk_shows(d, "roll-now"));
    const ais_view_area roll = desk_find(d, "roll");
    ais_view_wheel(d->view, roll.x + 9, roll.y + 30, 100, 0);
    desk_wait(d, 3);
    drag_beats(d, 1, 4);
    keep_as_chain(d);
    assert_chain_is(d, d->rig, 0, 2);
    desk_click(d, "roll-now");
    assert_false(desk_shows(d, "roll-now"));

    desk_click(d, "roll");
    desk_key(d, AIS_KEY_PAGE_UP, 0);
    assert_true(desk_shows(d, "roll-now"));
    desk_key(d, AIS_KEY_END, 0);
    assert_false(desk_shows(d, "roll-now"));
    desk_free(d);
}

TEST(the_tags_of_voices_in_unison_do_not_cover_each_other)
{
    char text[512] = PIECE;
    for (int v = 2; v <= AIS_VOICE_COUNT; v++) {
        snprintf(text + strlen(text), sizeof text - strlen(text), "voice%d.active = on\n", v);
    }
    desk *d = desk_new(text);
    desk_resize(d, 900, 600, 1);
    desk_wait(d, 3);
    ais_view_area tags[AIS_VOICE_COUNT];
    for (int v = 0; v < AIS_VOICE_COUNT; v++) {
        snprintf(text, sizeof text, "roll-tag%d", v + 1);
        tags[v] = desk_find(d, text);
        for (int other = 0; other < v; other++) {
            assert_true(abs(tags[v].x - tags[other].x) >= tags[v].width ||
                        abs(tags[v].y - tags[other].y) >= tags[v].height);
        }
    }
    desk_free(d);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_sections_chain_outdoes_what_it_inherits_and_leaves_the_rest_alone),
        cmocka_unit_test(the_future_is_what_then_plays_and_a_pause_leaves_no_gap),
        cmocka_unit_test(a_window_that_opens_late_has_the_bars_so_far),
        cmocka_unit_test(under_a_host_the_future_has_the_hosts_bars),
        cmocka_unit_test(
            rows_dragged_across_become_the_chain_of_every_section_and_undo_takes_it_back),
        cmocka_unit_test(rows_to_come_follow_an_edit_and_can_be_kept_in_a_plugin_too),
        cmocka_unit_test(keys_alone_keep_rows_as_a_scene_which_goes_round_them),
        cmocka_unit_test(a_right_click_leads_to_the_export_and_escape_there_keeps_the_selection),
        cmocka_unit_test(what_repeat_played_again_is_kept_once),
        cmocka_unit_test(
            the_wheel_scrolls_back_and_the_roll_stays_there_until_it_is_sent_to_the_present),
        cmocka_unit_test(the_tags_of_voices_in_unison_do_not_cover_each_other),
    };
    return cmocka_run_group_tests(tests, NULL, desk_release_fonts);
}
