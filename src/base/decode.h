// Text files as editors save them.
#pragma once

#include "base/text.h"

/// Turns UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, or else Windows-1252, into
/// UTF-8 with '\n' line ends, for the caller to free. Binary data and RTF are refused.
ais_status ais_decode(const char *bytes, size_t size, char **text, ais_error *err);

enum {
    AIS_CHARACTER_SIZE_MAX = 4 ///< Bytes, in any of those encodings.
};

/// Does the same a part at a time. All zeros is the start of a file.
typedef struct ais_decoder {
    size_t width; ///< Bytes in a code unit, or 0 before the first part.
    bool is_big_endian;
    bool has_begun;   ///< The text is known not to open as RTF does.
    uint32_t last;    ///< The character before.
    size_t n_padding; ///< NULs and DOS end-of-file marks since then. They may end a file.
    bool has_nul;     ///< Among those.
    size_t n_carried; ///< Bytes at the end of the last part, which may be of a cut character.
    uint8_t carried[2 * AIS_CHARACTER_SIZE_MAX];
} ais_decoder;

/// Adds a part's text to `out`. The encoding is judged by the first part, and later ones may begin
/// anywhere.
ais_status ais_decoder_add(ais_decoder *decoder, const char *bytes, size_t size, ais_text *out,
                           ais_error *err);

/// Adds the last few characters.
ais_status ais_decoder_end(ais_decoder *decoder, ais_text *out, ais_error *err);

/// Rewrites, in place, what word processors and other keyboards put for plain ASCII: curly quotes,
/// dashes, minus signs, the ellipsis, unusual and invisible spaces, and full-width forms.
void ais_make_plain(char *text);
