#include "os/file.h"

#include "os/steady_clock.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

static ais_file_kind kind_of(mode_t mode)
{
    if (S_ISREG(mode)) {
        return AIS_FILE_REGULAR;
    }
    return S_ISDIR(mode) ? AIS_FILE_FOLDER : AIS_FILE_SPECIAL;
}

bool ais_file_get_info(const char *path, ais_file_info *info)
{
    struct stat about;
    if (stat(path, &about) != 0) {
        return false;
    }
#ifdef __APPLE__
    const struct timespec modified = about.st_mtimespec;
#else
    const struct timespec modified = about.st_mtim;
#endif
    *info = (ais_file_info){
        .kind = kind_of(about.st_mode),
        .size = about.st_size,
        .modified_ns = (uint64_t)modified.tv_sec * AIS_SECOND + (uint64_t)modified.tv_nsec,
        .volume = (uint64_t)about.st_dev,
        .id = about.st_ino,
    };
    return true;
}

bool ais_file_name_is_taken(const char *path)
{
    struct stat about;
    return lstat(path, &about) == 0;
}

bool ais_file_is_writable(const char *path)
{
    return access(path, W_OK) == 0;
}

size_t ais_file_read_link(const char *path, char *target, size_t capacity)
{
    const ssize_t size = readlink(path, target, capacity);
    return size > 0 ? (size_t)size : 0;
}

FILE *ais_file_open_to_read(const char *path)
{
    return fopen(path, "rb");
}

/// Takes over the descriptor. It fails only for lack of memory.
static FILE *stream_of(int descriptor, const char *mode)
{
    FILE *stream = fdopen(descriptor, mode);
    if (!stream) {
        close(descriptor);
        errno = ENOMEM;
    }
    return stream;
}

FILE *ais_file_open_special(const char *path)
{
    const int descriptor = open(path, O_WRONLY | O_CLOEXEC | O_NOCTTY);
    return descriptor < 0 ? NULL : stream_of(descriptor, "wb");
}

/// Leaves errno as it was.
static void undo_creation(const char *path)
{
    const int cause = errno;
    unlink(path);
    errno = cause;
}

FILE *ais_file_create(const char *path, ais_file_access permissions)
{
    const mode_t mode = permissions == AIS_FILE_PRIVATE ? 0600 : 0666;
    const int descriptor = open(path, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, mode);
    if (descriptor < 0) {
        return NULL;
    }
    FILE *stream = stream_of(descriptor, "w+b");
    if (!stream) {
        undo_creation(path);
    }
    return stream;
}

FILE *ais_file_create_nameless(void)
{
    return tmpfile();
}

void ais_file_copy_permissions(FILE *stream, const char *model)
{
    struct stat about;
    if (stat(model, &about) == 0) {
        (void)!fchown(fileno(stream), about.st_uid, about.st_gid);
        (void)fchmod(fileno(stream), about.st_mode & 0777);
    }
}

bool ais_file_seek(FILE *stream, int64_t offset, int whence)
{
    return fseeko(stream, offset, whence) == 0;
}

int64_t ais_file_tell(FILE *stream)
{
    return ftello(stream);
}

bool ais_file_sync(FILE *stream)
{
#ifdef F_FULLFSYNC
    // On macOS, fsync leaves the data in the drive's cache. Not every file system offers more.
    if (fcntl(fileno(stream), F_FULLFSYNC) == 0) {
        return true;
    }
#endif
    return fsync(fileno(stream)) == 0 || errno == EINVAL || errno == ENOTSUP;
}

void ais_file_lock(FILE *stream)
{
    flock(fileno(stream), LOCK_EX | LOCK_NB);
}

bool ais_file_is_locked(const char *path)
{
    const int file = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    if (file < 0) {
        return false;
    }
    const bool is_locked = flock(file, LOCK_SH | LOCK_NB) != 0 && errno == EWOULDBLOCK;
    close(file);
    return is_locked;
}

bool ais_file_replace(const char *path, const char *name)
{
    return rename(path, name) == 0;
}

bool ais_file_add_name(const char *path, const char *name)
{
    if (link(path, name) == 0) {
        return true;
    }
    // Renaming would replace a file, so an empty one claims the name first.
    const int claim = open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
    if (claim < 0) {
        return false;
    }
    close(claim);
    if (rename(path, name) != 0) {
        undo_creation(name);
        return false;
    }
    return true;
}

void ais_file_remove(const char *path)
{
    unlink(path);
}

bool ais_folder_list(const char *path,
                     void (*visit)(void *context, const char *name, bool is_folder), void *context)
{
    DIR *entries = opendir(path);
    if (!entries) {
        return false;
    }
    for (const struct dirent *entry = readdir(entries); entry; entry = readdir(entries)) {
        struct stat about;
        if (fstatat(dirfd(entries), entry->d_name, &about, 0) == 0) {
            visit(context, entry->d_name, S_ISDIR(about.st_mode));
        }
    }
    closedir(entries);
    return true;
}

bool ais_folder_get_current(char *path, size_t capacity)
{
    return getcwd(path, capacity) != NULL;
}

const char *ais_folder_home(void)
{
    return getenv("HOME");
}

long ais_process_id(void)
{
    return (long)getpid();
}
