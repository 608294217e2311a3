// Open files: making them, and what is done to their streams.
#include "os/file.h"

#include "os/windows/wide.h"

#include <aclapi.h>
#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <wchar.h>

enum {
    /// As on other systems, an open file keeps nobody from reading, replacing or removing it.
    SHARE_ALL = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE,
    NAME_TRIES = 10000,
};

static HANDLE handle_of(FILE *stream)
{
    return (HANDLE)_get_osfhandle(_fileno(stream)); // NOLINT(performance-no-int-to-ptr)
}

/// Takes over the handle, which may be the result of a failure.
static FILE *stream_of(HANDLE file, int flags, const char *mode)
{
    if (file == INVALID_HANDLE_VALUE) {
        ais_wide_fail();
        return NULL;
    }
    const int descriptor = _open_osfhandle((intptr_t)file, flags | _O_BINARY | _O_NOINHERIT);
    if (descriptor < 0) {
        CloseHandle(file);
        return NULL;
    }
    FILE *stream = _fdopen(descriptor, mode);
    if (!stream) {
        _close(descriptor);
        errno = ENOMEM;
    }
    return stream;
}

static FILE *open_existing(const char *path, DWORD access, int flags, const char *mode)
{
    ais_wide_path wide;
    if (!ais_wide_path_make(&wide, path)) {
        return NULL;
    }
    FILE *stream = stream_of(
        CreateFileW(wide.text, access, SHARE_ALL, NULL, OPEN_EXISTING, 0, NULL), flags, mode);
    ais_file_info info;
    if (!stream && errno == EACCES) {
        errno = ais_file_get_info(path, &info) && info.kind == AIS_FILE_FOLDER ? EISDIR : EACCES;
    }
    return stream;
}

FILE *ais_file_open_to_read(const char *path)
{
    return open_existing(path, GENERIC_READ, _O_RDONLY, "rb");
}

FILE *ais_file_open_special(const char *path)
{
    return open_existing(path, GENERIC_WRITE, _O_WRONLY, "wb");
}

static FILE *create(const wchar_t *path, DWORD flags)
{
    return stream_of(
        CreateFileW(path, GENERIC_READ | GENERIC_WRITE, SHARE_ALL, NULL, CREATE_NEW, flags, NULL),
        _O_RDWR, "w+b");
}

/// A new file takes the permissions of its folder. Those of a user's own folders are private.
FILE *ais_file_create(const char *path, ais_file_access permissions)
{
    (void)permissions;
    ais_wide_path wide;
    FILE *stream = ais_wide_path_make(&wide, path) ? create(wide.text, 0) : NULL;
    if (!stream && errno == EACCES) { // A file that is removed keeps its name until it is closed.
        errno = ais_file_name_is_taken(path) ? EEXIST : EACCES;
    }
    return stream;
}

/// tmpfile would try the root of the drive, where only an administrator may write.
FILE *ais_file_create_nameless(void)
{
    wchar_t path[2 * MAX_PATH];
    const DWORD length = GetTempPathW(MAX_PATH + 1, path);
    FILE *stream = NULL;
    errno = length > 0 && length <= MAX_PATH ? EEXIST : ENOENT;
    for (int n = 0; !stream && errno == EEXIST && n < NAME_TRIES; n++) {
        swprintf(path + length, MAX_PATH, L"aiswalk-%ld-%d.part", ais_process_id(), n);
        stream = create(path, FILE_ATTRIBUTE_TEMPORARY | FILE_FLAG_DELETE_ON_CLOSE);
    }
    return stream;
}

void ais_file_copy_permissions(FILE *stream, const char *model)
{
    ais_wide_path wide;
    PACL list = NULL;
    PSECURITY_DESCRIPTOR security = NULL;
    if (!ais_wide_path_make(&wide, model) ||
        GetNamedSecurityInfoW(wide.text, SE_FILE_OBJECT, DACL_SECURITY_INFORMATION, NULL, NULL,
                              &list, NULL, &security) != ERROR_SUCCESS) {
        return;
    }
    SECURITY_DESCRIPTOR_CONTROL control = 0;
    DWORD revision = 0;
    GetSecurityDescriptorControl(security, &control, &revision);
    const SECURITY_INFORMATION inheritance = control & SE_DACL_PROTECTED
                                                 ? PROTECTED_DACL_SECURITY_INFORMATION
                                                 : UNPROTECTED_DACL_SECURITY_INFORMATION;
    HANDLE file = ReOpenFile(handle_of(stream), READ_CONTROL | WRITE_DAC, SHARE_ALL, 0);
    if (file != INVALID_HANDLE_VALUE) {
        SetSecurityInfo(file, SE_FILE_OBJECT, DACL_SECURITY_INFORMATION | inheritance, NULL, NULL,
                        list, NULL);
        CloseHandle(file);
    }
    LocalFree(security);
}

/// The C library would report success for a pipe, and go nowhere.
static bool can_seek(FILE *stream)
{
    if (GetFileType(handle_of(stream)) == FILE_TYPE_PIPE) {
        errno = ESPIPE;
        return false;
    }
    return true;
}

bool ais_file_seek(FILE *stream, int64_t offset, int whence)
{
    return can_seek(stream) && _fseeki64(stream, offset, whence) == 0;
}

int64_t ais_file_tell(FILE *stream)
{
    return can_seek(stream) ? _ftelli64(stream) : -1;
}

bool ais_file_sync(FILE *stream)
{
    return FlushFileBuffers(handle_of(stream)) || GetLastError() == ERROR_INVALID_FUNCTION ||
           ais_wide_fail();
}

/// A lock keeps others from reading its bytes, so it is put on one that no file reaches.
static bool take_lock(FILE *stream, DWORD kind)
{
    OVERLAPPED place = {.OffsetHigh = MAXLONG};
    return LockFileEx(handle_of(stream), kind | LOCKFILE_FAIL_IMMEDIATELY, 0, 1, 0, &place);
}

void ais_file_lock(FILE *stream)
{
    take_lock(stream, LOCKFILE_EXCLUSIVE_LOCK);
}

bool ais_file_is_locked(const char *path)
{
    FILE *stream = ais_file_open_to_read(path);
    if (!stream) {
        return false;
    }
    const bool is_locked = !take_lock(stream, 0) && GetLastError() == ERROR_LOCK_VIOLATION;
    fclose(stream);
    return is_locked;
}

long ais_process_id(void)
{
    return (long)GetCurrentProcessId();
}
