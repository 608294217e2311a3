// The arrangement strip, worked by mouse and keys.
#include "window/desk.h"

#include <stdlib.h>
#include <string.h>

static const char three[] = "tempo = 120\n"
                            "[section Dawn]\nlength = 2 bars\n"
                            "[section Noon]\nlength = 4 bars\ntempo = 150\ngate = 40\n"
                            "[section Dusk]\nlength = 2 bars\n";

/// Valid until the next call.
static const ais_preset *piece_on(desk *d)
{
    desk_wait(d, 0.04);
    return desk_piece(d);
}

static void assert_order(desk *d, const char *expected)
{
    const ais_preset *preset = piece_on(d);
    char names[256] = "";
    for (uint32_t i = 0; i < preset->n_sections; i++) {
        ais_print(names, sizeof names, "%s%s%s", names, i ? " " : "", preset->sections[i].name);
    }
    assert_string_equal(names, expected);
}

static void choose_item(desk *d, const char *section, const char *item)
{
    desk_press(d, section, AIS_VIEW_RIGHT_BUTTON, 0);
    desk_click(d, item);
}

static void drag_by(desk *d, const char *name, double pixels)
{
    desk_drag(d, name, 0.5, 0.5 + pixels / desk_find(d, name).width, 0);
}

static void build_three_sections(desk *d)
{
    assert_false(desk_shows(d, "section1"));
    for (int i = 0; i < 3; i++) {
        desk_click(d, "add-section");
    }
    assert_order(d, "A B C");
    choose_item(d, "section2", "item Rename");
    desk_enter(d, "Storm [2] # é");
    drag_by(d, "section1-end", -desk_find(d, "section1").width / 2.0);
    assert_int_equal(piece_on(d)->sections[0].length.count, 4);
    choose_item(d, "section3", "item Length");
    desk_enter(d, "soon");
    assert_true(desk_shows(d, "error"));
    desk_key(d, 'a', AIS_VIEW_CONTROL);
    desk_enter(d, "6 rows");
    assert_int_equal(piece_on(d)->sections[2].length.unit, AIS_LENGTH_ROWS);
    const ais_view_area last = desk_find(d, "section3");
    drag_by(d, "section3", desk_find(d, "section1").x - last.x - last.width / 2.0);
    choose_item(d, "section2", "item Copy");
    assert_order(d, "C A A Storm [2] # é");
    choose_item(d, "section1", "item Delete");
    assert_order(d, "A A Storm [2] # é");
    desk_key(d, 'z', AIS_VIEW_CONTROL);
    assert_order(d, "C A A Storm [2] # é");
    for (int i = 0; i < 8; i++) {
        desk_key(d, 'z', AIS_VIEW_CONTROL);
    }
    assert_order(d, "");
    desk_draw(d);
    desk_free(d);
}

TEST(sections_are_added_named_resized_moved_copied_deleted_and_undone)
{
    build_three_sections(desk_new(""));
    build_three_sections(desk_new_in_host(""));
}

TEST(the_keys_do_the_same)
{
    desk *d = desk_new(three);
    desk_click(d, "whole-piece");
    desk_key(d, AIS_KEY_TAB, 0);
    desk_key(d, AIS_KEY_RIGHT, 0);
    assert_int_equal(piece_on(d)->sections[0].length.count, 3);
    desk_key(d, AIS_KEY_RIGHT, AIS_VIEW_CONTROL);
    desk_key(d, AIS_KEY_RIGHT, AIS_VIEW_CONTROL);
    assert_order(d, "Noon Dusk Dawn");
    desk_key(d, AIS_KEY_DELETE, 0);
    assert_order(d, "Noon Dusk");
    desk_free(d);
}

TEST(the_first_section_takes_over_the_length_of_the_piece)
{
    desk *d = desk_new("rows = 5");
    desk_click(d, "add-section");
    assert_int_equal(piece_on(d)->sections[0].length.count, 5);
    assert_int_equal(piece_on(d)->base.values.time.rows, 0);
    desk_free(d);
}

TEST(an_edit_goes_where_the_strip_says_and_the_menu_takes_it_away)
{
    const uint32_t tempo = ais_params[AIS_PARAM_TEMPO].slot;
    desk *d = desk_new(three);
    desk_click(d, "section3");
    ais_view_text(d->view, "+");
    assert_int_equal(piece_on(d)->sections[2].changes.values.time.tempo / 1000, 152);
    assert_int_equal(piece_on(d)->base.values.time.tempo, 120000);
    choose_item(d, "section3", "item Tempo");
    assert_false(ais_layer_has(&piece_on(d)->sections[2].changes, tempo));
    desk_click(d, "whole-piece");
    ais_view_text(d->view, "+");
    assert_false(ais_layer_has(&piece_on(d)->sections[2].changes, tempo));
    assert_int_not_equal(piece_on(d)->base.values.time.tempo, 120000);
    desk_free(d);
}

TEST(a_click_goes_there_on_the_bar_and_a_loop_follows_its_section)
{
    desk *d = desk_new(three);
    desk_click(d, "section3");
    assert_int_equal(rig_now(d->rig).section, 0);
    desk_wait(d, 1.6);
    assert_int_equal(rig_now(d->rig).section, 2);
    assert_int_equal(rig_nth(d->rig, AIS_EVENT_SECTION, 1)->event.time, 4 * BEAT);
    desk_click(d, "loop-section");
    desk_wait(d, 8);
    assert_int_equal(rig_now(d->rig).transport, AIS_TRANSPORT_PLAYING);
    assert_true(desk_find(d, "playhead").x >= desk_find(d, "section3").x - 1);
    choose_item(d, "section1", "item Delete");
    assert_int_equal(rig_now(d->rig).looped_section, 1);
    desk_wait(d, 8);
    assert_int_equal(rig_now(d->rig).transport, AIS_TRANSPORT_PLAYING);
    desk_click(d, "loop-section");
    desk_wait(d, 8);
    assert_int_equal(rig_now(d->rig).transport, AIS_TRANSPORT_ENDED);
    desk_free(d);
}

TEST(blocks_are_as_wide_as_their_sections_really_last)
{
    desk *d = desk_new("rest = 1/2\ntempo = 90\n[section]\nlength = 3 rows\npattern = 1/4 1/8t\n"
                       "[section]\nlength = 0:07\ntempo = 90 to 200\n"
                       "[section]\nlength = 3 bars\nmeter = 7/8\n[section]\nlength = 9 beats\n");
    const int left = desk_find(d, "section1").x;
    const int starts[] = {desk_find(d, "section2").x, desk_find(d, "section3").x,
                          desk_find(d, "section4").x};
    rig_run_to_end(d->rig);
    const int64_t last = rig_nth(d->rig, AIS_EVENT_SECTION, 3)->event.time;
    for (size_t i = 0; i < 2; i++) {
        const int64_t start = rig_nth(d->rig, AIS_EVENT_SECTION, i + 1)->event.time;
        assert_true(llabs((starts[2] - left) * start / last - (starts[i] - left)) <= 1);
    }
    desk_free(d);
}

TEST(a_full_piece_shows_every_section_and_refuses_another)
{
    char text[4096] = "";
    for (int i = 0; i < AIS_SECTION_MAX; i++) {
        AIS_PRINT(text, "%s[section]\nlength=%d bars\n", text, i % 9 ? 1 : 900);
    }
    desk *d = desk_new(text);
    desk_resize(d, 900, 600, 1);
    desk_click(d, "add-section");
    desk_draw(d);
    assert_true(desk_shows(d, "error"));
    assert_true(desk_find(d, "section128").width > 0);
    desk_free(d);
}

TEST(a_curve_across_the_piece_outlives_the_only_section)
{
    desk *d = desk_new("gate = 20 to 90\n[section]\nlength = 3 bars\n");
    choose_item(d, "section1", "item Delete");
    char *text = ais_preset_write(piece_on(d));
    assert_non_null(strstr(text, "over 3 bars"));
    assert_int_equal(ais_preset_check(piece_on(d), NULL), AIS_OK);
    free(text);
    desk_free(d);
}

TEST(play_starts_from_the_top_after_a_piece_that_has_ended_is_edited)
{
    desk *d = desk_new(three);
    desk_wait(d, 16);
    assert_int_equal(rig_now(d->rig).transport, AIS_TRANSPORT_ENDED);
    choose_item(d, "section2", "item Move later");
    ais_view_text(d->view, " ");
    desk_wait(d, 1);
    assert_int_equal(rig_now(d->rig).section, 0);
    desk_free(d);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(sections_are_added_named_resized_moved_copied_deleted_and_undone),
        cmocka_unit_test(the_keys_do_the_same),
        cmocka_unit_test(the_first_section_takes_over_the_length_of_the_piece),
        cmocka_unit_test(an_edit_goes_where_the_strip_says_and_the_menu_takes_it_away),
        cmocka_unit_test(a_click_goes_there_on_the_bar_and_a_loop_follows_its_section),
        cmocka_unit_test(blocks_are_as_wide_as_their_sections_really_last),
        cmocka_unit_test(a_full_piece_shows_every_section_and_refuses_another),
        cmocka_unit_test(a_curve_across_the_piece_outlives_the_only_section),
        cmocka_unit_test(play_starts_from_the_top_after_a_piece_that_has_ended_is_edited),
    };
    return cmocka_run_group_tests(tests, NULL, desk_release_fonts);
}
