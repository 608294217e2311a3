#include "io/codec/sound_writer.h"

#include "base/error.h"
#include "base/random.h"
#include "io/format/safe_file.h"
#include "os/file.h"

#include <errno.h>
#include <math.h>
#include <sndfile.h>
#include <stdlib.h>
#include <string.h>

enum {
    CHUNK_FRAMES = 1024, ///< The Vorbis encoder's stack grows with the size of a write.
    DITHER_STREAM = 16,
};

/// libsndfile loses some errors, so every byte passes through here.
struct ais_sound_writer {
    FILE *stream;
    const char *path;
    SNDFILE *file;
    uint32_t bits;  ///< 32 where the samples are handed over as floats.
    int fault;      ///< The first errno.
    bool is_packed; ///< The file holds 24 bits in this machine's byte order, lowest first.
    uint64_t n_samples;
};

static sf_count_t note_fault(ais_sound_writer *writer)
{
    writer->fault = writer->fault ? writer->fault : errno;
    return -1;
}

static sf_count_t tell(void *self)
{
    return ais_file_tell(((ais_sound_writer *)self)->stream);
}

static sf_count_t seek(sf_count_t offset, int whence, void *self)
{
    ais_sound_writer *writer = self;
    return ais_file_seek(writer->stream, offset, whence) ? tell(self) : note_fault(writer);
}

static sf_count_t measure(void *self)
{
    const sf_count_t at = tell(self);
    const sf_count_t size = seek(0, SEEK_END, self);
    seek(at, SEEK_SET, self);
    return size;
}

static sf_count_t read_bytes(void *bytes, sf_count_t size, void *self)
{
    return (sf_count_t)fread(bytes, 1, (size_t)size, ((ais_sound_writer *)self)->stream);
}

static sf_count_t write_bytes(const void *bytes, sf_count_t size, void *self)
{
    ais_sound_writer *writer = self;
    const sf_count_t n_written = (sf_count_t)fwrite(bytes, 1, (size_t)size, writer->stream);
    if (n_written < size) {
        note_fault(writer);
    }
    return n_written;
}

static ais_status check(const ais_sound_writer *writer, bool is_sound, ais_error *err)
{
    if (writer->fault) {
        return ais_write_error(err, writer->path, writer->fault);
    }
    return is_sound ? AIS_OK
                    : ais_error_set(err, AIS_ERR_IO, "cannot write %s: %s", writer->path,
                                    sf_strerror(writer->file));
}

ais_sound_writer *ais_sound_writer_new(FILE *stream, const char *path,
                                       const ais_sound_format *format, const char *title,
                                       ais_error *err)
{
    ais_sound_writer *writer = malloc(sizeof *writer);
    if (!writer) {
        ais_error_memory(err);
        return NULL;
    }
    *writer = (ais_sound_writer){
        .stream = stream, .path = path, .bits = format->codec->is_lossy ? 32 : format->bits};
    SF_VIRTUAL_IO io = {measure, seek, read_bytes, write_bytes, tell};
    SF_INFO info = {
        .samplerate = (int)format->rate_hz, .channels = 2, .format = format->codec->code(format)};
    writer->file = sf_open_virtual(&io, SFM_WRITE, &info, writer);
    if (check(writer, writer->file != NULL, err) != AIS_OK) {
        ais_sound_writer_close(writer, NULL);
        return NULL;
    }
    if ((info.format & SF_FORMAT_TYPEMASK) == SF_FORMAT_RF64) {
        sf_command(writer->file, SFC_RF64_AUTO_DOWNGRADE, NULL, SF_TRUE);
    } else { // The PEAK chunk holds the time of day. In RF64 this same call would add one.
        sf_command(writer->file, SFC_SET_ADD_PEAK_CHUNK, NULL, SF_FALSE);
    }
    writer->is_packed = format->codec == &ais_codec_wav && format->bits == 24 &&
                        !sf_command(writer->file, SFC_RAW_DATA_NEEDS_ENDSWAP, NULL, 0);
    if (format->codec->is_lossy) {
        double compression = 0.3;
        sf_command(writer->file, SFC_SET_COMPRESSION_LEVEL, &compression, sizeof compression);
    }
    if (*title && sf_set_string(writer->file, SF_STR_TITLE, title) != 0) {
        ais_error_memory(err);
        ais_sound_writer_close(writer, NULL);
        return NULL;
    }
    return writer;
}

/// The engine's samples never reach full scale.
static int32_t round_to_24(float sample)
{
    return (int32_t)(sample * 8388608.0F + copysignf(0.5F, sample));
}

/// With triangular dither; silence stays silent.
static int32_t round_to_16(ais_sound_writer *writer, float sample)
{
    const uint64_t draw = sample != 0 ? ais_random_at(DITHER_STREAM, writer->n_samples++) : 0;
    const double dither = ((double)(draw >> 32) - (double)(uint32_t)draw) / 4294967296.0;
    const int32_t offset = 1 << 24; // Makes truncation round downward.
    return (int32_t)((double)sample * 32768 + dither + 0.5 + offset) - offset;
}

static bool add_floats(ais_sound_writer *writer, const float *left, const float *right, size_t n)
{
    float frames[2 * CHUNK_FRAMES];
    for (size_t i = 0; i < n; i++) {
        frames[2 * i] = left[i];
        frames[2 * i + 1] = right[i];
    }
    return sf_writef_float(writer->file, frames, (sf_count_t)n) == (sf_count_t)n;
}

/// libsndfile packs 24 bits a byte at a time, which would take a twentieth of a render. Here a
/// sample is one store of four bytes, of which the next sample overwrites the last.
static bool write_packed(ais_sound_writer *writer, const int *frames, size_t n)
{
    uint8_t bytes[6 * CHUNK_FRAMES + 1];
    for (size_t i = 0; i < n; i++) {
        memcpy(&bytes[6 * i], &frames[2 * i], 4);
        memcpy(&bytes[6 * i + 3], &frames[2 * i + 1], 4);
    }
    return sf_write_raw(writer->file, bytes, 6 * (sf_count_t)n) == 6 * (sf_count_t)n;
}

/// libsndfile takes a sample as the top bits of 32.
static bool write_integers(ais_sound_writer *writer, int *frames, size_t n)
{
    const int scale = 1 << (32 - writer->bits);
    for (size_t i = 0; i < 2 * n; i++) {
        frames[i] *= scale;
    }
    return sf_writef_int(writer->file, frames, (sf_count_t)n) == (sf_count_t)n;
}

static bool add_integers(ais_sound_writer *writer, const float *left, const float *right, size_t n)
{
    int frames[2 * CHUNK_FRAMES];
    if (writer->bits == 16) {
        for (size_t i = 0; i < n; i++) {
            frames[2 * i] = round_to_16(writer, left[i]);
            frames[2 * i + 1] = round_to_16(writer, right[i]);
        }
    } else {
        for (size_t i = 0; i < n; i++) { // Apart, so that it vectorises.
            frames[2 * i] = round_to_24(left[i]);
            frames[2 * i + 1] = round_to_24(right[i]);
        }
    }
    return writer->is_packed ? write_packed(writer, frames, n) : write_integers(writer, frames, n);
}

ais_status ais_sound_writer_add(ais_sound_writer *writer, const float *left, const float *right,
                                uint32_t n_frames, ais_error *err)
{
    bool is_sound = true;
    for (uint32_t at = 0; at < n_frames && is_sound; at += CHUNK_FRAMES) {
        const uint32_t n = n_frames - at < CHUNK_FRAMES ? n_frames - at : CHUNK_FRAMES;
        is_sound = writer->bits == 32 ? add_floats(writer, left + at, right + at, n)
                                      : add_integers(writer, left + at, right + at, n);
    }
    return check(writer, is_sound, err);
}

ais_status ais_sound_writer_flush(ais_sound_writer *writer, ais_error *err)
{
    sf_command(writer->file, SFC_UPDATE_HEADER_NOW, NULL, 0);
    if (fflush(writer->stream) != 0) {
        note_fault(writer);
    }
    return check(writer, true, err);
}

ais_status ais_sound_writer_close(ais_sound_writer *writer, ais_error *err)
{
    if (!writer) {
        return AIS_OK;
    }
    const bool is_closed = !writer->file || sf_close(writer->file) == 0;
    writer->file = NULL;
    const ais_status status = check(writer, is_closed, err);
    free(writer);
    return status;
}
