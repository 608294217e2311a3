#include "io/format/text_file.h"

#include "base/decode.h"
#include "base/text.h"
#include "io/format/path.h"
#include "os/file.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

static ais_status refuse(const char *name, ais_error *err)
{
    if (errno == ENOMEM) {
        return ais_error_memory(err);
    }
    return ais_error_set(err, errno == EIO ? AIS_ERR_IO : AIS_ERR_INPUT, "cannot read %s: %s", name,
                         ais_path_explain(errno));
}

static ais_status read_bytes(FILE *stream, const char *name, size_t limit, ais_text *bytes,
                             ais_error *err)
{
    char buffer[16384];
    for (size_t size; (size = fread(buffer, 1, sizeof buffer, stream)) > 0;) {
        if (bytes->size + size > limit) {
            return ais_error_set(err, AIS_ERR_INPUT, "%s is too large; it may hold at most %zu MB",
                                 name, limit >> 20);
        }
        ais_text_add_bytes(bytes, buffer, size);
        if (bytes->has_failed) {
            return ais_error_memory(err);
        }
    }
    return ferror(stream) ? refuse(name, err) : AIS_OK;
}

ais_status ais_text_file_read(const char *path, size_t limit, char **text, ais_error *err)
{
    const bool is_piped = strcmp(path, "-") == 0;
    const char *name = is_piped ? "standard input" : path;
    FILE *stream = is_piped ? stdin : ais_file_open_to_read(path);
    if (!stream) {
        return refuse(name, err);
    }
    ais_text bytes = {0};
    ais_status status = read_bytes(stream, name, limit, &bytes, err);
    if (!is_piped) {
        fclose(stream);
    }
    if (status == AIS_OK) {
        status = ais_decode(ais_text_string(&bytes), bytes.size, text, err);
        if (status == AIS_ERR_INPUT) {
            ais_error_prefix(err, "%s: ", name);
        }
    }
    ais_text_free(&bytes);
    return status;
}
