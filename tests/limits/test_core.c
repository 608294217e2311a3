// Limits that no command line reaches: each takes the most, and refuses one more.
#include "support/unit.h"

#include "app/piece/load.h"
#include "engine/engine.h"
#include "text/recollection_text.h"
#include "text/warnings.h"

#include <string.h>

/// `refusal` is part of the message, or NULL if the memory is to be read.
static void assert_memory(const ais_text *text, const char *refusal)
{
    ais_recollection *recollection = ais_recollection_new();
    ais_preset *preset = ais_preset_new();
    ais_error err = {0};
    assert_int_equal(ais_recollection_read(recollection, preset, text->data, &err),
                     refusal ? AIS_ERR_INPUT : AIS_OK);
    assert_true(!refusal || strstr(err.message, refusal));
    ais_recollection_free(recollection);
    ais_preset_free(preset);
}

TEST(a_memory_holds_32768_changes)
{
    ais_text text = {0};
    ais_text_add(&text, "aiswalk memory 1\n");
    for (int i = 0; i < 32768; i++) {
        ais_text_printf(&text, "%d 1 0 0 0 0 0 gate 50\n", i);
    }
    assert_memory(&text, NULL);
    ais_text_add(&text, "32768 1 0 0 0 0 0 gate 50\n");
    assert_memory(&text, "32768 changes");
    ais_text_free(&text);
}

TEST(a_memory_holds_8_megabytes)
{
    ais_text text = {0};
    ais_text_add(&text, "aiswalk memory 1\n");
    ais_text_printf(&text, "%*s", 8 * 1024 * 1024 - (int)text.size, "");
    assert_memory(&text, NULL);
    ais_text_add(&text, " ");
    assert_memory(&text, "8 MB");
    ais_text_free(&text);
}

static bool runs_at(uint32_t rate_hz)
{
    ais_error err = {0};
    ais_engine *engine = ais_engine_new_with(NULL, &(ais_engine_options){.rate_hz = rate_hz}, &err);
    const bool runs = engine != NULL;
    assert_true(runs || (strstr(err.message, "8000") && strstr(err.message, "192000")));
    ais_engine_free(engine);
    return runs;
}

TEST(an_engine_runs_from_8_to_192_kilohertz)
{
    assert_true(runs_at(8000) && runs_at(192000));
    assert_false(runs_at(7999) || runs_at(192001));
}

TEST(up_to_1024_commands_are_sent_between_two_blocks)
{
    ais_error err;
    ais_engine *engine = ais_engine_new_with(NULL, &(ais_engine_options){.rate_hz = 8000}, &err);
    for (int i = 0; i < 1024; i++) {
        assert_int_equal(ais_engine_command(engine, "gate 50", &err), AIS_OK);
    }
    assert_int_equal(ais_engine_command(engine, "gate 50", &err), AIS_ERR_FULL);
    assert_non_null(strstr(err.message, "1024"));
    ais_engine_free(engine);
}

TEST(warnings_that_do_not_fit_in_800_bytes_are_counted)
{
    static ais_warnings warnings;
    char summary[AIS_PIECE_NOTE_SIZE];
    for (uint32_t line = 1; line <= 9; line++) {
        ais_warnings_add(&warnings, line, "%080d", 0);
        ais_warnings_summarize(&warnings, summary, sizeof summary);
        assert_int_equal(strstr(summary, "1 more") != NULL, line == 9);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_memory_holds_32768_changes),
        cmocka_unit_test(a_memory_holds_8_megabytes),
        cmocka_unit_test(an_engine_runs_from_8_to_192_kilohertz),
        cmocka_unit_test(up_to_1024_commands_are_sent_between_two_blocks),
        cmocka_unit_test(warnings_that_do_not_fit_in_800_bytes_are_counted),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
