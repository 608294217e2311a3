#include "io/export/export.h"

#include <stdlib.h>

ais_status ais_export_open(ais_export *out, const ais_export_format *format, const char *path,
                           const ais_preset *preset, ais_sound_format sound,
                           const ais_excerpt *excerpt, ais_error *err)
{
    sound.codec = format->codec;
    *out = (ais_export){.format = format,
                        .setup = {.file = &out->file,
                                  .preset = preset,
                                  .sound = sound,
                                  .excerpt = *excerpt,
                                  .warning = &out->warning}};
    if (sound.codec && ais_sound_format_check(&sound, err) != AIS_OK) {
        ais_error_prefix(err, "%s: ", path);
        return AIS_ERR_INPUT;
    }
    const ais_status status = ais_safe_file_open(&out->file, path, err);
    if (status != AIS_OK) {
        return status;
    }
    out->state = calloc(1, format->writer->state_size);
    if (!out->state) {
        return ais_error_memory(err);
    }
    return format->writer->begin(out->state, &out->setup, err);
}

ais_status ais_export_add(ais_export *out, const ais_block_played *block, ais_error *err)
{
    return out->format->writer->add(out->state, block, err);
}

ais_status ais_export_finish(ais_export *out, ais_error *err)
{
    const ais_status status = out->format->writer->finish(out->state, &out->setup, err);
    if (status != AIS_OK) {
        return status;
    }
    return ais_safe_file_close(&out->file, err);
}

ais_status ais_export_commit(ais_export *out, ais_error *err)
{
    return ais_safe_file_commit(&out->file, err);
}

void ais_export_close(ais_export *out)
{
    if (out->state) {
        out->format->writer->release(out->state);
        free(out->state);
    }
    ais_safe_file_discard(&out->file);
    *out = (ais_export){0};
}
