// The table of output formats only grows.
#include "io/export/format.h"
#include "support/unit.h"

#include <string.h>

TEST(released_formats_keep_their_places_names_and_extensions)
{
    static const struct {
        const char *name, *path, *other_path;
        bool is_sound;
    } released[] = {
        {"wav", "a.wav", "A.WAV", true},    {"flac", "a.flac", "a.wav.Flac", true},
        {"aiff", "a.aiff", "a.aif", true},  {"ogg", "a.ogg", "a.oga", true},
        {"opus", "a.opus", "a.OPUS", true}, {"mp3", "a.mp3", "a.MP3", true},
        {"mid", "a.mid", "a.midi", false},  {"musicxml", "a.musicxml", "a.xml", false},
    };
    for (size_t i = 0; i < sizeof released / sizeof *released; i++) {
        const ais_export_format *format = &ais_export_formats[i];
        assert_ptr_equal(ais_export_format_of(released[i].path, NULL), format);
        assert_ptr_equal(ais_export_format_of(released[i].other_path, NULL), format);
        assert_string_equal(format->name, released[i].name);
        assert_int_equal(format->codec != NULL, released[i].is_sound);
    }
}

TEST(each_format_has_its_own_extensions_and_is_offered_in_the_error)
{
    ais_error err;
    assert_null(ais_export_format_of("a.wav/b", &err));
    assert_null(ais_export_format_of("a.wa", &err));
    assert_null(ais_export_format_of("a.wave", &err));
    for (size_t i = 0; i < ais_export_format_count; i++) {
        const ais_export_format *format = &ais_export_formats[i];
        assert_non_null(strstr(err.message, format->extensions[0]));
        for (size_t n = 0; n < AIS_EXPORT_EXTENSIONS_MAX && format->extensions[n]; n++) {
            assert_ptr_equal(ais_export_format_of(format->extensions[n], NULL), format);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(released_formats_keep_their_places_names_and_extensions),
        cmocka_unit_test(each_format_has_its_own_extensions_and_is_offered_in_the_error),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
