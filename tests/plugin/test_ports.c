// The table of ports, and the stops that a parameter gains after its release.
#include "support/unit.h"

#include "piece/knob.h"
#include "plugin/ports.h"

TEST(every_choice_has_a_name_and_a_sweep)
{
    for (const ais_param *param = ais_params; param < ais_params + AIS_PARAM_COUNT; param++) {
        if (param->type != AIS_TYPE_CHOICE) {
            continue;
        }
        assert_in_range(param->n_swept, 2, param->max + 1);
        assert_false(ais_knob_is_later(param, param->initial));
        for (int32_t value = 0; value <= param->max; value++) {
            assert_non_null(param->choices[value]);
        }
    }
}

TEST(a_parameter_has_one_port_in_each_voice_and_one_for_any_later_stops)
{
    for (uint32_t index = AIS_PORT_FIRST_MAPPED; index < AIS_PORT_COUNT; index++) {
        const ais_port port = ais_port_at(index);
        if (ais_port_is_action(port)) {
            continue;
        }
        const ais_param_id id = ais_param_id_of(port.param);
        assert_int_equal(index,
                         (port.is_later ? ais_port_find_later : ais_port_find)(id, port.voice));
        const uint32_t n_later = ais_knob_stops(port.param) - ais_knob_swept_stops(port.param);
        assert_true(n_later <= AIS_PORT_LATER_STOPS);
        const ais_voice_range voices = ais_param_voices(port.param, AIS_ALL_VOICES);
        assert_in_range(port.voice, voices.first, voices.end - 1);
        for (uint32_t voice = voices.first; voice < voices.end; voice++) {
            assert_true(ais_port_find(id, voice) != AIS_NO_PORT);
            if ((n_later > 0) != (ais_port_find_later(id, voice) != AIS_NO_PORT)) {
                fail_msg("%s needs a LATER_PORT if, and only if, it has later stops",
                         port.param->key);
            }
        }
    }
}

/// `grown` is `released` with the one more value `added`.
static void check_added_stop(const ais_param *released, const ais_param *grown, int32_t added)
{
    const uint32_t n_stops = ais_knob_stops(released);
    const ais_port first = {.param = grown};
    const ais_port later = {.param = grown, .is_later = true};
    for (uint32_t travel = 0; travel <= AIS_KNOB_TRAVEL; travel++) {
        assert_int_equal(ais_knob_value_at(grown, travel), ais_knob_value_at(released, travel));
    }
    for (uint32_t stop = 0; stop < n_stops; stop++) {
        const int32_t value = ais_knob_value(released, stop);
        assert_int_equal(ais_knob_value(grown, stop), value);
        assert_int_equal(ais_knob_stop(grown, value), stop);
        assert_true(ais_knob_rank(grown, value) < ais_knob_rank(grown, added));
        const ais_port port = ais_knob_is_later(grown, value) ? later : first;
        assert_int_equal(ais_port_to_value(port, ais_port_from_value(port, value)), value);
    }
    assert_true(ais_port_least(first) == ais_port_least((ais_port){.param = released}));
    assert_true(ais_port_most(first) == ais_port_most((ais_port){.param = released}));
    assert_int_equal(ais_knob_stops(grown), n_stops + 1);
    assert_int_equal(ais_knob_turn(grown, ais_knob_value(released, n_stops - 1), 1), added);
    assert_int_equal(ais_knob_travel_of(grown, added), AIS_KNOB_TRAVEL);
    assert_int_equal(ais_port_to_value(later, ais_port_from_value(later, added)), added);
}

TEST(an_added_form_moves_no_stop)
{
    ais_param grown = ais_params[AIS_PARAM_FORM];
    grown.max++;
    check_added_stop(&ais_params[AIS_PARAM_FORM], &grown, grown.max);
}

TEST(an_added_word_for_a_row_moves_no_stop)
{
    ais_param grown = ais_params[AIS_PARAM_START];
    grown.min--;
    check_added_stop(&ais_params[AIS_PARAM_START], &grown, grown.min);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_choice_has_a_name_and_a_sweep),
        cmocka_unit_test(a_parameter_has_one_port_in_each_voice_and_one_for_any_later_stops),
        cmocka_unit_test(an_added_form_moves_no_stop),
        cmocka_unit_test(an_added_word_for_a_row_moves_no_stop),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
