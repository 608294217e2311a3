#include "base/utf8.h"

#include <string.h>

int32_t ais_utf8_next(const char **text)
{
    static const int32_t least[] = {0, 0x80, 0x800, 0x10000};
    const unsigned char *const bytes = (const unsigned char *)*text;
    if (bytes[0] == 0) {
        return 0;
    }
    *text += 1;
    if (bytes[0] < 0x80) {
        return bytes[0];
    }
    if (bytes[0] < 0xC2 || bytes[0] > 0xF4) {
        return AIS_UTF8_INVALID;
    }
    const int32_t n_more = 1 + (bytes[0] >= 0xE0) + (bytes[0] >= 0xF0);
    int32_t code = bytes[0] & (0x3F >> n_more);
    for (int32_t i = 1; i <= n_more; i++) {
        if (!ais_utf8_is_continuation((char)bytes[i])) {
            return AIS_UTF8_INVALID;
        }
        code = code << 6 | (bytes[i] & 0x3F);
    }
    if (code < least[n_more] || code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF)) {
        return AIS_UTF8_INVALID;
    }
    *text += n_more;
    return code;
}

void ais_utf8_make_printable(char *text)
{
    while (*text) {
        const char *next = text;
        const int32_t code = ais_utf8_next(&next);
        const size_t size = (size_t)(next - text);
        const bool is_control = (code < 0x20 && code != '\n') || (code >= 0x7F && code < 0xA0);
        if (is_control) {
            memset(text, '?', size);
        }
        text += size;
    }
}
