// Between our UTF-8 and errno, and the UTF-16 and error codes of Windows. Its narrow calls are
// never used, since in a plugin they follow the host's code page.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <windows.h>

enum {
    AIS_WIDE_PATH_SIZE = 4096
};

typedef struct ais_wide_path {
    wchar_t text[AIS_WIDE_PATH_SIZE];
} ais_wide_path;

/// Makes a path whole, in a form that may be longer than MAX_PATH. Returns false with errno set:
/// EILSEQ if no file can have that name.
bool ais_wide_path_make(ais_wide_path *wide, const char *path);

/// Whether it names a device or a pipe, as NUL and \\.\pipe\name do.
bool ais_wide_path_is_device(const ais_wide_path *wide);

/// Returns false, with errno set and `text` empty, if there is no room.
bool ais_wide_narrow(const wchar_t *wide, char *text, size_t capacity);

/// Copies a variable of the environment. Returns false, with `text` empty, if it has no value.
bool ais_wide_get_variable(const wchar_t *name, char *text, size_t capacity);

/// Sets errno from GetLastError, and returns false.
bool ais_wide_fail(void);
