#include "io/format/safe_file.h"

#include "io/format/path.h"
#include "os/file.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum {
    NAME_TRIES = 10000
};

ais_status ais_write_error(ais_error *err, const char *path, int error_number)
{
    if (error_number == ENOMEM) {
        return ais_error_memory(err);
    }
    const char *cause =
        error_number == ENOENT ? "its folder does not exist" : ais_path_explain(error_number);
    return ais_error_set(err, AIS_ERR_IO, "cannot write %s: %s", path, cause);
}

/// Creates a hidden file in the folder of `target`, and sets `*name` to its path, for the caller to
/// free. Returns NULL with errno set.
static FILE *create_beside(const char *target, ais_file_access permissions, char **name)
{
    const int folder_length = (int)(ais_path_base(target) - target);
    int cause = EEXIST;
    for (int n = 0; cause == EEXIST && n < NAME_TRIES; n++) {
        char *path =
            ais_path_format("%.*s.aiswalk-%ld-%d.part", folder_length, target, ais_process_id(), n);
        FILE *stream = path ? ais_file_create(path, permissions) : NULL;
        if (stream) {
            *name = path;
            return stream;
        }
        cause = path ? errno : ENOMEM;
        free(path);
    }
    errno = cause;
    return NULL;
}

/// Returns NULL with errno set.
static FILE *open_stream(ais_safe_file *file)
{
    ais_file_info old;
    const bool exists = ais_file_get_info(file->path, &old);
    if (!exists && (errno != ENOENT || !*file->path)) {
        return NULL;
    }
    if (exists && old.kind != AIS_FILE_REGULAR) {
        return ais_file_open_special(file->path);
    }
    if (exists && !ais_file_is_writable(file->path)) {
        return NULL;
    }
    file->is_replacing = exists;
    file->target = ais_path_follow(file->path);
    if (!file->target) {
        return NULL;
    }
    FILE *stream =
        create_beside(file->target, exists ? AIS_FILE_PRIVATE : AIS_FILE_SHARED, &file->temporary);
    if (stream && exists) {
        ais_file_copy_permissions(stream, file->target);
    }
    return stream;
}

ais_status ais_safe_file_open(ais_safe_file *file, const char *path, ais_error *err)
{
    *file = (ais_safe_file){.path = ais_path_format("%s", path)};
    if (!file->path) {
        return ais_error_memory(err);
    }
    file->stream = open_stream(file);
    if (!file->stream) {
        const int cause = errno;
        ais_safe_file_discard(file);
        return ais_write_error(err, path, cause);
    }
    enum {
        BUFFER_SIZE =
            256 * 1024 ///< With the usual 4 kB, a render spends a fifth of its time in write.
    };
    file->buffer = malloc(BUFFER_SIZE);
    if (file->buffer) {
        setvbuf(file->stream, file->buffer, _IOFBF, BUFFER_SIZE);
    }
    return AIS_OK;
}

ais_status ais_safe_file_close(ais_safe_file *file, ais_error *err)
{
    FILE *stream = file->stream;
    if (!stream) {
        return AIS_OK;
    }
    file->stream = NULL;

    // Waiting for the disk matters only when a power cut could cost the old file as well.
    const bool is_written =
        fflush(stream) == 0 && !ferror(stream) && (!file->is_replacing || ais_file_sync(stream));
    const int cause = errno;
    if (fclose(stream) != 0 || !is_written) {
        return ais_write_error(err, file->path, is_written ? errno : cause);
    }
    return AIS_OK;
}

ais_status ais_safe_file_commit(ais_safe_file *file, ais_error *err)
{
    ais_status status = ais_safe_file_close(file, err);
    if (status == AIS_OK && file->temporary) {
        if (ais_file_replace(file->temporary, file->target)) {
            free(file->temporary);
            file->temporary = NULL;
        } else {
            status = ais_write_error(err, file->path, errno);
        }
    }
    ais_safe_file_discard(file);
    return status;
}

void ais_safe_file_discard(ais_safe_file *file)
{
    if (file->stream) {
        fclose(file->stream);
    }
    if (file->temporary) {
        ais_file_remove(file->temporary);
    }
    free(file->path);
    free(file->target);
    free(file->buffer);
    free(file->temporary);
    *file = (ais_safe_file){0};
}

FILE *ais_safe_file_scratch(const ais_safe_file *file)
{
    if (!file->target) {
        return ais_file_create_nameless();
    }
    char *name = NULL;
    FILE *stream = create_beside(file->target, AIS_FILE_PRIVATE, &name);
    if (name) {
        ais_file_remove(name);
        free(name);
    }
    return stream;
}

ais_status ais_safe_file_write(const char *path, const void *data, size_t size, ais_error *err)
{
    ais_safe_file file;
    const ais_status status = ais_safe_file_open(&file, path, err);
    if (status != AIS_OK) {
        return status;
    }
    fwrite(data, 1, size, file.stream);
    return ais_safe_file_commit(&file, err);
}
