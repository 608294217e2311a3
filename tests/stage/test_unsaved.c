// Scenes and mappings made while playing outlive an edit of the file.
#include "piece/unsaved.h"
#include "support/rig.h"

#include <stdlib.h>

static void assert_carried(const char *original_text, const char *live_text,
                           const char *edited_text, const char *expected_text)
{
    static ais_preset original, live, edited;
    original = *preset_of(original_text);
    live = *preset_of(live_text);
    edited = *preset_of(edited_text);
    assert_true(ais_unsaved_carry(&edited, &original, &live));
    char *got = ais_preset_write(&edited);
    char *expected = ais_preset_write(preset_of(expected_text));
    assert_string_equal(got, expected);
    free(got);
    free(expected);
}

TEST(a_stored_scene_stays_with_its_lists_unless_the_edit_changed_it)
{
    assert_carried("[scene 1]\ngate = 1\n[scene 2]\ngate = 2\n[scene 4]\ngate = 4",
                   "[scene 1]\npattern = 1 2\n[scene 2]\ngate = 20\n[scene 3]\nchain = berg nono\n"
                   "[scene 4]\ngate = 4",
                   "accents = f p\n[scene 1]\ngate = 1\n[scene 2]\ngate = 22",
                   "accents = f p\n[scene 1]\npattern = 1 2\n[scene 2]\ngate = 22\n"
                   "[scene 3]\nchain = berg nono");
}

TEST(learnt_and_forgotten_mappings_stay_so_unless_the_edit_took_the_controller)
{
    assert_carried("[midi]\ncc 1 = gate\ncc 2 = swing\ncc 3 = pan",
                   "[midi]\ncc 2 = swing\ncc 3 = pan\ncc 4 = dwell\ncc 5 = level",
                   "[midi]\ncc 1 = gate\ncc 2 = swing\ncc 5 = tempo",
                   "[midi]\ncc 2 = swing\ncc 5 = tempo\ncc 4 = dwell");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_stored_scene_stays_with_its_lists_unless_the_edit_changed_it),
        cmocka_unit_test(learnt_and_forgotten_mappings_stay_so_unless_the_edit_took_the_controller),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
