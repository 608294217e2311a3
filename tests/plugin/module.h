// Loads a plugin's binary, on Linux or Windows.
#pragma once

#ifdef _WIN32
#include <windows.h>

/// `path` is UTF-8.
static inline void *module_open(const char *path)
{
    wchar_t wide[MAX_PATH];
    MultiByteToWideChar(CP_UTF8, 0, path, -1, wide, MAX_PATH);
    return LoadLibraryW(wide);
}

static inline void *module_find(void *module, const char *name)
{
    return (void *)GetProcAddress((HMODULE)module, name);
}
#else
#include <dlfcn.h>

static inline void *module_open(const char *path)
{
    return dlopen(path, RTLD_NOW);
}

static inline void *module_find(void *module, const char *name)
{
    return dlsym(module, name);
}
#endif
