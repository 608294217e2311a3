// The view's controls, worked with no window.
#include "row/read.h"
#include "window/desk.h"

static ais_row_id id_of(const char *name)
{
    ais_placed_row row = 0;
    assert_int_equal(ais_placed_read(name, &row, NULL, NULL), AIS_OK);
    return ais_placed_id(row);
}

static uint32_t chain_length(desk *d)
{
    return ais_lists_get(&desk_piece(d)->lists, rig_now(d->rig).settings.chain).count;
}

static void undo(desk *d)
{
    desk_key(d, 'z', AIS_VIEW_CONTROL);
}

TEST(a_click_travels_by_links_shift_jumps_and_control_adds_to_the_chain)
{
    desk *d = desk_new("step = 1/64");
    desk_press(d, "12-459", AIS_VIEW_LEFT_BUTTON, 0);
    for (int i = 0; i < 1000 && rig_now(d->rig).trail[0].row != id_of("12-459"); i++) {
        desk_wait(d, 0.02);
        assert_int_not_equal(rig_now(d->rig).trail[0].link, AIS_LINK_JUMP);
    }
    assert_int_equal(rig_now(d->rig).trail[0].row, id_of("12-459"));
    desk_press(d, "12-5", AIS_VIEW_LEFT_BUTTON, AIS_VIEW_SHIFT);
    desk_wait(d, 0.1);
    assert_int_equal(rig_now(d->rig).trail[0].row, id_of("12-5"));
    desk_press(d, "12-72", AIS_VIEW_LEFT_BUTTON, AIS_VIEW_CONTROL);
    desk_press(d, "12-56", AIS_VIEW_LEFT_BUTTON, AIS_VIEW_CONTROL);
    assert_int_equal(chain_length(d), 2);
    undo(d);
    assert_int_equal(chain_length(d), 1);
    desk_free(d);
}

TEST(a_drag_is_one_step_to_undo_shift_is_fine_and_a_double_click_resets)
{
    desk *d = desk_new("threshold = 30");
    desk_drag(d, "threshold", 0.1, 1.2, 0);
    assert_int_equal(rig_value(d->rig, AIS_PARAM_THRESHOLD), 64);
    desk_drag(d, "threshold", 1, 0, AIS_VIEW_SHIFT);
    assert_int_equal(rig_value(d->rig, AIS_PARAM_THRESHOLD), 58);
    undo(d);
    undo(d);
    assert_int_equal(rig_value(d->rig, AIS_PARAM_THRESHOLD), 30);
    desk_key(d, 'y', AIS_VIEW_CONTROL);
    assert_int_equal(rig_value(d->rig, AIS_PARAM_THRESHOLD), 64);
    desk_press(d, "threshold", AIS_VIEW_LEFT_BUTTON, 0);
    desk_press(d, "threshold", AIS_VIEW_LEFT_BUTTON, 0);
    assert_int_equal(rig_value(d->rig, AIS_PARAM_THRESHOLD), 20);
    desk_free(d);
}

TEST(every_parameter_has_a_control_that_fits_the_smallest_window)
{
    static const char *const tabs[] = {"Walk",  "Piece",  "Mix",    "MIDI", "Voices",
                                       "Pitch", "Rhythm", "Accent", "Sound"};
    desk *d = desk_new_in_host(""); // It has the most controls, and the least room.
    desk_resize(d, AIS_VIEW_MIN_WIDTH, AIS_VIEW_MIN_HEIGHT, 1);
    bool is_seen[AIS_PARAM_COUNT] = {false};
    for (size_t tab = 0; tab < 2 * sizeof tabs / sizeof *tabs; tab++) {
        desk_click(d, tab % 2 ? "More" : tabs[tab / 2]);
        for (int id = 0; id < AIS_PARAM_COUNT; id++) {
            ais_view_area area;
            if (ais_params[id].group != AIS_GROUP_ACTION &&
                ais_view_find(d->view, ais_params[id].key, &area)) {
                is_seen[id] = area.y + area.height < desk_find(d, "store").y;
            }
        }
    }
    for (int id = 0; id < AIS_PARAM_COUNT; id++) {
        assert_int_equal(is_seen[id], ais_params[id].group != AIS_GROUP_ACTION);
    }
    desk_free(d);
}

TEST(the_keyboard_alone_sets_values_and_finds_rows)
{
    desk *d = desk_new("");
    ais_view_text(d->view, "/");
    desk_enter(d, "nonsense");
    assert_true(desk_shows(d, "error"));
    desk_key(d, 'a', AIS_VIEW_CONTROL);
    desk_enter(d, "berg");
    assert_false(desk_shows(d, "error"));
    desk_key(d, AIS_KEY_ENTER, AIS_VIEW_SHIFT);
    desk_wait(d, 0.5);
    assert_int_equal(rig_now(d->rig).trail[0].row, id_of("berg"));
    for (int i = 0; i < 18; i++) { // Past the actions, the tabs and the threshold.
        desk_key(d, AIS_KEY_TAB, 0);
    }
    desk_key(d, AIS_KEY_ENTER, 0);
    desk_key(d, AIS_KEY_DOWN, 0);
    desk_key(d, AIS_KEY_ENTER, 0);
    assert_int_equal(rig_value(d->rig, AIS_PARAM_STRATEGY), AIS_STRATEGY_SWAP);
    desk_key(d, AIS_KEY_TAB, AIS_VIEW_SHIFT);
    desk_key(d, AIS_KEY_RIGHT, 0);
    ais_view_text(d->view, "]");
    desk_wait(d, 0.02);
    assert_int_equal(rig_value(d->rig, AIS_PARAM_THRESHOLD), 24);
    desk_free(d);
}

TEST(a_voices_values_are_typed_and_undone_and_a_controller_is_learnt)
{
    desk *d = desk_new("[voice 2]\nlevel = -3");
    desk_click(d, "voice2");
    desk_click(d, "name");
    desk_enter(d, "Flûte = #1; <alto>");
    assert_string_equal(desk_piece(d)->voice_names[1], "Flûte = #1; <alto>");
    desk_click(d, "Rhythm");
    desk_click(d, "pattern");
    desk_enter(d, "1/8 r1/4 1/16");
    const int32_t pattern = rig_now(d->rig).settings.score.voices[1].pattern;
    assert_int_equal(ais_lists_get(&desk_piece(d)->lists, pattern).count, 3);
    assert_int_equal(rig_value(d->rig, AIS_PARAM_PATTERN), AIS_LIST_EMPTY);
    undo(d);
    undo(d);
    assert_int_equal(rig_now(d->rig).settings.score.voices[1].pattern, AIS_LIST_EMPTY);
    assert_string_equal(desk_piece(d)->voice_names[1], "");

    desk_press(d, "gate", AIS_VIEW_RIGHT_BUTTON, 0);
    desk_click(d, "item MIDI learn");
    rig_midi(d->rig, 0xB0, 3, 10);
    desk_wait(d, 0.02);
    assert_int_equal(desk_piece(d)->n_mappings, 1);
    assert_true(desk_piece(d)->mappings[0].param == AIS_PARAM_GATE &&
                desk_piece(d)->mappings[0].voice == 1);
    desk_press(d, "gate", AIS_VIEW_RIGHT_BUTTON, 0);
    desk_click(d, "item Forget its controller");
    assert_int_equal(desk_piece(d)->n_mappings, 0);
    undo(d);
    assert_int_equal(desk_piece(d)->n_mappings, 1);
    desk_free(d);
}

TEST(scenes_and_a_change_of_piece_can_be_undone)
{
    desk *d = desk_new("title = Mine\ndwell = 3");
    desk_click(d, "store");
    desk_click(d, "scene12");
    desk_drag(d, "dwell", 0.9, 1, 0);
    desk_click(d, "scene12");
    assert_int_equal(rig_value(d->rig, AIS_PARAM_DWELL), 3);
    undo(d);
    assert_int_equal(rig_value(d->rig, AIS_PARAM_DWELL), 1000);
    desk_click(d, "presets");
    desk_click(d, "item Canon");
    assert_string_equal(desk_piece(d)->title, "Canon");
    assert_true(rig_now(d->rig).position < 2 * BEAT);
    undo(d);
    assert_string_equal(desk_piece(d)->title, "Mine");
    assert_true(desk_piece(d)->base.values.walk.dwell == 1000 &&
                !ais_layer_is_empty(&desk_piece(d)->scenes[11].changes));
    desk_free(d);
}

TEST(freeze_takes_the_rows_so_far_or_as_many_as_were_asked_for)
{
    desk *d = desk_new("");
    assert_false(desk_shows(d, "export-last"));
    desk_wait(d, 13);
    desk_click(d, "freeze-all");
    assert_int_equal(chain_length(d), 5);
    undo(d);
    assert_int_equal(chain_length(d), 0);
    desk_press(d, "freeze-last", AIS_VIEW_RIGHT_BUTTON, 0);
    desk_enter(d, "2");
    desk_click(d, "freeze-last");
    assert_int_equal(chain_length(d), 2);
    desk_free(d);
}

TEST(the_memory_shows_only_while_it_holds_changes_and_can_be_cleared)
{
    desk *d = desk_new_in_host("");
    desk_wait(d, 1);
    assert_false(desk_shows(d, "memory"));
    desk_click(d, "next-row");
    desk_click(d, "memory");
    assert_int_equal(rig_now(d->rig).n_remembered, 1);
    desk_click(d, "item Clear the memory");
    assert_int_equal(rig_now(d->rig).n_remembered, 0);
    assert_false(desk_shows(d, "memory"));
    desk_free(d);
}

TEST(devices_are_chosen_and_the_hosts_errors_appear)
{
    desk *d = desk_new("");
    desk_click(d, "devices");
    desk_click(d, "item in 2");
    assert_string_equal(desk_device, "2 in 2");
    desk_click(d, "devices");
    desk_click(d, "item Look for devices again");
    assert_string_equal(desk_device, "3 rescan");
    desk_click(d, "record");
    desk_click(d, "error");
    assert_false(desk_shows(d, "error"));
    desk_free(d);
}

TEST(the_wheel_zooms_about_the_pointer_and_follow_centres_the_row)
{
    desk *d = desk_new("hold = on");
    const ais_view_area before = desk_find(d, "12-108");
    ais_view_wheel(d->view, before.x + 1, before.y + 1, 8, 0);
    assert_in_range(desk_find(d, "12-108").x, before.x - 4, before.x + 4);
    assert_false(desk_shows(d, "12-657"));
    desk_click(d, "follow-walk");
    desk_wait(d, 2);
    const ais_view_area map = desk_find(d, "map");
    assert_in_range(desk_find(d, "12-657").x, map.width / 2 - 4, map.width / 2 + 4);
    desk_click(d, "fit");
    assert_int_equal(desk_find(d, "12-108").x, before.x);
    desk_free(d);
}

TEST(the_app_goes_back_keeps_rows_and_moves_through_a_set)
{
    static ais_preset second;
    second = *preset_of("canon");
    const ais_set_list set = {(const ais_preset *const[]){&second, &second}, 2};
    desk *d = desk_new("");
    desk_resize(d, AIS_VIEW_MIN_WIDTH, AIS_VIEW_MIN_HEIGHT, 1);
    assert_false(desk_shows(d, "next-piece"));
    ais_engine_use_set(d->rig->engine, &set);
    desk_wait(d, 13);
    desk_click(d, "back-bars");
    assert_int_equal(rig_now(d->rig).bar, 3);
    desk_click(d, "keep-scene");
    desk_click(d, "scene2");
    assert_true(ais_engine_preset(d->rig->engine)->scenes[1].changes.values.score.loop_rows > 0);
    desk_click(d, "next-piece");

    desk_wait(d, 2);
    assert_string_equal(ais_engine_preset(d->rig->engine)->title, second.title);
    desk_free(d);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        DESK_TEST_AT_HOME(a_click_travels_by_links_shift_jumps_and_control_adds_to_the_chain),
        DESK_TEST_AT_HOME(a_drag_is_one_step_to_undo_shift_is_fine_and_a_double_click_resets),
        DESK_TEST_AT_HOME(every_parameter_has_a_control_that_fits_the_smallest_window),
        DESK_TEST_AT_HOME(the_keyboard_alone_sets_values_and_finds_rows),
        DESK_TEST_AT_HOME(a_voices_values_are_typed_and_undone_and_a_controller_is_learnt),
        DESK_TEST_AT_HOME(scenes_and_a_change_of_piece_can_be_undone),
        DESK_TEST_AT_HOME(freeze_takes_the_rows_so_far_or_as_many_as_were_asked_for),
        DESK_TEST_AT_HOME(the_memory_shows_only_while_it_holds_changes_and_can_be_cleared),
        DESK_TEST_AT_HOME(devices_are_chosen_and_the_hosts_errors_appear),
        DESK_TEST_AT_HOME(the_wheel_zooms_about_the_pointer_and_follow_centres_the_row),
        DESK_TEST_AT_HOME(the_app_goes_back_keeps_rows_and_moves_through_a_set),
    };
    return cmocka_run_group_tests(tests, NULL, desk_release_fonts);
}
