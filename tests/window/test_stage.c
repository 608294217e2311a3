// Scenes, mappings, quantize and messages, worked in the view.
#include "text/preset_text.h"
#include "view/message/status_bar.h"
#include "view/message/wording.h"
#include "window/desk.h"

#include <string.h>

static desk *(*const makers[])(const char *) = {desk_new, desk_new_in_host};

static const char *mappings_in(const desk *d)
{
    static char lines[512];
    ais_text text = ais_text_in(lines, sizeof lines);
    const ais_preset *preset = desk_piece(d);
    for (uint32_t i = 0; i < preset->n_mappings; i++) {
        ais_mapping_write(&text, &preset->mappings[i]);
        ais_text_add(&text, ";");
    }
    return lines;
}

static void choose_for(desk *d, const char *pad, const char *item)
{
    desk_press(d, pad, AIS_VIEW_RIGHT_BUTTON, 0);
    desk_click(d, item);
}

static void undo(desk *d)
{
    desk_key(d, 'z', AIS_VIEW_CONTROL);
    desk_wait(d, 0.5);
}

static void a_scene_is_named_and_cleared_and_both_can_be_undone(void **state)
{
    (void)state;
    for (size_t i = 0; i < 2; i++) {
        desk *d = makers[i]("[scene 2]\nthreshold = 40");
        choose_for(d, "scene2", "item Name…");
        desk_enter(d, " Night #2 ] ");
        desk_click(d, "scene2");
        assert_string_equal(desk_piece(d)->scenes[1].name, "Night #2 ]");
        assert_true(desk_shows(d, "scene-name"));

        choose_for(d, "scene2", "item Clear");
        assert_true(ais_layer_is_empty(&desk_piece(d)->scenes[1].changes));
        assert_string_equal(desk_piece(d)->scenes[1].name, "");
        assert_int_equal(rig_value(d->rig, AIS_PARAM_THRESHOLD), 40);
        undo(d);
        assert_false(ais_layer_is_empty(&desk_piece(d)->scenes[1].changes));
        assert_string_equal(desk_piece(d)->scenes[1].name, "Night #2 ]");

        choose_for(d, "scene2", "item Name…");
        desk_key(d, AIS_KEY_BACKSPACE, 0);
        desk_key(d, AIS_KEY_ENTER, 0);
        assert_string_equal(desk_piece(d)->scenes[1].name, "");
        desk_free(d);
    }
}

static void a_pad_is_learnt_for_one_scene_and_forgotten(void **state)
{
    (void)state;
    desk *d = desk_new("[scene 3]\nthreshold = 40\n[midi]\ncc 9 = scene 1");
    choose_for(d, "scene3", "item MIDI learn");
    for (int i = 0; i < 2; i++) {
        rig_midi(d->rig, 0x90, 36, 100);
        rig_midi(d->rig, 0x80, 36, 0);
        desk_wait(d, 0.1);
    }
    assert_int_equal(rig_now(d->rig).scene, 3);
    assert_int_equal(desk_piece(d)->n_mappings, 2);
    choose_for(d, "scene3", "item Forget its controller");
    assert_string_equal(mappings_in(d), "cc 9 = scene 1;");
    desk_free(d);
}

static void quantize_is_in_the_bar_and_a_waiting_scene_shows(void **state)
{
    (void)state;
    desk *d = desk_new("tempo = 60\n[scene 2 Night]\nthreshold = 40");
    desk_click(d, "bar-quantize");
    desk_key(d, AIS_KEY_DOWN, 0);
    desk_key(d, AIS_KEY_DOWN, 0);
    desk_key(d, AIS_KEY_ENTER, 0);
    desk_click(d, "scene2");
    assert_int_equal(rig_value(d->rig, AIS_PARAM_QUANTIZE), AIS_WHEN_BAR);
    assert_int_equal(rig_now(d->rig).scene_waiting, 2);
    assert_int_equal(rig_now(d->rig).scene, 0);
    assert_true(desk_shows(d, "scene-name"));
    desk_wait(d, 3);
    assert_int_equal(rig_now(d->rig).scene_waiting, 0);
    assert_int_equal(rig_now(d->rig).scene, 2);
    rig_say(d->rig, "scene 5 over 2 bars");
    desk_wait(d, 0.02);
    assert_int_equal(rig_now(d->rig).scene_waiting, 5);
    desk_free(d);
}

static void mappings_are_added_changed_and_removed(void **state)
{
    (void)state;
    for (size_t i = 0; i < 2; i++) {
        desk *d = makers[i]("[midi]\ncc 9 = scene 1\ncc 74 = threshold");
        desk_click(d, "mappings");
        desk_click(d, "item cc 74 = threshold");
        desk_enter(d, "cc 74 = threshold 10 to 40");
        desk_enter(d, "Note C2: hold");
        const char *three = "cc 9 = scene 1;cc 74 = threshold 10 to 40;note C2 = hold;";
        assert_string_equal(mappings_in(d), three);

        static const char *const bad[] = {"threshold", "cc 200 = hold", "cc 9 = scene 1"};
        for (size_t k = 0; k < 3; k++) {
            desk_click(d, "item A new mapping");
            assert_false(desk_shows(d, "error"));
            desk_enter(d, bad[k]);
            assert_true(desk_shows(d, "error"));
            assert_string_equal(mappings_in(d), three);
        }

        static const uint32_t keys[] = {AIS_KEY_DOWN, AIS_KEY_ENTER, AIS_KEY_TAB, AIS_KEY_ENTER,
                                        AIS_KEY_ESCAPE};
        for (size_t k = 0; k < sizeof keys / sizeof *keys; k++) {
            desk_key(d, keys[k], 0);
        }
        assert_string_equal(mappings_in(d), strchr(three, ';') + 1);
        undo(d);
        assert_string_equal(mappings_in(d), three);
        desk_free(d);
    }
}

static void a_set_in_a_new_order_keeps_the_piece_and_its_unsaved_changes(void **state)
{
    (void)state;
    static ais_preset first;
    static ais_preset second;
    first = *preset_of("tempo = 70");
    second = *preset_of("tempo = 80");
    desk *d = desk_new("tempo = 70");
    const ais_set_list before = {(const ais_preset *[]){&first, &second}, 2};
    const ais_set_list after = {(const ais_preset *[]){&second, &first}, 2};
    ais_engine_use_set(d->rig->engine, &before);
    desk_wait(d, 0.02);
    ais_view_text(d->view, "]");
    ais_engine_use_set(d->rig->engine, &after);
    desk_wait(d, 0.1);
    assert_int_equal(rig_now(d->rig).piece, 2);
    assert_false(ais_view_may_close(d->view));
    desk_free(d);
}

static void messages_name_controls(void **state)
{
    (void)state;
    char message[128] = "sync is midi, but there is no --midi-in for the clock";
    ais_name_controls(message, sizeof message);
    assert_string_equal(message,
                        "sync is midi, but no MIDI input is chosen under Devices for the clock");

    ais_status_bar bar = {0};
    ais_status_bar_show_error(&bar, "shorten the piece with --rows or --duration");
    assert_string_equal(bar.shown.message, "shorten the piece with Length in rows or Duration");
    ais_status_bar_show(&bar, "list only names, or give the table to %s", "--chain");
    assert_string_equal(bar.shown.message, "list only names");
}

static void keys_are_known_by_their_places(void **state)
{
    (void)state;
    assert_int_equal(ais_key_letter_at(31), 's');
    assert_int_equal(ais_key_letter_at(44), 'z');
    assert_int_equal(ais_key_letter_at(26), 0);
    assert_int_equal(ais_key_letter_at(UINT32_MAX), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_scene_is_named_and_cleared_and_both_can_be_undone),
        cmocka_unit_test(a_pad_is_learnt_for_one_scene_and_forgotten),
        cmocka_unit_test(quantize_is_in_the_bar_and_a_waiting_scene_shows),
        cmocka_unit_test(mappings_are_added_changed_and_removed),
        cmocka_unit_test(a_set_in_a_new_order_keeps_the_piece_and_its_unsaved_changes),
        cmocka_unit_test(messages_name_controls),
        cmocka_unit_test(keys_are_known_by_their_places),
    };
    return cmocka_run_group_tests(tests, NULL, desk_release_fonts);
}
