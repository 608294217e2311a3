// Locating, spread over blocks.
#include "engine/transport/seek.h"
#include "support/unit.h"

#define HOUR (7200 * AIS_TICKS_PER_BEAT)

static ais_live_preset piece;
static ais_player player;
static ais_seek seek;

/// Returns how many blocks it took.
static int seek_in_blocks(int64_t target)
{
    ais_seek_begin(&seek, &player, &piece, target);
    int n_blocks = 0;
    do {
        ais_seek_allow(&seek, 64, 48000);
        n_blocks++;
    } while (!ais_seek_work(&seek, &player, &piece));
    assert_int_equal(player.timeline.position, target);
    return n_blocks;
}

TEST(in_many_blocks_it_arrives_where_it_does_in_one)
{
    ais_live_preset_replace(&piece, NULL);
    ais_seek_begin(&seek, &player, &piece, 5 * HOUR);
    ais_seek_allow_all(&seek);
    assert_true(ais_seek_work(&seek, &player, &piece));
    const ais_row_id row = player.score.voices[0].step.row;
    assert_true(seek_in_blocks(5 * HOUR) > 3);
    assert_int_equal(player.score.n_rows, 6000);
    assert_int_equal(player.score.voices[0].step.row, row);
}

TEST(a_place_passed_before_is_reached_in_one_block_until_the_piece_changes)
{
    assert_true(ais_seek_init(&seek));
    ais_live_preset_replace(&piece, NULL);
    assert_true(seek_in_blocks(5 * HOUR) > 3);
    for (int64_t target = 5 * HOUR; target > 0; target -= HOUR / 7) {
        assert_int_equal(seek_in_blocks(target), 1);
        assert_int_equal(player.score.n_rows, (target - 1) / (6 * AIS_TICKS_PER_BEAT) + 1);
    }
    ais_live_preset_touch(&piece);
    assert_true(seek_in_blocks(5 * HOUR) > 3);
    ais_seek_destroy(&seek);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(in_many_blocks_it_arrives_where_it_does_in_one),
        cmocka_unit_test(a_place_passed_before_is_reached_in_one_block_until_the_piece_changes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
