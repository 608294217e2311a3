// Printing into arrays of a fixed size.
#pragma once

#include "base/error.h"

#include <stddef.h>

enum {
    AIS_VIEW_PATH_SIZE = 4096,
    AIS_VIEW_NAME_SIZE = 256
};

/// Cuts what does not fit between two characters, and fills the rest of `out` with zeros.
/// `out` may be among the arguments. It prints at most about AIS_VIEW_PATH_SIZE bytes.
void ais_print(char *out, size_t size, const char *format, ...) AIS_PRINTF(3, 4);
#define AIS_PRINT(array, ...) ais_print(array, sizeof(array), __VA_ARGS__)
