// tests/windows runs this under Wine too.
#include "base/file_name.h"
#include "support/unit.h"

static const struct {
    const char *path;
    size_t root_size;
    const char *base;
} paths[] = {
    {"", 0, ""},
    {"a.ais", 0, "a.ais"},
    {"/", 1, ""},
    {"/a/b.ais", 1, "b.ais"},
    {"a/", 0, ""},
#ifdef _WIN32
    {"a\\b.ais", 0, "b.ais"},
    {"\\a", 1, "a"},
    {"C:a.ais", 2, "a.ais"},
    {"c:/a\\b", 3, "b"},
    {"\\\\server\\share", 14, ""},
    {"\\\\server\\share\\a", 15, "a"},
    {"\\\\?\\C:\\a", 7, "a"},
#else
    {"a\\b.ais", 0, "a\\b.ais"},
    {"C:a.ais", 0, "C:a.ais"},
    {"//a/b", 1, "b"},
#endif
};

TEST(a_path_has_a_root_and_a_base)
{
    for (size_t i = 0; i < sizeof paths / sizeof *paths; i++) {
        assert_int_equal(ais_path_root_size(paths[i].path), paths[i].root_size);
        assert_string_equal(ais_path_base(paths[i].path), paths[i].base);
    }
}

TEST(only_a_tilde_alone_is_the_home_folder)
{
    assert_true(ais_path_is_at_home("~") && ais_path_is_at_home("~" AIS_SEPARATOR "a"));
    assert_false(ais_path_is_at_home("~a.ais") || ais_path_is_at_home("a/~"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_path_has_a_root_and_a_base),
        cmocka_unit_test(only_a_tilde_alone_is_the_home_folder),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
