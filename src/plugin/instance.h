// One plugin instance, apart from any plugin format: the engine, with ports, state and bypass.
//
// The preset text is the whole truth. A port shows the nearest position to a value, and acts only
// when the host moves it to another, so the ports that a host restores cannot coarsen the piece.
#pragma once

#include "engine/engine.h"
#include "plugin/host_keys.h"
#include "plugin/ports.h"

typedef struct ais_instance ais_instance;

/// It is silent until it is given a rate. The first `n_programs` bundled presets are read now,
/// since the host may ask for them on the audio thread. Returns NULL when memory runs out.
ais_instance *ais_instance_new(uint32_t n_programs);

/// One with no engine, which only tells of its ports. Returns NULL likewise.
ais_instance *ais_instance_new_unplayable(void);

void ais_instance_free(ais_instance *instance);

/// For a window's snapshots and commands.
ais_engine *ais_instance_engine(const ais_instance *instance);

/// While no block is being played. At a rate that the engine cannot take, the instance is silent.
void ais_instance_set_rate(ais_instance *instance, double rate_hz);

/// The next block begins with a note-off for whatever the last one left on.
void ais_instance_activate(ais_instance *instance);

// Ports, from any thread.

float ais_instance_get_port(const ais_instance *instance, uint32_t index) AIS_REALTIME;
void ais_instance_set_port(ais_instance *instance, uint32_t index, float position) AIS_REALTIME;

/// Says that the engine has been told already, so that the host's echo of it does nothing.
void ais_instance_expect_port(ais_instance *instance, uint32_t index, float position);

// The window.

/// As ais_engine_send. A value that has a port is remembered as the host's own would be.
ais_status ais_instance_send(ais_instance *instance, ais_command command);

/// All zeros is the state to start in.
typedef struct ais_block_watch {
    uint32_t n_blocks;
    int64_t since;
} ais_block_watch;

/// Call it now and then. While the host is not running the plugin, it applies the window's edits.
void ais_instance_idle(ais_instance *instance, ais_block_watch *watch);

// State, from any thread. The strings are the caller's to free, or NULL when memory runs out.

/// It may wait for the window's last edits.
char *ais_instance_get_preset(ais_instance *instance);

/// Text that is not a preset changes nothing.
void ais_instance_set_preset(ais_instance *instance, const char *text);
void ais_instance_load(ais_instance *instance, const ais_preset *preset, ais_load how);

/// The timed changes that are remembered. Set them after their preset; damaged text gives none.
char *ais_instance_get_memory(ais_instance *instance);
void ais_instance_set_memory(ais_instance *instance, const char *text);

/// A bundled preset as state that leaves the set-up in place, as loading it by its place does.
char *ais_instance_get_listed_preset(uint32_t index);

/// One of the instance's programs, by its place. The set-up stays, and with `keeps_ports` its ports
/// say so.
void ais_instance_load_bundled(ais_instance *instance, uint32_t index, bool keeps_ports)
    AIS_REALTIME;

/// It may have the preset to read.
const char *ais_instance_bundled_title(uint32_t index);

/// An LV2 plugin cannot move its own ports, so a scene or a controller leaves them behind. These
/// keep the host's stale positions, to be passed over when the host restores them.
char *ais_instance_get_stale_ports(const ais_instance *instance);
void ais_instance_set_stale_ports(ais_instance *instance, const char *text);

/// Hand the block's MIDI to the engine first. A tempo of 0 in `time` means that the host has none:
/// the preset's is used, and `beat` is in seconds. [audio-thread]
void ais_instance_run(ais_instance *instance, ais_host_time time, float *left, float *right,
                      uint32_t n_frames, ais_midi_sink *sink, void *self) AIS_REALTIME;
