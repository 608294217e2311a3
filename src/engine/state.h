// The inside of an engine, shared by the files of this folder alone.
#pragma once

#include "base/queue.h"
#include "engine/clock.h"
#include "engine/default_map.h"
#include "engine/echo.h"
#include "engine/engine.h"
#include "engine/output.h"
#include "piece/player.h"

enum {
    AIS_COMMAND_QUEUE = 1024,
    AIS_JOURNAL_LENGTH = 4096,
    AIS_WAITING_MAX = 512, ///< More than there are values to change.
    AIS_TAPS = 5,
    AIS_PULSE = AIS_TICKS_PER_BEAT / 24, ///< Of MIDI clock.
    AIS_SIXTEENTH = AIS_TICKS_PER_BEAT / 4,
    AIS_PULSES_KEPT = 32,
    AIS_ALL_VOICE_BITS = (1 << AIS_VOICE_COUNT) - 1,
};

typedef struct ais_waiting {
    int64_t position; ///< AIS_NEVER to wait for the next row.
    ais_command command;
} ais_waiting;

/// A locate that is spread over blocks. Meanwhile the transport is stopped, and commands wait.
typedef struct ais_seek {
    bool is_under_way, resumes;
    int64_t target;
    uint64_t effort_ns; ///< Left to spend in this block.
} ais_seek;

/// What listeners were last told.
typedef struct ais_announced {
    int32_t tempo, meter;
    int32_t programs[AIS_VOICE_COUNT]; ///< 256 * channel + program.
    int32_t synth;
} ais_announced;

typedef struct ais_midi_message {
    uint32_t frame;
    uint8_t bytes[3];
} ais_midi_message;

typedef struct ais_pickup {
    bool has_moved, is_engaged;
    uint8_t control;
    int32_t seen, sent; ///< The parameter's value when the controller last moved, and its answer.
} ais_pickup;

typedef struct ais_sync_state {
    int64_t next_in;  ///< The position of the next pulse to arrive. The music never passes it.
    int64_t next_out; ///< The position of the next pulse to send.
    bool is_sending;
    bool awaits_pulse; ///< The clock fell silent, and its return starts the music again.
    uint64_t heard_at; ///< The frame of the last sign of life.
    uint64_t pulses[AIS_PULSES_KEPT];
    uint32_t n_pulses;
    uint32_t n_owed; ///< Pulses that came during a locate.
} ais_sync_state;

typedef struct ais_host_state {
    bool is_followed, is_fresh, was_playing, runs_free, is_interrupted;
    bool is_late; ///< It has located, and must yet catch up with the host.
    ais_host_time time;
    int32_t tempo;
    int64_t readied;      ///< The position that it last located to.
    uint32_t last_frames; ///< The size of the last block that had any.
    uint64_t kept_revision;
    ais_player kept; ///< The piece at the last locate, so that a loop wraps at once.
} ais_host_state;

/// What other threads read and write. They spin for a lock; the audio thread only tries it, and
/// comes back in the next block.
typedef struct ais_exchange {
    atomic_flag snapshot_lock, preset_lock;
    ais_snapshot snapshot;
    ais_preset shown, incoming;
    ais_load how;
    uint32_t serial;
    atomic_bool has_incoming;
    _Atomic uint32_t incoming_after; ///< The number of commands sent before it.

    _Atomic(ais_engine *) fork_wanted, fork_ready;

    _Atomic uint64_t n_history;
    _Atomic uint64_t history[AIS_HISTORY_LENGTH + 1][sizeof(ais_event) / sizeof(uint64_t)];
} ais_exchange;

struct ais_engine {
    ais_engine_options options;
    ais_preset preset;   ///< With the live changes.
    ais_settings loaded; ///< Its top as it was loaded, with lists by their hashes.
    uint64_t revision, shown_revision;
    bool is_reshaped; ///< More than the top of the preset has changed since it was shown.

    ais_player player;
    ais_listener listener;
    ais_clock clock;
    ais_transport transport;
    bool is_new;       ///< It has yet to play its first block.
    int64_t after_end; ///< What the end of the piece sets free comes a tick later, as in a take.
    ais_seek seek;
    int64_t locate_wanted; ///< By ais_engine_locate, or -1.
    ais_announced announced;
    uint64_t frames; ///< Before this block.
    uint32_t block_frames;
    float peaks[2];
    ais_losses losses;

    ais_queue commands, journal;
    size_t n_cues_played;
    uint32_t n_waiting;
    ais_waiting waiting[AIS_WAITING_MAX];
    int16_t pressed; ///< The key that is being pressed, or AIS_BY_NOBODY.
    int32_t scene, learning;
    uint32_t n_taps;
    uint64_t taps[AIS_TAPS];

    uint32_t n_midi_in;
    ais_midi_message midi_in[AIS_MIDI_IN_MAX];
    ais_pickup pickups[AIS_MAPPING_MAX +
                       AIS_DEFAULT_CONTROLS]; ///< The preset's mappings, then the default map.
    ais_echo echo;
    ais_sync_state sync;
    ais_host_state host;

    ais_output output;
    ais_exchange exchange;
};

static inline const ais_control_settings *ais_control(const ais_engine *engine)
{
    return &engine->player.settings.control;
}

static inline bool ais_is_playing(const ais_engine *engine)
{
    return engine->transport == AIS_TRANSPORT_PLAYING;
}

/// The present frame, counted from the engine's first.
static inline uint64_t ais_frame_now(const ais_engine *engine)
{
    return engine->frames + engine->output.frame;
}

static inline void ais_emit(ais_engine *engine, ais_event_type type, int32_t value)
{
    ais_output_emit(&engine->output, (ais_event){.type = (uint8_t)type, .value = value});
}

// process.c

/// Plays everything that falls before `frame`.
void ais_play_until(ais_engine *engine, uint32_t frame);

// listen.c

void ais_listen(ais_engine *engine);

/// Has the player notice a change, and brings the clock, the sound and the listeners up to date.
void ais_notice_change(ais_engine *engine);
void ais_settle(ais_engine *engine);

// transport.c. These journal what they do.

void ais_transport_play(ais_engine *engine);
void ais_transport_stop(ais_engine *engine);
void ais_transport_end(ais_engine *engine);

/// Goes to `target`, from the top of the piece. `cue`, which may be NULL, is the reason.
void ais_transport_locate(ais_engine *engine, int64_t target, const ais_cue *cue);

/// Works on the locate that is under way.
void ais_transport_seek(ais_engine *engine);

// perform.c

void ais_journal(ais_engine *engine, ais_cue cue);

/// Carries a valid command out now.
void ais_perform(ais_engine *engine, const ais_command *command);
void ais_perform_value(ais_engine *engine, ais_param_id id, int32_t value);

// waiting.c

/// Carries a valid command out at its moment.
void ais_submit(ais_engine *engine, const ais_command *command);

/// The first position that a command waits for, or AIS_NEVER.
int64_t ais_waiting_due(const ais_engine *engine);

/// Carries out the oldest command whose moment has come, if there is one.
bool ais_waiting_perform(ais_engine *engine, bool is_row_due);

// load.c

void ais_load_replace(ais_engine *engine, const ais_preset *preset, uint32_t serial);

/// It overwrites `preset`.
void ais_load_merge(ais_engine *engine, ais_preset *preset, uint32_t serial);

/// Notes the preset's top, for the next merge to compare with.
void ais_load_remember(ais_engine *engine);

// exchange.c

/// Takes the commands and the preset that other threads have sent.
void ais_exchange_take(ais_engine *engine);
void ais_exchange_publish(ais_engine *engine);

// midi_in.c and mappings.c

void ais_midi_receive(ais_engine *engine, const uint8_t message[3]);

/// Returns false if nothing is mapped to the controller or note. The channel is from 1.
bool ais_mappings_receive(ais_engine *engine, ais_source source, uint8_t channel, uint8_t number,
                          uint8_t value);
void ais_mappings_forget(ais_engine *engine, int32_t address);

// sync.c

bool ais_sync_is_following(const ais_engine *engine);
void ais_sync_receive(ais_engine *engine, const uint8_t message[3]);

/// Call it when the transport or the settings of sync have changed.
void ais_sync_notice(ais_engine *engine);
void ais_sync_send_pulse(ais_engine *engine);
void ais_sync_watch(ais_engine *engine);

// host.c

/// Whether a host's transport is in charge, and not the engine's own.
bool ais_host_rules(const ais_engine *engine);
void ais_host_follow(ais_engine *engine);
