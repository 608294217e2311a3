// Curves drawn with mouse and keys, where a control's value comes from, and the controls' words.
#include "piece/knob.h"
#include "text/curve_text.h"
#include "text/value.h"
#include "view/control/provenance.h"
#include "view/control/words.h"
#include "window/desk.h"

#include <string.h>

static const char *const two_sections = "[section Calm]\nlength = 8 bars\nthreshold = 12\n"
                                        "[section Rise]\nlength = 8 bars\n";

static ais_preset kept;

/// A control's curve as the engine would save it, or "none".
static const char *curve_in(desk *d, int32_t section, ais_param_id id)
{
    static char written[AIS_CURVE_TEXT_LIMIT];
    desk_wait(d, 0.1);
    ais_engine_get_preset(d->rig->engine, &kept);
    ais_curve curve;
    if (!ais_preset_get_curve(&kept, ais_layer_of(&kept, section), ais_params[id].slot, &curve)) {
        return "none";
    }
    ais_text text = ais_text_in(written, sizeof written);
    ais_curve_write(&text, &ais_params[id], &curve);
    return written;
}

static const char *threshold_of(desk *d)
{
    return curve_in(d, AIS_WHOLE_PIECE, AIS_PARAM_THRESHOLD);
}

static void drag_up(desk *d, const char *name, double pixels)
{
    const ais_view_area area = desk_find(d, name);
    const double x = area.x + area.width / 2.0;
    const double y = area.y + area.height / 2.0;
    ais_view_press(d->view, AIS_VIEW_LEFT_BUTTON, true, x, y, 0);
    for (int i = 1; i <= 5; i++) {
        ais_view_motion(d->view, x, y - pixels * i / 5, 0);
        desk_wait(d, 0.1);
    }
    ais_view_press(d->view, AIS_VIEW_LEFT_BUTTON, false, x, y - pixels, 0);
    desk_wait(d, 0.5);
}

static void choose_from_menu(desk *d, const char *control, const char *item)
{
    desk_press(d, control, AIS_VIEW_RIGHT_BUTTON, 0);
    desk_click(d, item);
}

static void draw_an_arch(desk *d)
{
    desk_click(d, "curve threshold");
    assert_false(desk_shows(d, "clock"));
    assert_string_equal(threshold_of(d), "none");
    drag_up(d, "point 2", 300);
    assert_string_equal(threshold_of(d), "20 to 64 to 20 every 4 bars");
    const int32_t before = rig_value(d->rig, AIS_PARAM_THRESHOLD);
    const int32_t mark = desk_find(d, "curve-now").y;
    desk_wait(d, 3);
    assert_true(rig_value(d->rig, AIS_PARAM_THRESHOLD) > before);
    assert_true(desk_find(d, "curve-now").y < mark);
    desk_key(d, 'z', AIS_VIEW_CONTROL);
    assert_string_equal(threshold_of(d), "none");
    desk_key(d, 'y', AIS_VIEW_CONTROL);
    assert_string_equal(threshold_of(d), "20 to 64 to 20 every 4 bars");
    desk_click(d, "curve-remove");
    desk_wait(d, 3);
    assert_string_equal(threshold_of(d), "none");
    assert_int_equal(rig_value(d->rig, AIS_PARAM_THRESHOLD), 20);
    assert_true(desk_shows(d, "clock"));
    desk_free(d);
}

TEST(a_dragged_point_makes_a_curve_that_is_heard_undone_and_removed)
{
    draw_an_arch(desk_new(""));
    draw_an_arch(desk_new_in_host(""));
}

TEST(points_are_added_and_removed_within_their_limits)
{
    desk *d = desk_new("threshold = 10 to 30 over 8 bars");
    choose_from_menu(d, "threshold", "item Edit its curve");
    desk_click(d, "curve-drop");
    desk_click(d, "point 2");
    assert_string_equal(threshold_of(d), "10 to 30 over 8 bars");
    desk_click(d, "curve-add");
    assert_string_equal(threshold_of(d), "10 to 20 to 30 over 8 bars");
    choose_from_menu(d, "point 1", "item Remove this point");
    assert_string_equal(threshold_of(d), "20 to 30 over 8 bars");
    for (int i = 0; i < 20; i++) {
        desk_press(d, "curve-add", AIS_VIEW_LEFT_BUTTON, 0);
    }
    assert_true(desk_shows(d, "point 16"));
    assert_false(desk_shows(d, "point 17"));
    desk_free(d);
}

TEST(the_keyboard_shapes_a_curve_and_only_what_suits_it_is_offered)
{
    desk *d = desk_new("");
    choose_from_menu(d, "threshold", "item Draw a curve");
    desk_key(d, AIS_KEY_UP, 0);
    desk_key(d, AIS_KEY_RIGHT, 0);
    desk_key(d, AIS_KEY_DELETE, 0);
    desk_key(d, AIS_KEY_ENTER, 0);
    desk_enter(d, "99");
    assert_true(desk_shows(d, "error"));
    desk_key(d, 'a', AIS_VIEW_CONTROL);
    desk_enter(d, "40");
    desk_click(d, "curve-length");
    desk_enter(d, "3 rows");
    assert_string_equal(threshold_of(d), "22 to 40 every 3 rows");
    desk_click(d, "curve-source");
    assert_false(desk_shows(d, "item Along each row"));
    assert_false(desk_shows(d, "item Across the piece"));
    desk_click(d, "item By chance");
    assert_string_equal(threshold_of(d), "22 to 40 by chance");
    desk_key(d, AIS_KEY_ESCAPE, 0);
    assert_false(desk_shows(d, "point 1"));
    desk_free(d);
}

TEST(a_curve_that_was_typed_is_drawn_and_removed)
{
    desk *d = desk_new("");
    choose_from_menu(d, "threshold", "item Type a value…");
    desk_enter(d, "10 to 60 over 16 bars");
    desk_click(d, "curve threshold");
    assert_true(desk_find(d, "point 2").y < desk_find(d, "point 1").y);
    choose_from_menu(d, "threshold", "item Remove its curve");
    assert_int_equal(rig_now(d->rig).n_curves, 0);
    desk_free(d);
}

TEST(a_section_shows_what_it_sets_takes_a_curve_and_hands_a_value_back)
{
    desk *d = desk_new(two_sections);
    desk_wait(d, 0.1);
    assert_true(desk_shows(d, "overridden threshold"));
    assert_false(desk_shows(d, "overridden dwell"));
    choose_from_menu(d, "threshold", "item Edit that section");
    assert_true(desk_shows(d, "own threshold"));
    assert_false(desk_shows(d, "own dwell"));
    desk_click(d, "curve dwell");
    desk_key(d, AIS_KEY_UP, 0);
    assert_string_equal(curve_in(d, 0, AIS_PARAM_DWELL), "9 to 8 to 8");
    assert_string_equal(curve_in(d, AIS_WHOLE_PIECE, AIS_PARAM_DWELL), "none");
    assert_true(desk_shows(d, "own dwell"));
    choose_from_menu(d, "threshold", "item Inherit it");
    assert_false(desk_shows(d, "own threshold"));
    assert_int_equal(rig_value(d->rig, AIS_PARAM_THRESHOLD), 20);
    desk_free(d);
}

TEST(a_curve_that_starts_from_the_value_before_it_still_does)
{
    desk *d = desk_new("[section A]\nlength = 8 bars\nthreshold = to 40");
    desk_wait(d, 0.1);
    choose_from_menu(d, "threshold", "item Edit that section");
    desk_click(d, "curve threshold");
    desk_key(d, AIS_KEY_RIGHT, 0);
    desk_key(d, AIS_KEY_UP, 0);
    assert_string_equal(curve_in(d, 0, AIS_PARAM_THRESHOLD), "to 42");
    desk_key(d, AIS_KEY_LEFT, 0);
    desk_key(d, AIS_KEY_UP, 0);
    assert_string_equal(curve_in(d, 0, AIS_PARAM_THRESHOLD), "22 to 42");
    desk_free(d);
}

TEST(closing_a_curve_between_two_clicks_opens_no_prompt)
{
    desk *d = desk_new("");
    desk_click(d, "curve threshold");
    const ais_view_area point = desk_find(d, "point 2");
    desk_press(d, "point 2", AIS_VIEW_LEFT_BUTTON, 0);
    desk_key(d, AIS_KEY_ESCAPE, 0);
    ais_view_press(d->view, AIS_VIEW_LEFT_BUTTON, true, point.x + point.width / 2.0,
                   point.y + point.height / 2.0, 0);
    assert_false(desk_shows(d, "dialog"));
    desk_free(d);
}

static void assert_provenance(const ais_editor *editor, ais_param_id id, const char *expected)
{
    char words[AIS_VIEW_NAME_SIZE];
    ais_text text = ais_text_in(words, sizeof words);
    ais_provenance_write(&text, editor, ais_provenance_of(editor, &ais_params[id], 0));
    assert_string_equal(words, expected);
}

TEST(a_control_says_where_its_value_comes_from)
{
    rig *player = rig_new(two_sections);
    rig_run(player, 0.1);
    ais_status_bar bar = {0};
    ais_editor *editor = ais_editor_new(&(ais_view_host){.engine = player->engine}, &bar);
    assert_provenance(editor, AIS_PARAM_THRESHOLD, " (overridden by Calm)");
    assert_provenance(editor, AIS_PARAM_DWELL, "");
    ais_editor_set_scope(editor, 0);
    assert_provenance(editor, AIS_PARAM_THRESHOLD, " (set by Calm)");
    ais_editor_set_scope(editor, 1);
    assert_provenance(editor, AIS_PARAM_THRESHOLD, " (inherited from Calm)");
    assert_provenance(editor, AIS_PARAM_DWELL, " (inherited from the whole piece)");
    assert_provenance(editor, AIS_PARAM_ENDING, " (always for the whole piece)");
    ais_editor_free(editor);
    rig_free(player);
}

TEST(every_choice_says_what_it_does_and_no_two_neighbours_say_the_same)
{
    for (const ais_param *param = ais_params; param < ais_params + AIS_PARAM_COUNT; param++) {
        char last[AIS_VIEW_NAME_SIZE] = "";
        const bool has_menu = param->type == AIS_TYPE_CHOICE || param->type == AIS_TYPE_METER;
        for (uint32_t stop = 0; has_menu && stop < ais_knob_stops(param); stop++) {
            char help[AIS_VIEW_NAME_SIZE];
            ais_text text = ais_text_in(help, sizeof help);
            ais_choice_explain(&text, param, ais_knob_value(param, stop));
            if (!help[0] || text.has_failed || strcmp(help, last) == 0) {
                fail_msg("%s = %s has no help of its own", param->key,
                         ais_value_show(param, ais_knob_value(param, stop)).text);
            }
            AIS_PRINT(last, "%s", help);
        }
        assert_in_range(strlen(ais_control_help(param)), 10, 180);
        assert_null(strstr(ais_control_help(param), "--"));
    }
}

TEST(the_choice_that_is_pointed_at_takes_over_from_the_one_that_the_keys_had)
{
    desk *d = desk_new("");
    desk_click(d, "strategy");
    const ais_view_area item = desk_find(d, "item hub");
    ais_view_motion(d->view, item.x + 5, item.y + 5, 0);
    desk_key(d, AIS_KEY_ENTER, 0);
    assert_true(desk_shows(d, "item hub"));
    desk_free(d);
}

TEST(an_error_about_a_typed_value_names_the_control)
{
    for (const ais_param *param = ais_params; param < ais_params + AIS_PARAM_COUNT; param++) {
        if (!ais_param_has_slot(param)) {
            continue;
        }
        int32_t items[4];
        uint32_t count = 0;
        ais_error err;
        assert_int_not_equal(ais_param_is_list(param)
                                 ? ais_list_read(param, "@?!", items, 4, &count, NULL, &err)
                                 : ais_value_read(param, "@?!", items, NULL, &err),
                             AIS_OK);
        ais_error_name_control(&err, param);
        if (strncmp(err.message, param->label, strlen(param->label)) != 0) {
            fail_msg("%s: %s", param->label, err.message);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_dragged_point_makes_a_curve_that_is_heard_undone_and_removed),
        cmocka_unit_test(points_are_added_and_removed_within_their_limits),
        cmocka_unit_test(the_keyboard_shapes_a_curve_and_only_what_suits_it_is_offered),
        cmocka_unit_test(a_curve_that_was_typed_is_drawn_and_removed),
        cmocka_unit_test(a_section_shows_what_it_sets_takes_a_curve_and_hands_a_value_back),
        cmocka_unit_test(a_curve_that_starts_from_the_value_before_it_still_does),
        cmocka_unit_test(closing_a_curve_between_two_clicks_opens_no_prompt),
        cmocka_unit_test(a_control_says_where_its_value_comes_from),
        cmocka_unit_test(every_choice_says_what_it_does_and_no_two_neighbours_say_the_same),
        cmocka_unit_test(the_choice_that_is_pointed_at_takes_over_from_the_one_that_the_keys_had),
        cmocka_unit_test(an_error_about_a_typed_value_names_the_control),
    };
    return cmocka_run_group_tests(tests, NULL, desk_release_fonts);
}
