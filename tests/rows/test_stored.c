// A table pasted into a preset keeps its notes, with a note where a file would read otherwise.
#include "support/unit.h"

#include "text/stored_list.h"

#include <stdlib.h>

#define HUB "0 3 4 11 5 2 10 8 7 9 1 6"

static void expect(const char *chain, const char *names, bool has_note)
{
    const ais_param *param = &ais_params[AIS_PARAM_CHAIN];
    int32_t *scratch = malloc((size_t)param->max * sizeof *scratch);
    assert_non_null(scratch);
    ais_text text = {0};
    ais_text_add(&text, chain);
    ais_read_note note = {""};
    assert_int_equal(ais_list_resolve_stored(param, &text, scratch, &note, NULL), AIS_OK);
    assert_string_equal(ais_text_string(&text), names);
    assert_int_equal(note.text[0] != '\0', has_note);
    ais_text_free(&text);
    free(scratch);
}

static void keeps_its_notes_and_says_so(void **state)
{
    (void)state;
    expect("name,row,pitch\n12-657," HUB ",5", "12-657", true);
    expect("T5:12-100 " HUB "\nbergg", "12-657", true);
    expect("12-657;" HUB "\n12-657;" HUB, "12-657 12-657 12-657 12-657", true);
    expect("[{\"row\": \"" HUB "\"}, {\"name\": \"berg\"}]", "12-657", true);
}

static void says_nothing_of_other_chains(void **state)
{
    (void)state;
    expect("T5:berg | " HUB, "T5:I:12-107S 12-657", false);
    expect("1. 12-657\n2. 12-654", "12-657 12-654", false);
    expect("bergg", "bergg", false);
    expect("none", "none", false);
    expect("", "", false);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(keeps_its_notes_and_says_so),
        cmocka_unit_test(says_nothing_of_other_chains),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
