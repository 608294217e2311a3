// The engine's full interface, of which <aiswalk/aiswalk.h> is the stable part.
#pragma once

#include "engine/history.h"
#include "engine/load.h"
#include "engine/options.h"
#include "engine/snapshot.h"
#include "engine/transport/host_time.h"
#include "engine/transport/link_time.h"
#include "piece/recollection.h"
#include "piece/set_list.h"

#include <aiswalk/aiswalk.h>

enum {
    AIS_RATE_MIN = 8000,
    AIS_RATE_MAX = 192000,
};

/// As ais_engine_new. [any-thread]
ais_engine *ais_engine_new_with(const ais_preset *preset, const ais_engine_options *options,
                                ais_error *err);

/// An offline engine that takes a script's cues over, unless it fails. [any-thread]
ais_engine *ais_engine_new_owning(const ais_preset *preset, ais_script *script, ais_error *err);

/// Changes the sample rate and keeps the piece, its position and its notes; the sound restarts.
/// It allocates, and ais_engine_process must not be running.
ais_status ais_engine_set_rate(ais_engine *engine, uint32_t rate_hz, ais_error *err);

/// Changes the sampler in the same way. The one before is never called again.
ais_status ais_engine_set_sampler(ais_engine *engine, const ais_sampler *sampler, ais_error *err);

// Commands in. A block of 0 frames applies what is waiting.

/// Fails with AIS_ERR_INPUT for an invalid command, and AIS_ERR_FULL if 1024 are waiting.
/// Lock-free, from any number of threads, the audio thread among them.
ais_status ais_engine_send(ais_engine *engine, const ais_command *command) AIS_REALTIME;

/// Copies a preset in. It applies at the start of the next block, after the commands sent before
/// it and before those sent after; of two that wait, only the later does. Returns a serial number,
/// from 1, which the journal and AIS_EVENT_PRESET repeat. It may wait for a reader.
/// [any-thread but the audio thread]
uint32_t ais_engine_load(ais_engine *engine, const ais_preset *preset, ais_load how);

/// As AIS_LOAD_REPLACE, for a preset that never changes and outlives the engine. The rig stays, as
/// by ais_preset_keep_rig. It never waits.
/// [any-thread, the audio thread among them]
uint32_t ais_engine_load_constant(ais_engine *engine, const ais_preset *preset) AIS_REALTIME;

/// As AIS_LOAD_REPLACE, with what ais_engine_get_memory gave. The engine has a memory.
uint32_t ais_engine_load_with_memory(ais_engine *engine, const ais_preset *preset,
                                     const ais_recollection *recollection);

/// Gives the pieces that `piece` and `next-piece` choose from. They outlive the engine, which is
/// taken to be playing the first, unless the set holds the piece that it plays of an earlier set.
/// [any-thread]
void ais_engine_use_set(ais_engine *engine, const ais_set_list *set);

/// A piece of that set, by the value of AIS_EVENT_PIECE, or NULL. In a take, one of its presets.
/// [any-thread]
const ais_preset *ais_engine_set_piece(const ais_engine *engine, uint32_t place);

/// Applies what has been sent, as a block of 0 frames does, but leaves incoming MIDI alone and
/// finishes any locate. Returns the number of events. [audio-thread, or in its stead]
uint32_t ais_engine_settle(ais_engine *engine);

/// Call it before every block to follow a host. The engine keeps its own clock through jitter of
/// up to a block and locates on real jumps; while the host is stopped it readies that position, or
/// runs free if `free-run` is on. Host tempo and position override `tempo`, `sync` and the
/// transport actions. [audio-thread]
void ais_engine_follow(ais_engine *engine, const ais_host_time *host) AIS_REALTIME;

/// Call the first before every block and the second after it, to share an Ableton Link session
/// while `sync` is link. An engine that is given no session keeps its own time. [audio-thread]
void ais_engine_follow_link(ais_engine *engine, const ais_link_time *session) AIS_REALTIME;
const ais_link_news *ais_engine_link_news(const ais_engine *engine) AIS_REALTIME;

/// Says that the host has not been calling: the sound is cut, and the engine finds its place anew.
/// [audio-thread]
void ais_engine_interrupt(ais_engine *engine) AIS_REALTIME;

// State out. Readers never hold up the audio thread.

/// [any-thread]
void ais_engine_get_snapshot(ais_engine *engine, ais_snapshot *out);

/// The piece with its live changes, stored scenes and learnt mappings, or the preset that waits to
/// replace it. [any-thread]
void ais_engine_get_preset(ais_engine *engine, ais_preset *out);

/// The same, and a loop that has been locked on the way is written out in `loop-rows`. [any-thread]
void ais_engine_get_preset_to_save(ais_engine *engine, ais_preset *out);

/// As the option of that name. [any-thread]
bool ais_engine_has_memory(const ais_engine *engine);

/// The piece with the timed changes that are remembered. [any-thread]
void ais_engine_get_memory(ais_engine *engine, ais_preset *preset, ais_recollection *out);

/// The piece at its top, and a script of those changes, at the host's tempo and meter if there is
/// one. Returns false when memory runs out. Either way, the caller frees the script's cues.
/// [any-thread]
bool ais_engine_get_performance(ais_engine *engine, ais_preset *preset, ais_script *script);

/// A new offline engine that plays that performance. [any-thread]
ais_engine *ais_engine_new_replay(ais_engine *engine, ais_error *err);

/// What a host's port for a slot should show. False while a locate is under way. [audio-thread]
bool ais_engine_get_port_value(const ais_engine *engine, uint32_t slot, int32_t *value)
    AIS_REALTIME;

/// The values in force, and the piece that their lists lie in. [audio-thread]
const ais_settings *ais_engine_settings(const ais_engine *engine) AIS_REALTIME;
const ais_preset *ais_engine_preset(const ais_engine *engine) AIS_REALTIME;

/// The time, as ais_event.time, at which the next block starts. [audio-thread]
int64_t ais_engine_time(const ais_engine *engine) AIS_REALTIME;

/// The shared walk's present step, or NULL before the first. [audio-thread]
const ais_step *ais_engine_step(const ais_engine *engine) AIS_REALTIME;

/// The last events, but for MIDI clock, thru and auditions: see ais_event_history_read.
/// [any-thread]
uint32_t ais_engine_read_history(const ais_engine *engine, uint64_t *cursor, ais_event *out,
                                 uint32_t max);

/// Takes the oldest cue, if there is one. The journal holds 4096. [any-thread]
bool ais_engine_read_journal(ais_engine *engine, ais_cue *out);

/// To look ahead, ask for a fork, and poll for it once a block has been processed. The fork is a
/// new offline engine, playing, that goes on exactly as this one would if left alone; its times
/// start at 0 on the present bar line. Polling gives NULL until it is ready.
/// [any-thread, one at a time]
ais_status ais_engine_ask_fork(ais_engine *engine, ais_error *err);
ais_engine *ais_engine_poll_fork(ais_engine *engine);
