// What the manual says has help and MIDI learn.
#include "window/desk.h"

#include <string.h>

enum {
    FOOT_HEIGHT = 34,
    TAB_STOPS_MAX = 128, ///< More than any page has.
};

static const char *const tabs[] = {"Walk",  "Piece",  "Mix",    "MIDI", "Voices",
                                   "Pitch", "Rhythm", "Accent", "Sound"};

enum {
    TAB_COUNT = sizeof tabs / sizeof *tabs
};

static bool has_text_at_foot(desk *d)
{
    desk_draw(d);
    const uint8_t *pixels = cairo_image_surface_get_data(d->screen);
    const size_t stride = (size_t)cairo_image_surface_get_stride(d->screen);
    const uint8_t *blank = pixels + (AIS_VIEW_HEIGHT - 1) * stride;
    const uint8_t *middle = blank - FOOT_HEIGHT / 2 * stride;
    return memcmp(blank, middle, stride / 4) != 0;
}

TEST(everything_that_tab_reaches_has_help)
{
    desk *d = desk_new("chain = 12-5 12-72\n[section]\nlength = 8 bars\n");
    rig_say(d->rig, "stop");
    desk_wait(d, 0.1);
    assert_false(has_text_at_foot(d));
    for (size_t tab = 0; tab < TAB_COUNT; tab++) {
        desk_click(d, tabs[tab]);
        desk_click(d, "More");
        for (int stop = 0; stop < TAB_STOPS_MAX; stop++) {
            ais_view_key(d->view, AIS_KEY_TAB, 0);
            assert_true(has_text_at_foot(d));
        }
    }
    desk_free(d);
}

/// Returns false if the control's menu has no MIDI learn.
static bool learn(desk *d, const char *control)
{
    desk_press(d, control, AIS_VIEW_RIGHT_BUTTON, 0);
    if (!desk_shows(d, "item MIDI learn")) {
        desk_key(d, AIS_KEY_ESCAPE, 0);
        return false;
    }
    desk_press(d, "item MIDI learn", AIS_VIEW_LEFT_BUTTON, 0);
    rig_midi(d->rig, 0x90, 36, 100);
    rig_midi(d->rig, 0x80, 36, 0);
    desk_wait(d, 0.04);
    assert_int_equal(desk_piece(d)->n_mappings, 1);
    return true;
}

static bool is_said_to_lack_learn(ais_param_id id)
{
    switch (id) {
    case AIS_PARAM_NOTES:
    case AIS_PARAM_ROWS:
    case AIS_PARAM_DURATION:
    case AIS_PARAM_ENDING:
    case AIS_PARAM_CADENCE:
    case AIS_PARAM_LABELS:
    case AIS_PARAM_PLAYER:
    case AIS_PARAM_HAND:
    case AIS_PARAM_EXPRESSION:
        return true;
    default:
        return ais_params[id].type == AIS_TYPE_TEXT || ais_param_is_list(&ais_params[id]);
    }
}

TEST(every_setting_can_be_learnt_but_those_that_the_manual_names)
{
    desk *d = desk_new("tempo = 120\n[voice 1]\n[voice 2]\n");
    desk_click(d, "voice2");
    for (size_t tab = 0; tab < TAB_COUNT; tab++) {
        desk_click(d, tabs[tab]);
        desk_click(d, "More");
        for (ais_param_id id = 0; id < AIS_PARAM_COUNT; id++) {
            if (ais_params[id].group == AIS_GROUP_ACTION || !desk_shows(d, ais_params[id].key)) {
                continue;
            }
            const bool is_learnt = learn(d, ais_params[id].key);
            if (is_learnt == is_said_to_lack_learn(id)) {
                fail_msg("the manual is wrong about %s", ais_params[id].key);
            }
            assert_true(!is_learnt || desk_piece(d)->mappings[0].param == id);
        }
    }
    desk_free(d);
}

TEST(the_buttons_that_steer_can_be_learnt_and_those_that_edit_cannot)
{
    static const char *const steering[] = {
        "rewind",         "play-stop", "tap",       "apply-i", "apply-r",   "apply-m",
        "apply-q",        "apply-t",   "next-row",  "reseed",  "panic",     "back-bars",
        "next-community", "flip-hold", "flip-lock", "scene1",  "back-rows", "voice1.mute"};
    static const char *const others[] = {"record", "undo", "voice1.solo", "store", "freeze-all"};
    desk *d = desk_new("");
    for (size_t i = 0; i < sizeof steering / sizeof *steering; i++) {
        assert_true(learn(d, steering[i]));
    }
    for (size_t i = 0; i < sizeof others / sizeof *others; i++) {
        assert_false(learn(d, others[i]));
    }
    desk_free(d);
}

static void strike_pad(desk *d)
{
    desk_wait(d, 2);
    rig_midi(d->rig, 0x90, 36, 100);
    rig_midi(d->rig, 0x80, 36, 0);
    desk_wait(d, 0.1);
}

TEST(a_learnt_pad_does_what_its_button_does)
{
    desk *d = desk_new("");
    assert_true(learn(d, "apply-t"));
    strike_pad(d);
    assert_int_equal(rig_value(d->rig, AIS_PARAM_TRANSPOSE), 1);
    assert_true(learn(d, "back-bars"));
    desk_wait(d, 20);
    const int64_t bar = rig_now(d->rig).bar + 1;
    strike_pad(d);
    assert_int_equal(rig_now(d->rig).bar, bar - 3);
    desk_free(d);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(everything_that_tab_reaches_has_help),
        cmocka_unit_test(every_setting_can_be_learnt_but_those_that_the_manual_names),
        cmocka_unit_test(the_buttons_that_steer_can_be_learnt_and_those_that_edit_cannot),
        cmocka_unit_test(a_learnt_pad_does_what_its_button_does),
    };
    return cmocka_run_group_tests(tests, NULL, desk_release_fonts);
}
