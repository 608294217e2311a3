#include "io/sound/recording.h"

#include "io/format/path.h"
#include "os/file.h"
#include "text/take.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

static const char *const extensions[] = {".take", ".mid", ".wav", NULL};

/// The name of a file that is not hidden, where `name` is only a folder or an extension.
static char *complete_name(const char *name)
{
    const char *base = ais_path_base(name);
    if (strcmp(base, ".") == 0 || strcmp(base, "..") == 0) {
        return ais_path_format("%s" AIS_SEPARATOR "aiswalk-take", name);
    }
    bool has_stem = *base != '\0';
    for (const char *const *extension = extensions; *extension; extension++) {
        has_stem &= ais_path_extension(name) != base || !ais_path_has_extension(name, *extension);
    }
    return has_stem ? ais_path_format("%s", name)
                    : ais_path_format("%.*saiswalk-take", (int)(base - name), name);
}

static ais_status open_take(ais_recording *recording, ais_error *err)
{
    recording->take_path = ais_path_format("%s.take", recording->name);
    if (!recording->take_path) {
        return ais_error_memory(err);
    }
    recording->take = ais_file_create(recording->take_path, AIS_FILE_SHARED);
    return recording->take ? AIS_OK : ais_write_error(err, recording->take_path, errno);
}

ais_status ais_recording_open(ais_recording *recording, const char *name, const ais_preset *preset,
                              bool has_take, ais_error *err)
{
    char *complete = complete_name(name);
    *recording = (ais_recording){.name = complete ? ais_path_unused(complete, extensions) : NULL};
    free(complete);
    char *midi_path = recording->name ? ais_path_format("%s.mid", recording->name) : NULL;
    if (!midi_path) {
        return ais_error_memory(err);
    }
    // Only the name is needed until the end, so a crash leaves no temporary file.
    recording->midi_file = (ais_safe_file){.path = midi_path, .target = midi_path};
    const ais_status status = has_take ? open_take(recording, err) : AIS_OK;
    if (status != AIS_OK) {
        return status;
    }
    recording->midi = ais_midi_writer_new(&recording->midi_file, preset);
    return recording->midi ? AIS_OK : ais_error_memory(err);
}

static ais_status end_sound(ais_recording *recording, ais_error *err)
{
    ais_status status = ais_sound_writer_close(recording->sound, err);
    if (recording->sound_stream && fclose(recording->sound_stream) != 0 && status == AIS_OK) {
        status = ais_write_error(err, recording->sound_path, errno);
    }
    free(recording->sound_path);
    recording->sound = NULL;
    recording->sound_stream = NULL;
    recording->sound_path = NULL;
    return status;
}

ais_status ais_recording_begin_sound(ais_recording *recording, uint32_t rate_hz, ais_error *err)
{
    const ais_status status = end_sound(recording, err);
    if (status != AIS_OK) {
        return status;
    }
    const uint32_t part = ++recording->n_sound_files;
    char *path = part == 1 ? ais_path_format("%s.wav", recording->name)
                           : ais_path_format("%s-part%u.wav", recording->name, (unsigned)part);
    if (!path) {
        return ais_error_memory(err);
    }
    recording->sound_path = path;
    recording->sound_stream = ais_file_create(path, AIS_FILE_SHARED);
    if (!recording->sound_stream) {
        return ais_write_error(err, path, errno);
    }
    const ais_sound_format format = {&ais_codec_wav, rate_hz, 24, UINT64_MAX};
    recording->sound = ais_sound_writer_new(recording->sound_stream, path, &format, "", err);
    return recording->sound ? AIS_OK : AIS_ERR_IO;
}

static bool flush_take(ais_recording *recording, const ais_text *text, int64_t from, int64_t to)
{
    char buffer[80];
    ais_text end = ais_text_in(buffer, sizeof buffer);
    ais_take_write_end(&end, from, to);
    FILE *take = recording->take;
    // What is written now is never shorter than the end that it covers.
    const bool is_placed = ais_file_seek(take, (int64_t)recording->n_take_bytes, SEEK_SET);
    fputs(ais_text_string(text) + recording->n_take_bytes, take);
    fputs(ais_text_string(&end), take);
    recording->n_take_bytes = text->size;
    return is_placed && fflush(take) == 0;
}

ais_status ais_recording_flush(ais_recording *recording, const ais_text *text, int64_t from,
                               int64_t to, ais_error *err)
{
    if (recording->take && text && !flush_take(recording, text, from, to)) {
        return ais_write_error(err, recording->take_path, errno);
    }
    return recording->sound ? ais_sound_writer_flush(recording->sound, err) : AIS_OK;
}

ais_status ais_recording_end_take(ais_recording *recording, ais_error *err)
{
    const bool is_closed = !recording->take || fclose(recording->take) == 0;
    recording->take = NULL;
    return is_closed ? AIS_OK : ais_write_error(err, recording->take_path, errno);
}

static ais_status write_midi(ais_recording *recording, const char *path, ais_error *err)
{
    ais_safe_file *file = &recording->midi_file;
    ais_status status = ais_safe_file_open(file, path, err);
    if (status == AIS_OK) {
        status = ais_midi_writer_finish(recording->midi, err);
    }
    if (status == AIS_OK) {
        status = ais_safe_file_commit(file, err);
    }
    ais_safe_file_discard(file);
    return status;
}

ais_status ais_recording_close(ais_recording *recording, ais_error *err)
{
    char *midi_path = recording->midi_file.path;
    ais_status status = end_sound(recording, err);
    const ais_status ended = ais_recording_end_take(recording, status == AIS_OK ? err : NULL);
    if (status == AIS_OK) {
        status = ended;
    }
    if (recording->midi) {
        const ais_status written = write_midi(recording, midi_path, status == AIS_OK ? err : NULL);
        if (status == AIS_OK) {
            status = written;
        }
    }
    ais_midi_writer_free(recording->midi);
    free(midi_path);
    free(recording->take_path);
    free(recording->name);
    *recording = (ais_recording){0};
    return status;
}
