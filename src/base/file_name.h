// How this system spells a path. Windows takes both kinds of slash, and has a root for each drive.
#pragma once

#include <stdbool.h>
#include <stddef.h>

/// The separator that the system's users write, and all those that it accepts.
#ifdef _WIN32
#define AIS_SEPARATOR "\\"
#define AIS_SEPARATORS "\\/"
#else
#define AIS_SEPARATOR "/"
#define AIS_SEPARATORS "/"
#endif

bool ais_path_is_separator(char c);

/// The size of its "/", or of such a start as "C:\" or "\\server\share\". 0 for a relative path.
size_t ais_path_root_size(const char *path);

/// Whether it is "~", or begins with that folder.
bool ais_path_is_at_home(const char *path);

/// What follows the last separator, or the root.
const char *ais_path_base(const char *path);

/// Whether it says more than a name.
bool ais_path_has_folder(const char *path);
