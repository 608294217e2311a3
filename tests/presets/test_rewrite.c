// Saving over a text written by hand changes only the lines that must change.
#include "support/rig.h"
#include "text/preset_text.h"
#include "text/review.h"

#include <stdlib.h>
#include <string.h>

/// Saves, over `original`, the preset that `wanted` describes.
static void assert_rewritten(const char *original, const char *wanted, const char *expected)
{
    char *text = ais_preset_rewrite(preset_of(wanted), original, strlen(original));
    assert_string_equal(text, expected);
    free(text);
}

TEST(a_value_changes_in_place_and_the_rest_keeps_its_spelling)
{
    assert_rewritten("# Mine\nTempo: 92,5      # slow\nlow=F#2 ; deep\nstep = dotted quarter\n",
                     "tempo = 100.25\nlow = G#2\nstep = 1/4.",
                     "# Mine\nTempo: 100.25    # slow\nlow=Ab2 ; deep\nstep = dotted quarter\n");
}

TEST(line_ends_and_the_byte_order_mark_stay)
{
    assert_rewritten("\xEF\xBB\xBFtempo = 80\r\n\r\n# End\r\n", "tempo = 80\nseed = 4",
                     "\xEF\xBB\xBFtempo = 80\r\nseed = 4\r\n\r\n# End\r\n");
    assert_rewritten("tempo = 80\r# End\r", "tempo = 81", "tempo = 81\r# End\r");
}

TEST(new_keys_and_blocks_go_where_they_belong)
{
    assert_rewritten("gate = 50\n\n# The form\n[section A]\nlength = 2 bars\n",
                     "gate = 50\nvoice3.gate = 70\n[section A]\nlength = 2 bars\n"
                     "[scene 2]\nseed = 5\n[midi]\ncc 1 = gate",
                     "gate = 50\n\n[voice 3]\ngate = 70\n\n# The form\n[section A]\n"
                     "length = 2 bars\n\n[scene 2]\nseed = 5\n\n[midi]\ncc 1 = gate\n");
}

TEST(a_line_that_goes_leaves_its_comment)
{
    assert_rewritten("[scene 1]\nseed = 5  # lucky\ntempo = 70\n[midi]\ncc 1 = gate\ncc 2=pan\n",
                     "[scene 1]\ntempo = 70\n[midi]\ncc 2 = pan",
                     "[scene 1]\n# lucky\ntempo = 70\n[midi]\ncc 2=pan\n");
}

TEST(a_chain_keeps_the_comments_beside_its_rows)
{
    assert_rewritten("chain =\n  12-0, 12-1  # rising\n  # then\n  12-2  # falling\n",
                     "chain = 12-0 12-1 12-3 12-4",
                     "chain =\n  12-0, 12-1  # rising\n  # then\n  12-3  # falling\n    12-4\n");
}

TEST(what_was_inferred_is_spelt_out_when_its_cause_goes)
{
    assert_rewritten("chain = 12-0  # one\n", "strategy = chain",
                     "chain = none  # one\nstrategy = chain  # intended\n");
}

TEST(a_composers_own_slip_is_not_marked_as_intended)
{
    const char *const slip = "chain = 12-0\nstrategy = swap\n";
    assert_rewritten(slip, slip, slip);
    assert_rewritten("chain = 12-0\n", slip, "chain = 12-0  # intended\nstrategy = swap\n");
}

TEST(a_text_that_cannot_be_revised_gives_way_to_plain_writing)
{
    assert_rewritten("# Mine\ntempo = fast\n", "tempo = 80", "format = 1\ntempo = 80\n");
    assert_rewritten("[section]\nlength = 1 bar\n", "tempo = 80", "format = 1\ntempo = 80\n");
}

static bool is_noted(rig *r, ais_pending *pending, const char *line)
{
    static ais_commands commands;
    assert_int_equal(ais_commands_read(line, &commands, NULL), AIS_OK);
    const ais_read_note note = ais_commands_review(&commands, r->engine, pending);
    assert_int_equal(ais_commands_send(&commands, r->engine, NULL), AIS_OK);
    return strstr(note.text, "has no effect until you set") != NULL;
}

TEST(a_list_sent_live_is_noted_unless_its_choice_is_in_force_or_on_its_way)
{
    rig *r = rig_new("[voice 2]\nrhythm = euclid");
    ais_pending pending = {0};
    assert_true(is_noted(r, &pending, "chain 12-0 12-1"));
    assert_true(is_noted(r, &pending, "accents f p"));
    assert_false(is_noted(r, &pending, "accents none"));
    assert_false(is_noted(r, &pending, "voice1.rhythm pattern"));
    assert_false(is_noted(r, &pending, "pattern 1 2"));
    assert_true(is_noted(r, &pending, "voice2.pattern 1 2"));
    rig_say(r, "rhythm euclid");
    rig_run(r, 5);
    assert_true(is_noted(r, &pending, "pattern 1 2"));
    rig_free(r);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_value_changes_in_place_and_the_rest_keeps_its_spelling),
        cmocka_unit_test(line_ends_and_the_byte_order_mark_stay),
        cmocka_unit_test(new_keys_and_blocks_go_where_they_belong),
        cmocka_unit_test(a_line_that_goes_leaves_its_comment),
        cmocka_unit_test(a_chain_keeps_the_comments_beside_its_rows),
        cmocka_unit_test(what_was_inferred_is_spelt_out_when_its_cause_goes),
        cmocka_unit_test(a_composers_own_slip_is_not_marked_as_intended),
        cmocka_unit_test(a_text_that_cannot_be_revised_gives_way_to_plain_writing),
        cmocka_unit_test(a_list_sent_live_is_noted_unless_its_choice_is_in_force_or_on_its_way),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
