// Shared libraries that are loaded while the program runs. They are never unloaded.
#pragma once

#include <stdbool.h>

/// The file of a library such as "sndfile", in a major version such as "1".
#if defined(_WIN32)
#define AIS_LIBRARY_FILE(name, version) "lib" name "-" version ".dll"
#elif defined(__APPLE__)
#define AIS_LIBRARY_FILE(name, version) "lib" name "." version ".dylib"
#else
#define AIS_LIBRARY_FILE(name, version) "lib" name ".so." version
#endif

typedef struct ais_library ais_library;

/// Loads a library by its file's name, from where the system keeps them. Returns NULL on failure.
ais_library *ais_library_load(const char *name);

/// Loads another copy, with variables of its own, of the library that holds `address`. Returns
/// NULL on failure, and on a system that cannot.
ais_library *ais_library_load_copy(const void *address);

/// Sets the function pointer that `function` points to, and returns whether there is such a name.
bool ais_library_find(ais_library *library, const char *name, void *function);
