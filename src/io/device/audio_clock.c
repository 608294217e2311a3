// Who asks for blocks: the device's callback, or else the watcher.
#include "io/device/audio_state.h"
#include "os/steady_clock.h"

#include <stdlib.h>
#include <string.h>

enum {
    SILENT_BLOCK = 128,
    SILENT_LATENCY_MS = 10,
    LOST_MS = 700,  ///< Beside the latency, how long a device may fail to call.
    SLIP_MS = 100,  ///< Time that is this far out is taken afresh.
    EARLY_PULL = 8, ///< A wake-up can only be late, so an early one says more about the clock.
    LATE_PULL = 256,
};

void ais_audio_hold(ais_audio_out *audio)
{
    while (atomic_flag_test_and_set(&audio->is_playing)) {
        ais_sleep(AIS_MS / 10);
    }
}

void ais_audio_release(ais_audio_out *audio)
{
    atomic_flag_clear(&audio->is_playing);
}

static int64_t span_of(const ais_audio_out *audio, uint32_t n_frames)
{
    return n_frames * AIS_SECOND / audio->rate_hz;
}

/// The caller holds the flag.
static void play_block(ais_audio_out *audio, uint32_t n_frames, int64_t time, bool is_heard)
{
    const ais_audio_block block = {audio->left, audio->right, n_frames,
                                   is_heard,    time,         audio->latency};
    const int64_t began = ais_now();
    audio->setup.play(audio->setup.self, &block);
    const int64_t span = span_of(audio, n_frames);
    const int64_t load_ppm = (ais_now() - began) * 1000000 / span;
    audio->load_ppm = (uint32_t)((63 * (int64_t)audio->load_ppm + load_ppm) / 64);
    audio->next_time = time + span;
    audio->block_frames = n_frames;
}

static int64_t smooth(const ais_audio_out *audio, int64_t now)
{
    const int64_t error = now - audio->next_time;
    if (llabs(error) > SLIP_MS * AIS_MS + audio->latency) {
        return now;
    }
    return audio->next_time + error / (error < 0 ? EARLY_PULL : LATE_PULL);
}

/// Copies a block to the device's frames, and returns where the next goes.
static float *deliver(const ais_audio_out *audio, uint32_t n_frames, float *frames)
{
    const bool is_mono = audio->is_mono;
    for (uint32_t i = 0; i < n_frames; i++) {
        if (is_mono) {
            *frames++ = (audio->left[i] + audio->right[i]) / 2;
        } else {
            *frames++ = audio->left[i];
            *frames++ = audio->right[i];
        }
    }
    return frames;
}

int ais_audio_callback(const void *input, void *output, unsigned long n_frames,
                       const PaStreamCallbackTimeInfo *times, PaStreamCallbackFlags flags,
                       void *self)
{
    (void)input, (void)times; // The times are zero on some host APIs.
    ais_audio_out *audio = self;
    float *frames = output;
    const int64_t now = ais_now();
    audio->last_call = now;
    memset(frames, 0, (audio->is_mono ? 1 : 2) * n_frames * sizeof *frames);
    if (atomic_flag_test_and_set(&audio->is_playing)) {
        return paContinue;
    }
    const bool plays = audio->runs && audio->has_device;
    const bool has_dropped = flags & paOutputUnderflow;
    audio->n_dropouts += plays && has_dropped;
    for (unsigned long at = 0; plays && at < n_frames; at += AIS_BLOCK_MAX) {
        const uint32_t n =
            n_frames - at < AIS_BLOCK_MAX ? (uint32_t)(n_frames - at) : AIS_BLOCK_MAX;
        play_block(audio, n, at > 0 ? audio->next_time : smooth(audio, now), true);
        frames = deliver(audio, n, frames);
    }
    audio->next_time = plays && !has_dropped ? audio->next_time : 0;
    ais_audio_release(audio);
    return paContinue;
}

static void declare_lost(ais_audio_out *audio)
{
    ais_mutex_lock(&audio->lock);
    if (atomic_exchange(&audio->has_device, false)) {
        audio->connection.state = AIS_CONNECTION_LOST;
        audio->is_lost = true;
        audio->n_dropouts++;
        ais_notices_add(audio->setup.notices, AIS_NOTICE_FAULT,
                        "lost the audio output '%s'; the piece goes on, and will sound again when "
                        "that returns",
                        audio->connection.name);
    }
    ais_mutex_unlock(&audio->lock);
}

/// Plays a block unheard, and returns when the next is due.
static int64_t play_silently(ais_audio_out *audio)
{
    const ais_audio_setup *setup = &audio->setup;
    ais_audio_hold(audio);
    const int64_t now = ais_now();
    int64_t next = now + AIS_MS;
    if (audio->runs && !audio->has_device) {
        const bool has_slipped = now - audio->next_time > SLIP_MS * AIS_MS;
        const int64_t wanted = audio->wanted_latency;
        audio->latency = wanted ? wanted : SILENT_LATENCY_MS * AIS_MS;
        audio->n_dropouts += audio->next_time != 0 && has_slipped && !audio->is_lost;
        play_block(audio, setup->block_frames ? setup->block_frames : SILENT_BLOCK,
                   has_slipped ? now : audio->next_time, false);
        next = audio->next_time;
    }
    ais_audio_release(audio);
    return next;
}

void ais_audio_watch(void *self)
{
    ais_audio_out *audio = self;
    // Naps are counted, since the clock also runs while the whole process is suspended.
    const int64_t nap = 20 * AIS_MS;
    int64_t silence = 0;
    for (int64_t last_call = 0; !audio->watcher.must_stop;) {
        if (!audio->has_device) {
            silence = 0;
            ais_sleep_until(play_silently(audio));
            continue;
        }
        ais_sleep(nap);
        silence = last_call == audio->last_call ? silence + nap : 0;
        last_call = audio->last_call;
        if (silence > LOST_MS * AIS_MS + audio->latency) {
            declare_lost(audio);
        }
    }
}
