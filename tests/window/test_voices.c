// The side pane's pages, the step grid and the mixer, worked by mouse and keys.
#include "text/value.h"
#include "window/desk.h"

#include <stdlib.h>
#include <string.h>

static ais_preset kept;

static const ais_voice_settings *saved_voice(const desk *d, uint32_t voice)
{
    ais_engine_get_preset_to_save(d->rig->engine, &kept);
    return &kept.base.values.score.voices[voice];
}

static void assert_list(const desk *d, ais_param_id id, const char *expected)
{
    const ais_param *param = &ais_params[id];
    int32_t items[AIS_PATTERN_MAX];
    uint32_t count = 0;
    assert_int_equal(ais_list_read(param, expected, items, AIS_PATTERN_MAX, &count, NULL, NULL),
                     AIS_OK);
    saved_voice(d, 0);
    const ais_list list = ais_lists_get(&kept.lists, ais_param_get(param, &kept.base.values, 0));
    assert_int_equal(list.count, count);
    assert_memory_equal(list.items, items, count * sizeof *items);
}

static desk *desk_on(const char *preset, const char *tab)
{
    desk *d = desk_new(preset);
    desk_click(d, "Voices");
    desk_click(d, tab);
    return d;
}

/// Strokes the grid from one of `count` cells to another, half way up.
static void stroke(desk *d, int from, int to, int count, uint32_t modifiers)
{
    desk_drag(d, "grid", (from + 0.5) / count, (to + 0.5) / count, modifiers);
}

static void undo(desk *d)
{
    desk_key(d, 'z', AIS_VIEW_CONTROL);
    desk_wait(d, 0.5);
}

/// A bit for each voice that begins a note in the next two seconds.
static uint32_t voices_heard(desk *d)
{
    const size_t first = d->rig->n_heard;
    desk_wait(d, 2);
    uint32_t voices = 0;
    for (size_t i = first; i < d->rig->n_heard; i++) {
        const ais_event *event = &d->rig->log[i].event;
        voices |= (uint32_t)(event->type == AIS_EVENT_NOTE_ON) << event->voice;
    }
    return voices;
}

TEST(a_pattern_is_drawn_by_click_stroke_and_keys_and_a_stroke_is_one_step_to_undo)
{
    desk *d = desk_on("", "Rhythm");
    stroke(d, 1, 1, 8, 0);
    assert_list(d, AIS_PARAM_PATTERN, "x.xxxxxx");
    assert_int_equal(rig_value(d->rig, AIS_PARAM_RHYTHM), AIS_RHYTHM_PATTERN);
    stroke(d, 7, 5, 8, 0);
    assert_list(d, AIS_PARAM_PATTERN, "x.xxx...");
    undo(d);
    assert_list(d, AIS_PARAM_PATTERN, "x.xxxxxx");
    stroke(d, 3, 4, 8, AIS_VIEW_SHIFT);
    desk_key(d, AIS_KEY_RIGHT, 0);
    desk_key(d, AIS_KEY_ENTER, 0);
    desk_click(d, "grid-longer");
    assert_list(d, AIS_PARAM_PATTERN, "x.x__.xx.");
    stroke(d, 0, 8, 9, 0); // The last note stays.
    assert_list(d, AIS_PARAM_PATTERN, ".......x.");
    desk_free(d);
}

TEST(note_values_stay_note_values_and_a_pattern_off_the_grid_is_left_alone)
{
    desk *d = desk_on("pattern = 1/4 r1/8 1/8", "Rhythm");
    stroke(d, 2, 2, 4, 0);
    assert_list(d, AIS_PARAM_PATTERN, "1/4 1/8 1/8");
    desk_free(d);

    static const char *const presets[] = {"pattern = 1/8t 1/8", "pattern = 2 1/8",
                                          "pattern = 64 1"};
    for (size_t i = 0; i < sizeof presets / sizeof *presets; i++) {
        d = desk_on(presets[i], "Rhythm");
        stroke(d, 0, 3, 4, 0);
        desk_key(d, AIS_KEY_ENTER, 0);
        desk_click(d, "grid-longer");
        assert_list(d, AIS_PARAM_PATTERN, presets[i] + strlen("pattern = "));
        desk_free(d);
    }
}

TEST(a_euclidean_rhythm_grows_by_steps_and_becomes_a_pattern_when_drawn_on)
{
    desk *d = desk_on("pulses = 3\nsteps = 7\nrotate = 1", "Rhythm");
    desk_click(d, "grid-longer");
    assert_int_equal(rig_value(d->rig, AIS_PARAM_STEPS), 8);
    assert_int_equal(rig_value(d->rig, AIS_PARAM_RHYTHM), AIS_RHYTHM_EUCLID);
    stroke(d, 0, 0, 8, 0); // The tresillo, x..x..x., from its second step.
    assert_list(d, AIS_PARAM_PATTERN, "x.x..x.x");
    undo(d);
    assert_int_equal(rig_value(d->rig, AIS_PARAM_RHYTHM), AIS_RHYTHM_EUCLID);
    desk_free(d);
}

TEST(accents_and_notes_are_drawn_in_a_plugin_too)
{
    desk *d = desk_new_in_host("");
    desk_click(d, "voice1");
    desk_click(d, "Accent");
    stroke(d, 1, 2, 4, 0);
    desk_key(d, AIS_KEY_UP, 0);
    desk_click(d, "grid-shorter");
    assert_list(d, AIS_PARAM_ACCENTS, "90 64 72");
    assert_int_equal(rig_value(d->rig, AIS_PARAM_DYNAMICS), AIS_DYNAMICS_ACCENTS);
    desk_click(d, "Pitch");
    stroke(d, 4, 11, 12, 0);
    assert_int_equal(rig_value(d->rig, AIS_PARAM_NOTES), 0xF);
    undo(d);
    assert_int_equal(rig_value(d->rig, AIS_PARAM_NOTES), AIS_ALL_PLACES);
    desk_free(d);
}

TEST(solo_silences_the_others_outlasts_a_rewind_and_leaves_the_mutes_alone)
{
    desk *d = desk_new("[voice 2]\ntexture = sustain\n[voice 3]\n[voice 4]\nmute = on");
    desk_click(d, "voice3.solo");
    assert_int_equal(voices_heard(d), 4);
    assert_in_range(d->rig->n_held, 0, 1); // The sustained chord has been let go.
    desk_click(d, "voice1.solo");
    rig_say(d->rig, "rewind");
    assert_int_equal(voices_heard(d), 5);
    for (uint32_t v = 0; v < 4; v++) {
        assert_int_equal(saved_voice(d, v)->mute, v == 3);
    }
    assert_true(ais_view_may_close(d->view));
    desk_click(d, "voice1.solo");
    desk_click(d, "voice3.solo");
    const uint32_t first = voices_heard(d);
    assert_int_equal(first | voices_heard(d), 7);
    desk_free(d);
}

TEST(in_a_plugin_solo_outlasts_the_hosts_jump_and_is_not_remembered)
{
    desk *d = desk_new_in_host("voice2.active = on");
    desk_wait(d, 1);
    desk_click(d, "voice2.solo");
    d->host.beat = 0;
    assert_int_equal(voices_heard(d), 2);
    desk_click(d, "voice2.solo");
    d->host.beat = 2;
    assert_int_equal(voices_heard(d), 3);
    assert_int_equal(rig_now(d->rig).n_remembered, 0);
    desk_free(d);
}

TEST(faders_and_pans_move_their_own_voice)
{
    desk *d = desk_new("voice2.active = on");
    desk_click(d, "Mix");
    const ais_view_area track = desk_find(d, "voice2.level");
    const double x = track.x + track.width / 2.0;
    ais_view_press(d->view, AIS_VIEW_LEFT_BUTTON, true, x, track.y, 0);
    ais_view_motion(d->view, x, track.y + track.height / 4.0, 0);
    ais_view_press(d->view, AIS_VIEW_LEFT_BUTTON, false, x, track.y, 0);
    desk_wait(d, 0.5);
    const ais_param *level = &ais_params[AIS_PARAM_LEVEL];
    assert_string_equal(ais_value_write(level, rig_now(d->rig).settings.patches[1].level).text,
                        "-18");
    desk_drag(d, "voice2.pan", 0.5, -9, 0);
    desk_key(d, AIS_KEY_RIGHT, 0);
    assert_int_equal(rig_now(d->rig).settings.patches[1].pan, -99);
    assert_int_equal(rig_value(d->rig, AIS_PARAM_PAN), 0);
    assert_int_equal(rig_value(d->rig, AIS_PARAM_LEVEL), 0);
    desk_free(d);
}

TEST(voices_are_added_and_mute_keeps_its_place_on_every_page_of_the_smallest_window)
{
    static const char *const tabs[] = {"Walk", "Piece", "Mix", "MIDI", "Voices", "Rhythm", "Sound"};
    desk *d = desk_new("");
    desk_resize(d, AIS_VIEW_MIN_WIDTH, AIS_VIEW_MIN_HEIGHT, 1);
    const ais_view_area before = desk_find(d, "voice1.mute");
    for (uint32_t v = 1; v < AIS_VOICE_COUNT; v++) {
        desk_click(d, "add-voice");
        assert_true(saved_voice(d, v)->active);
        desk_click(d, tabs[v - 1]);
        const ais_view_area after = desk_find(d, "voice1.mute");
        assert_memory_equal(&before, &after, sizeof before);
    }
    assert_false(desk_shows(d, "add-voice"));
    undo(d);
    assert_false(saved_voice(d, AIS_VOICE_COUNT - 1)->active);
    desk_free(d);
}

TEST(a_page_shows_its_main_controls_and_those_that_a_choice_calls_for)
{
    desk *d = desk_new("");
    assert_false(desk_shows(d, "ops") || desk_shows(d, "swaps"));
    rig_say(d->rig, "strategy swap");
    desk_wait(d, 0.1);
    assert_true(desk_shows(d, "swaps"));
    desk_click(d, "More");
    assert_true(desk_shows(d, "ops") && desk_shows(d, "threshold"));
    desk_free(d);
}

static uint64_t brightness_of_dwell(const char *preset)
{
    desk *d = desk_new(preset);
    desk_draw(d);
    const ais_view_area area = desk_find(d, "dwell");
    const size_t stride = (size_t)cairo_image_surface_get_stride(d->screen);
    const unsigned char *line =
        cairo_image_surface_get_data(d->screen) + stride * (size_t)(area.y + area.height / 2);
    uint64_t sum = 0;
    for (int32_t x = area.x; x < area.x + area.width; x++) {
        sum += line[4 * x + 1];
    }
    desk_free(d);
    return sum;
}

TEST(dwell_is_dim_under_a_chain)
{
    assert_true(brightness_of_dwell("chain = 12-0 12-1") < brightness_of_dwell(""));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(
            a_pattern_is_drawn_by_click_stroke_and_keys_and_a_stroke_is_one_step_to_undo),
        cmocka_unit_test(note_values_stay_note_values_and_a_pattern_off_the_grid_is_left_alone),
        cmocka_unit_test(a_euclidean_rhythm_grows_by_steps_and_becomes_a_pattern_when_drawn_on),
        cmocka_unit_test(accents_and_notes_are_drawn_in_a_plugin_too),
        cmocka_unit_test(solo_silences_the_others_outlasts_a_rewind_and_leaves_the_mutes_alone),
        cmocka_unit_test(in_a_plugin_solo_outlasts_the_hosts_jump_and_is_not_remembered),
        cmocka_unit_test(faders_and_pans_move_their_own_voice),
        cmocka_unit_test(
            voices_are_added_and_mute_keeps_its_place_on_every_page_of_the_smallest_window),
        cmocka_unit_test(a_page_shows_its_main_controls_and_those_that_a_choice_calls_for),
        cmocka_unit_test(dwell_is_dim_under_a_chain),
    };
    return cmocka_run_group_tests(tests, NULL, desk_release_fonts);
}
