// Encoders, buttons and pedals, and how MIDI learn tells them apart.
#include "support/rig.h"
#include "text/preset_text.h"
#include "text/value.h"

#include <stdlib.h>
#include <string.h>

static void control(rig *r, int number, int value)
{
    rig_midi(r, 0xB0, number, value);
}

/// Sends values such as "1 1 127".
static void send_values(rig *r, int number, const char *values)
{
    for (char *end = NULL; *values; values = end) {
        control(r, number, (int)strtol(values, &end, 10));
    }
}

static void assert_mappings(rig *r, const char *expected)
{
    static ais_preset preset;
    char lines[512];
    ais_text text = ais_text_in(lines, sizeof lines);
    ais_engine_get_preset(r->engine, &preset);
    for (uint32_t i = 0; i < preset.n_mappings; i++) {
        ais_text_add(&text, i > 0 ? "\n" : "");
        ais_mapping_write(&text, &preset.mappings[i]);
    }
    assert_string_equal(lines, expected);
}

TEST(each_coding_moves_a_step_for_a_click_and_halts_at_the_ends)
{
    static const struct {
        int number, up, down, three_down;
    } codings[] = {{14, 1, 127, 125}, {15, 65, 63, 61}, {16, 1, 65, 67}};
    rig *r = rig_new("[midi]\ncc 14 = threshold relative\ncc 15 = threshold relative64\n"
                     "cc 16 = threshold relative-signed");
    for (size_t i = 0; i < 3; i++) {
        rig_say(r, "threshold 20");
        control(r, codings[i].number, codings[i].up);
        assert_int_equal(rig_value(r, AIS_PARAM_THRESHOLD), 22);
        control(r, codings[i].number, codings[i].three_down);
        send_values(r, codings[i].number, "0 64");
        assert_int_equal(rig_value(r, AIS_PARAM_THRESHOLD), 16);
        for (int n = 0; n < 20; n++) {
            control(r, codings[i].number, codings[i].down);
        }
        assert_int_equal(rig_value(r, AIS_PARAM_THRESHOLD), 2);
        for (int n = 0; n < 40; n++) {
            control(r, codings[i].number, codings[i].up);
        }
        assert_int_equal(rig_value(r, AIS_PARAM_THRESHOLD), 64);
    }
    rig_free(r);
}

TEST(an_encoder_keeps_to_its_range_and_does_not_wrap_a_choice)
{
    rig *r = rig_new("[midi]\ncc 14 = tempo 122 to 100 relative\ncc 15 = texture relative");
    send_values(r, 14, "1");
    assert_int_equal(rig_value(r, AIS_PARAM_TEMPO), 119000);
    send_values(r, 14, "120");
    assert_int_equal(rig_value(r, AIS_PARAM_TEMPO), 122000);
    send_values(r, 15, "127");
    assert_int_equal(rig_value(r, AIS_PARAM_TEXTURE), AIS_TEXTURE_MELODY);
    send_values(r, 15, "15 1");
    assert_int_equal(rig_value(r, AIS_PARAM_TEXTURE), ais_params[AIS_PARAM_TEXTURE].max);
    rig_free(r);
}

TEST(clicks_add_up_while_they_wait_for_the_bar)
{
    rig *r = rig_new("quantize = bar\n[midi]\ncc 14 = threshold relative");
    rig_run(r, 0.2);
    send_values(r, 14, "1 1 1");
    assert_int_equal(rig_value(r, AIS_PARAM_THRESHOLD), 20);
    rig_run(r, 2);
    assert_int_equal(rig_value(r, AIS_PARAM_THRESHOLD), 26);
    rig_say(r, "threshold 20 @now");
    send_values(r, 14, "127");
    rig_run(r, 2);
    assert_int_equal(rig_value(r, AIS_PARAM_THRESHOLD), 18);
    rig_free(r);
}

TEST(learn_knows_each_coding_and_nothing_jumps_meanwhile)
{
    static const char *const turns[][2] = {
        {"1 1 1", "relative"},           {"127 127 127 1", "relative"},
        {"1 127", "relative"},           {"1 2 4 4 4 126", "relative"},
        {"65 65 65 63", "relative64"},   {"63 63 63", "relative64"},
        {"1 1 1 65", "relative-signed"}, {"65 65 65 1", "relative-signed"},
    };
    for (size_t i = 0; i < sizeof turns / sizeof *turns; i++) {
        rig *r = rig_new("pickup = off");
        rig_say(r, "learn threshold");
        send_values(r, 14, turns[i][0]);
        assert_in_range(rig_value(r, AIS_PARAM_THRESHOLD), 18, 24);
        char line[64];
        ais_text text = ais_text_in(line, sizeof line);
        ais_text_printf(&text, "cc 14 channel 1 = threshold %s", turns[i][1]);
        assert_mappings(r, line);
        rig_free(r);
    }
}

TEST(a_knob_is_learnt_as_a_knob_wherever_it_stands)
{
    rig *r = rig_new("pickup = off");
    for (int first = 0; first < 128; first++) {
        for (int speed = -3; speed <= 3; speed++) {
            rig_say(r, "learn threshold");
            for (int n = 0, at = first; n < 10 && at >= 0 && at < 128; n++, at += speed) {
                control(r, 14, speed ? at : at ^ (n & 1)); // One that is left alone may tremble.
            }
            assert_mappings(r, "cc 14 channel 1 = threshold");
        }
    }
    static const char *const turns[] = {"1 2 1 2 1 2 1 2 1", "65 63 65 63 61", "65 65 66 66 67",
                                        "1 1 1 2 9 20"};
    for (size_t i = 0; i < sizeof turns / sizeof *turns; i++) {
        rig_say(r, "learn threshold");
        send_values(r, 14, turns[i]);
        assert_mappings(r, "cc 14 channel 1 = threshold");
    }
    rig_say(r, "learn threshold");
    for (int fine = 1; fine < 6; fine++) {
        control(r, 14, 65);
        control(r, 46, fine);
    }
    assert_mappings(r, "cc 14 channel 1 = threshold");
    rig_free(r);
}

TEST(a_momentary_button_toggles)
{
    rig *r = rig_new("[midi]\ncc 14 = lock toggle\ncc 15 = tempo 60 to 90 toggle");
    for (int n = 0; n < 4; n++) {
        send_values(r, 14, "127 0");
        send_values(r, 15, "100 0");
        assert_int_equal(rig_value(r, AIS_PARAM_LOCK), n % 2 == 0);
        assert_int_equal(rig_value(r, AIS_PARAM_TEMPO), n % 2 ? 60000 : 90000);
    }
    rig_free(r);
}

TEST(learn_makes_a_momentary_button_toggle_but_not_a_pedal_or_a_switch)
{
    rig *r = rig_new("");
    rig_say(r, "learn lock");
    send_values(r, 14, "127 0 127 0");
    assert_int_equal(rig_value(r, AIS_PARAM_LOCK), 1);
    rig_say(r, "learn hold");
    send_values(r, 67, "127 0");
    rig_say(r, "learn mute");
    control(r, 15, 127);
    rig_run(r, 1);
    control(r, 15, 0);
    assert_mappings(r, "cc 14 channel 1 = lock toggle\ncc 67 channel 1 = hold\n"
                       "cc 15 channel 1 = mute");
    rig_free(r);
}

TEST(each_scene_is_learnt_to_its_own_pad_and_forgotten_alone)
{
    rig *r = rig_new("[scene 3]\ndwell = 3\n[scene 16]\ndwell = 16");
    rig_say(r, "learn scene 3");
    rig_midi(r, 0x99, 36, 100);
    rig_say(r, "learn scene 16");
    send_values(r, 14, "127 0");
    rig_say(r, "learn apply T -5");
    rig_midi(r, 0x99, 38, 100);
    rig_midi(r, 0x99, 36, 1);
    assert_int_equal(rig_value(r, AIS_PARAM_DWELL), 3);
    send_values(r, 14, "127 0");
    assert_int_equal(rig_value(r, AIS_PARAM_DWELL), 16);
    rig_say(r, "forget scene 3");
    rig_block(r, r->block);
    assert_mappings(r, "cc 14 channel 1 = scene 16\nnote D2 channel 10 = apply-t -5");
    rig_free(r);
}

TEST(an_address_with_a_value_goes_through_text_and_plain_ones_keep_their_numbers)
{
    const ais_param *learn = &ais_params[AIS_PARAM_LEARN];
    int32_t read = 0;
    for (uint32_t id = 0; id < AIS_PARAM_COUNT; id++) {
        const int32_t plain = ais_address_make(id, AIS_ALL_VOICES);
        assert_int_equal(plain, 16 * id + 8);
        const int32_t addresses[] = {plain, ais_address_with_value(plain, ais_params[id].min),
                                     ais_address_with_value(plain, ais_params[id].max)};
        for (size_t i = 0; i < 3; i++) {
            const ais_value_text text = ais_value_write(learn, addresses[i]);
            assert_int_equal(ais_value_read(learn, text.text, &read, NULL, NULL), AIS_OK);
            assert_int_equal(read, addresses[i]);
            assert_true(ais_param_accepts(learn, read));
        }
    }
    static const char *const refused[] = {"scene 17", "play 1", "locate 9999", "learn scene"};
    for (size_t i = 0; i < sizeof refused / sizeof *refused; i++) {
        assert_int_equal(ais_value_read(learn, refused[i], &read, NULL, NULL), AIS_ERR_INPUT);
    }
    const int32_t scene = ais_address_make(AIS_PARAM_SCENE, AIS_ALL_VOICES);
    assert_false(ais_param_accepts(learn, scene + 17 * AIS_PLAIN_ADDRESSES));
}

TEST(a_mode_is_read_as_people_type_it_or_refused_with_a_reason)
{
    static const char *const lines[][3] = {
        {"cc 1", "threshold Relative 10..40", "cc 1 = threshold 10 to 40 relative"},
        {"cc 1", "voice2.level relative signed", "cc 1 = voice2.level relative-signed"},
        {"cc 1", "gate relative 64", "cc 1 = gate relative64"},
        {"cc 1", "gate absolute", "cc 1 = gate"},
        {"note 60", "strategy toggle", "note C4 = strategy toggle"},
        {"note 60", "gate relative", "map a cc"},
        {"cc 1", "gate 50 relative", "cannot send one value"},
        {"cc 1", "gate toggle", "gate A to B toggle"},
        {"cc 1", "play toggle", "leave out toggle"},
    };
    for (size_t i = 0; i < sizeof lines / sizeof *lines; i++) {
        ais_mapping mapping;
        ais_error err = {0};
        if (ais_mapping_read(lines[i][0], lines[i][1], &mapping, &err) != AIS_OK) {
            assert_non_null(strstr(err.message, lines[i][2]));
            continue;
        }
        char line[64];
        ais_text text = ais_text_in(line, sizeof line);
        ais_mapping_write(&text, &mapping);
        assert_string_equal(line, lines[i][2]);
    }
}

TEST(saving_keeps_the_spelling_of_a_mode_and_notices_a_new_one)
{
    static const char original[] = "[midi]\ncc 1 = gate  Relative  # left\ncc 2 = lock\n";
    const ais_preset *wanted = preset_of("[midi]\ncc 1 = gate relative\ncc 2 = lock toggle");
    char *text = ais_preset_rewrite(wanted, original, strlen(original));
    assert_string_equal(text, "[midi]\ncc 1 = gate  Relative  # left\ncc 2 = lock toggle\n");
    free(text);
}

TEST(a_pedal_lets_go_only_of_what_it_pressed)
{
    rig *r = rig_new("hold = on");
    send_values(r, 64, "0 20 0");
    control(r, 121, 0);
    assert_int_equal(rig_value(r, AIS_PARAM_HOLD), 1);
    control(r, 64, 127);
    rig_say(r, "forget gate"); // The map starts afresh, with the foot still down.
    control(r, 64, 0);
    assert_int_equal(rig_value(r, AIS_PARAM_HOLD), 0);
    rig_free(r);
}

TEST(resetting_controllers_lifts_the_pedals_of_that_channel)
{
    rig *r = rig_new("midi-thru = on");
    control(r, 64, 127);
    control(r, 66, 127);
    control(r, 67, 127);
    rig_midi(r, 0xB1, 121, 0);
    assert_int_equal(rig_value(r, AIS_PARAM_HOLD) + rig_value(r, AIS_PARAM_LOCK), 2);
    control(r, 121, 0);
    assert_int_equal(rig_value(r, AIS_PARAM_HOLD) + rig_value(r, AIS_PARAM_LOCK), 0);
    assert_int_equal(rig_count(r, AIS_EVENT_THRU), 2);
    assert_int_equal(rig_nth(r, AIS_EVENT_THRU, 1)->event.value, 0xB04300);
    rig_free(r);
}

TEST(all_sound_off_silences_a_stepped_key)
{
    rig *r = rig_new("keyboard = step");
    rig_midi(r, 0x90, 40, 99);
    assert_int_equal(r->n_held, 1);
    control(r, 120, 0);
    assert_int_equal(r->n_held, 0);
    rig_free(r);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_coding_moves_a_step_for_a_click_and_halts_at_the_ends),
        cmocka_unit_test(an_encoder_keeps_to_its_range_and_does_not_wrap_a_choice),
        cmocka_unit_test(clicks_add_up_while_they_wait_for_the_bar),
        cmocka_unit_test(learn_knows_each_coding_and_nothing_jumps_meanwhile),
        cmocka_unit_test(a_knob_is_learnt_as_a_knob_wherever_it_stands),
        cmocka_unit_test(a_momentary_button_toggles),
        cmocka_unit_test(learn_makes_a_momentary_button_toggle_but_not_a_pedal_or_a_switch),
        cmocka_unit_test(each_scene_is_learnt_to_its_own_pad_and_forgotten_alone),
        cmocka_unit_test(
            an_address_with_a_value_goes_through_text_and_plain_ones_keep_their_numbers),
        cmocka_unit_test(a_mode_is_read_as_people_type_it_or_refused_with_a_reason),
        cmocka_unit_test(saving_keeps_the_spelling_of_a_mode_and_notices_a_new_one),
        cmocka_unit_test(a_pedal_lets_go_only_of_what_it_pressed),
        cmocka_unit_test(resetting_controllers_lifts_the_pedals_of_that_channel),
        cmocka_unit_test(all_sound_off_silences_a_stepped_key),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
