// Reading a take from its file.
#pragma once

#include "text/take.h"

/// Returns NULL on failure.
ais_take *ais_take_file_read(const char *path, ais_error *err);

/// Accepts NULL.
void ais_take_file_free(ais_take *take);
