// The notes of a score, which are too many to render in a test.
#include "support/unit.h"

#include "io/notation/sheet.h"

#include <string.h>

static ais_status add_note(ais_sheet *sheet, int64_t n, ais_error *err)
{
    const int64_t length = AIS_TICKS_PER_BEAT / 8;
    const ais_manner manner = {.gate = 100};
    ais_event event = {.type = AIS_EVENT_NOTE_ON, .time = n * length, .key = 60, .velocity = 80};
    const ais_status status = ais_sheet_add(sheet, &event, &manner, err);
    if (status != AIS_OK) {
        return status;
    }
    event.type = AIS_EVENT_NOTE_OFF;
    event.time += length;
    return ais_sheet_add(sheet, &event, &manner, err);
}

TEST(a_score_holds_fewer_than_500000_notes)
{
    static ais_sheet sheet;
    ais_error err;
    ais_sheet_init(&sheet);
    for (int64_t n = 1; n < 500000; n++) {
        assert_int_equal(add_note(&sheet, n, &err), AIS_OK);
    }
    assert_int_equal(add_note(&sheet, 500000, &err), AIS_ERR_INPUT);
    assert_non_null(strstr(err.message, "500000 notes"));
    ais_sheet_free(&sheet);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_score_holds_fewer_than_500000_notes)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
