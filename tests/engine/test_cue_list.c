// Packed cues come out as they went in.
#include "support/rig.h"

enum {
    N_CUES = 5000
};

static ais_cue cue_of(uint32_t n)
{
    ais_cue cue = {.time = (int64_t)(n / 2) * (n / 2) * (n / 2) * 1000};
    if (n % 7 == 0) {
        cue.kind = (ais_cue_kind)(1 + n % 3);
        cue.preset = n;
        return cue;
    }
    cue.command = random_command(1, n);
    cue.command.skips_later = n % 3 == 0;
    cue.command.sender = (uint8_t)(n % 3);
    for (uint32_t i = 0; n % 100 == 1 && i < AIS_COMMAND_ITEMS; i++) {
        cue.command.value = cue.command.items[i] = (i + n / 100) % 2 ? INT32_MIN : INT32_MAX;
    }
    return cue;
}

static void assert_same_command(const ais_command *a, const ais_command *b)
{
    assert_int_equal(a->param, b->param);
    assert_int_equal(a->voice, b->voice);
    assert_int_equal(a->when, b->when);
    assert_int_equal(a->sender, b->sender);
    assert_int_equal(a->is_turn, b->is_turn);
    assert_int_equal(a->skips_later, b->skips_later);
    assert_int_equal(a->is_curve, b->is_curve);
    assert_int_equal(a->value, b->value);
    assert_memory_equal(a->items, b->items, sizeof a->items);
}

static void assert_holds(const ais_cue_list *list, uint32_t count)
{
    ais_cue_cursor cursor = {0};
    uint32_t n = 0;
    for (ais_cue cue; ais_cue_list_next(list, &cursor, &cue); n++) {
        const ais_cue expected = cue_of(n);
        assert_int_equal(cue.time, expected.time);
        assert_int_equal(cue.kind, expected.kind);
        assert_int_equal(cue.preset, expected.preset);
        assert_same_command(&cue.command, &expected.command);
    }
    assert_int_equal(n, count);
    assert_int_equal(list->count, count);
}

static void fill(ais_cue_list *list)
{
    while (list->count < N_CUES) {
        const ais_cue cue = cue_of((uint32_t)list->count);
        assert_true(ais_cue_list_add(list, &cue));
    }
}

TEST(every_field_is_kept_and_a_list_that_was_cut_goes_on)
{
    ais_cue_list list = {0};
    assert_holds(&list, 0);
    fill(&list);
    assert_holds(&list, N_CUES);
    ais_cue_list_cut(&list, 99);
    assert_holds(&list, 99);
    fill(&list);
    assert_holds(&list, N_CUES);
    ais_cue_list_free(&list);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_field_is_kept_and_a_list_that_was_cut_goes_on),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
