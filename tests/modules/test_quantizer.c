// Commands that wait for their moment.
#include "engine/control/quantizer.h"
#include "score/rules.h"
#include "support/unit.h"

#define BEAT AIS_TICKS_PER_BEAT

static ais_quantizer quantizer;
static ais_grid grid;
static ais_command command;

/// A quarter of a beat into a bar of 7/8 that began on beat 10.
static void begin(ais_when quantize)
{
    quantizer = (ais_quantizer){0};
    grid = (ais_grid){.position = 41 * BEAT / 4,
                      .bar_line = 3 * BEAT,
                      .bar_ticks = 7 * BEAT / 2,
                      .quantize = quantize,
                      .is_playing = true};
}

static bool submit(ais_param_id id, uint32_t voice, int32_t value)
{
    command = ais_command_make(id, voice, value);
    return ais_quantizer_submit(&quantizer, &grid, &command);
}

static bool take(bool is_row_due)
{
    return ais_quantizer_take(&quantizer, &grid, is_row_due, &command);
}

TEST(beats_count_from_the_bar_line_and_the_last_is_cut_short)
{
    begin(AIS_WHEN_BEAT);
    assert_false(submit(AIS_PARAM_GATE, 0, 5));
    assert_int_equal(ais_quantizer_due(&quantizer, &grid), 11 * BEAT);
    assert_false(take(true));
    grid.position = 13 * BEAT + 1;
    assert_true(take(false));
    submit(AIS_PARAM_GATE, 0, 6);
    assert_int_equal(ais_quantizer_due(&quantizer, &grid), 27 * BEAT / 2);
    assert_true(submit(AIS_PARAM_PANIC, 0, 0));
}

TEST(a_row_a_stop_or_a_locate_sets_them_free)
{
    for (int cause = 0; cause < 3; cause++) {
        begin(AIS_WHEN_ROW);
        submit(AIS_PARAM_GATE, 0, 5);
        assert_int_equal(ais_quantizer_due(&quantizer, &grid), AIS_NEVER);
        assert_false(take(false));
        grid.is_playing = cause != 1;
        grid.n_locates = cause == 2;
        assert_true(take(cause == 0));
    }
}

TEST(only_the_last_value_waits_unless_a_scene_is_to_keep_an_earlier_one)
{
    begin(AIS_WHEN_BAR);
    submit(AIS_PARAM_GATE, 0, 1);
    submit(AIS_PARAM_GATE, 1, 2);
    submit(AIS_PARAM_GATE, 0, 3);
    assert_int_equal(quantizer.count, 2);
    submit(AIS_PARAM_GATE, AIS_ALL_VOICES, 4);
    assert_int_equal(quantizer.count, 1);
    command = ais_command_make(AIS_PARAM_STORE_SCENE, 0, 1);
    command.when = AIS_WHEN_BAR;
    ais_quantizer_submit(&quantizer, &grid, &command);
    submit(AIS_PARAM_GATE, AIS_ALL_VOICES, 5);
    assert_int_equal(quantizer.count, 3);
}

TEST(when_it_is_full_the_oldest_goes_early_or_during_a_locate_the_newest_is_dropped)
{
    begin(AIS_WHEN_BAR);
    for (int32_t i = 0; i < AIS_WAITING_MAX; i++) {
        assert_false(submit(AIS_PARAM_GO_TO, 0, i));
    }
    assert_true(submit(AIS_PARAM_GO_TO, 0, 999));
    assert_int_equal(command.value, 0);
    grid.is_seeking = true;
    assert_false(submit(AIS_PARAM_PANIC, 0, 0));
    assert_true(quantizer.n_early == 1 && quantizer.n_dropped == 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(beats_count_from_the_bar_line_and_the_last_is_cut_short),
        cmocka_unit_test(a_row_a_stop_or_a_locate_sets_them_free),
        cmocka_unit_test(only_the_last_value_waits_unless_a_scene_is_to_keep_an_earlier_one),
        cmocka_unit_test(
            when_it_is_full_the_oldest_goes_early_or_during_a_locate_the_newest_is_dropped),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
