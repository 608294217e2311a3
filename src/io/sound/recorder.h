// Keeps a performance as NAME.take, NAME.mid and NAME.wav, written by a thread of its own.
//
// A take replays from the engine's first frame, so a recorder lives as long as its engine and
// follows it even while nothing is being recorded. Apart from ais_recorder_feed, call it from any
// thread but the audio thread.
#pragma once

#include "engine/engine.h"
#include "io/device/notices.h"

typedef struct ais_recorder ais_recorder;

/// Call it before the engine's first block and first command. The engine was made from `preset`
/// with `has_journal`, and outlives the recorder. A fault, such as a full disk, ends a recording
/// with a notice; what was written until then is kept. Returns NULL on failure.
ais_recorder *ais_recorder_new(ais_engine *engine, const ais_preset *preset, uint32_t rate_hz,
                               ais_notices *notices, ais_error *err);

/// Stops any recording. The audio thread must have stopped feeding. Returns whether every
/// recording was whole. Accepts NULL.
bool ais_recorder_free(ais_recorder *recorder);

/// Call it after every ais_engine_process, with that block and the count of events that it
/// returned. [audio-thread]
void ais_recorder_feed(ais_recorder *recorder, const float *left, const float *right,
                       uint32_t n_frames, uint32_t n_events) AIS_REALTIME;

/// Use it in place of ais_engine_load, so that the take holds the preset too.
ais_status ais_recorder_load(ais_recorder *recorder, const ais_preset *preset, ais_load how,
                             ais_error *err);

/// Call it beside ais_engine_set_rate, while nothing feeds. Sound goes on in a new file.
void ais_recorder_set_rate(ais_recorder *recorder, uint32_t rate_hz);

/// Records from the next block on, as io/format/punch_in.h describes. Nothing is overwritten: see
/// ais_recording_open. If the take is full, a new one begins while the engine is stopped, and
/// otherwise there is none.
ais_status ais_recorder_start(ais_recorder *recorder, const char *name, ais_error *err);

/// Writes what has been fed and closes the files, if a recording is under way.
void ais_recorder_stop(ais_recorder *recorder);

bool ais_recorder_is_recording(const ais_recorder *recorder) AIS_REALTIME;
