// Sound out through PortAudio, by the name of a device, for as long as it takes.
//
// A lost device raises no error and can hang whoever stops it, so one thread makes every PortAudio
// call and another only watches. While no device calls, the watcher asks for blocks itself: time,
// MIDI and the recording go on. A process has one of these at a time.
#pragma once

#include "io/device/device.h"
#include "os/steady_clock.h"

enum {
    AIS_BLOCK_MAX = 8192
};

typedef struct ais_audio_block {
    float *left, *right;
    uint32_t n_frames;
    bool is_heard;   ///< False when there is no device.
    int64_t time;    ///< When it fell due, by ais_now, with the jitter of wake-ups smoothed away.
    int64_t latency; ///< From `time` until its first frame is heard.
} ais_audio_block;

typedef struct ais_audio_setup {
    uint32_t rate_hz;      ///< 0 for the device's own.
    uint32_t block_frames; ///< 0 to leave it to the driver.
    int64_t latency;       ///< 0 for the usual one.
    ais_notices *notices;
    void *self;
    /// Called by one thread at a time, and never together. `set_rate` comes first, and may
    /// allocate.
    ais_status (*set_rate)(void *self, uint32_t rate_hz, ais_error *err);
    void (*play)(void *self, const ais_audio_block *block);
} ais_audio_setup;

typedef struct ais_audio_status {
    ais_connection connection;
    uint32_t rate_hz, block_frames, n_dropouts;
    double latency_ms;
    double load; ///< The share of real time that `play` takes, from 0.
} ais_audio_status;

typedef struct ais_audio_out ais_audio_out;

/// With `scans` it begins to look for devices, which is most of the time that opening one takes, so
/// that the caller can do other work meanwhile. Returns NULL on failure.
ais_audio_out *ais_audio_out_new(bool scans, ais_error *err);

/// Call it once, before any of the calls below. It opens the device that `name` means (see
/// ais_device_find), or none. It plays nothing until ais_audio_out_run. After a failure it can only
/// be closed.
ais_status ais_audio_out_open(ais_audio_out *audio, const ais_audio_setup *setup, const char *name,
                              ais_error *err);

/// Starts or halts the calls to `play`. None is under way once halting returns.
void ais_audio_out_run(ais_audio_out *audio, bool runs);

/// Waits until no block is being played, and lets none begin until ais_audio_release.
void ais_audio_hold(ais_audio_out *audio);
void ais_audio_release(ais_audio_out *audio);

/// Returns in bounded time. Accepts NULL, and one that was never opened.
void ais_audio_out_close(ais_audio_out *audio);

/// These return at once; the outcome is a notice. Looking again breaks the sound for a moment.
void ais_audio_out_select(ais_audio_out *audio, const char *name);
void ais_audio_out_rescan(ais_audio_out *audio);

/// Opens the device again, if there is one, and asks it for this latency. It returns at once.
void ais_audio_out_set_latency(ais_audio_out *audio, int64_t latency);

void ais_audio_out_get_status(ais_audio_out *audio, ais_audio_status *out);
void ais_audio_out_get_devices(ais_audio_out *audio, ais_device_list *out);
