// Tap tempo.
#include "engine/control/tap.h"
#include "support/unit.h"

TEST(it_averages_the_last_taps_and_starts_again_after_a_pause)
{
    ais_tap tap = {0};
    assert_int_equal(ais_tap_add(&tap, 1000, 48000), 0);
    assert_int_equal(ais_tap_add(&tap, 25000, 48000), 120000);
    assert_int_equal(ais_tap_add(&tap, 73000, 48000), 80000);
    assert_int_equal(ais_tap_add(&tap, 300000, 48000), 0);
    assert_int_equal(ais_tap_add(&tap, 300001, 48000), 400000);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_averages_the_last_taps_and_starts_again_after_a_pause),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
