#include "io/sound/capture.h"

#include "base/error.h"
#include "base/integer.h"

#include <string.h>

enum {
    EVENT_QUEUE = 32768
};

bool ais_capture_init(ais_capture *capture)
{
    return ais_queue_init(&capture->events, EVENT_QUEUE, sizeof(ais_event));
}

void ais_capture_destroy(ais_capture *capture)
{
    ais_queue_destroy(&capture->events);
}

static void queue_event(ais_capture *capture, ais_event event)
{
    event.frame += capture->n_fed;
    if (!ais_queue_push(&capture->events, &event)) {
        capture->n_lost_events++;
    }
}

static bool is_for_file(const ais_event *event)
{
    return event->type <= AIS_EVENT_END || event->type == AIS_EVENT_PRESET ||
           event->type == AIS_EVENT_PIECE || event->type == AIS_EVENT_CONTROL ||
           event->type == AIS_EVENT_BAR_LINES;
}

static void queue_sound(ais_capture *capture, const float *left, const float *right,
                        uint32_t n_frames)
{
    const uint32_t n_fed = capture->n_fed;
    if (n_fed - capture->n_read + n_frames > AIS_CAPTURE_FRAMES) {
        capture->has_lost_sound = true;
        return;
    }
    for (uint32_t i = 0; i < n_frames; i++) {
        capture->left[(n_fed + i) % AIS_CAPTURE_FRAMES] = left[i];
        capture->right[(n_fed + i) % AIS_CAPTURE_FRAMES] = right[i];
    }
    capture->n_fed = n_fed + n_frames;
}

void ais_capture_feed(ais_capture *capture, ais_engine *engine, const float *left,
                      const float *right, uint32_t n_frames, uint32_t n_events)
{
    const bool is_on = capture->is_on;
    const int32_t n_starts = capture->n_starts;
    if (is_on && n_starts != capture->n_starts_marked) {
        capture->n_starts_marked = n_starts;
        queue_event(capture, (ais_event){.type = AIS_CAPTURE_START,
                                         .time = capture->block_start,
                                         .value = n_starts});
    }
    const ais_event *events = ais_engine_events(engine);
    for (const ais_event *event = events; event < events + n_events; event++) {
        if (is_for_file(event)) {
            queue_event(capture, *event);
        }
    }
    capture->block_start = ais_engine_time(engine);
    if (is_on) {
        queue_sound(capture, left, right, n_frames);
        queue_event(capture,
                    (ais_event){.type = AIS_CAPTURE_BLOCK_END, .time = capture->block_start});
    }
}

bool ais_capture_is_on(const ais_capture *capture)
{
    return capture->is_on;
}

void ais_capture_start(ais_capture *capture)
{
    memset(capture->left, 0, sizeof capture->left); // No page fault is left for the audio thread.
    memset(capture->right, 0, sizeof capture->right);
    capture->n_starts++;
    capture->is_on = true;
}

void ais_capture_stop(ais_capture *capture)
{
    capture->is_on = false;
}

bool ais_capture_pop_event(ais_capture *capture, ais_event *event)
{
    return ais_queue_pop(&capture->events, event);
}

bool ais_capture_starts_with(const ais_capture *capture, const ais_event *event)
{
    return event->type == AIS_CAPTURE_START && capture->is_on && event->value == capture->n_starts;
}

ais_captured ais_capture_peek(ais_capture *capture, uint32_t end_frame)
{
    const uint32_t n_ready = end_frame - capture->n_read;
    if (n_ready > AIS_CAPTURE_FRAMES) { // The reader has skipped past `end_frame`.
        return (ais_captured){0};
    }
    const uint32_t offset = capture->n_read % AIS_CAPTURE_FRAMES;
    return (ais_captured){capture->left + offset, capture->right + offset,
                          (uint32_t)ais_min(n_ready, AIS_CAPTURE_FRAMES - offset)};
}

void ais_capture_consume(ais_capture *capture, uint32_t n_frames)
{
    capture->n_read += n_frames;
}

void ais_capture_skip_to(ais_capture *capture, uint32_t frame)
{
    capture->n_read = frame;
}

void ais_capture_check_losses(ais_capture *capture, ais_error *err)
{
    const uint32_t n_lost = atomic_exchange(&capture->n_lost_events, 0);
    if (atomic_exchange(&capture->has_lost_sound, false)) {
        ais_error_set(err, AIS_ERR_IO, "the disk is too slow");
    } else if (n_lost > 0) {
        ais_error_set(err, AIS_ERR_FULL,
                      "notes came faster than they could be kept, and %u MIDI events were lost",
                      (unsigned)n_lost);
    }
}
