// OSC 1.0's address patterns: `*`, `?`, `[a-c]`, `[!a-c]` and `{one,two}`.
#pragma once

#include <stdbool.h>

/// Whether an address holds any of the characters that make a pattern.
bool ais_osc_is_pattern(const char *address);

/// Whether each `[` and `{` is closed before the next '/'.
bool ais_osc_pattern_is_closed(const char *pattern);

/// Matches one part of a closed pattern, up to its '/' or end, with a name of at most 62 bytes. It
/// never backtracks, so the cost is at most the product of the two lengths.
bool ais_osc_part_matches(const char *part, const char *name);
