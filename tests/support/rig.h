// Runs an engine for the unit tests, and keeps what it played.
#pragma once

#include "engine/engine.h"
#include "support/unit.h"

#define BEAT AIS_TICKS_PER_BEAT

typedef struct heard {
    ais_event event;
    uint64_t frame; ///< From the engine's first.
} heard;

/// Every block is checked: events are in order, and each key goes strictly on, off, on.
typedef struct rig {
    ais_engine *engine;
    uint32_t rate_hz, block;
    uint64_t frames;
    bool forgets; ///< Keeps no events, for long runs.
    heard *log;
    size_t n_heard, capacity;
    uint32_t n_held;
    int64_t last_time;
    bool is_on[16][128];
} rig;

/// A bundled preset by name, or the text of one. Valid until the next call.
const ais_preset *preset_of(const char *text);

/// At 48 kHz, in blocks of 256, unless the options or the caller say otherwise.
rig *rig_new(const char *preset);
rig *rig_new_with(const char *preset, ais_engine_options options);
void rig_free(rig *r);

void rig_block(rig *r, uint32_t n_frames);
void rig_run(rig *r, double seconds);
void rig_run_to_end(rig *r);
void rig_say(rig *r, const char *command);

/// Hands over a message and plays a block.
void rig_midi(rig *r, int status, int first, int second);

ais_snapshot rig_now(rig *r);
int32_t rig_value(rig *r, ais_param_id id);

size_t rig_count(const rig *r, ais_event_type type);

/// Event number `n` of a type, from 0. It must exist.
const heard *rig_nth(const rig *r, ais_event_type type, size_t n);

/// The two logs have the same notes, at the same times, and at least `least` of them.
void assert_same_notes(const rig *a, const rig *b, size_t least);

/// Any kind of curve, with values that the parameter takes. It may not suit the parameter.
ais_curve random_curve(const ais_param *param, uint64_t stream);

/// A valid command, drawn from every parameter and action but `finish`.
ais_command random_command(uint64_t seed, uint64_t n);
