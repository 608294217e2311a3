// Files and folders. Paths are UTF-8, and every stream is binary: read, write and close it with
// stdio. A call that gives false or NULL has set errno, unless it says otherwise: EBUSY if another
// program keeps the file to itself, and EILSEQ if the system allows no such name.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

/// On the disks that the system usually has.
#if defined(_WIN32) || defined(__APPLE__)
#define AIS_FILE_NAMES_IGNORE_CASE true
#else
#define AIS_FILE_NAMES_IGNORE_CASE false
#endif

typedef enum ais_file_kind {
    AIS_FILE_REGULAR,
    AIS_FILE_FOLDER,
    AIS_FILE_SPECIAL, ///< Such as a pipe or a device.
} ais_file_kind;

typedef struct ais_file_info {
    ais_file_kind kind;
    int64_t size;
    uint64_t modified_ns; ///< Only for comparing with another such time.
    uint64_t volume, id;  ///< The pair is the same for every name of one file.
} ais_file_info;

/// Follows symbolic links.
bool ais_file_get_info(const char *path, ais_file_info *info);

/// True for a symbolic link that leads nowhere, too.
bool ais_file_name_is_taken(const char *path);

/// Of a file or a folder.
bool ais_file_is_writable(const char *path);

/// Copies what a symbolic link holds, with no final NUL, and returns its size; 0 for anything else.
size_t ais_file_read_link(const char *path, char *target, size_t capacity);

FILE *ais_file_open_to_read(const char *path);

/// Opens a pipe or a device for writing.
FILE *ais_file_open_special(const char *path);

typedef enum ais_file_access {
    AIS_FILE_SHARED,  ///< With the permissions that the user's new files usually get.
    AIS_FILE_PRIVATE, ///< For its owner alone.
} ais_file_access;

/// Makes a file to write and read back. It fails with EEXIST if the name is taken.
FILE *ais_file_create(const char *path, ais_file_access permissions);

/// A file to write and read back in the system's folder for those. It vanishes when it is closed.
FILE *ais_file_create_nameless(void);

/// Gives an open file the owner and permissions of another, as far as the system allows.
void ais_file_copy_permissions(FILE *stream, const char *model);

/// As fseek and ftell, for files of any size.
bool ais_file_seek(FILE *stream, int64_t offset, int whence);
int64_t ais_file_tell(FILE *stream);

/// Waits until what was flushed is on the disk, if the file system can tell.
bool ais_file_sync(FILE *stream);

/// Locks a file until the stream is closed or the process ends, if the file system has locks.
void ais_file_lock(FILE *stream);

/// Whether any stream, of this process or another, holds such a lock.
bool ais_file_is_locked(const char *path);

/// Renames a file, and in the same step replaces any that is called `name`.
bool ais_file_replace(const char *path, const char *name);

/// Gives a file a name that nothing has, or fails with EEXIST. It keeps its own name as well,
/// unless the file system has no hard links.
bool ais_file_add_name(const char *path, const char *name);

/// The file may be open, and can then be used until it is closed.
void ais_file_remove(const char *path);

/// Visits each entry of a folder that leads somewhere, "." and ".." among them, in no set order.
/// It leaves out those that Windows marks as hidden.
bool ais_folder_list(const char *path,
                     void (*visit)(void *context, const char *name, bool is_folder), void *context);

bool ais_folder_get_current(char *path, size_t capacity);

/// The user's own folder, or NULL if the environment names none. It does not set errno.
const char *ais_folder_home(void);

/// A number that no other running process has, for the names of temporary files.
long ais_process_id(void);
