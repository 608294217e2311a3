#include "base/decode.h"

#include "base/text.h"
#include "base/utf8.h"

#include <stdlib.h>
#include <string.h>

enum {
    BYTE_ORDER_MARK = 0xFEFF,
    REPLACEMENT = 0xFFFD,
    ELLIPSIS = 0x2026,
    DOS_END_OF_FILE = 0x1A
};

static const char rich_text[] = "{\\rtf";

typedef struct source {
    const uint8_t *at, *end;
    size_t width; ///< Bytes in a code unit.
    bool is_big_endian;
} source;

static uint32_t unit_at(const source *in, const uint8_t *at)
{
    uint32_t unit = 0;
    for (size_t i = 0; i < in->width; i++) {
        unit = unit << 8 | at[in->is_big_endian ? i : in->width - 1 - i];
    }
    return unit;
}

/// Wide text either starts with its mark, or shows itself by being mostly ASCII in wide units.
static bool is_encoded_so(const source *in)
{
    const size_t n_units = (size_t)(in->end - in->at) / in->width;
    size_t n_ascii = 0;
    for (size_t i = 0; i < n_units; i++) {
        const uint32_t unit = unit_at(in, in->at + i * in->width);
        if (i == 0 && unit == BYTE_ORDER_MARK) {
            return true;
        }
        n_ascii += unit > 0 && unit < 0x80;
    }
    return n_ascii > n_units / 2;
}

static source detect(const uint8_t *bytes, size_t size)
{
    for (size_t width = 4; width > 1; width /= 2) {
        for (int order = 0; order < 2; order++) {
            const source in = {bytes, bytes + size - size % width, width, order == 1};
            if (is_encoded_so(&in)) {
                return in;
            }
        }
    }
    return (source){bytes, bytes + size, 1, false};
}

static uint32_t from_windows_1252(uint8_t byte)
{
    static const uint16_t from_0x80[32] = {
        0x20AC, 0xFFFD, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
        0x2039, 0x0152, 0xFFFD, 0x017D, 0xFFFD, 0xFFFD, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
        0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0xFFFD, 0x017E, 0x0178};
    return byte >= 0x80 && byte < 0xA0 ? from_0x80[byte - 0x80] : byte;
}

/// Judges each character by itself, so a file that was edited in both encodings reads too.
static uint32_t next_narrow(source *in)
{
    if (*in->at < 0x80) {
        return *in->at++;
    }
    char window[5] = {0};
    const size_t left = (size_t)(in->end - in->at);
    memcpy(window, in->at, left < 4 ? left : 4);
    const char *next = window;
    const int32_t code = ais_utf8_next(&next);
    in->at += next - window;
    return code == AIS_UTF8_INVALID ? from_windows_1252((uint8_t)window[0]) : (uint32_t)code;
}

static uint32_t next_wide(source *in)
{
    uint32_t code = unit_at(in, in->at);
    in->at += in->width;
    if (code >> 10 == 0xD800 >> 10 && in->at < in->end &&
        unit_at(in, in->at) >> 10 == 0xDC00 >> 10) {
        code = 0x10000 + ((code & 0x3FF) << 10 | (unit_at(in, in->at) & 0x3FF));
        in->at += in->width;
    }
    return code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF) ? REPLACEMENT : code;
}

ais_status ais_decode(const char *bytes, size_t size, char **text, ais_error *err)
{
    source in = detect((const uint8_t *)(size > 0 ? bytes : ""), size);
    while (in.at < in.end && (unit_at(&in, in.end - in.width) == 0 ||
                              unit_at(&in, in.end - in.width) == DOS_END_OF_FILE)) {
        in.end -= in.width;
    }
    ais_text out = {0};
    for (uint32_t last = 0; in.at < in.end;) {
        const uint32_t code = in.width == 1 ? next_narrow(&in) : next_wide(&in);
        if (code == 0) {
            ais_text_free(&out);
            return ais_error_set(err, AIS_ERR_INPUT, "this is not text; save it as plain text");
        }
        if (code != BYTE_ORDER_MARK && !(code == '\n' && last == '\r')) {
            ais_text_add_char(&out, code == '\r' ? '\n' : code);
        }
        last = code;
    }
    if (strncmp(ais_text_string(&out), rich_text, strlen(rich_text)) == 0) {
        ais_text_free(&out);
        return ais_error_set(err, AIS_ERR_INPUT,
                             "this is rich text (RTF); save it as plain text, which in TextEdit is "
                             "Format > Make Plain Text");
    }
    *text = ais_text_take(&out);
    return *text ? AIS_OK : ais_error_memory(err);
}

enum {
    DROP = 0,
    KEEP = -1
};

static int32_t plain_form(int32_t code)
{
    static const struct {
        uint16_t first, last;
        char plain;
    } forms[] = {{0x00A0, 0x00A0, ' '},  {0x00AD, 0x00AD, DROP}, {0x2000, 0x200A, ' '},
                 {0x200B, 0x200F, DROP}, {0x2010, 0x2015, '-'},  {0x2018, 0x201B, '\''},
                 {0x201C, 0x201F, '"'},  {0x202A, 0x202E, DROP}, {0x202F, 0x202F, ' '},
                 {0x2044, 0x2044, '/'},  {0x2060, 0x2060, DROP}, {0x2212, 0x2212, '-'},
                 {0x3000, 0x3000, ' '},  {0xFEFF, 0xFEFF, DROP}};
    for (size_t i = 0; i < sizeof forms / sizeof *forms && code >= forms[i].first; i++) {
        if (code <= forms[i].last) {
            return forms[i].plain;
        }
    }
    const bool is_full_width = code >= 0xFF01 && code <= 0xFF5E;
    return is_full_width ? code - 0xFF01 + '!' : KEEP;
}

void ais_make_plain(char *text)
{
    for (const char *next = text; *next;) {
        const char *const first = next;
        const int32_t code = ais_utf8_next(&next);
        const int32_t plain = plain_form(code);
        if (code == ELLIPSIS) {
            memset(text, '.', 3); // As many bytes as it took.
            text += 3;
        } else if (plain == KEEP) {
            memmove(text, first, (size_t)(next - first));
            text += next - first;
        } else if (plain != DROP) {
            *text++ = (char)plain;
        }
    }
    *text = '\0';
}
