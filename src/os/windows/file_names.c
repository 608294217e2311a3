// The half of file.h that goes by names: what is there, renaming, and folders.
#include "os/file.h"

#include "os/thread.h"
#include "os/windows/wide.h"

#include <errno.h>
#include <string.h>
#include <wchar.h>

enum {
    /// A virus scanner, an indexer or a syncing program opens each new file for a moment.
    REPLACE_TRIES = 40,
    REPLACE_PAUSE_MS = 25,
    FILE_TIME_UNIT_NS = 100,
};

static HANDLE open_entry(const ais_wide_path *path, DWORD access)
{
    return CreateFileW(path->text, access, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE,
                       NULL, OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS, NULL);
}

static bool can_open(const ais_wide_path *path, DWORD access)
{
    HANDLE file = open_entry(path, access);
    return file != INVALID_HANDLE_VALUE ? CloseHandle(file) : ais_wide_fail();
}

static uint64_t join(DWORD high, DWORD low)
{
    return (uint64_t)high << 32 | low;
}

bool ais_file_get_info(const char *path, ais_file_info *info)
{
    ais_wide_path wide;
    if (!ais_wide_path_make(&wide, path)) {
        return false;
    }
    if (ais_wide_path_is_device(&wide)) { // Opening a pipe to ask would use up its one connection.
        *info = (ais_file_info){.kind = AIS_FILE_SPECIAL};
        return true;
    }
    HANDLE file = open_entry(&wide, 0);
    if (file == INVALID_HANDLE_VALUE) {
        return ais_wide_fail();
    }
    BY_HANDLE_FILE_INFORMATION about;
    const bool is_known = GetFileInformationByHandle(file, &about) || ais_wide_fail();
    CloseHandle(file);
    if (is_known) {
        const FILETIME modified = about.ftLastWriteTime;
        *info = (ais_file_info){
            .kind = about.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY ? AIS_FILE_FOLDER
                                                                      : AIS_FILE_REGULAR,
            .size = (int64_t)join(about.nFileSizeHigh, about.nFileSizeLow),
            .modified_ns =
                join(modified.dwHighDateTime, modified.dwLowDateTime) * FILE_TIME_UNIT_NS,
            .volume = about.dwVolumeSerialNumber,
            .id = join(about.nFileIndexHigh, about.nFileIndexLow),
        };
    }
    return is_known;
}

/// Asks the folder, which knows of a file even if that cannot be opened.
static bool find_entry(const ais_wide_path *path, WIN32_FIND_DATAW *entry)
{
    HANDLE search = FindFirstFileW(path->text, entry);
    return search != INVALID_HANDLE_VALUE && FindClose(search);
}

bool ais_file_name_is_taken(const char *path)
{
    ais_wide_path wide;
    WIN32_FIND_DATAW entry;
    return ais_wide_path_make(&wide, path) &&
           (GetFileAttributesW(wide.text) != INVALID_FILE_ATTRIBUTES || find_entry(&wide, &entry));
}

/// For a folder, the right to write is the right to add a file.
bool ais_file_is_writable(const char *path)
{
    ais_wide_path wide;
    return ais_wide_path_make(&wide, path) && can_open(&wide, FILE_WRITE_DATA);
}

/// Gives where the last of a chain of links leads, and 0 for one that leads nowhere.
size_t ais_file_read_link(const char *path, char *target, size_t capacity)
{
    ais_wide_path wide;
    WIN32_FIND_DATAW entry;
    // A file in a cloud folder is a reparse point too, with another tag.
    if (!ais_wide_path_make(&wide, path) || !find_entry(&wide, &entry) ||
        !(entry.dwFileAttributes & FILE_ATTRIBUTE_REPARSE_POINT) ||
        entry.dwReserved0 != IO_REPARSE_TAG_SYMLINK) {
        return 0;
    }
    HANDLE file = open_entry(&wide, 0);
    if (file == INVALID_HANDLE_VALUE) {
        return 0;
    }
    const DWORD length = GetFinalPathNameByHandleW(file, wide.text, AIS_WIDE_PATH_SIZE, 0);
    CloseHandle(file);
    const bool is_known = length > 0 && length < AIS_WIDE_PATH_SIZE;
    return is_known && ais_wide_narrow(wide.text, target, capacity) ? strlen(target) : 0;
}

bool ais_file_replace(const char *path, const char *name)
{
    ais_wide_path from;
    ais_wide_path to;
    if (!ais_wide_path_make(&from, path) || !ais_wide_path_make(&to, name)) {
        return false;
    }
    for (int n = 0; n < REPLACE_TRIES; n++) {
        if (MoveFileExW(from.text, to.text, MOVEFILE_REPLACE_EXISTING | MOVEFILE_WRITE_THROUGH)) {
            return true;
        }
        ais_wide_fail();
        if (errno != EACCES && errno != EBUSY) {
            return false;
        }
        Sleep(REPLACE_PAUSE_MS);
    }
    // Renaming says only that access is denied. Opening tells whether another program is the cause.
    if (can_open(&to, DELETE)) {
        errno = EBUSY;
    }
    return false;
}

bool ais_file_add_name(const char *path, const char *name)
{
    ais_wide_path from;
    ais_wide_path to;
    if (!ais_wide_path_make(&from, path) || !ais_wide_path_make(&to, name)) {
        return false;
    }
    return CreateHardLinkW(to.text, from.text, NULL) || MoveFileExW(from.text, to.text, 0) ||
           ais_wide_fail();
}

void ais_file_remove(const char *path)
{
    ais_wide_path wide;
    if (ais_wide_path_make(&wide, path)) {
        DeleteFileW(wide.text);
    }
}

bool ais_folder_list(const char *path,
                     void (*visit)(void *context, const char *name, bool is_folder), void *context)
{
    ais_wide_path pattern;
    if (!ais_wide_path_make(&pattern, path)) {
        return false;
    }
    wchar_t *end = pattern.text + wcslen(pattern.text);
    wmemcpy(end - (end[-1] == L'\\'), L"\\*", sizeof "\\*");
    WIN32_FIND_DATAW entry;
    HANDLE search = FindFirstFileW(pattern.text, &entry);
    if (search == INVALID_HANDLE_VALUE) { // The root of an empty drive has no entry at all.
        return GetLastError() == ERROR_FILE_NOT_FOUND || ais_wide_fail();
    }
    do {
        char name[3 * MAX_PATH];
        if (!(entry.dwFileAttributes & FILE_ATTRIBUTE_HIDDEN) &&
            ais_wide_narrow(entry.cFileName, name, sizeof name)) {
            visit(context, name, entry.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY);
        }
    } while (FindNextFileW(search, &entry));
    FindClose(search);
    return true;
}

bool ais_folder_get_current(char *path, size_t capacity)
{
    ais_wide_path wide;
    return ais_wide_path_make(&wide, ".") && ais_wide_narrow(wide.text, path, capacity);
}

static char home[AIS_WIDE_PATH_SIZE];

static void find_home(void)
{
    ais_wide_get_variable(L"USERPROFILE", home, sizeof home);
}

const char *ais_folder_home(void)
{
    static ais_once once;
    ais_once_run(&once, find_home);
    return *home ? home : NULL;
}
