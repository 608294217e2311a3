// Decimal numbers as text, whatever the locale. Nothing here allocates.
#pragma once

#include <float.h>
#include <stdbool.h>
#include <stdint.h>

/// Returned by value, so that a call can stand among the arguments of printf.
typedef struct ais_number_text {
    char text[32];
} ais_number_text;

enum {
    AIS_DECIMALS_MAX = 9
};

/// Reads a number at `*text` and moves past it: a sign, digits with a decimal point or comma, and
/// an exponent. `*scaled` is the number times 10 to the power `decimals`, rounded, and held within
/// plus or minus 10^18. `is_exact`, which may be NULL, tells whether rounding left it unchanged.
/// Returns false, and moves nothing, if no number is there.
bool ais_number_scan(const char **text, int32_t decimals, int64_t *scaled, bool *is_exact);

/// Reads text that holds one whole number and nothing else but spaces.
bool ais_number_read_whole(const char *text, int64_t *value);

/// `scaled` divided by 10 to the power `decimals`, with no trailing zeros: (1250, 3) is "1.25".
ais_number_text ais_number_write(int64_t scaled, int32_t decimals);

/// A real number rounded to at most `decimals` places. NaN is written as 0.
ais_number_text ais_number_write_real(double value, int32_t decimals);

/// As isfinite, whose macro in mingw narrows a double in a branch, and so fails -Wconversion.
static inline bool ais_is_finite(double value)
{
    return value >= -DBL_MAX && value <= DBL_MAX;
}
