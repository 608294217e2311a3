#include "os/library.h"

#include <string.h>
#include <windows.h>

ais_library *ais_library_load(const char *name)
{
    wchar_t wide[MAX_PATH];
    if (!MultiByteToWideChar(CP_UTF8, 0, name, -1, wide, MAX_PATH)) {
        return NULL;
    }
    DWORD usual_mode = 0;
    SetThreadErrorMode(SEM_FAILCRITICALERRORS, &usual_mode); // Or a damaged one opens a dialog.
    HMODULE library = LoadLibraryW(wide);
    SetThreadErrorMode(usual_mode, NULL);
    return (ais_library *)library;
}

ais_library *ais_library_load_copy(const void *address)
{
    (void)address;
    return NULL;
}

bool ais_library_find(ais_library *library, const char *name, void *function)
{
    const FARPROC address = GetProcAddress((HMODULE)library, name);
    memcpy(function, &address, sizeof address);
    return address != NULL;
}
