// Filling in an ais_error.
#pragma once

#include <aiswalk/common.h>

#if defined(__MINGW32__) && !defined(__clang__) // There, plain printf means Microsoft's.
#define AIS_PRINTF(string, first) __attribute__((format(gnu_printf, string, first)))
#elif defined(__GNUC__)
#define AIS_PRINTF(string, first) __attribute__((format(printf, string, first)))
#else
#define AIS_PRINTF(string, first)
#endif

/// Sets `err`, which may be NULL, and returns `status`. Control characters other than newline and
/// broken UTF-8 become '?', so a message that quotes the user's text is safe to print.
ais_status ais_error_set(ais_error *err, ais_status status, const char *format, ...)
    AIS_PRINTF(3, 4);

/// Puts context such as "dawn.ais:7: " before the message in `err`, which may be NULL.
void ais_error_prefix(ais_error *err, const char *format, ...) AIS_PRINTF(2, 3);

/// Reports a failed allocation and returns AIS_ERR_MEMORY.
ais_status ais_error_memory(ais_error *err);
