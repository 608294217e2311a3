// Choosing another piece keeps the player's set-up.
#include "piece/keep_rig.h"
#include "support/rig.h"
#include "text/bundled.h"

static ais_preset playing, chosen;

TEST(the_rig_stays_unless_the_chosen_piece_speaks_of_it)
{
    playing = *preset_of("synth = off\nquantize = bar\nmidi-thru = on\npickup = off\ndwell = 3\n"
                         "[midi]\ncc 3 = gate\ncc 3 = swing\ncc 9 = dwell\nnote 9 = lock");
    chosen = *preset_of("quantize = now\n[midi]\ncc 9 = threshold");
    for (int round = 0; round < 2; round++) {
        ais_preset_keep_rig(&chosen, &playing);
        const ais_settings *values = &chosen.base.values;
        assert_false(values->control.synth);
        assert_true(values->control.midi_thru);
        assert_false(values->control.pickup);
        assert_int_equal(values->control.quantize, AIS_WHEN_NOW);
        assert_int_equal(values->walk.dwell, 8);
        static const ais_param_id targets[] = {AIS_PARAM_THRESHOLD, AIS_PARAM_GATE, AIS_PARAM_SWING,
                                               AIS_PARAM_LOCK};
        assert_int_equal(chosen.n_mappings, 4);
        for (size_t i = 0; i < 4; i++) {
            assert_int_equal(chosen.mappings[i].param, targets[i]);
        }
    }
}

TEST(a_plain_rig_changes_nothing)
{
    playing = *preset_of("");
    chosen = *preset_of("synth = off\nsync = midi");
    ais_preset_keep_rig(&chosen, &playing);
    assert_memory_equal(&chosen, preset_of("synth = off\nsync = midi"), sizeof chosen);
}

/// What one brought along would pass for the player's own, and stay under every later piece.
TEST(no_bundled_piece_brings_mappings)
{
    for (size_t i = 0; i < ais_bundled_count; i++) {
        assert_int_equal(preset_of(ais_bundled_presets[i].name)->n_mappings, 0);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_rig_stays_unless_the_chosen_piece_speaks_of_it),
        cmocka_unit_test(a_plain_rig_changes_nothing),
        cmocka_unit_test(no_bundled_piece_brings_mappings),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
