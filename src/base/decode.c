#include "base/decode.h"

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

static ais_status add_char(ais_decoder *decoder, uint32_t code, ais_text *out, ais_error *err)
{
    if (code == 0 || code == DOS_END_OF_FILE) {
        decoder->n_padding++;
        decoder->has_nul |= code == 0;
        return AIS_OK;
    }
    if (decoder->has_nul) {
        return ais_error_set(err, AIS_ERR_INPUT, "this is not text; save it as plain text");
    }
    for (; decoder->n_padding > 0; decoder->n_padding--) {
        ais_text_add_char(out, DOS_END_OF_FILE);
        decoder->last = DOS_END_OF_FILE;
    }
    if (code != BYTE_ORDER_MARK && !(code == '\n' && decoder->last == '\r')) {
        ais_text_add_char(out, code == '\r' ? '\n' : code);
    }
    decoder->last = code;
    return AIS_OK;
}

/// Judges the start of the text once there is enough of it.
static ais_status check_opening(ais_decoder *decoder, const ais_text *text, ais_error *err)
{
    if (decoder->has_begun || text->size < strlen(rich_text)) {
        return AIS_OK;
    }
    decoder->has_begun = true;
    if (strncmp(ais_text_string(text), rich_text, strlen(rich_text)) == 0) {
        return ais_error_set(err, AIS_ERR_INPUT,
                             "this is rich text (RTF); save it as plain text, which in TextEdit is "
                             "Format > Make Plain Text");
    }
    return AIS_OK;
}

static source source_of(const ais_decoder *decoder, const uint8_t *bytes, size_t size)
{
    return (source){bytes, bytes + size, decoder->width, decoder->is_big_endian};
}

/// Adds characters for as long as at least `n_needed` bytes are left.
static ais_status add_chars(ais_decoder *decoder, source *in, size_t n_needed, ais_text *out,
                            ais_error *err)
{
    while ((size_t)(in->end - in->at) >= n_needed) {
        const uint32_t code = in->width == 1 ? next_narrow(in) : next_wide(in);
        const ais_status status = add_char(decoder, code, out, err);
        if (status != AIS_OK) {
            return status;
        }
    }
    return out->has_failed ? ais_error_memory(err) : check_opening(decoder, out, err);
}

/// The source may lie in what is carried.
static void carry_rest(ais_decoder *decoder, const source *in)
{
    decoder->n_carried = (size_t)(in->end - in->at);
    memmove(decoder->carried, in->at, decoder->n_carried);
}

static ais_status add_part(ais_decoder *decoder, source part, ais_text *out, ais_error *err)
{
    if (decoder->n_carried > 0) { // A character may lie across the two parts.
        const size_t n_left = (size_t)(part.end - part.at);
        const size_t room = sizeof decoder->carried - decoder->n_carried;
        const size_t n_moved = n_left < room ? n_left : room;
        memcpy(decoder->carried + decoder->n_carried, part.at, n_moved);
        source seam = source_of(decoder, decoder->carried, decoder->n_carried + n_moved);
        const ais_status status = add_chars(decoder, &seam, AIS_CHARACTER_SIZE_MAX, out, err);
        if (status != AIS_OK) {
            return status;
        }
        if (n_moved == n_left) {
            carry_rest(decoder, &seam);
            return AIS_OK;
        }
        part.at += n_moved - (size_t)(seam.end - seam.at);
    }
    const ais_status status = add_chars(decoder, &part, AIS_CHARACTER_SIZE_MAX, out, err);
    if (status == AIS_OK) {
        carry_rest(decoder, &part);
    }
    return status;
}

ais_status ais_decoder_add(ais_decoder *decoder, const char *bytes, size_t size, ais_text *out,
                           ais_error *err)
{
    const uint8_t *first = (const uint8_t *)(size > 0 ? bytes : "");
    if (decoder->width == 0) {
        const source judged = detect(first, size);
        decoder->width = judged.width;
        decoder->is_big_endian = judged.is_big_endian;
    }
    return add_part(decoder, source_of(decoder, first, size), out, err);
}

ais_status ais_decoder_end(ais_decoder *decoder, ais_text *out, ais_error *err)
{
    if (decoder->n_carried == 0) {
        return AIS_OK;
    }
    const size_t size = decoder->n_carried - decoder->n_carried % decoder->width;
    source in = source_of(decoder, decoder->carried, size);
    decoder->n_carried = 0;
    return add_chars(decoder, &in, decoder->width, out, err);
}

ais_status ais_decode(const char *bytes, size_t size, char **text, ais_error *err)
{
    ais_decoder decoder = {0};
    ais_text out = {0};
    ais_status status = ais_decoder_add(&decoder, bytes, size, &out, err);
    if (status == AIS_OK) {
        status = ais_decoder_end(&decoder, &out, err);
    }
    if (status != AIS_OK) {
        ais_text_free(&out);
        return status;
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
