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
    HOST_INPUTS_MAX = 256,
    HOST_MESSAGES_MAX = 4096,
    HOST_STREAM_STEP = 7, ///< A stream takes only this many bytes at a time.
};

typedef struct host_message {
    uint32_t frame;
    uint8_t bytes[4]; ///< From a VST3, the last is 1 if the event had a note id.
} host_message;

typedef struct host_block {
    double beat, tempo; ///< In quarter notes.
    int32_t numerator, denominator;
    uint32_t n_frames;
    bool is_playing;
    bool has_moved;       ///< The transport did not just run on. Only then does an LV2 host speak.
    bool counts_quarters; ///< An LV2 host gives its tempo so, and its frame too.
    uint32_t n_in, n_out;
    host_message in[HOST_INPUTS_MAX], out[HOST_MESSAGES_MAX];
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

// The VST3 and CLAP hosts.

/// The two halves of host_restart.
void host_suspend(host *h);
void host_resume(host *h, double rate_hz);

/// Sends the changes that wait, with no block.
void host_flush(host *h);

/// Restores by reads of at most `step` bytes. Returns whether the plugin took it for good.
bool host_restore_in_steps(host *h, const char *bytes, size_t size, size_t step);

// The VST3 host.

/// The name that hosts opened from here on give the plugin. They begin with none.
void host_use_name(const char *name);

/// The 16 bytes by which hosts know the plugin.
void host_get_class_id(host *h, uint8_t *id);

/// Closes it in the other order, as Steinberg's validator does.
void host_close_component_first(host *h);

/// What the controller says of a parameter, from 0 to 1.
double host_get_stored(host *h, uint32_t id);

/// Tells the controller of a value, and not the processor.
void host_set_in_controller(host *h, const char *name, double value);

/// Runs a block with no lists for the plugin's events and changes.
void host_run_without_lists(host *h, host_block *block);

/// Writes a line for each event bus, parameter, unit and program, with tabs between its fields.
size_t host_describe(host *h, char *text);

/// Asks for what the plugin does not have, as hosts do to find out. Returns how often it said yes.
uint32_t host_ask_too_much(host *h);

// The CLAP host.

void host_reset(host *h);

/// The space of the events that are made from here on.
void host_use_space(host *h, uint16_t space_id);

/// Puts a transport event in the next block.
void host_jump_within(host *h, uint32_t frame, double beat);

// The windows of the VST3 and the CLAP, on Windows.

/// A window of the host's, which holds the plugin's.
typedef struct host_frame {
    void *window;
    void (*resize)(void *window, uint32_t width, uint32_t height);
} host_frame;

/// With a `scale` of 0 the host gives none. Returns the width that the plugin said it would have.
uint32_t host_embed_window(host *h, const host_frame *frame, double scale);
void host_scale_window(host *h, double scale);
void host_remove_window(host *h);

/// Gives the VST3 a key as hosts do that take all keys themselves. Returns whether it was used.
bool host_pass_key(host *h, int16_t character);

// The LV2's window.

void host_open_window(host *h);
void host_idle_window(host *h);
void host_close_window(host *h);

#ifdef __cplusplus
}
#endif
