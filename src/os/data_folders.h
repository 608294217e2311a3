// Where installed programs keep the data that they share.
#pragma once

#include <stdbool.h>
#include <stddef.h>

/// Copies the folder at `index`, the user's own first, and returns false after the last. One that
/// is unknown, or too long for `path`, comes out empty.
bool ais_data_folder(size_t index, char *path, size_t capacity);
