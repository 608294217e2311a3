#include "io/format/text_file.h"

#include "io/format/path.h"
#include "os/file.h"

#include <errno.h>
#include <string.h>

enum {
    PART_SIZE = 1 << 20
};

static ais_status refuse(const char *name, ais_error *err)
{
    if (errno == ENOMEM) {
        return ais_error_memory(err);
    }
    return ais_error_set(err, errno == EIO ? AIS_ERR_IO : AIS_ERR_INPUT, "cannot read %s: %s", name,
                         ais_path_explain(errno));
}

/// Reads until `n_wanted` bytes wait to be decoded, or the file ends.
static ais_status read_bytes(ais_text_file *file, size_t n_wanted, ais_error *err)
{
    char buffer[16384];
    while (file->bytes.size < n_wanted) {
        const size_t size = fread(buffer, 1, sizeof buffer, file->stream);
        if (size == 0) {
            file->has_ended = true;
            return ferror(file->stream) ? refuse(file->name, err) : AIS_OK;
        }
        file->n_read += size;
        if (file->n_read > file->limit) {
            return ais_error_set(err, AIS_ERR_INPUT, "%s is too large; it may hold at most %zu MB",
                                 file->name, file->limit >> 20);
        }
        ais_text_add_bytes(&file->bytes, buffer, size);
        if (file->bytes.has_failed) {
            return ais_error_memory(err);
        }
    }
    return AIS_OK;
}

static ais_status read_text(ais_text_file *file, size_t n_bytes, ais_error *err)
{
    ais_status status = read_bytes(file, n_bytes, err);
    if (status != AIS_OK) {
        return status;
    }
    ais_text *bytes = &file->bytes;
    status = ais_decoder_add(&file->decoder, ais_text_string(bytes), bytes->size, &file->text, err);
    ais_text_clear(bytes);
    if (status == AIS_OK && file->has_ended) {
        status = ais_decoder_end(&file->decoder, &file->text, err);
    }
    if (status == AIS_ERR_INPUT) {
        ais_error_prefix(err, "%s: ", file->name);
    }
    return status;
}

/// The encoding is judged by the first `n_bytes`.
static ais_status begin(ais_text_file *file, const char *path, size_t limit, size_t n_bytes,
                        ais_error *err)
{
    const bool is_piped = strcmp(path, "-") == 0;
    *file = (ais_text_file){.name = is_piped ? "standard input" : path, .limit = limit};
    file->stream = is_piped ? stdin : ais_file_open_to_read(path);
    return file->stream ? read_text(file, n_bytes, err) : refuse(file->name, err);
}

ais_status ais_text_file_open(ais_text_file *file, const char *path, size_t limit, ais_error *err)
{
    return begin(file, path, limit, PART_SIZE, err);
}

ais_status ais_text_file_read_part(ais_text_file *file, ais_error *err)
{
    return file->has_ended ? AIS_OK : read_text(file, PART_SIZE, err);
}

ais_status ais_text_file_read_rest(ais_text_file *file, char **text, ais_error *err)
{
    while (!file->has_ended) {
        const ais_status status = ais_text_file_read_part(file, err);
        if (status != AIS_OK) {
            return status;
        }
    }
    *text = ais_text_take(&file->text);
    return *text ? AIS_OK : ais_error_memory(err);
}

void ais_text_file_close(ais_text_file *file)
{
    if (file->stream && file->stream != stdin) {
        fclose(file->stream);
    }
    ais_text_free(&file->bytes);
    ais_text_free(&file->text);
}

ais_status ais_text_file_read(const char *path, size_t limit, char **text, ais_error *err)
{
    ais_text_file file;
    ais_status status = begin(&file, path, limit, SIZE_MAX, err);
    if (status == AIS_OK) {
        status = ais_text_file_read_rest(&file, text, err);
    }
    ais_text_file_close(&file);
    return status;
}
