// Exporting sound, with any codec: the excerpt's frames, and its tail.
#include "io/export/loop.h"
#include "io/export/writers.h"

enum {
    FADE_MS = 10,
    CHUNK_FRAMES = 2048,
};

/// Frames count from the top of the performance.
typedef struct sound_export {
    ais_sound_writer *writer;
    ais_loop loop;
    ais_tail tail;
    int64_t now, from, to, fade_frames;
} sound_export;

static ais_status begin(void *state, const ais_export_setup *setup, ais_error *err)
{
    sound_export *sound = state;
    const uint32_t rate_hz = setup->sound.rate_hz;
    sound->tail = setup->excerpt.tail;
    sound->from = ais_frame_at(setup->excerpt.from.seconds, rate_hz);
    // The length is rounded once, so that equal excerpts have equal lengths wherever they start.
    const double seconds = setup->excerpt.to.seconds - setup->excerpt.from.seconds;
    sound->to = sound->from + ais_max(1, ais_frame_at(seconds, rate_hz));
    sound->fade_frames = rate_hz * FADE_MS / 1000;
    sound->writer = ais_sound_writer_new(setup->file->stream, setup->file->path, &setup->sound,
                                         setup->preset->title, err);
    if (!sound->writer) {
        return AIS_ERR_IO;
    }
    if (sound->tail != AIS_TAIL_WRAP) {
        return AIS_OK;
    }
    return ais_loop_open(&sound->loop, setup->file, sound->to - sound->from, err);
}

/// A cut fades out up to its last frame. A loop fades in just before its first, so that a note
/// held into it arrives across the seam without a step.
static float gain_at(const sound_export *sound, int64_t frame)
{
    const int64_t from_silence = sound->tail == AIS_TAIL_CUT
                                     ? sound->to - 1 - frame
                                     : frame - (sound->from - sound->fade_frames);
    if (sound->tail == AIS_TAIL_RING || from_silence >= sound->fade_frames) {
        return 1;
    }
    const float x = (float)from_silence / (float)sound->fade_frames;
    return x * x * (3 - 2 * x);
}

/// Keeps what belongs to the excerpt of the next frames. A block without sound is silence.
static ais_status add(void *state, const ais_block_played *block, ais_error *err)
{
    sound_export *sound = state;
    const int64_t start = sound->now;
    sound->now += block->n_frames;
    const bool wraps = sound->tail == AIS_TAIL_WRAP;
    const int64_t first = ais_max(start, sound->from - (wraps ? sound->fade_frames : 0));
    const int64_t end = sound->tail == AIS_TAIL_CUT ? ais_min(sound->now, sound->to) : sound->now;
    if (sound->tail == AIS_TAIL_RING && block->left && first < end) { // It has no fade.
        return ais_sound_writer_add(sound->writer, block->left + (first - start),
                                    block->right + (first - start), (uint32_t)(end - first), err);
    }
    ais_status status = AIS_OK;
    for (int64_t at = first; at < end && status == AIS_OK; at += CHUNK_FRAMES) {
        const uint32_t count = (uint32_t)ais_min(CHUNK_FRAMES, end - at);
        float left[CHUNK_FRAMES] = {0};
        float right[CHUNK_FRAMES] = {0};
        for (uint32_t i = 0; block->left && i < count; i++) {
            const float gain = gain_at(sound, at + i);
            left[i] = gain * block->left[at - start + i];
            right[i] = gain * block->right[at - start + i];
        }
        status = wraps ? ais_loop_mix(&sound->loop, at - sound->from, left, right, count, err)
                       : ais_sound_writer_add(sound->writer, left, right, count, err);
    }
    return status;
}

static ais_status finish(void *state, const ais_export_setup *setup, ais_error *err)
{
    (void)setup;
    sound_export *sound = state;
    ais_status status = AIS_OK;
    while (status == AIS_OK && sound->tail == AIS_TAIL_CUT && sound->now < sound->to) {
        status = add(sound, &(ais_block_played){.n_frames = CHUNK_FRAMES}, err);
    }
    if (sound->tail == AIS_TAIL_WRAP) {
        status = ais_loop_write(&sound->loop, sound->writer, err);
    }
    if (status != AIS_OK) {
        return status;
    }
    status = ais_sound_writer_close(sound->writer, err);
    sound->writer = NULL;
    return status;
}

static void release(void *state)
{
    sound_export *sound = state;
    ais_sound_writer_close(sound->writer, NULL);
    ais_loop_close(&sound->loop);
}

const ais_export_writer ais_export_sound = {sizeof(sound_export), begin, add, finish, release};
