#include "disk/take_file.h"

#include "io/format/path.h"
#include "io/format/take_stream.h"

#include <stdlib.h>

ais_take *ais_take_file_read(const char *path, ais_error *err)
{
    ais_take *take = calloc(1, sizeof *take);
    if (!take) {
        ais_error_memory(err);
        return NULL;
    }
    ais_text_file file;
    ais_status status = ais_text_file_open(&file, path, AIS_TAKE_TEXT_LIMIT, err);
    if (status == AIS_OK && !ais_take_is_in(ais_text_string(&file.text))) {
        status = ais_error_set(err, AIS_ERR_INPUT,
                               "%s is not a take; if it is a preset, end its name with .ais",
                               ais_path_base(path));
    }
    if (status == AIS_OK) {
        status = ais_take_stream_read(take, &file, ais_path_base(path), err);
    }
    ais_text_file_close(&file);
    if (status != AIS_OK) {
        ais_take_file_free(take);
        return NULL;
    }
    return take;
}

void ais_take_file_free(ais_take *take)
{
    if (take) {
        ais_take_free(take);
        free(take);
    }
}
