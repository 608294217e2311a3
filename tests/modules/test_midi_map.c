// Controllers and notes to commands.
#include "engine/control/midi_map.h"
#include "support/unit.h"

static ais_preset preset;
static ais_midi_map map;
static ais_command commands[4];

static void begin(void)
{
    ais_preset_init(&preset);
    ais_midi_map_init(&map);
}

/// Returns how many commands a controller made.
static int move(uint8_t channel, uint8_t number, uint8_t value)
{
    ais_control_change change = {AIS_SOURCE_CC, channel, number, value};
    int count = 0;
    if (!ais_midi_map_learn(&map, &preset, &preset.base.values, &change).takes_change) {
        while (ais_midi_map_next(&map, &preset, &preset.base.values, &change, &commands[count])) {
            count++;
        }
    }
    return count;
}

TEST(a_controller_takes_over_once_it_crosses_the_value)
{
    begin();
    assert_int_equal(move(1, 1, 127), 0);
    assert_int_equal(move(1, 1, 100), 0);
    assert_int_equal(move(1, 1, 0), 1);
    assert_int_equal(commands[0].param, AIS_PARAM_THRESHOLD);
    assert_int_equal(commands[0].value, 2);
    preset.base.values.walk.threshold = 60; // Something else moves it.
    assert_int_equal(move(1, 1, 5), 0);
}

TEST(a_button_fires_as_it_goes_down)
{
    begin();
    assert_int_equal(move(1, 105, 100), 1);
    assert_int_equal(commands[0].param, AIS_PARAM_NEXT_ROW);
    assert_int_equal(move(1, 105, 110) + move(1, 105, 0), 0);
}

TEST(one_controller_may_have_several_mappings_which_hide_the_default)
{
    begin();
    preset.base.values.control.pickup = 0;
    preset.mappings[0] = (ais_mapping){.number = 1, .param = AIS_PARAM_GATE};
    preset.mappings[1] = (ais_mapping){
        .number = 1, .kind = AIS_MAPPING_RANGE, .param = AIS_PARAM_PAN, .low = 50, .high = -50};
    preset.n_mappings = 2;
    assert_int_equal(move(3, 1, 127), 2);
    assert_int_equal(commands[0].value, 800);
    assert_int_equal(commands[1].value, -50);
}

TEST(a_learnt_controller_keeps_to_its_channel_until_it_is_forgotten)
{
    begin();
    const int32_t address = ais_address_make(AIS_PARAM_MUTE, 2);
    ais_midi_map_arm(&map, address);
    assert_int_equal(move(5, 123, 0) + move(5, 40, 0), 0);
    assert_int_equal(move(6, 40, 127), 0);
    assert_int_equal(move(5, 40, 127), 1);
    assert_true(commands[0].param == AIS_PARAM_MUTE && commands[0].voice == 2);
    ais_midi_map_forget(&map, &preset, address);
    assert_int_equal(move(5, 40, 0), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_controller_takes_over_once_it_crosses_the_value),
        cmocka_unit_test(a_button_fires_as_it_goes_down),
        cmocka_unit_test(one_controller_may_have_several_mappings_which_hide_the_default),
        cmocka_unit_test(a_learnt_controller_keeps_to_its_channel_until_it_is_forgotten),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
