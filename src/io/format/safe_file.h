// Writing a file so that its name only ever holds the old contents or the whole of the new.
#pragma once

#include <aiswalk/common.h>

#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>

/// Write to `stream` without checking: closing reports any failure. All zeros is a closed file.
typedef struct ais_safe_file {
    FILE *stream;
    char *path;      ///< As given, for messages.
    char *target;    ///< Where `path` leads, through symbolic links.
    char *temporary; ///< Beside `target`; NULL for a pipe or device, which is written in place.
    char *buffer;    ///< The stream's, if there was memory for one.
    bool is_replacing;
} ais_safe_file;

/// Starts a hidden file beside `path`. A file that is replaced hands on its permissions, and a
/// read-only one is refused. On failure there is nothing to release.
ais_status ais_safe_file_open(ais_safe_file *file, const char *path, ais_error *err);

/// Gives the file its name, or removes it if anything failed. Either way it is released.
ais_status ais_safe_file_commit(ais_safe_file *file, ais_error *err);

/// Removes and releases the file. It does nothing to one that is already released.
void ais_safe_file_discard(ais_safe_file *file);

/// The half of a commit that a full disk can fail. Close each of a set of files before committing
/// any, and they appear together or not at all. Then commit it, or after a failure discard it.
ais_status ais_safe_file_close(ais_safe_file *file, ais_error *err);

/// A nameless working file on the same disk, which vanishes with fclose; or NULL, with errno set.
FILE *ais_safe_file_scratch(const ais_safe_file *file);

/// Opens, writes and commits.
ais_status ais_safe_file_write(const char *path, const void *data, size_t size, ais_error *err);

/// Reports "cannot write PATH: " and the meaning of an errno value, and returns AIS_ERR_IO.
ais_status ais_write_error(ais_error *err, const char *path, int error_number);
