// The editor over a real engine, with no widgets and no cairo.
#include "support/rig.h"
#include "view/editor/editor.h"
#include "view/editor/undo.h"

#include <stdlib.h>
#include <string.h>

static const ais_param *const dwell = &ais_params[AIS_PARAM_DWELL];

static rig *player;
static ais_editor *editor;
static ais_status_bar status_bar;
static double now_s;
static int n_open_gestures;

static void count_gesture(void *user, ais_param_id param, uint32_t voice, bool is_begin)
{
    (void)user;
    (void)param;
    (void)voice;
    n_open_gestures += is_begin ? 1 : -1;
    assert_in_range(n_open_gestures, 0, 1);
}

static ais_status write_unless_full(const char *path, const char *source, const ais_preset *preset,
                                    ais_view_saved *saved, ais_error *err)
{
    (void)source;
    (void)preset;
    (void)saved;
    return strcmp(path, "/full.ais") == 0 ? ais_error_set(err, AIS_ERR_IO, "the disk is full")
                                          : AIS_OK;
}

static void advance(double seconds)
{
    rig_block(player, 256);
    now_s += seconds;
    ais_editor_update(editor, now_s);
}

static int set_up(void **state)
{
    (void)state;
    static const ais_view_files files = {.write_preset = write_unless_full};
    player = rig_new("title = Mine\ndwell = 3");
    status_bar = (ais_status_bar){0};
    editor = ais_editor_new(
        &(ais_view_host){.engine = player->engine, .files = &files, .gesture = count_gesture},
        &status_bar);
    advance(2);
    return 0;
}

static int tear_down(void **state)
{
    (void)state;
    ais_editor_free(editor);
    rig_free(player);
    return n_open_gestures;
}

static void set_dwell(int32_t value)
{
    ais_editor_set(editor, dwell, AIS_ALL_VOICES, value);
}

static int32_t dwell_after_undo(void)
{
    ais_editor_undo(editor);
    advance(2);
    return rig_value(player, AIS_PARAM_DWELL);
}

TEST(a_value_shows_at_once_and_then_follows_the_engine)
{
    set_dwell(5);
    assert_int_equal(ais_editor_snapshot(editor)->settings.walk.dwell, 3);
    assert_int_equal(ais_editor_value(editor, dwell, 0), 5);
    rig_say(player, "dwell 9");
    advance(2);
    assert_int_equal(ais_editor_value(editor, dwell, 0), 9);
}

TEST(a_gesture_or_quick_changes_are_one_step_and_an_edit_ends_redo)
{
    ais_editor_begin_gesture(editor, dwell, AIS_ALL_VOICES);
    set_dwell(4);
    advance(2);
    set_dwell(5);
    ais_editor_end_gesture(editor);
    advance(2);
    set_dwell(6);
    advance(0.5);
    set_dwell(7);
    advance(2);
    assert_int_equal(dwell_after_undo(), 5);
    assert_int_equal(dwell_after_undo(), 3);
    assert_false(ais_editor_can_undo(editor));
    ais_editor_redo(editor);
    advance(2);
    assert_int_equal(rig_value(player, AIS_PARAM_DWELL), 5);
    assert_true(ais_editor_can_redo(editor));
    set_dwell(8);
    assert_false(ais_editor_can_redo(editor));
    ais_editor_begin_gesture(editor, dwell, AIS_ALL_VOICES); // Freeing the editor must end it.
}

TEST(undo_drops_its_oldest_steps)
{
    for (int32_t i = 1; i <= AIS_UNDO_DEPTH + 5; i++) {
        set_dwell(10 + i);
        advance(2);
    }
    for (int32_t i = AIS_UNDO_DEPTH + 4; i >= 5; i--) {
        assert_int_equal(dwell_after_undo(), 10 + i);
    }
    assert_false(ais_editor_can_undo(editor));
}

TEST(bad_text_or_the_same_value_changes_nothing)
{
    ais_error err;
    assert_int_not_equal(ais_editor_set_typed(editor, dwell, 0, "long", &err), AIS_OK);
    assert_int_not_equal(
        ais_editor_set_typed(editor, &ais_params[AIS_PARAM_CHAIN], 0, "nonsense", &err), AIS_OK);
    set_dwell(3);
    assert_false(ais_editor_can_undo(editor));
    assert_false(ais_editor_has_unsaved_changes(editor));
}

TEST(changes_are_unsaved_until_a_save_succeeds)
{
    ais_error err;
    set_dwell(5);
    assert_int_equal(ais_editor_save(editor, "/full.ais", &err), AIS_ERR_IO);
    assert_true(ais_editor_has_unsaved_changes(editor));
    assert_string_equal(ais_editor_path(editor), "");
    assert_int_equal(ais_editor_save(editor, "/mine.ais", &err), AIS_OK);
    assert_false(ais_editor_has_unsaved_changes(editor));
    assert_string_equal(ais_editor_path(editor), "/mine.ais");
    assert_string_equal(status_bar.shown.message, "Saved /mine.ais");
}

TEST(undoing_a_change_of_piece_forgets_the_other_file)
{
    ais_editor_replace_piece(editor, preset_of("title = Other"), "/other.ais");
    advance(2);
    assert_string_equal(ais_editor_preset(editor)->title, "Other");
    assert_string_equal(ais_editor_path(editor), "/other.ais");
    assert_int_equal(dwell_after_undo(), 3);
    assert_string_equal(ais_editor_preset(editor)->title, "Mine");
    assert_string_equal(ais_editor_path(editor), "");
    assert_true(ais_editor_has_unsaved_changes(editor));
}

static const ais_param *const gate = &ais_params[AIS_PARAM_GATE];

static void open_piece(const char *text)
{
    ais_editor_replace_piece(editor, preset_of(text), "/piece.ais");
    rig_run(player, 1);
    advance(2);
}

static void assert_saves(const char *line)
{
    advance(2);
    char *text = ais_preset_write(ais_editor_preset(editor));
    assert_non_null(strstr(text, line));
    free(text);
}

static bool gate_moves(void)
{
    ais_curve curve;
    advance(2);
    return ais_editor_get_curve(editor, gate, 0, &curve);
}

TEST(a_typed_curve_is_played_saved_and_undone)
{
    assert_int_not_equal(ais_editor_set_typed(editor, gate, 0, "30 to 70", NULL), AIS_OK);
    assert_false(ais_editor_can_undo(editor));
    assert_int_equal(ais_editor_set_typed(editor, gate, 0, "30 to 70 every 2 bars", NULL), AIS_OK);
    assert_true(gate_moves());
    assert_saves("30 to 70 every 2 bars");
    ais_editor_undo(editor);
    assert_false(gate_moves());
    ais_editor_redo(editor);
    assert_true(gate_moves());
    ais_editor_set(editor, gate, 0, ais_editor_value(editor, gate, 0));
    assert_false(gate_moves());
    ais_editor_undo(editor);
    assert_saves("30 to 70 every 2 bars");
}

TEST(undo_brings_back_a_written_curve_after_a_value_or_a_scene)
{
    static const char *const pieces[] = {
        "rows = 20\ngate = 10 to 90\n[scene 1]\ngate = 50",
        "gate = 10 to 90 over 30 bars\n[scene 1]\ngate = 50",
        "[section]\nlength = 30 bars\ngate = 10 to 90\n[scene 1]\ngate = 50",
    };
    for (size_t i = 0; i < 2 * sizeof pieces / sizeof *pieces; i++) {
        open_piece(pieces[i / 2]);
        ais_editor_set(editor, i % 2 ? gate : &ais_params[AIS_PARAM_SCENE], 0, i % 2 ? 50 : 1);
        for (int lap = 0; lap < 2; lap++) {
            assert_false(gate_moves());
            ais_editor_undo(editor);
            assert_true(gate_moves());
            assert_in_range(ais_editor_value(editor, gate, 0), 11, 20);
            assert_saves("gate = 10 to 90");
            assert_string_equal(ais_editor_path(editor), "/piece.ais");
            ais_editor_redo(editor);
        }
    }
}

TEST(a_prompt_left_as_it_was_and_a_nudge_of_places_change_nothing)
{
    open_piece("rows = 20\ngate = 10 to 90\nnotes = 1-3");
    assert_int_equal(ais_editor_set_typed(editor, gate, 0, "10 to 90", NULL), AIS_OK);
    ais_editor_nudge(editor, &ais_params[AIS_PARAM_NOTES], 0, 1, false);
    assert_false(ais_editor_has_unsaved_changes(editor));
}

static void reopen(const char *text)
{
    ais_editor_replace_piece(editor, preset_of(text), "");
    advance(2);
}

TEST(an_edit_goes_to_the_section_that_is_chosen_and_a_drag_is_one_step)
{
    reopen("dwell = 3\n[section]\nlength = 2 bars\n[section]\nlength = 2 bars\n[section]\nlength = "
           "1 bar");
    ais_editor_set_scope(editor, 1);
    ais_editor_begin_gesture(editor, dwell, 0);
    for (int32_t value = 4; value < 40; value++) {
        ais_editor_set(editor, dwell, 0, value);
        advance(0.05);
        assert_int_equal(ais_editor_value(editor, dwell, 0), value);
    }
    ais_editor_end_gesture(editor);
    advance(2);
    assert_true(rig_count(player, AIS_EVENT_PRESET) < 10);
    assert_int_equal(ais_engine_preset(player->engine)->sections[1].changes.values.walk.dwell, 39);
    assert_int_equal(rig_value(player, AIS_PARAM_DWELL), 3);
    ais_editor_set_scope(editor, 2);
    assert_int_equal(ais_editor_value(editor, dwell, 0), 39);
    assert_false(ais_editor_section_gives(editor, dwell, 0));
    ais_editor_undo(editor);
    advance(2);
    assert_int_equal(ais_editor_value(editor, dwell, 0), 3);
}

TEST(a_pattern_or_a_chain_switches_to_itself_in_one_step)
{
    assert_int_equal(ais_editor_set_typed(editor, &ais_params[AIS_PARAM_PATTERN], 0, "x.x_", NULL),
                     AIS_OK);
    ais_editor_add_to_chain(editor, 12);
    ais_editor_add_to_chain(editor, 24);
    advance(2);
    assert_int_equal(rig_value(player, AIS_PARAM_RHYTHM), AIS_RHYTHM_PATTERN);
    assert_int_equal(rig_value(player, AIS_PARAM_STRATEGY), AIS_STRATEGY_CHAIN);
    assert_int_equal(ais_editor_list(editor, &ais_params[AIS_PARAM_CHAIN], 0).count, 2);
    for (int i = 0; i < 3; i++) {
        ais_editor_undo(editor);
        advance(2);
    }
    assert_int_equal(rig_value(player, AIS_PARAM_RHYTHM), AIS_RHYTHM_EVEN);
    assert_int_equal(rig_value(player, AIS_PARAM_STRATEGY), AIS_STRATEGY_COMMUNITY);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(a_value_shows_at_once_and_then_follows_the_engine, set_up,
                                        tear_down),
        cmocka_unit_test_setup_teardown(
            a_gesture_or_quick_changes_are_one_step_and_an_edit_ends_redo, set_up, tear_down),
        cmocka_unit_test_setup_teardown(undo_drops_its_oldest_steps, set_up, tear_down),
        cmocka_unit_test_setup_teardown(bad_text_or_the_same_value_changes_nothing, set_up,
                                        tear_down),
        cmocka_unit_test_setup_teardown(changes_are_unsaved_until_a_save_succeeds, set_up,
                                        tear_down),
        cmocka_unit_test_setup_teardown(undoing_a_change_of_piece_forgets_the_other_file, set_up,
                                        tear_down),
        cmocka_unit_test_setup_teardown(a_typed_curve_is_played_saved_and_undone, set_up,
                                        tear_down),
        cmocka_unit_test_setup_teardown(undo_brings_back_a_written_curve_after_a_value_or_a_scene,
                                        set_up, tear_down),
        cmocka_unit_test_setup_teardown(
            a_prompt_left_as_it_was_and_a_nudge_of_places_change_nothing, set_up, tear_down),
        cmocka_unit_test_setup_teardown(
            an_edit_goes_to_the_section_that_is_chosen_and_a_drag_is_one_step, set_up, tear_down),
        cmocka_unit_test_setup_teardown(a_pattern_or_a_chain_switches_to_itself_in_one_step, set_up,
                                        tear_down),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
