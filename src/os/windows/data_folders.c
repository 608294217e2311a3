#include "os/data_folders.h"

#include "os/windows/wide.h"

#include <wchar.h>

bool ais_data_folder(size_t index, char *path, size_t capacity)
{
    static const wchar_t *const variables[] = {L"LOCALAPPDATA", L"ProgramData"};
    if (index >= sizeof variables / sizeof *variables) {
        return false;
    }
    ais_wide_get_variable(variables[index], path, capacity);
    return true;
}

bool ais_config_folder(char *path, size_t capacity)
{
    return ais_wide_get_variable(L"APPDATA", path, capacity);
}

/// Goes up from the file, since a drive or a server at the top cannot be made or even asked about.
static bool make_parent(wchar_t *path)
{
    wchar_t *separator = wcsrchr(path, L'\\');
    if (!separator) {
        SetLastError(ERROR_PATH_NOT_FOUND);
        return false;
    }
    *separator = L'\0';
    const bool exists = GetFileAttributesW(path) != INVALID_FILE_ATTRIBUTES ||
                        (make_parent(path) &&
                         (CreateDirectoryW(path, NULL) || GetLastError() == ERROR_ALREADY_EXISTS));
    *separator = L'\\';
    return exists;
}

bool ais_folders_make_for(const char *file)
{
    ais_wide_path wide;
    return ais_wide_path_make(&wide, file) && (make_parent(wide.text) || ais_wide_fail());
}
