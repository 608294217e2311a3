// Stereo sound into a file, through libsndfile. The same samples always give the same WAV, AIFF or
// FLAC file.
#pragma once

#include "io/codec/sound_format.h"

#include <stdio.h>

typedef struct ais_sound_writer ais_sound_writer;

/// `stream` can seek, stays the caller's, and outlives the writer, as does `path`, which is for
/// messages. `title` may be empty. Returns NULL on failure.
ais_sound_writer *ais_sound_writer_new(FILE *stream, const char *path,
                                       const ais_sound_format *format, const char *title,
                                       ais_error *err);

/// 16 bits are dithered.
ais_status ais_sound_writer_add(ais_sound_writer *writer, const float *left, const float *right,
                                uint32_t n_frames, ais_error *err);

/// Makes a WAV file whole as it stands, in case the process is killed.
ais_status ais_sound_writer_flush(ais_sound_writer *writer, ais_error *err);

/// Completes the file and frees the writer. Accepts NULL.
ais_status ais_sound_writer_close(ais_sound_writer *writer, ais_error *err);
