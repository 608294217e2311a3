// Small sums on whole numbers.
#pragma once

#include <stdint.h>

static inline int64_t ais_min(int64_t a, int64_t b)
{
    return a < b ? a : b;
}

static inline int64_t ais_max(int64_t a, int64_t b)
{
    return a > b ? a : b;
}

static inline int64_t ais_clamp(int64_t value, int64_t least, int64_t most)
{
    return ais_max(least, ais_min(value, most));
}

/// The first multiple of `grid` at or after a number that is not negative.
static inline int64_t ais_round_up(int64_t number, int64_t grid)
{
    return (number + grid - 1) / grid * grid;
}
