// New pieces, saving, recent files and unsaved work, by mouse and keys.
#include "disk/view_files.h"
#include "io/format/preset_file.h"
#include "os/steady_clock.h"
#include "text/preset_text.h"
#include "view/editor/templates.h"
#include "view/menu/picker.h"
#include "view/ui/ui.h"
#include "window/desk.h"

#include <glob.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

static const char quick[] = "title = Quick\nstrategy = random\ntempo = 240\nstep = 1/16\n";

TEST(every_template_reads_cleanly_and_hides_nothing)
{
    for (size_t i = 0; i < ais_template_count; i++) {
        static ais_preset preset;
        ais_preset_init(&preset);
        ais_warnings warnings = {0};
        const char *text = ais_templates[i].text;
        assert_int_equal(ais_preset_read_noting(&preset, text, strlen(text), "", &warnings, NULL),
                         AIS_OK);
        assert_int_equal(ais_preset_check(&preset, NULL), AIS_OK);
        assert_int_equal(warnings.count + preset.n_sections, 0);
    }
}

TEST(a_new_piece_keeps_the_last_ones_changes_and_can_be_undone)
{
    desk *d = desk_new("demo");
    ais_view_text(d->view, "]");
    desk_wait(d, 0.1);
    const int32_t threshold = rig_value(d->rig, AIS_PARAM_THRESHOLD);
    desk_key(d, 'n', AIS_VIEW_CONTROL);
    desk_key(d, AIS_KEY_ENTER, 0);
    assert_int_equal(desk_piece(d)->n_sections, 0);
    desk_click(d, "file");
    desk_click(d, "item New…");
    desk_click(d, "item Melody and bass");
    assert_string_equal(desk_piece(d)->voice_names[1], "Bass");
    desk_key(d, 'z', AIS_VIEW_CONTROL);
    assert_string_equal(desk_piece(d)->voice_names[1], "");
    desk_click(d, "recover");
    desk_key(d, AIS_KEY_DOWN, 0);
    desk_key(d, AIS_KEY_ENTER, 0);
    desk_wait(d, 0.1);
    assert_true(desk_piece(d)->n_sections > 0);
    assert_int_equal(rig_value(d->rig, AIS_PARAM_THRESHOLD), threshold);
    assert_false(ais_view_may_close(d->view));
    desk_free(d);
}

TEST(saving_asks_before_it_replaces_and_a_bad_file_changes_nothing)
{
    FILE *file = fopen("taken.ais", "w");
    fputs("tempo = fast\n", file);
    fclose(file);
    desk *d = desk_new("title = Mine");
    ais_view_text(d->view, "]");
    assert_false(ais_view_may_close(d->view));
    desk_key(d, 'o', AIS_VIEW_CONTROL);
    desk_click(d, "item taken.ais");
    assert_true(desk_shows(d, "error") && desk_shows(d, "dialog"));
    assert_string_equal(desk_piece(d)->title, "Mine");
    desk_key(d, AIS_KEY_ESCAPE, 0);
    desk_key(d, 's', AIS_VIEW_CONTROL);
    desk_enter(d, "taken");
    assert_true(desk_shows(d, "error"));
    desk_key(d, AIS_KEY_ENTER, 0);
    assert_false(desk_shows(d, "dialog"));
    desk_free(d);

    d = desk_new("");
    ais_view_open(d->view, "taken.ais");
    desk_wait(d, 0.1);
    assert_int_equal(rig_value(d->rig, AIS_PARAM_THRESHOLD), 22);
    assert_true(ais_view_may_close(d->view));
    desk_free(d);
}

TEST(every_warning_is_shown_and_saving_keeps_the_comments_and_a_backup)
{
    const char *const mine = "# Mine\nthreshold = 20  # near\nseed = 1\nseed = 2\nhigh = C2\n";
    FILE *file = fopen("mine.ais", "w");
    fputs(mine, file);
    fclose(file);
    desk *d = desk_new("");
    ais_view_open(d->view, "mine.ais");
    desk_wait(d, 0.1);
    desk_click(d, "error");
    desk_click(d, "error");
    assert_false(desk_shows(d, "error"));
    for (int n_saves = 0; n_saves < 2; n_saves++) {
        ais_view_text(d->view, "]");
        desk_wait(d, 0.5);
        desk_key(d, 's', AIS_VIEW_CONTROL);
        desk_key(d, AIS_KEY_ENTER, 0);
        if (n_saves == 0) {
            desk_key(d, AIS_KEY_ENTER, 0);
        }
    }
    desk_free(d);
    desk_assert_file_holds("mine.ais",
                           "# Mine\nthreshold = 24  # near\nseed = 1\nseed = 2\nhigh = C2\n");
    desk_assert_file_holds("mine-backup.ais", mine);
    assert_int_not_equal(access("mine-backup-2.ais", F_OK), 0);
}

TEST(the_picker_says_when_a_folder_is_too_long_to_list)
{
    for (int i = 0; i < AIS_POPUP_ITEMS_MAX; i++) {
        char name[16];
        AIS_PRINT(name, "%d.sf2", i);
        FILE *file = fopen(name, "w");
        assert_true(file && fclose(file) == 0);
    }
    static ais_ui ui;
    static ais_status_bar status_bar;
    ais_ui_init(&ui, &status_bar);
    rig *player = rig_new("");
    const ais_view_host host = {.engine = player->engine, .files = &ais_view_disk};
    ais_picker picker = {.editor = ais_editor_new(&host, &status_bar), .popup = &ui.popup};
    ais_picker_open(&picker, (ais_pick){.title = "", .verb = "Use", .extensions = "sf2"});
    assert_non_null(strstr(status_bar.shown.message, "Only 2047 names"));
    ais_editor_free(picker.editor);
    rig_free(player);
}

TEST(a_saved_file_is_recent_in_the_next_window_and_leaves_no_copy)
{
    desk *d = desk_new(quick);
    ais_view_text(d->view, "]");
    desk_wait(d, 5.1);
    desk_key(d, 's', AIS_VIEW_CONTROL);
    desk_enter(d, "mine");
    assert_int_equal(desk_count_files(".config/aiswalk/unsaved/*"), 0);
    ais_view_text(d->view, "]");
    desk_wait(d, 5.1);
    assert_false(ais_view_may_close(d->view));
    assert_true(ais_view_may_close(d->view));
    desk_free(d);
    assert_int_equal(desk_count_files(".config/aiswalk/unsaved/*"), 0);

    d = desk_new("");
    desk_click(d, "file");
    desk_click(d, "item mine.ais");
    assert_string_equal(desk_piece(d)->title, "Quick");
    desk_free(d);
}

TEST(a_scene_that_is_stored_straight_after_an_edit_is_in_the_unsaved_copy)
{
    desk *d = desk_new(quick);
    desk_press(d, "add-section", AIS_VIEW_LEFT_BUTTON, 0);
    desk_press(d, "store", AIS_VIEW_LEFT_BUTTON, 0);
    desk_click(d, "scene3");
    desk_wait(d, 5.1);
    desk_key(d, 'n', AIS_VIEW_CONTROL);
    desk_key(d, AIS_KEY_ENTER, 0);
    desk_click(d, "recover");
    desk_click(d, "item 1  Quick");
    assert_int_equal(desk_piece(d)->n_sections, 1);
    assert_false(ais_layer_is_empty(&desk_piece(d)->scenes[2].changes));
    desk_free(d);
}

TEST(work_that_is_brought_back_is_on_the_disk_all_the_while)
{
    desk *d = desk_new(quick);
    ais_view_text(d->view, "]");
    desk_wait(d, 0.1);
    desk_key(d, 'n', AIS_VIEW_CONTROL);
    desk_key(d, AIS_KEY_ENTER, 0);
    desk_click(d, "recover");
    desk_click(d, "item 1  Quick");
    glob_t copies = {0};
    assert_int_equal(glob(".config/aiswalk/unsaved/*.ais", 0, NULL, &copies), 0);
    assert_int_equal(copies.gl_pathc, 1);
    ais_text text = {0};
    assert_true(ais_preset_file_read_bytes(copies.gl_pathv[0], &text));
    assert_non_null(strstr(ais_text_string(&text), "threshold = 22"));
    ais_text_free(&text);
    globfree(&copies);
    desk_free(d);
}

static void wait_for_copies(size_t count)
{
    for (int i = 0; i < 2000 && desk_count_files(".config/aiswalk/unsaved/*.ais") < count; i++) {
        ais_sleep(10 * AIS_MS);
    }
}

TEST(work_comes_back_after_a_crash_but_not_from_a_window_that_is_open)
{
    const pid_t child = fork();
    if (child == 0) {
        desk *doomed = desk_new(quick);
        ais_view_text(doomed->view, "]");
        desk_wait(doomed, 5.1);
        wait_for_copies(1);
        raise(SIGKILL);
    }
    assert_int_equal(waitpid(child, NULL, 0), child);
    desk *d = desk_new("title = Open");
    ais_view_text(d->view, "[");
    desk_wait(d, 5.1);
    wait_for_copies(2);
    assert_true(desk_shows(d, "recover"));

    desk *other = desk_new("");
    assert_false(desk_shows(other, "recover"));
    desk_click(other, "file");
    desk_click(other, "item Unsaved work…");
    assert_false(desk_shows(other, "item 1  Open"));
    desk_click(other, "item 1  Quick");
    assert_int_equal(rig_value(other->rig, AIS_PARAM_THRESHOLD), 22);
    desk_free(other);
    desk_free(d);
    assert_int_equal(desk_count_files(".config/aiswalk/unsaved/*.ais"), 2);
}

TEST(the_changes_to_a_piece_that_the_set_list_leaves_are_kept)
{
    static ais_preset pieces[2];
    pieces[0] = *preset_of(quick);
    pieces[1] = *preset_of("title = Next");
    const ais_set_list set = {(const ais_preset *const[]){&pieces[0], &pieces[1]}, 2};
    desk *d = desk_new(quick);
    ais_engine_use_set(d->rig->engine, &set);
    desk_wait(d, 0.1);
    ais_view_text(d->view, "]");
    ais_view_text(d->view, ".");
    desk_wait(d, 2);
    assert_string_equal(desk_piece(d)->title, "Next");
    desk_click(d, "recover");
    desk_click(d, "item 1  Quick");
    assert_int_equal(rig_value(d->rig, AIS_PARAM_THRESHOLD), 22);
    desk_free(d);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        DESK_TEST_AT_HOME(every_template_reads_cleanly_and_hides_nothing),
        DESK_TEST_AT_HOME(a_new_piece_keeps_the_last_ones_changes_and_can_be_undone),
        DESK_TEST_AT_HOME(saving_asks_before_it_replaces_and_a_bad_file_changes_nothing),
        DESK_TEST_AT_HOME(every_warning_is_shown_and_saving_keeps_the_comments_and_a_backup),
        DESK_TEST_AT_HOME(the_picker_says_when_a_folder_is_too_long_to_list),
        DESK_TEST_AT_HOME(a_saved_file_is_recent_in_the_next_window_and_leaves_no_copy),
        DESK_TEST_AT_HOME(a_scene_that_is_stored_straight_after_an_edit_is_in_the_unsaved_copy),
        DESK_TEST_AT_HOME(work_that_is_brought_back_is_on_the_disk_all_the_while),
        DESK_TEST_AT_HOME(work_comes_back_after_a_crash_but_not_from_a_window_that_is_open),
        DESK_TEST_AT_HOME(the_changes_to_a_piece_that_the_set_list_leaves_are_kept),
    };
    desk_has_store = true;
    return cmocka_run_group_tests(tests, NULL, desk_release_fonts);
}
