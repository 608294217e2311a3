// Copying only the part of a preset that is in use.
#include "piece/preset.h"
#include "support/unit.h"
#include "text/bundled.h"

#include <aiswalk/aiswalk.h>

#include <stdlib.h>

TEST(the_copy_of_every_bundled_piece_is_the_same_byte_for_byte)
{
    static ais_preset preset;
    uint32_t n_sections = 0;
    uint32_t n_items = 0;
    for (size_t i = 0; i < ais_bundled_count; i++) {
        assert_int_equal(ais_preset_read_bundled(&preset, ais_bundled_presets[i].name, NULL),
                         AIS_OK);
        preset.is_intended[AIS_SLOT_COUNT - 1] = true;
        ais_preset *copy = calloc(1, sizeof *copy);
        assert_non_null(copy);
        ais_preset_copy_to_blank(copy, &preset);
        assert_memory_equal(copy, &preset, sizeof preset);
        free(copy);
        n_sections += preset.n_sections;
        n_items += preset.lists.n_items;
    }
    assert_true(n_sections > 0 && n_items > 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_copy_of_every_bundled_piece_is_the_same_byte_for_byte),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
