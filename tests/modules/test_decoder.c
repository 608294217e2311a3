// Text that is decoded in parts is the same wherever the parts are cut.
#include "base/decode.h"
#include "support/unit.h"

#include <string.h>

#define BYTES(literal) (literal), sizeof(literal) - 1

static const struct sample {
    const char *bytes;
    size_t size;
    const char *text; ///< NULL if it is refused.
} samples[] = {
    {BYTES("take\r\nF\xE2\x99\xAF \xF0\x9D\x84\x9E\r\r\n\xC3\xA9"),
     "take\nF\u266F \U0001D11E\n\n\u00E9"},
    {BYTES("caf\xE9 \x93x\x94 \xE2\x99"), "caf\u00E9 \u201Cx\u201D \u00E2\u2122"},
    {BYTES("\xFF\xFE\x61\0\r\0\n\0\x34\xD8\x1E\xDDz\0\x34\xD8\x1E\xDD\0"),
     "a\n\U0001D11Ez\U0001D11E"},
    {BYTES("\0a\0b\0c\xD8\x34\xDD\x1E\0\r\0\n\0d\0e"), "abc\U0001D11E\nde"},
    {BYTES("\0\0\xFE\xFF\0\0\0a\0\x01\xD1\x1E\0\0\0\r\0\0\0\n\0\0\0\0"), "a\U0001D11E\n"},
    {BYTES("some\x1A\x1A text\x1A\0\0\0\0\0\0\x1A"), "some\x1A\x1A text"},
    {BYTES("some text\0\0\0\0\0\0\0\0\0z"), NULL},
    {BYTES("{\\rtf1 some text}"), NULL},
};

/// The first part is long enough to show the encoding.
static ais_status decode_in_parts(const struct sample *sample, size_t first, size_t step,
                                  ais_text *text)
{
    ais_decoder decoder = {0};
    for (size_t at = 0, size = first; at < sample->size; at += size, size = step) {
        size = size < sample->size - at ? size : sample->size - at;
        const ais_status status = ais_decoder_add(&decoder, sample->bytes + at, size, text, NULL);
        if (status != AIS_OK) {
            return status;
        }
    }
    return ais_decoder_end(&decoder, text, NULL);
}

static void check_cuts(const struct sample *sample)
{
    for (size_t first = 4; first <= sample->size; first++) {
        for (size_t step = 1; step <= 12; step++) {
            ais_text text = {0};
            assert_int_equal(decode_in_parts(sample, first, step, &text),
                             sample->text ? AIS_OK : AIS_ERR_INPUT);
            if (sample->text) {
                assert_string_equal(ais_text_string(&text), sample->text);
            }
            ais_text_free(&text);
        }
    }
}

TEST(a_cut_may_fall_within_a_character_a_line_end_or_the_padding)
{
    for (size_t i = 0; i < sizeof samples / sizeof *samples; i++) {
        check_cuts(&samples[i]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_cut_may_fall_within_a_character_a_line_end_or_the_padding),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
