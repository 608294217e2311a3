// What a host's transport asks of ours.
#include "engine/transport/host_follower.h"
#include "support/unit.h"

#include <math.h>
#include <stdlib.h>

enum {
    BLOCK = 480 ///< A fiftieth of a beat at 120.
};

static ais_host_follower follower;
static ais_clock clock;
static ais_own_time own;

static void begin(void)
{
    follower = (ais_host_follower){0};
    clock = (ais_clock){0};
    own = (ais_own_time){.rate_hz = 48000};
    ais_clock_set_rate(&clock, 48000);
    ais_clock_set_tempo(&clock, 90000);
}

/// Runs a block, and locates at once if asked.
static ais_transport_request block(bool is_playing, double beat)
{
    ais_host_follower_set_time(&follower, &(ais_host_time){is_playing, beat, 0, 120, 404});
    const ais_transport_request request = ais_host_follower_request(&follower, &clock, own);
    own.position = request.locates ? request.position : own.position;
    ais_host_follower_align(&follower, &clock, own, BLOCK);
    const int64_t ticks = ais_clock_time_at(&clock, BLOCK) - clock.time;
    ais_clock_advance(&clock, ticks);
    ais_clock_rebase(&clock, BLOCK);
    own.position += is_playing ? ticks : 0;
    return request;
}

TEST(a_start_or_jump_locates_just_before_the_host_and_jitter_does_not)
{
    begin();
    const ais_transport_request start = block(true, 8);
    assert_true(start.locates && start.plays);
    assert_in_range(8 * AIS_TICKS_PER_BEAT - start.position, 1, AIS_TICKS_PER_BEAT / 1000);
    assert_int_equal(clock.tempo, 120000);
    for (int n = 1; n < 500; n++) {
        assert_false(block(true, 8 + n / 50.0 + (n % 2 ? 0.004 : -0.004)).locates);
    }
    assert_true(llabs(own.position - 18 * AIS_TICKS_PER_BEAT) < AIS_TICKS_PER_BEAT / 500);
    assert_true(block(true, 2).locates);
    ais_host_follower_interrupt(&follower);
    assert_true(block(true, 2.02).locates);
}

TEST(a_stopped_host_stops_us_and_moving_it_readies_the_new_place)
{
    begin();
    block(true, 0);
    assert_true(block(false, 0.02).stops);
    assert_false(block(false, 0.02).locates);
    const ais_transport_request moved = block(false, 16);
    assert_true(moved.locates && !moved.plays);
    assert_true(ais_host_follower_rules(&follower, false));
}

TEST(running_free_plays_once_while_the_host_is_stopped)
{
    begin();
    own.free_run = true;
    assert_true(block(false, 0).plays);
    assert_false(block(false, 4).plays);
    assert_false(ais_host_follower_rules(&follower, true));
}

TEST(nonsense_from_a_host_is_brought_within_bounds)
{
    begin();
    ais_host_follower_set_time(&follower, &(ais_host_time){true, NAN, INFINITY, -5, 307});
    assert_true(follower.time.beat == -64 && follower.time.tempo == 1);
    assert_int_equal(follower.time.meter, 404);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_start_or_jump_locates_just_before_the_host_and_jitter_does_not),
        cmocka_unit_test(a_stopped_host_stops_us_and_moving_it_readies_the_new_place),
        cmocka_unit_test(running_free_plays_once_while_the_host_is_stopped),
        cmocka_unit_test(nonsense_from_a_host_is_brought_within_bounds),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
