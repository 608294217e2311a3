// The connection to an audio device. Only the driver thread calls PortAudio.
#include "io/device/audio_list.h"
#include "io/device/audio_state.h"
#include "os/steady_clock.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    USUAL_RATE = 48000,
    USUAL_LATENCY_MS = 20,
    RETRY_MS = 500,
    OPENING_SECONDS = 20,
    CLOSING_MS = 1000,
};

/// While PortAudio holds a JACK server that has died, closing its stream hangs and terminating
/// aborts the process. Only a JACK stream that still calls shows that the server lives.
static void let_go(ais_audio_out *audio)
{
    const bool was_open = atomic_exchange(&audio->has_device, false);
    const bool is_doubtful = audio->stream && audio->has_jack && !(audio->is_jack && was_open);
    if (audio->stream && was_open) {
        audio->pa.StopStream(audio->stream); // Lets what is buffered be heard.
    }
    if (audio->stream && (was_open || !audio->is_jack)) {
        audio->pa.CloseStream(audio->stream);
    }
    const bool is_left =
        is_doubtful && (audio->driver.must_stop || ais_audio_driver_renew(&audio->pa));
    if (audio->is_initialized && !is_left) {
        audio->pa.Terminate();
    }
    audio->stream = NULL;
    audio->is_initialized = false;
}

/// PortAudio looks for devices only as it initialises.
static void scan(ais_audio_out *audio)
{
    let_go(audio);
    audio->is_initialized = audio->pa.Initialize() == paNoError;
    audio->has_jack = audio->pa.HostApiTypeIdToHostApiIndex(paJACK) >= 0;
    ais_mutex_lock(&audio->lock);
    ais_audio_list_devices(&audio->pa, &audio->devices);
    ais_mutex_unlock(&audio->lock);
}

static ais_status use_rate(ais_audio_out *audio, uint32_t rate_hz, ais_error *err)
{
    if (rate_hz == audio->rate_hz) {
        return AIS_OK;
    }
    ais_audio_hold(audio);
    const ais_status status = audio->setup.set_rate(audio->setup.self, rate_hz, err);
    if (status == AIS_OK) {
        audio->rate_hz = rate_hz;
    }
    ais_audio_release(audio);
    return status;
}

/// A piece under way keeps its rate if the device can take it.
static PaError open_stream(ais_audio_out *audio, const ais_device *device, uint32_t *rate_hz)
{
    const ais_audio_setup *setup = &audio->setup;
    const int64_t wanted = audio->wanted_latency;
    const int64_t latency = wanted ? wanted : USUAL_LATENCY_MS * AIS_MS;
    audio->is_mono = audio->pa.GetDeviceInfo(device->index)->maxOutputChannels == 1;
    const PaStreamParameters output = {.device = device->index,
                                       .channelCount = audio->is_mono ? 1 : 2,
                                       .sampleFormat = paFloat32,
                                       .suggestedLatency = (double)latency / AIS_SECOND};
    *rate_hz = audio->rate_hz ? audio->rate_hz : setup->rate_hz;
    if (*rate_hz == 0 || (audio->rate_hz && audio->pa.IsFormatSupported(NULL, &output, *rate_hz) !=
                                                paFormatIsSupported)) {
        *rate_hz = device->rate_hz;
    }
    return audio->pa.OpenStream(&audio->stream, NULL, &output, *rate_hz, setup->block_frames,
                                paClipOff, ais_audio_callback, audio);
}

static void show(ais_audio_out *audio, ais_connection_state state, const char *name)
{
    ais_mutex_lock(&audio->lock);
    audio->connection.state = state;
    snprintf(audio->connection.name, sizeof audio->connection.name, "%s", name);
    audio->is_lost = state == AIS_CONNECTION_LOST;
    audio->has_device = state == AIS_CONNECTION_OPEN;
    ais_mutex_unlock(&audio->lock);
}

static ais_status connect_to(ais_audio_out *audio, const ais_device *device, ais_error *err)
{
    const PaHostApiIndex host = audio->pa.GetDeviceInfo(device->index)->hostApi;
    audio->is_jack = audio->pa.GetHostApiInfo(host)->type == paJACK;
    uint32_t rate_hz = 0;
    PaError fault = open_stream(audio, device, &rate_hz);
    if (fault != paNoError) {
        audio->stream = NULL;
    } else if (use_rate(audio, rate_hz, err) != AIS_OK) {
        return AIS_ERR_IO;
    } else {
        fault = audio->pa.StartStream(audio->stream);
    }
    if (fault != paNoError) {
        return ais_error_set(err, fault == paInvalidSampleRate ? AIS_ERR_INPUT : AIS_ERR_IO,
                             "cannot open the audio output '%s' at %u Hz: %s; its own rate is %u "
                             "Hz, and aiswalk devices lists the others",
                             device->name, rate_hz, Pa_GetErrorText(fault), device->rate_hz);
    }
    // Not before the stream starts, since JACK may ask for a block before our ports are connected.
    ais_audio_hold(audio);
    audio->latency = (int64_t)(audio->pa.GetStreamInfo(audio->stream)->outputLatency * AIS_SECOND);
    show(audio, AIS_CONNECTION_OPEN, device->name);
    ais_audio_release(audio);
    return AIS_OK;
}

/// There is no stream. It looks for devices, unless that has just been done.
static ais_status connect_by_name(ais_audio_out *audio, const char *name, ais_error *err)
{
    show(audio, AIS_CONNECTION_NONE, "");
    if (ais_device_is_none(name)) {
        const uint32_t first_rate = audio->setup.rate_hz ? audio->setup.rate_hz : USUAL_RATE;
        return audio->rate_hz ? AIS_OK : use_rate(audio, first_rate, err);
    }
    if (!audio->is_initialized) {
        scan(audio);
    }
    const ais_device *device = ais_device_find(&audio->devices, AIS_DEVICE_AUDIO_OUT, name, err);
    return device ? connect_to(audio, device, err) : err->status;
}

static void reconnect(ais_audio_out *audio)
{
    ais_audio_status before;
    ais_audio_out_get_status(audio, &before);
    const char *name = before.connection.name;
    scan(audio);
    const ais_device *device = ais_device_find_again(&audio->devices, name);
    if (!device || connect_to(audio, device, NULL) != AIS_OK) {
        show(audio, *name ? AIS_CONNECTION_LOST : AIS_CONNECTION_NONE, name);
    } else if (before.connection.state == AIS_CONNECTION_LOST) {
        ais_notices_add(audio->setup.notices, AIS_NOTICE_INFO, "the audio output '%s' is back",
                        name);
    }
}

/// Returns whether there is a connection to keep.
static bool connect_first(ais_audio_out *audio)
{
    if (audio->scans_early) {
        scan(audio);
    }
    for (; !audio->has_setup; ais_sleep(AIS_MS / 4)) {
        if (audio->driver.must_stop) {
            return false;
        }
    }
    const bool is_open = connect_by_name(audio, audio->wanted, &audio->outcome) == AIS_OK;
    audio->has_outcome = true;
    return is_open;
}

/// Returns whether another device has been asked for, and if so its name.
static bool take_requests(ais_audio_out *audio, char name[AIS_DEVICE_NAME_SIZE], bool *is_rescan)
{
    ais_mutex_lock(&audio->lock);
    const bool has_request = audio->has_request;
    *is_rescan = audio->is_rescan;
    audio->has_request = audio->is_rescan = false;
    memcpy(name, audio->wanted, sizeof audio->wanted);
    ais_mutex_unlock(&audio->lock);
    return has_request;
}

static ais_status change_device(ais_audio_out *audio, const char *name, ais_error *err)
{
    let_go(audio);
    return connect_by_name(audio, name, err);
}

static void drive(void *self)
{
    ais_audio_out *audio = self;
    const bool is_open = connect_first(audio);
    for (int64_t tried = 0; is_open && !audio->driver.must_stop; ais_sleep(10 * AIS_MS)) {
        char name[AIS_DEVICE_NAME_SIZE];
        bool is_rescan = false;
        ais_error err;
        if (take_requests(audio, name, &is_rescan) && change_device(audio, name, &err) != AIS_OK) {
            ais_notices_add(audio->setup.notices, AIS_NOTICE_FAULT, "%s", err.message);
        } else if (is_rescan || (audio->is_lost && ais_now() - tried > RETRY_MS * AIS_MS)) {
            reconnect(audio);
            tried = ais_now();
        }
        if (!audio->stream) {
            let_go(audio);
        }
    }
    let_go(audio);
}

ais_audio_out *ais_audio_out_new(bool scans, ais_error *err)
{
    ais_audio_out *audio = calloc(1, sizeof *audio);
    if (!audio) {
        ais_error_memory(err);
        return NULL;
    }
    audio->scans_early = scans;
    audio->pa = ais_audio_driver_linked();
    ais_mutex_init(&audio->lock);
    atomic_flag_clear(&audio->is_playing);
    if (ais_worker_start(&audio->driver, drive, audio, false, err) != AIS_OK) {
        ais_audio_out_close(audio);
        return NULL;
    }
    return audio;
}

ais_status ais_audio_out_open(ais_audio_out *audio, const ais_audio_setup *setup, const char *name,
                              ais_error *err)
{
    audio->setup = *setup;
    audio->wanted_latency = setup->latency;
    snprintf(audio->wanted, sizeof audio->wanted, "%s", name ? name : "none");
    audio->has_setup = true;
    for (const int64_t began = ais_now(); !audio->has_outcome; ais_sleep(AIS_MS / 4)) {
        if (ais_now() - began > OPENING_SECONDS * AIS_SECOND) {
            return ais_error_set(err, AIS_ERR_IO, "the audio driver does not answer");
        }
    }
    if (audio->outcome.status != AIS_OK) {
        return ais_error_set(err, audio->outcome.status, "%s", audio->outcome.message);
    }
    return ais_worker_start(&audio->watcher, ais_audio_watch, audio, true, err);
}

void ais_audio_out_run(ais_audio_out *audio, bool runs)
{
    ais_audio_hold(audio);
    audio->runs = runs;
    audio->next_time = 0;
    ais_audio_release(audio);
}

void ais_audio_out_close(ais_audio_out *audio)
{
    if (!audio) {
        return;
    }
    ais_audio_out_run(audio, false);
    ais_worker_stop(&audio->watcher, INT64_MAX);
    if (ais_worker_stop(&audio->driver, CLOSING_MS * AIS_MS + audio->latency)) {
        ais_mutex_destroy(&audio->lock);
        free(audio);
    } else {
        ais_audio_hold(audio); // For good: should the driver wake, it can reach none of the hooks.
    }
}

void ais_audio_out_select(ais_audio_out *audio, const char *name)
{
    ais_mutex_lock(&audio->lock);
    snprintf(audio->wanted, sizeof audio->wanted, "%s", name ? name : "none");
    audio->has_request = true;
    ais_mutex_unlock(&audio->lock);
}

void ais_audio_out_rescan(ais_audio_out *audio)
{
    ais_mutex_lock(&audio->lock);
    audio->is_rescan = true;
    ais_mutex_unlock(&audio->lock);
}

void ais_audio_out_set_latency(ais_audio_out *audio, int64_t latency)
{
    audio->wanted_latency = latency;
    if (audio->has_device) {
        ais_audio_out_rescan(audio);
    }
}

void ais_audio_out_get_status(ais_audio_out *audio, ais_audio_status *out)
{
    ais_mutex_lock(&audio->lock);
    *out = (ais_audio_status){audio->connection,
                              audio->rate_hz,
                              audio->block_frames,
                              audio->n_dropouts,
                              (double)audio->latency / AIS_MS,
                              audio->load_ppm / 1e6};
    ais_mutex_unlock(&audio->lock);
}

void ais_audio_out_get_devices(ais_audio_out *audio, ais_device_list *out)
{
    ais_mutex_lock(&audio->lock);
    *out = audio->devices;
    ais_mutex_unlock(&audio->lock);
}
