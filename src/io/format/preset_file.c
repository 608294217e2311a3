#include "io/format/preset_file.h"

#include "io/format/path.h"
#include "io/format/safe_file.h"
#include "os/file.h"
#include "text/preset_text.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

bool ais_preset_file_read_bytes(const char *path, ais_text *bytes)
{
    ais_file_info about;
    if (!ais_file_get_info(path, &about) || about.kind != AIS_FILE_REGULAR ||
        about.size > AIS_PRESET_TEXT_LIMIT) {
        return false;
    }
    FILE *const stream = ais_file_open_to_read(path);
    if (!stream) {
        bytes->has_failed |= errno == ENOMEM;
        return false;
    }
    const size_t size = (size_t)about.size;
    char *const data = malloc(size + 1);
    const bool is_read = data && fread(data, 1, size + 1, stream) == size && !ferror(stream);
    if (is_read) {
        ais_text_add_bytes(bytes, data, size);
    }
    bytes->has_failed |= !data;
    fclose(stream);
    free(data);
    return is_read && !bytes->has_failed;
}

static bool would_lose_something(const char *path, const char *text)
{
    ais_text old = {0};
    const bool is_safe =
        ais_preset_file_read_bytes(path, &old) &&
        (old.size == 0 || (old.size == strlen(text) && memcmp(old.data, text, old.size) == 0));
    ais_text_free(&old);
    return !is_safe;
}

/// The backup keeps the extension, so that it opens as the file did.
static ais_status back_up(const char *path, char **backup, ais_error *err)
{
    const char *const extension = ais_path_extension(path);
    const int stem_size = (int)(extension - path);
    int cause = EEXIST;
    for (unsigned n = 1; cause == EEXIST; n++) {
        char *const name = n == 1
                               ? ais_path_format("%.*s-backup%s", stem_size, path, extension)
                               : ais_path_format("%.*s-backup-%u%s", stem_size, path, n, extension);
        if (name && ais_file_add_name(path, name)) {
            *backup = name;
            return AIS_OK;
        }
        cause = name ? errno : ENOMEM;
        free(name);
    }
    return ais_error_set(err, AIS_ERR_IO, "cannot keep a backup of %s: %s; write to another name",
                         path, strerror(cause));
}

ais_status ais_preset_file_write(const char *path, const char *text, char **backup, ais_error *err)
{
    *backup = NULL;
    ais_safe_file file;
    ais_status status = ais_safe_file_open(&file, path, err);
    if (status != AIS_OK) {
        return status;
    }
    fputs(text, file.stream);
    status = ais_safe_file_close(&file, err);
    if (status == AIS_OK && file.is_replacing && would_lose_something(file.target, text)) {
        status = back_up(file.target, backup, err);
    }
    if (status != AIS_OK) {
        ais_safe_file_discard(&file);
        return status;
    }
    return ais_safe_file_commit(&file, err);
}
