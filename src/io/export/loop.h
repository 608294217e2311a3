// Sound folded round a loop. It is gathered in a working file, so any length takes little memory.
#pragma once

#include "io/codec/sound_writer.h"
#include "io/format/safe_file.h"

typedef struct ais_loop {
    FILE *stream;
    const char *path; ///< For errors.
    int64_t n_frames;
} ais_loop;

/// Starts with `n_frames` of silence, which is at least one. Close it whatever the result.
ais_status ais_loop_open(ais_loop *loop, ais_safe_file *beside, int64_t n_frames, ais_error *err);
void ais_loop_close(ais_loop *loop);

/// Mixes sound in from frame `first`, which may lie before the start or after the end.
ais_status ais_loop_mix(ais_loop *loop, int64_t first, const float *left, const float *right,
                        uint32_t n_frames, ais_error *err);

/// Writes one round, turned down as a whole if it would pass the synthesizer's ceiling.
ais_status ais_loop_write(ais_loop *loop, ais_sound_writer *writer, ais_error *err);
