#include "io/sound/recorder.h"

#include "base/integer.h"
#include "io/device/worker.h"
#include "io/format/bar_fitter.h"
#include "io/format/punch_in.h"
#include "io/sound/capture.h"
#include "io/sound/pacer.h"
#include "io/sound/recording.h"
#include "io/sound/take_log.h"
#include "os/steady_clock.h"
#include "os/thread.h"

#include <stdlib.h>
#include <string.h>

enum {
    SILENCE_FRAMES = 1024,
    FOLLOW_MS = 20,
    FLUSH_MS = 200,
};

struct ais_recorder {
    ais_engine *engine;
    ais_notices *notices;
    ais_worker worker;
    ais_capture capture;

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

void ais_recorder_feed(ais_recorder *recorder, const float *left, const float *right,
                       uint32_t n_frames, uint32_t n_events)
{
    ais_capture_feed(&recorder->capture, recorder->engine, left, right, n_frames, n_events);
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
    if (punch->asked_at == AIS_NEVER ? event->type == AIS_CAPTURE_BLOCK_END : is_new_moment) {
        ais_capture_skip_to(&recorder->capture, event->frame);
        recorder->n_timed = event->frame;
    }
}

static ais_status follow_event(ais_recorder *recorder, const ais_event *event, ais_error *err)
{
    ais_punch_in *punch = &recorder->punch;
    const bool is_mark = event->type == AIS_CAPTURE_START || event->type == AIS_CAPTURE_BLOCK_END;
    const bool starts = ais_capture_starts_with(&recorder->capture, event);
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
    if (status != AIS_OK || event->type != AIS_CAPTURE_BLOCK_END || !punch->start.has_come) {
        return status;
    }
    return keep_pace(recorder, event, err);
}

/// It goes on past a failure, to keep track of what is in force.
static void follow_events(ais_recorder *recorder, ais_error *err)
{
    for (ais_event event; ais_capture_pop_event(&recorder->capture, &event);) {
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

static ais_status write_sound(ais_recorder *recorder, ais_captured sound, ais_error *err)
{
    if (recorder->n_recorded == 0 && write_lead(recorder, err) != AIS_OK) {
        return err->status;
    }
    ais_punch_start_fade(&recorder->punch.start, recorder->rate_hz, recorder->n_recorded,
                         sound.left, sound.right, sound.n_frames);
    recorder->n_recorded += sound.n_frames;
    return ais_sound_writer_add(recorder->recording.sound, sound.left, sound.right, sound.n_frames,
                                err);
}

/// A recording that began in a block whose end is still to come has no sound yet.
static void follow_sound(ais_recorder *recorder, ais_error *err)
{
    ais_status status = AIS_OK;
    while (recorder->punch.start.has_come) {
        const ais_captured sound = ais_capture_peek(&recorder->capture, recorder->n_marked);
        if (sound.n_frames == 0) {
            return;
        }
        if (recorder->recording.sound && status == AIS_OK) {
            status = write_sound(recorder, sound, err);
        }
        ais_capture_consume(&recorder->capture, sound.n_frames);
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
    ais_capture_skip_to(&recorder->capture, recorder->n_marked);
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
    ais_capture_stop(&recorder->capture);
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
    ais_capture_check_losses(&recorder->capture, &err);
    if (ais_recorder_is_recording(recorder) && (flushes || err.status != AIS_OK)) {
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
        !ais_capture_init(&recorder->capture)) {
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
    ais_capture_destroy(&recorder->capture);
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
    if (ais_recorder_is_recording(recorder) &&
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
    ais_bar_fitter_init(&recorder->fitter, write_event, recorder);
    recorder->pacer = (ais_pacer){0};
    recorder->seconds = 0;
    recorder->n_recorded = 0;
    ais_capture_start(&recorder->capture);
    ais_notices_add(recorder->notices, AIS_NOTICE_INFO, "recording to %s%s", recording->name,
                    files_of(recording));
    return AIS_OK;
}

ais_status ais_recorder_start(ais_recorder *recorder, const char *name, ais_error *err)
{
    ais_mutex_lock(&recorder->lock);
    catch_up(recorder, true);
    const ais_status status =
        ais_recorder_is_recording(recorder) ? AIS_OK : begin_recording(recorder, name, err);
    ais_mutex_unlock(&recorder->lock);
    return status;
}

void ais_recorder_stop(ais_recorder *recorder)
{
    ais_mutex_lock(&recorder->lock);
    if (ais_recorder_is_recording(recorder)) {
        catch_up(recorder, true);
    }
    if (ais_recorder_is_recording(recorder)) {
        end_recording(recorder, NULL);
    }
    ais_mutex_unlock(&recorder->lock);
}

bool ais_recorder_is_recording(const ais_recorder *recorder)
{
    return ais_capture_is_on(&recorder->capture);
}
