#include "disk/take_file.h"

#include "io/format/path.h"
#include "io/format/text_file.h"

#include <stdlib.h>

ais_take *ais_take_file_read(const char *path, ais_error *err)
{
    ais_take *take = calloc(1, sizeof *take);
    if (!take) {
        ais_error_memory(err);
        return NULL;
    }
    char *text = NULL;
    ais_status status = ais_text_file_read(path, AIS_TAKE_TEXT_LIMIT, &text, err);
    if (status == AIS_OK && !ais_take_is_in(text)) {
        status = ais_error_set(err, AIS_ERR_INPUT,
                               "%s is not a take; if it is a preset, end its name with .ais",
                               ais_path_base(path));
    }
    if (status == AIS_OK) {
        status = ais_take_read(take, text, ais_path_base(path), err);
    }
    free(text);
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
