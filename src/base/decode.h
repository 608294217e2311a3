// Text files as editors save them.
#pragma once

#include <aiswalk/common.h>

#include <stddef.h>

/// Turns UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, or else Windows-1252, into
/// UTF-8 with '\n' line ends, for the caller to free. Binary data and RTF are refused.
ais_status ais_decode(const char *bytes, size_t size, char **text, ais_error *err);

/// Rewrites, in place, what word processors and other keyboards put for plain ASCII: curly quotes,
/// dashes, minus signs, the ellipsis, unusual and invisible spaces, and full-width forms.
void ais_make_plain(char *text);
