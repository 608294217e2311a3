// The least of a plugin host, once for each format, for the Python tests to drive.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

enum {
    HOST_FRAMES_MAX = 8192,
    HOST_MESSAGES_MAX = 4096,
    HOST_STREAM_STEP = 7, ///< A stream takes only this many bytes at a time.
};

typedef struct host_message {
    uint32_t frame;
    uint8_t bytes[4];
} host_message;

typedef struct host_block {
    double beat, tempo; ///< In quarter notes.
    int32_t numerator, denominator;
    uint32_t n_frames;
    bool is_playing;
    bool has_moved;       ///< The transport did not just run on. Only then does an LV2 host speak.
    bool counts_quarters; ///< An LV2 host gives its tempo so, and its frame too.
    uint32_t n_in, n_out;
    host_message in[16], out[HOST_MESSAGES_MAX];
    float sound[2][HOST_FRAMES_MAX];
} host_block;

typedef struct host host;

/// Loads and activates a plugin.
host *host_open(const char *bundle, double rate_hz);
void host_close(host *h);

/// Deactivates, changes the rate and activates.
void host_restart(host *h, double rate_hz);

void host_run(host *h, host_block *block);

/// Parameters go by their names.
void host_set(host *h, const char *name, double value);
double host_get(host *h, const char *name);

/// What a VST3 or CLAP host keeps of an automation lane: the parameter's id, and values that are
/// from 0 to 1 in VST3, and plain in CLAP.
uint32_t host_id(host *h, const char *name);
void host_automate(host *h, uint32_t id, double stored);

size_t host_save(host *h, char *bytes);
void host_restore(host *h, const char *bytes, size_t size);

/// Only the LV2 host has a window.
void host_open_window(host *h);
void host_idle_window(host *h);
void host_close_window(host *h);

#ifdef __cplusplus
}
#endif
