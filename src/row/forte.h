// Allen Forte's names for set classes, such as 4-Z15. A set has a bit for each pitch class.
#pragma once

#include <stdbool.h>
#include <stdint.h>

/// Returned by value, so that a call can stand among the arguments of printf.
typedef struct ais_forte_text {
    char text[16];
} ais_forte_text;

/// Whether text is shaped like a name, and so is not two pitch classes with a dash between them.
bool ais_forte_is_name(const char *text);

/// The set with that name, or 0. The Z may be left out. A final A is the prime form and B its
/// inversion, and either sets `*is_one_form`.
uint32_t ais_forte_read(const char *text, bool *is_one_form);

/// The name of a set of 2 to 10 notes, ending in A or B if `is_one_form`. Otherwise it is empty.
ais_forte_text ais_forte_write(uint32_t set, bool is_one_form);
