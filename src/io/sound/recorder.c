#include "io/sound/recorder.h"

#include "base/integer.h"
#include "base/queue.h"
#include "io/device/worker.h"
#include "io/format/bar_fitter.h"
#include "io/format/punch_in.h"
#include "io/sound/pacer.h"
#include "io/sound/recording.h"
#include "io/sound/take_log.h"
#include "os/steady_clock.h"
#include "os/thread.h"

#include <stdlib.h>
#include <string.h>

enum {
    RING_FRAMES = 1 << 19, ///< Eleven seconds at 48 kHz, for a slow disk.
    EVENT_QUEUE = 32768,
    SILENCE_FRAMES = 1024,
    FOLLOW_MS = 20,
    FLUSH_MS = 200,
};

/// The recorder's own events, which tie the engine's time to the frames in the ring.
enum {
    MARK_START = 128, ///< The first block of the recording that `value` counts begins.
    MARK_BLOCK_END,
};

struct ais_recorder {
    ais_engine *engine;
    ais_notices *notices;
    ais_worker worker;
    atomic_bool is_recording, has_lost_sound;
    _Atomic int32_t n_starts;
    _Atomic uint32_t n_lost_events;
    ais_queue events;                  ///< Their frames are counted as `n_fed` is.
    _Atomic uint32_t n_fed, n_written; ///< Frames.
    float left[RING_FRAMES], right[RING_FRAMES];

    int32_t n_starts_marked; ///< These two are the audio thread's.
    int64_t block_start;

    ais_mutex lock; ///< For the rest.
    uint32_t rate_hz;
    bool has_failed;
    ais_take_log take;
    ais_preset preset;
    ais_recording recording;
    ais_punch_in punch;
    ais_pacer pacer;
    ais_bar_fitter fitter;
    uint32_t n_timed;   ///< The frames up to which `seconds` has been counted.
    double seconds;     ///< Since the music came in.
    uint32_t n_marked;  ///< The frames whose events have all been followed.
    int64_t n_recorded; ///< The frames since the music came in.
};

static void queue_event(ais_recorder *recorder, ais_event event)
{
    event.frame += recorder->n_fed;
    if (!ais_queue_push(&recorder->events, &event)) {
        recorder->n_lost_events++;
    }
}

static bool is_for_file(const ais_event *event)
{
    return event->type <= AIS_EVENT_END || event->type == AIS_EVENT_PRESET ||
           event->type == AIS_EVENT_PIECE || event->type == AIS_EVENT_CONTROL ||
           event->type == AIS_EVENT_BAR_LINES;
}

static void queue_sound(ais_recorder *recorder, const float *left, const float *right,
                        uint32_t n_frames)
{
    const uint32_t n_fed = recorder->n_fed;
    if (n_fed - recorder->n_written + n_frames > RING_FRAMES) {
        recorder->has_lost_sound = true;
        return;
    }
    for (uint32_t i = 0; i < n_frames; i++) {
        recorder->left[(n_fed + i) % RING_FRAMES] = left[i];
        recorder->right[(n_fed + i) % RING_FRAMES] = right[i];
    }
    recorder->n_fed = n_fed + n_frames;
}

void ais_recorder_feed(ais_recorder *recorder, const float *left, const float *right,
                       uint32_t n_frames, uint32_t n_events)
{
    const bool is_recording = recorder->is_recording;
    const int32_t n_starts = recorder->n_starts;
    if (is_recording && n_starts != recorder->n_starts_marked) {
        recorder->n_starts_marked = n_starts;
        queue_event(
            recorder,
            (ais_event){.type = MARK_START, .time = recorder->block_start, .value = n_starts});
    }
    const ais_event *events = ais_engine_events(recorder->engine);
    for (const ais_event *event = events; event < events + n_events; event++) {
        if (is_for_file(event)) {
            queue_event(recorder, *event);
        }
    }
    recorder->block_start = ais_engine_time(recorder->engine);
    if (is_recording) {
        queue_sound(recorder, left, right, n_frames);
        queue_event(recorder, (ais_event){.type = MARK_BLOCK_END, .time = recorder->block_start});
    }
}

static ais_status write_event(void *self, const ais_event *event, ais_error *err)
{
    ais_recorder *recorder = self;
    if (event->type == AIS_EVENT_PRESET) {
        const char *text = ais_take_log_preset(&recorder->take, (uint32_t)event->value);
        if (ais_preset_read(&recorder->preset, text, strlen(text), NULL, NULL) == AIS_OK) {
            ais_midi_writer_set_preset(recorder->recording.midi, &recorder->preset);
        }
    } else if (event->type == AIS_EVENT_PIECE) {
        const ais_preset *piece = ais_engine_set_piece(recorder->engine, (uint32_t)event->value);
        ais_midi_writer_set_piece(recorder->recording.midi, piece ? piece : &recorder->preset);
    }
    return ais_midi_writer_add(recorder->recording.midi, event, err);
}

static ais_status fit_event(void *self, const ais_event *event, const ais_manner *manner,
                            ais_error *err)
{
    (void)manner;
    ais_recorder *recorder = self;
    if (!recorder->recording.midi) {
        return AIS_OK;
    }
    const ais_event paced =
        event->type == AIS_EVENT_TEMPO ? ais_pacer_set_tempo(&recorder->pacer, *event) : *event;
    return ais_bar_fitter_add(&recorder->fitter, &paced, err);
}

static ais_status keep_pace(ais_recorder *recorder, const ais_event *block_end, ais_error *err)
{
    const ais_punch_start *start = &recorder->punch.start;
    recorder->seconds += (double)(block_end->frame - recorder->n_timed) / recorder->rate_hz;
    recorder->n_timed = block_end->frame;
    ais_event tempo;
    if (!ais_pacer_check(&recorder->pacer, block_end->time - start->time + start->lead,
                         start->lead_seconds + recorder->seconds, &tempo)) {
        return AIS_OK;
    }
    return ais_bar_fitter_add(&recorder->fitter, &tempo, err);
}

/// While a recording waits, its sound is dropped up to the earliest moment that it may begin at.
static void drop_sound(ais_recorder *recorder, const ais_event *event, bool is_new_moment)
{
    const ais_punch_in *punch = &recorder->punch;
    if (punch->start.has_come) {
        return;
    }
    if (punch->asked_at == AIS_NEVER ? event->type == MARK_BLOCK_END : is_new_moment) {
        recorder->n_written = recorder->n_timed = event->frame;
    }
}

static ais_status follow_event(ais_recorder *recorder, const ais_event *event, ais_error *err)
{
    ais_punch_in *punch = &recorder->punch;
    const bool is_mark = event->type == MARK_START || event->type == MARK_BLOCK_END;
    const bool starts =
        event->type == MARK_START && recorder->is_recording && event->value == recorder->n_starts;
    const bool is_new_moment = starts || event->time > punch->now;
    const ais_status status = is_mark ? ais_punch_in_reach(punch, event->time, err)
                                      : ais_punch_in_add(punch, event, NULL, err);
    if (starts) {
        ais_punch_in_ask(punch, event->time);
    }
    if (is_mark) {
        recorder->n_marked = event->frame;
    }
    drop_sound(recorder, event, is_new_moment);
    if (status != AIS_OK || event->type != MARK_BLOCK_END || !punch->start.has_come) {
        return status;
    }
    return keep_pace(recorder, event, err);
}

/// It goes on past a failure, to keep track of what is in force.
static void follow_events(ais_recorder *recorder, ais_error *err)
{
    for (ais_event event; ais_queue_pop(&recorder->events, &event);) {
        follow_event(recorder, &event, err->status == AIS_OK ? err : NULL);
    }
}

static ais_status write_lead(ais_recorder *recorder, ais_error *err)
{
    static const float silence[SILENCE_FRAMES];
    int64_t n_left = ais_punch_start_lead_frames(&recorder->punch.start, recorder->rate_hz);
    ais_status status = AIS_OK;
    for (; n_left > 0 && status == AIS_OK; n_left -= SILENCE_FRAMES) {
        status = ais_sound_writer_add(recorder->recording.sound, silence, silence,
                                      (uint32_t)ais_min(n_left, SILENCE_FRAMES), err);
    }
    return status;
}

static ais_status write_sound(ais_recorder *recorder, uint32_t offset, uint32_t n_frames,
                              ais_error *err)
{
    if (recorder->n_recorded == 0 && write_lead(recorder, err) != AIS_OK) {
        return err->status;
    }
    float *left = recorder->left + offset;
    float *right = recorder->right + offset;
    ais_punch_start_fade(&recorder->punch.start, recorder->rate_hz, recorder->n_recorded, left,
                         right, n_frames);
    recorder->n_recorded += n_frames;
    return ais_sound_writer_add(recorder->recording.sound, left, right, n_frames, err);
}

static void follow_sound(ais_recorder *recorder, ais_error *err)
{
    ais_status status = AIS_OK;
    while (recorder->punch.start.has_come) {
        const uint32_t at = recorder->n_written;
        const uint32_t n_ready = recorder->n_marked - at;
        if (n_ready == 0 || n_ready > RING_FRAMES) { // It began in a block whose end is to come.
            return;
        }
        const uint32_t n_frames = (uint32_t)ais_min(n_ready, RING_FRAMES - at % RING_FRAMES);
        if (recorder->recording.sound && status == AIS_OK) {
            status = write_sound(recorder, at % RING_FRAMES, n_frames, err);
        }
        recorder->n_written = at + n_frames;
    }
}

/// The notes that are still held end with the sound.
static ais_status close_files(ais_recorder *recorder, ais_error *err)
{
    const ais_event end = {.type = AIS_EVENT_END, .time = recorder->punch.now};
    ais_status status = ais_punch_in_add(&recorder->punch, &end, NULL, err);
    if (status == AIS_OK) {
        status = ais_bar_fitter_finish(&recorder->fitter, err);
    }
    ais_bar_fitter_destroy(&recorder->fitter);
    ais_punch_in_ask(&recorder->punch, AIS_NEVER);
    recorder->n_written = recorder->n_marked;
    if (status != AIS_OK) {
        ais_recording_close(&recorder->recording, NULL);
        return status;
    }
    return ais_recording_close(&recorder->recording, err);
}

static const char *files_of(const ais_recording *recording)
{
    return recording->take_path ? ".take, .mid and .wav" : ".mid and .wav";
}

/// `fault` is why it ends, or NULL.
static void end_recording(ais_recorder *recorder, const ais_error *fault)
{
    char name[sizeof fault->message];
    snprintf(name, sizeof name, "%s", recorder->recording.name);
    const char *files = files_of(&recorder->recording);
    recorder->is_recording = false;
    ais_error err;
    if (close_files(recorder, &err) != AIS_OK && !fault) {
        fault = &err;
    }
    if (fault) {
        recorder->has_failed = true;
        ais_notices_add(recorder->notices, AIS_NOTICE_FAULT,
                        "the recording has stopped, and keeps what it had: %s", fault->message);
    } else {
        ais_notices_add(recorder->notices, AIS_NOTICE_INFO, "recorded %s%s", name, files);
    }
}

/// The MIDI and the sound go on when the take cannot.
static ais_status flush(ais_recorder *recorder, ais_error *err)
{
    const ais_take_log *take = &recorder->take;
    ais_recording *recording = &recorder->recording;
    const ais_text *text = take->first_serial == 0 ? &take->text : NULL;
    const int64_t end = ais_clamp(recorder->punch.now - take->origin, take->last_cue, take->end);
    const int64_t from = ais_clamp(recorder->punch.asked_at - take->origin, 0, end);
    const ais_status status = ais_recording_flush(recording, text, from, end, err);
    if (status != AIS_OK || !recording->take || !take->closed_since) {
        return status;
    }
    recorder->has_failed = true;
    ais_notices_add(recorder->notices, AIS_NOTICE_FAULT,
                    "%s ends here, since %s; the MIDI and the sound go on", recording->take_path,
                    take->closed_since);
    return ais_recording_end_take(recording, err);
}

/// The caller holds the lock.
static void catch_up(ais_recorder *recorder, bool flushes)
{
    ais_error err = {0};
    follow_events(recorder, &err);
    ais_take_log_follow(&recorder->take); // Second, so that it is never behind the events.
    if (flushes) {
        follow_sound(recorder, &err);
    }
    const uint32_t n_lost = atomic_exchange(&recorder->n_lost_events, 0);
    if (atomic_exchange(&recorder->has_lost_sound, false)) {
        ais_error_set(&err, AIS_ERR_IO, "the disk is too slow");
    } else if (n_lost > 0) {
        ais_error_set(&err, AIS_ERR_FULL,
                      "notes came faster than they could be kept, and %u MIDI events were lost",
                      (unsigned)n_lost);
    }
    if (recorder->is_recording && (flushes || err.status != AIS_OK)) {
        flush(recorder, &err);
        if (err.status != AIS_OK) {
            end_recording(recorder, &err);
        }
    }
}

static void serve(void *self)
{
    ais_recorder *recorder = self;
    for (uint32_t n = 1; !recorder->worker.must_stop; n++) {
        ais_sleep(FOLLOW_MS * AIS_MS);
        ais_mutex_lock(&recorder->lock);
        catch_up(recorder, n % (FLUSH_MS / FOLLOW_MS) == 0);
        ais_mutex_unlock(&recorder->lock);
    }
}

static ais_status set_up(ais_recorder *recorder, const ais_preset *preset, ais_error *err)
{
    if (ais_take_log_init(&recorder->take, recorder->engine, preset, err) != AIS_OK ||
        !ais_queue_init(&recorder->events, EVENT_QUEUE, sizeof(ais_event))) {
        return ais_error_memory(err);
    }
    return ais_worker_start(&recorder->worker, serve, recorder, false, err);
}

ais_recorder *ais_recorder_new(ais_engine *engine, const ais_preset *preset, uint32_t rate_hz,
                               ais_notices *notices, ais_error *err)
{
    ais_recorder *recorder = calloc(1, sizeof *recorder);
    if (!recorder) {
        ais_error_memory(err);
        return NULL;
    }
    recorder->engine = engine;
    recorder->notices = notices;
    recorder->rate_hz = rate_hz;
    ais_punch_in_init(&recorder->punch, fit_event, recorder);
    ais_mutex_init(&recorder->lock);
    if (set_up(recorder, preset, err) != AIS_OK) {
        ais_recorder_free(recorder);
        return NULL;
    }
    return recorder;
}

bool ais_recorder_free(ais_recorder *recorder)
{
    if (!recorder) {
        return true;
    }
    ais_worker_stop(&recorder->worker, INT64_MAX);
    ais_recorder_stop(recorder);
    const bool is_whole = !recorder->has_failed;
    ais_take_log_destroy(&recorder->take);
    ais_queue_destroy(&recorder->events);
    ais_mutex_destroy(&recorder->lock);
    free(recorder);
    return is_whole;
}

ais_status ais_recorder_load(ais_recorder *recorder, const ais_preset *preset, ais_load how,
                             ais_error *err)
{
    ais_mutex_lock(&recorder->lock);
    catch_up(recorder, false); // Before the text of an earlier preset makes way.
    const ais_status status = ais_take_log_load(&recorder->take, preset, how, err);
    ais_mutex_unlock(&recorder->lock);
    return status;
}

void ais_recorder_set_rate(ais_recorder *recorder, uint32_t rate_hz)
{
    ais_mutex_lock(&recorder->lock);
    catch_up(recorder, true);
    recorder->rate_hz = rate_hz;
    ais_error err;
    if (recorder->is_recording &&
        ais_recording_begin_sound(&recorder->recording, rate_hz, &err) != AIS_OK) {
        end_recording(recorder, &err);
    }
    ais_mutex_unlock(&recorder->lock);
}

/// A take that has closed begins again, unless the jump that this takes would be heard.
static ais_status renew_take(ais_recorder *recorder, ais_error *err)
{
    ais_snapshot now;
    ais_engine_get_snapshot(recorder->engine, &now);
    if (now.transport != AIS_TRANSPORT_PLAYING) {
        return ais_take_log_restart(&recorder->take, &recorder->preset, err);
    }
    ais_notices_add(recorder->notices, AIS_NOTICE_FAULT,
                    "there is no take this time, since %s; a recording that begins while stopped "
                    "has a new one",
                    recorder->take.closed_since);
    return AIS_OK;
}

static ais_status open_files(ais_recorder *recorder, const char *name, ais_error *err)
{
    ais_recording *recording = &recorder->recording;
    const bool has_take = !recorder->take.closed_since;
    const ais_status status = ais_recording_open(recording, name, &recorder->preset, has_take, err);
    if (status != AIS_OK) {
        return status;
    }
    return ais_recording_begin_sound(recording, recorder->rate_hz, err);
}

static ais_status begin_recording(ais_recorder *recorder, const char *name, ais_error *err)
{
    ais_recording *recording = &recorder->recording;
    ais_engine_get_preset(recorder->engine, &recorder->preset);
    ais_status status = recorder->take.closed_since ? renew_take(recorder, err) : AIS_OK;
    if (status != AIS_OK) {
        return status;
    }
    status = open_files(recorder, name, err);
    if (status != AIS_OK) {
        ais_recording_close(recording, NULL);
        return status;
    }
    memset(recorder->left, 0, sizeof recorder->left); // No page fault is left for the audio thread.
    memset(recorder->right, 0, sizeof recorder->right);
    ais_bar_fitter_init(&recorder->fitter, write_event, recorder);
    recorder->pacer = (ais_pacer){0};
    recorder->seconds = 0;
    recorder->n_recorded = 0;
    recorder->n_starts++;
    recorder->is_recording = true;
    ais_notices_add(recorder->notices, AIS_NOTICE_INFO, "recording to %s%s", recording->name,
                    files_of(recording));
    return AIS_OK;
}

ais_status ais_recorder_start(ais_recorder *recorder, const char *name, ais_error *err)
{
    ais_mutex_lock(&recorder->lock);
    catch_up(recorder, true);
    const ais_status status =
        recorder->is_recording ? AIS_OK : begin_recording(recorder, name, err);
    ais_mutex_unlock(&recorder->lock);
    return status;
}

void ais_recorder_stop(ais_recorder *recorder)
{
    ais_mutex_lock(&recorder->lock);
    if (recorder->is_recording) {
        catch_up(recorder, true);
    }
    if (recorder->is_recording) {
        end_recording(recorder, NULL);
    }
    ais_mutex_unlock(&recorder->lock);
}

bool ais_recorder_is_recording(const ais_recorder *recorder)
{
    return recorder->is_recording;
}
