#include "io/sound/recorder.h"

#include "base/queue.h"
#include "io/device/worker.h"
#include "io/sound/recording.h"
#include "io/sound/take_log.h"
#include "os/clock.h"
#include "os/thread.h"

#include <stdlib.h>
#include <string.h>

enum {
    RING_FRAMES = 1 << 19, ///< Eleven seconds at 48 kHz, for a slow disk.
    EVENT_QUEUE = 32768,
    N_STANDING = 2 + 2 * AIS_VOICE_COUNT, ///< The tempo, meter, programs and expression in force.
    FOLLOW_MS = 20,
    FLUSH_MS = 200,
};

struct ais_recorder {
    ais_engine *engine;
    ais_notices *notices;
    ais_worker worker;
    atomic_bool is_recording, has_lost_sound;
    _Atomic uint32_t n_lost_events;
    ais_queue events;
    _Atomic uint32_t n_fed, n_written; ///< Frames.
    float left[RING_FRAMES], right[RING_FRAMES];

    ais_mutex lock; ///< For the rest.
    uint32_t rate_hz;
    bool has_failed;
    ais_take_log take;
    int64_t origin; ///< The time at which the recording began.
    ais_event standing[N_STANDING];
    ais_preset preset;
    ais_recording recording;
};

void ais_recorder_feed(ais_recorder *recorder, const float *left, const float *right,
                       uint32_t n_frames, uint32_t n_events)
{
    const ais_event *events = ais_engine_events(recorder->engine);
    for (const ais_event *event = events; event < events + n_events; event++) {
        const bool is_for_file = event->type <= AIS_EVENT_END || event->type == AIS_EVENT_PRESET ||
                                 event->type == AIS_EVENT_CONTROL;
        if (is_for_file && !ais_queue_push(&recorder->events, event)) {
            recorder->n_lost_events++;
        }
    }
    if (!recorder->is_recording) {
        return;
    }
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

static ais_status write_event(ais_recorder *recorder, ais_event event, ais_error *err)
{
    if (event.type == AIS_EVENT_PRESET) {
        const char *text = ais_take_log_preset(&recorder->take, (uint32_t)event.value);
        if (ais_preset_read(&recorder->preset, text, strlen(text), NULL, NULL) == AIS_OK) {
            ais_midi_writer_set_preset(recorder->recording.midi, &recorder->preset);
        }
        return AIS_OK;
    }
    event.time = event.time > recorder->origin ? event.time - recorder->origin : 0;
    return ais_midi_writer_add(recorder->recording.midi, &event, err);
}

static ais_status follow_events(ais_recorder *recorder, ais_error *err)
{
    ais_status status = AIS_OK;
    for (ais_event event; ais_queue_pop(&recorder->events, &event);) {
        if (event.type == AIS_EVENT_PROGRAM) {
            recorder->standing[2 + event.voice] = event;
        } else if (event.type == AIS_EVENT_CONTROL) {
            recorder->standing[2 + AIS_VOICE_COUNT + event.voice] = event;
        } else if (event.type == AIS_EVENT_TEMPO || event.type == AIS_EVENT_METER) {
            recorder->standing[event.type - AIS_EVENT_TEMPO] = event;
        }
        if (recorder->recording.midi && status == AIS_OK) {
            status = write_event(recorder, event, err);
        }
    }
    return status;
}

static ais_status follow_sound(ais_recorder *recorder, ais_error *err)
{
    ais_status status = AIS_OK;
    const uint32_t n_fed = recorder->n_fed;
    for (uint32_t at; (at = recorder->n_written) != n_fed;) {
        const uint32_t offset = at % RING_FRAMES;
        const uint32_t n = n_fed - at < RING_FRAMES - offset ? n_fed - at : RING_FRAMES - offset;
        if (recorder->recording.sound && status == AIS_OK) {
            status = ais_sound_writer_add(recorder->recording.sound, recorder->left + offset,
                                          recorder->right + offset, n, err);
        }
        recorder->n_written = at + n;
    }
    return status;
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
    if (ais_recording_close(&recorder->recording, &err) != AIS_OK && !fault) {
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
    const ais_status status = ais_recording_flush(recording, text, take->end, err);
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
    ais_take_log_follow(&recorder->take);
    follow_events(recorder, &err);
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
    ais_status status = ais_recording_open(recording, name, &recorder->preset, has_take, err);
    if (status != AIS_OK) {
        return status;
    }
    status = ais_recording_begin_sound(recording, recorder->rate_hz, err);
    for (uint32_t i = 0; i < N_STANDING && status == AIS_OK; i++) {
        if (recorder->standing[i].type != AIS_EVENT_NOTE_ON) {
            status = write_event(recorder, recorder->standing[i], err);
        }
    }
    return status;
}

static ais_status begin_recording(ais_recorder *recorder, const char *name, ais_error *err)
{
    ais_recording *recording = &recorder->recording;
    ais_engine_get_preset(recorder->engine, &recorder->preset);
    ais_status status = recorder->take.closed_since ? renew_take(recorder, err) : AIS_OK;
    if (status != AIS_OK) {
        return status;
    }
    recorder->origin = recorder->take.time;
    status = open_files(recorder, name, err);
    if (status != AIS_OK) {
        ais_recording_close(recording, NULL);
        return status;
    }
    memset(recorder->left, 0, sizeof recorder->left); // No page fault is left for the audio thread.
    memset(recorder->right, 0, sizeof recorder->right);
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
