// Exporting sound, with any codec.
#include "io/export/writers.h"
#include "io/sound/sound_writer.h"

typedef struct sound_export {
    ais_sound_writer *writer;
} sound_export;

static ais_status begin(void *state, const ais_export_setup *setup, ais_error *err)
{
    sound_export *sound = state;
    sound->writer = ais_sound_writer_new(setup->file->stream, setup->file->path, &setup->sound,
                                         setup->preset->title, err);
    return sound->writer ? AIS_OK : AIS_ERR_IO;
}

static ais_status add(void *state, const ais_block_played *block, ais_error *err)
{
    const sound_export *sound = state;
    return ais_sound_writer_add(sound->writer, block->left, block->right, block->n_frames, err);
}

static ais_status finish(void *state, const ais_export_setup *setup, ais_error *err)
{
    (void)setup;
    sound_export *sound = state;
    const ais_status status = ais_sound_writer_close(sound->writer, err);
    sound->writer = NULL;
    return status;
}

static void release(void *state)
{
    const sound_export *sound = state;
    ais_sound_writer_close(sound->writer, NULL);
}

const ais_export_writer ais_export_sound = {sizeof(sound_export), begin, add, finish, release};
