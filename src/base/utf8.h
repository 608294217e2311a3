// Reading UTF-8 one character at a time.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    AIS_UTF8_INVALID = -1
};

/// Whether a byte is a later one of its character, so that text must not be cut before it.
static inline bool ais_utf8_is_continuation(char byte)
{
    return (byte & 0xC0) == 0x80;
}

/// Returns the character at `*text`, which is NUL-terminated, and moves past it. A malformed
/// sequence gives AIS_UTF8_INVALID and moves one byte. At the end it gives 0 and stays.
int32_t ais_utf8_next(const char **text);

/// Overwrites malformed sequences, and control characters other than newline, with '?'.
void ais_utf8_make_printable(char *text);
