// Divisors of whole numbers.
#pragma once

#include <stdint.h>

/// The greatest, of two numbers that are not negative.
static inline int64_t ais_common_divisor(int64_t a, int64_t b)
{
    while (b != 0) {
        const int64_t remainder = a % b;
        a = b;
        b = remainder;
    }
    return a;
}

/// What is left of a positive number once every factor of 2 is taken out.
static inline int64_t ais_odd_part(int64_t number)
{
    return number / (number & -number);
}
