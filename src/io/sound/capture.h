// Carries the engine's events, and its sound while a recording is on, from the audio thread to the
// recorder's. What does not fit is lost, and the reader is told.
#pragma once

#include "base/queue.h"
#include "engine/engine.h"

#include <stdatomic.h>

enum {
    AIS_CAPTURE_FRAMES = 1 << 19 ///< Eleven seconds at 48 kHz, for a slow disk.
};

/// Events of its own, which tie the engine's time to the frames of the sound.
enum {
    AIS_CAPTURE_START = 128, ///< The first block of the recording that `value` counts begins.
    AIS_CAPTURE_BLOCK_END,
};

/// It starts as zeros. Frames, the events' too, count all the sound that has been fed, and wrap.
typedef struct ais_capture {
    ais_queue events;
    atomic_bool is_on, has_lost_sound;
    _Atomic int32_t n_starts;
    _Atomic uint32_t n_lost_events;
    _Atomic uint32_t n_fed, n_read; ///< Frames.
    float left[AIS_CAPTURE_FRAMES], right[AIS_CAPTURE_FRAMES];

    int32_t n_starts_marked; ///< These two are the audio thread's.
    int64_t block_start;
} ais_capture;

/// Some frames in the ring, which the reader may change.
typedef struct ais_captured {
    float *left, *right;
    uint32_t n_frames;
} ais_captured;

/// Returns false when memory runs out. Destroy it whatever the result.
bool ais_capture_init(ais_capture *capture);
void ais_capture_destroy(ais_capture *capture);

/// Takes the block that the engine has just processed. [audio-thread]
void ais_capture_feed(ais_capture *capture, ais_engine *engine, const float *left,
                      const float *right, uint32_t n_frames, uint32_t n_events) AIS_REALTIME;

/// [any-thread]
bool ais_capture_is_on(const ais_capture *capture) AIS_REALTIME;

// The rest are for one reader at a time.

/// Sound is carried from the next block on, or no longer.
void ais_capture_start(ais_capture *capture);
void ais_capture_stop(ais_capture *capture);

/// Returns false if there is none.
bool ais_capture_pop_event(ais_capture *capture, ais_event *event);

/// Whether the event is the start of the recording that is on, and not of an earlier one.
bool ais_capture_starts_with(const ais_capture *capture, const ais_event *event);

/// The next sound before `end_frame`, as far as the ring's end. It has no frames if there is none.
ais_captured ais_capture_peek(ais_capture *capture, uint32_t end_frame);

/// Gives back the room of the frames that were peeked at, or of all before `frame`.
void ais_capture_consume(ais_capture *capture, uint32_t n_frames);
void ais_capture_skip_to(ais_capture *capture, uint32_t frame);

/// Sets the error if anything has been lost since the last call.
void ais_capture_check_losses(ais_capture *capture, ais_error *err);
