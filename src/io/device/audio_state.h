// The inside of an ais_audio_out: audio_out.c keeps the connection, and audio_clock.c the time.
#pragma once

#include "io/device/audio_driver.h"
#include "io/device/audio_out.h"
#include "io/device/worker.h"
#include "os/thread.h"

struct ais_audio_out {
    ais_worker driver, watcher;
    bool scans_early;
    atomic_bool has_setup; ///< The driver thread waits for it.
    ais_audio_setup setup;

    ais_mutex lock; ///< For this group, which the audio thread never reads.
    ais_connection connection;
    ais_device_list devices;
    char wanted[AIS_DEVICE_NAME_SIZE];
    bool has_request, is_rescan;
    ais_error outcome; ///< Of the first connection.
    atomic_bool has_outcome;

    ais_audio_driver pa; ///< This group is the driver thread's own.
    PaStream *stream;
    bool is_initialized, has_jack, is_jack;

    atomic_bool runs, has_device, is_lost;
    _Atomic int64_t last_call, latency;
    _Atomic int64_t wanted_latency; ///< The setup's, until another is asked for.
    atomic_bool is_mono;            ///< Changed only while there is no stream.
    _Atomic uint32_t rate_hz, block_frames, n_dropouts, load_ppm;

    atomic_flag is_playing; ///< Whoever holds it owns what follows, and may call the setup's hooks.
    int64_t next_time;
    float left[AIS_BLOCK_MAX], right[AIS_BLOCK_MAX];
};

PaStreamCallback ais_audio_callback;

/// The watcher's thread.
void ais_audio_watch(void *self);
