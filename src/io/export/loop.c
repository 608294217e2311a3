#include "io/export/loop.h"

#include "base/integer.h"
#include "os/file.h"

#include <errno.h>
#include <math.h>
#include <string.h>

/// The limiter's: -1.2 dBFS.
#define CEILING 0.87F

enum {
    CHUNK_FRAMES = 2048
};

typedef struct frame {
    float left, right;
} frame;

ais_status ais_loop_open(ais_loop *loop, ais_safe_file *beside, int64_t n_frames, ais_error *err)
{
    *loop = (ais_loop){ais_safe_file_scratch(beside), beside->path, n_frames};
    return loop->stream ? AIS_OK : ais_write_error(err, loop->path, errno);
}

void ais_loop_close(ais_loop *loop)
{
    if (loop->stream) {
        fclose(loop->stream);
    }
    *loop = (ais_loop){0};
}

static bool seek(const ais_loop *loop, int64_t at)
{
    return ais_file_seek(loop->stream, at * (int64_t)sizeof(frame), SEEK_SET);
}

/// Reads up to a chunk, and not past the end of the loop. Returns 0 with errno set on failure.
static uint32_t read_chunk(const ais_loop *loop, int64_t at, frame *chunk)
{
    const uint32_t count = (uint32_t)ais_min(CHUNK_FRAMES, loop->n_frames - at);
    memset(chunk, 0, CHUNK_FRAMES * sizeof *chunk); // What was never written is silence.
    if (!seek(loop, at) ||
        (fread(chunk, sizeof *chunk, count, loop->stream) < count && ferror(loop->stream))) {
        return 0;
    }
    return count;
}

ais_status ais_loop_mix(ais_loop *loop, int64_t first, const float *left, const float *right,
                        uint32_t n_frames, ais_error *err)
{
    frame chunk[CHUNK_FRAMES];
    for (uint32_t done = 0; done < n_frames;) {
        const int64_t at = ((first + done) % loop->n_frames + loop->n_frames) % loop->n_frames;
        const uint32_t count = (uint32_t)ais_min(read_chunk(loop, at, chunk), n_frames - done);
        for (uint32_t i = 0; i < count; i++) {
            chunk[i].left += left[done + i];
            chunk[i].right += right[done + i];
        }
        if (count == 0 || !seek(loop, at) ||
            fwrite(chunk, sizeof *chunk, count, loop->stream) < count) {
            return ais_write_error(err, loop->path, errno);
        }
        done += count;
    }
    return AIS_OK;
}

/// Returns false with errno set.
static bool find_gain(const ais_loop *loop, float *gain)
{
    frame chunk[CHUNK_FRAMES];
    float peak = CEILING;
    for (int64_t at = 0; at < loop->n_frames; at += CHUNK_FRAMES) {
        const uint32_t count = read_chunk(loop, at, chunk);
        if (count == 0) {
            return false;
        }
        for (uint32_t i = 0; i < count; i++) {
            peak = fmaxf(peak, fmaxf(fabsf(chunk[i].left), fabsf(chunk[i].right)));
        }
    }
    *gain = CEILING / peak;
    return true;
}

ais_status ais_loop_write(ais_loop *loop, ais_sound_writer *writer, ais_error *err)
{
    float gain = 1;
    if (!find_gain(loop, &gain)) {
        return ais_write_error(err, loop->path, errno);
    }
    frame chunk[CHUNK_FRAMES];
    float left[CHUNK_FRAMES];
    float right[CHUNK_FRAMES];
    ais_status status = AIS_OK;
    for (int64_t at = 0; at < loop->n_frames && status == AIS_OK; at += CHUNK_FRAMES) {
        const uint32_t count = read_chunk(loop, at, chunk);
        if (count == 0) {
            return ais_write_error(err, loop->path, errno);
        }
        for (uint32_t i = 0; i < count; i++) {
            left[i] = gain * chunk[i].left;
            right[i] = gain * chunk[i].right;
        }
        status = ais_sound_writer_add(writer, left, right, count, err);
    }
    return status;
}
