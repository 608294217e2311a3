// File names.
#pragma once

#include "base/error.h"
#include "base/file_name.h"

#include <stdbool.h>

/// A new string to free, or NULL when memory runs out.
char *ais_path_format(const char *format, ...) AIS_PRINTF(1, 2);

/// The extension with its dot, or the empty string at the end of `path`.
const char *ais_path_extension(const char *path);

/// Whether the extension is this one, such as ".wav", in any letter case.
bool ais_path_has_extension(const char *path, const char *extension);

/// Where writing to `path` would land: it follows symbolic links, even to a file that does not
/// exist yet. A new string to free, or NULL with errno set.
char *ais_path_follow(const char *path);

/// Whether two paths name one file, by any spelling or link, whether or not it exists yet.
bool ais_path_is_same(const char *a, const char *b);

/// The first of STEM, STEM-2, STEM-3 and so on that has no file with any of `extensions`, which end
/// with NULL. If `name` has one of them, the stem is what comes before it. A new string to free, or
/// NULL when memory runs out.
char *ais_path_unused(const char *name, const char *const *extensions);

/// Says why a file could not be used, given the errno of a call of os/file.h.
const char *ais_path_explain(int error_number);
