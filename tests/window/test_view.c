// The view's controls, worked with no window.
#include "base/random.h"
#include "row/read.h"
#include "window/desk.h"

#include <fontconfig/fontconfig.h>
#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static ais_preset kept;

static const ais_preset *piece_of(desk *d)
{
    ais_engine_get_preset(d->rig->engine, &kept);
    return &kept;
}

static ais_row_id id_of(const char *name)
{
    ais_placed_row row = 0;
    assert_int_equal(ais_placed_read(name, &row, NULL, NULL), AIS_OK);
    return ais_placed_id(row);
}

static uint32_t chain_length(desk *d)
{
    return ais_lists_get(&piece_of(d)->lists, rig_now(d->rig).settings.chain).count;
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
    assert_string_equal(piece_of(d)->voice_names[1], "Flûte = #1; <alto>");
    desk_click(d, "Rhythm");
    desk_click(d, "pattern");
    desk_enter(d, "1/8 r1/4 1/16");
    const int32_t pattern = rig_now(d->rig).settings.score.voices[1].pattern;
    assert_int_equal(ais_lists_get(&piece_of(d)->lists, pattern).count, 3);
    assert_int_equal(rig_value(d->rig, AIS_PARAM_PATTERN), AIS_LIST_EMPTY);
    undo(d);
    undo(d);
    assert_int_equal(rig_now(d->rig).settings.score.voices[1].pattern, AIS_LIST_EMPTY);
    assert_string_equal(piece_of(d)->voice_names[1], "");

    desk_press(d, "gate", AIS_VIEW_RIGHT_BUTTON, 0);
    desk_click(d, "item MIDI learn");
    rig_midi(d->rig, 0xB0, 3, 10);
    desk_wait(d, 0.02);
    assert_int_equal(piece_of(d)->n_mappings, 1);
    assert_true(kept.mappings[0].param == AIS_PARAM_GATE && kept.mappings[0].voice == 1);
    desk_press(d, "gate", AIS_VIEW_RIGHT_BUTTON, 0);
    desk_click(d, "item Forget its controller");
    assert_int_equal(piece_of(d)->n_mappings, 0);
    undo(d);
    assert_int_equal(piece_of(d)->n_mappings, 1);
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
    assert_string_equal(piece_of(d)->title, "Canon");
    assert_true(rig_now(d->rig).position < 2 * BEAT);
    undo(d);
    assert_string_equal(piece_of(d)->title, "Mine");
    assert_true(kept.base.values.walk.dwell == 1000 &&
                !ais_layer_is_empty(&kept.scenes[11].changes));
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
    assert_string_equal(piece_of(d)->title, "Mine");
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

static void assert_file_holds(const char *path, const char *expected)
{
    char text[256] = "";
    FILE *file = fopen(path, "r");
    assert_non_null(file);
    assert_true(fread(text, 1, sizeof text - 1, file) > 0);
    fclose(file);
    assert_string_equal(text, expected);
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
    assert_file_holds("mine.ais",
                      "# Mine\nthreshold = 24  # near\nseed = 1\nseed = 2\nhigh = C2\n");
    assert_file_holds("mine-backup.ais", mine);
    assert_int_not_equal(access("mine-backup-2.ais", F_OK), 0);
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

static void assert_copied_a_midi_file(const desk *d, const char *name)
{
    char path[AIS_VIEW_PATH_SIZE];
    AIS_PRINT(path, "%s/%s", getenv("HOME"), name);
    assert_string_equal(d->clipboard, path);
    assert_file_holds(path, "MThd");
}

TEST(in_a_plugin_one_click_writes_a_new_midi_file_and_copies_its_path)
{
    FILE *file = fopen("A-B-rows.mid", "w");
    fputs("mine", file);
    fclose(file);
    desk *d = desk_new_in_host("title = A/B");
    desk_wait(d, 4);
    desk_click(d, "export-last");
    assert_copied_a_midi_file(d, "A-B-rows-2.mid");
    assert_file_holds("A-B-rows.mid", "mine");
    assert_int_equal(mkdir("Music", 0700), 0);
    desk_click(d, "export-last");
    assert_copied_a_midi_file(d, "Music/A-B-rows.mid");
    desk_click(d, "export-all");
    assert_copied_a_midi_file(d, "Music/A-B.mid");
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

/// The sum of the green in a control.
static uint64_t brightness_of(desk *d, const char *name)
{
    desk_draw(d);
    const ais_view_area area = desk_find(d, name);
    const uint8_t *pixels = cairo_image_surface_get_data(d->screen);
    const int stride = cairo_image_surface_get_stride(d->screen);
    uint64_t sum = 0;
    for (int y = area.y; y < area.y + area.height; y++) {
        for (int x = area.x; x < area.x + area.width; x++) {
            sum += pixels[y * stride + 4 * x + 1];
        }
    }
    return sum;
}

TEST(the_tempo_is_dim_under_a_host)
{
    desk *app = desk_new("");
    desk *plugin = desk_new_in_host("");
    desk_click(app, "Piece");
    desk_click(plugin, "Piece");
    assert_true(brightness_of(plugin, "tempo") < brightness_of(app, "tempo"));
    assert_int_equal(brightness_of(plugin, "repeat"), brightness_of(app, "repeat"));
    desk_free(app);
    desk_free(plugin);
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

TEST(a_stopped_view_asks_for_no_drawing)
{
    desk *d = desk_new("demo");
    desk_wait(d, 2);
    desk_draw(d);
    rig_block(d->rig, 4800);
    assert_true(ais_view_tick(d->view, d->now_s, NULL));
    ais_view_text(d->view, " ");
    desk_wait(d, 10);
    desk_draw(d);
    desk_wait(d, 1);
    assert_false(ais_view_tick(d->view, d->now_s, NULL));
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

static void fumble(desk *d, uint64_t stream, uint64_t n, int width, int height)
{
    static const char *const texts[] = {"1", "]",     "s",    "I",   "f", "/",
                                        "?", "é\xff", "12-5", "1/8", "t"};
    const double x = ais_random_below(stream, 8 * n, width);
    const double y = ais_random_below(stream, 8 * n + 1, height);
    const uint32_t modifiers = ais_random_below(stream, 8 * n + 2, 8) % 5 % 3;
    const uint32_t pick = ais_random_below(stream, 8 * n + 3, 1000);
    switch (ais_random_below(stream, 8 * n + 4, 8)) {
    case 0:
        ais_view_motion(d->view, x, y, modifiers);
        break;
    case 1:
        ais_view_wheel(d->view, x, y, pick % 7 - 3.0, modifiers);
        break;
    case 2:
        ais_view_key(d->view, pick % 5 ? AIS_KEY_ENTER + pick % 15 : "zyaf"[pick % 4], modifiers);
        break;
    case 3:
        ais_view_text(d->view, texts[pick % (sizeof texts / sizeof *texts)]);
        break;
    default:
        ais_view_press(d->view, pick % 8 ? AIS_VIEW_LEFT_BUTTON : AIS_VIEW_RIGHT_BUTTON, true, x, y,
                       modifiers);
        ais_view_press(d->view, AIS_VIEW_LEFT_BUTTON, pick % 9 == 0, x, y, modifiers);
    }
    if (desk_shows(d, "item ..") ||
        desk_shows(d, "item Stems")) { // It must not wander off and write files.
        ais_view_key(d->view, AIS_KEY_ESCAPE, 0);
        ais_view_press(d->view, AIS_VIEW_LEFT_BUTTON, false, x, y, 0);
        ais_view_key(d->view, AIS_KEY_ESCAPE, 0);
    }
}

TEST(after_any_input_what_was_painted_in_parts_equals_a_whole_painting)
{
    for (int scale = 1; scale <= 2; scale++) {
        const int width = scale * AIS_VIEW_MIN_WIDTH;
        const int height = scale * AIS_VIEW_MIN_HEIGHT;
        const size_t size = (size_t)4 * width * height;
        uint8_t *in_parts = malloc(size);
        desk *d = desk_new("demo");
        desk_resize(d, width, height, scale);
        for (uint64_t n = 1; n <= 900U / scale; n++) {
            fumble(d, scale, n, width, height);
            desk_wait(d, 0.02);
            desk_draw(d);
            if (n % 15 == 0) {
                memcpy(in_parts, cairo_image_surface_get_data(d->screen), size);
                desk_resize(d, width, height, scale);
                desk_draw(d);
                const uint8_t *whole = cairo_image_surface_get_data(d->screen);
                size_t n_different = 0;
                for (size_t i = 0; i < size; i++) { // Clipping may round an edge differently.
                    n_different += i % 4 < 3 && abs(whole[i] - in_parts[i]) > 24;
                }
                assert_in_range(n_different, 0, 30);
            }
        }
        free(in_parts);
        desk_free(d);
    }
}

static int remove_entry(const char *path, const struct stat *about, int kind, struct FTW *place)
{
    (void)about;
    (void)kind;
    (void)place;
    return remove(path);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_click_travels_by_links_shift_jumps_and_control_adds_to_the_chain),
        cmocka_unit_test(a_drag_is_one_step_to_undo_shift_is_fine_and_a_double_click_resets),
        cmocka_unit_test(every_parameter_has_a_control_that_fits_the_smallest_window),
        cmocka_unit_test(the_keyboard_alone_sets_values_and_finds_rows),
        cmocka_unit_test(a_voices_values_are_typed_and_undone_and_a_controller_is_learnt),
        cmocka_unit_test(scenes_and_a_change_of_piece_can_be_undone),
        cmocka_unit_test(saving_asks_before_it_replaces_and_a_bad_file_changes_nothing),
        cmocka_unit_test(every_warning_is_shown_and_saving_keeps_the_comments_and_a_backup),
        cmocka_unit_test(freeze_takes_the_rows_so_far_or_as_many_as_were_asked_for),
        cmocka_unit_test(in_a_plugin_one_click_writes_a_new_midi_file_and_copies_its_path),
        cmocka_unit_test(the_memory_shows_only_while_it_holds_changes_and_can_be_cleared),
        cmocka_unit_test(the_app_goes_back_keeps_rows_and_moves_through_a_set),
        cmocka_unit_test(the_tempo_is_dim_under_a_host),
        cmocka_unit_test(devices_are_chosen_and_the_hosts_errors_appear),
        cmocka_unit_test(the_wheel_zooms_about_the_pointer_and_follow_centres_the_row),
        cmocka_unit_test(a_stopped_view_asks_for_no_drawing),
        cmocka_unit_test(after_any_input_what_was_painted_in_parts_equals_a_whole_painting),
    };
    char folder[] = "/tmp/aiswalk-view-XXXXXX";
    if (!mkdtemp(folder) || chdir(folder) != 0 || setenv("HOME", folder, 1) != 0) {
        return 1;
    }
    const int n_failed = cmocka_run_group_tests(tests, NULL, NULL);
    nftw(folder, remove_entry, 4, FTW_DEPTH | FTW_PHYS);
    cairo_debug_reset_static_data(); // Or the fonts' caches would count as leaks.
    FcFini();
    return n_failed;
}
