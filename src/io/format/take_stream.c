#include "io/format/take_stream.h"

#include <string.h>

static ais_status read_parts(ais_take_reader *reader, ais_text_file *file, ais_error *err)
{
    ais_text *text = &file->text;
    for (;;) {
        char *rest = text->data;
        ais_status status = ais_take_reader_add(reader, &rest, err);
        if (status != AIS_OK) {
            return status;
        }
        if (file->has_ended) {
            return ais_take_reader_end(reader, rest, err);
        }
        const size_t n_left = text->size - (size_t)(rest - text->data);
        memmove(text->data, rest, n_left);
        ais_text_cut(text, n_left);
        status = ais_text_file_read_part(file, err);
        if (status != AIS_OK) {
            return status;
        }
    }
}

ais_status ais_take_stream_read(ais_take *take, ais_text_file *file, const char *name,
                                ais_error *err)
{
    ais_take_reader *reader = ais_take_reader_new(take, name);
    if (!reader) {
        return ais_error_memory(err);
    }
    const ais_status status = read_parts(reader, file, err);
    ais_take_reader_free(reader);
    return status;
}
