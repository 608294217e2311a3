// What the user should hear about a preset that was read all the same.
#pragma once

#include "base/text.h"

enum {
    AIS_WARNINGS_MAX = 20,
    AIS_WARNING_SIZE = 320
};

typedef struct ais_warning {
    uint32_t line; ///< From 1, or 0 if it is about no line of the preset.
    char text[AIS_WARNING_SIZE];
} ais_warning;

/// The earliest warnings, in the order of their lines. All zeros is none.
typedef struct ais_warnings {
    uint32_t count;
    uint32_t n_left_out;
    ais_warning items[AIS_WARNINGS_MAX];
} ais_warnings;

/// `warnings` may be NULL.
void ais_warnings_add(ais_warnings *warnings, uint32_t line, const char *format, ...)
    AIS_PRINTF(3, 4);

/// Adds one as "dawn.ais: line 7: ...", or without the name if that is NULL.
void ais_warning_write(ais_text *text, const ais_warning *warning, const char *name);

/// Fills `buffer` with whole warnings, one to a line, and a count of those that do not fit.
void ais_warnings_summarize(const ais_warnings *warnings, char *buffer, size_t size);
