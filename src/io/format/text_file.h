// Reading a text file, however it was saved: whole, or a part at a time.
#pragma once

#include "base/decode.h"

#include <stdio.h>

/// Reads a file, or standard input for "-", of at most `limit` bytes, and decodes it as
/// base/decode.h says. The caller frees `*text`. A file that cannot be opened is AIS_ERR_INPUT.
ais_status ais_text_file_read(const char *path, size_t limit, char **text, ais_error *err);

typedef struct ais_text_file {
    ais_text text; ///< Decoded so far. The caller may remove what it has used.
    bool has_ended;

    FILE *stream;
    const char *name;
    size_t limit, n_read;
    ais_text bytes; ///< Read, and not yet decoded.
    ais_decoder decoder;
} ais_text_file;

/// Opens such a file, and reads its first megabyte or so. `path` must outlive it. Close it whatever
/// the result.
ais_status ais_text_file_open(ais_text_file *file, const char *path, size_t limit, ais_error *err);

/// Adds the next part to the text.
ais_status ais_text_file_read_part(ais_text_file *file, ais_error *err);

/// Reads to the end, and hands over the text for the caller to free.
ais_status ais_text_file_read_rest(ais_text_file *file, char **text, ais_error *err);

void ais_text_file_close(ais_text_file *file);
