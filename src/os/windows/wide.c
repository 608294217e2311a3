#include "os/windows/wide.h"

#include <errno.h>
#include <limits.h>
#include <string.h>
#include <wchar.h>

static const wchar_t verbatim[] = L"\\\\?\\";
static const wchar_t verbatim_share[] = L"\\\\?\\UNC";

static bool begins_with(const wchar_t *text, const wchar_t *start)
{
    return wcsncmp(text, start, wcslen(start)) == 0;
}

static bool fail_with(int cause)
{
    errno = cause;
    return false;
}

/// A colon after the drive would name a hidden stream of another file, and lose what is written.
static bool has_forbidden_character(const wchar_t *path)
{
    path += begins_with(path, verbatim) ? wcslen(verbatim) : 0;
    path += path[0] && path[1] == L':' ? 2 : 0;
    return wcspbrk(path, L"<>:\"|?*") != NULL;
}

static void replace_start(wchar_t *path, size_t n_dropped, const wchar_t *start)
{
    wmemmove(path + wcslen(start), path + n_dropped, wcslen(path + n_dropped) + 1);
    wmemcpy(path, start, wcslen(start));
}

bool ais_wide_path_make(ais_wide_path *wide, const char *path)
{
    enum {
        ROOM =
            AIS_WIDE_PATH_SIZE - 16,   ///< Leaves space for a prefix, and for a pattern at the end.
        LONGEST_PLAIN = MAX_PATH - 13, ///< For a folder, which must have room for a short name.
    };
    ais_wide_path given;
    if (*path == '\0') {
        return fail_with(ENOENT);
    }
    if (!MultiByteToWideChar(CP_UTF8, MB_ERR_INVALID_CHARS, path, -1, given.text, ROOM)) {
        return ais_wide_fail();
    }
    if (has_forbidden_character(given.text)) {
        return fail_with(EILSEQ);
    }
    const DWORD length = GetFullPathNameW(given.text, ROOM, wide->text, NULL);
    if (length == 0) {
        return ais_wide_fail();
    }
    if (length >= ROOM) {
        return fail_with(ENAMETOOLONG);
    }
    if (length <= LONGEST_PLAIN || begins_with(wide->text, verbatim)) {
        return true;
    }
    const bool is_shared = begins_with(wide->text, L"\\\\");
    replace_start(wide->text, is_shared ? 1 : 0, is_shared ? verbatim_share : verbatim);
    return true;
}

bool ais_wide_path_is_device(const ais_wide_path *wide)
{
    return begins_with(wide->text, L"\\\\.\\");
}

bool ais_wide_narrow(const wchar_t *wide, char *text, size_t capacity)
{
    const int room = capacity < INT_MAX ? (int)capacity : INT_MAX;
    if (WideCharToMultiByte(CP_UTF8, 0, wide, -1, text, room, NULL, NULL)) {
        return true;
    }
    *text = '\0';
    return fail_with(ENAMETOOLONG);
}

bool ais_wide_get_variable(const wchar_t *name, char *text, size_t capacity)
{
    ais_wide_path value;
    const DWORD length = GetEnvironmentVariableW(name, value.text, AIS_WIDE_PATH_SIZE);
    *text = '\0';
    return length > 0 && length < AIS_WIDE_PATH_SIZE && ais_wide_narrow(value.text, text, capacity);
}

static int errno_of(DWORD code)
{
    switch (code) {
    case ERROR_FILE_NOT_FOUND:
    case ERROR_PATH_NOT_FOUND:
    case ERROR_INVALID_DRIVE:
    case ERROR_NOT_READY:
    case ERROR_BAD_NETPATH:
    case ERROR_BAD_NET_NAME:
        return ENOENT;
    case ERROR_FILE_EXISTS:
    case ERROR_ALREADY_EXISTS:
        return EEXIST;
    case ERROR_ACCESS_DENIED:
    case ERROR_NETWORK_ACCESS_DENIED:
        return EACCES;
    case ERROR_SHARING_VIOLATION:
    case ERROR_LOCK_VIOLATION:
    case ERROR_USER_MAPPED_FILE:
        return EBUSY;
    case ERROR_INVALID_NAME:
    case ERROR_BAD_PATHNAME:
    case ERROR_NO_UNICODE_TRANSLATION:
        return EILSEQ;
    case ERROR_INSUFFICIENT_BUFFER:
    case ERROR_FILENAME_EXCED_RANGE:
        return ENAMETOOLONG;
    case ERROR_NOT_ENOUGH_MEMORY:
    case ERROR_OUTOFMEMORY:
        return ENOMEM;
    case ERROR_DISK_FULL:
    case ERROR_HANDLE_DISK_FULL:
        return ENOSPC;
    case ERROR_WRITE_PROTECT:
        return EROFS;
    case ERROR_DIRECTORY:
        return ENOTDIR;
    default:
        return EIO;
    }
}

bool ais_wide_fail(void)
{
    return fail_with(errno_of(GetLastError()));
}
