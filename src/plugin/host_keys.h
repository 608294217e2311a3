// The keys that the host's instruments hold. Each goes strictly on, off, on, even while the plugin
// is bypassed or the host's buffer is full. For the thread that runs the engine.
#pragma once

#include "engine/engine.h"

/// Returns false if the host has no room.
typedef bool ais_midi_sink(void *self, uint32_t frame, const uint8_t *message, uint32_t size);

/// All zeros is the state to start in.
typedef struct ais_host_keys {
    uint32_t n_unsent_offs; ///< Note-offs that the host has not taken.
    uint8_t states[16][128];
} ais_host_keys;

/// Sends an event as MIDI. With `is_muted`, no note starts.
void ais_host_keys_send(ais_host_keys *keys, const ais_event *event, bool is_muted,
                        ais_midi_sink *sink, void *self) AIS_REALTIME;

/// Sends the note-offs that wait, and with `releases_all` one for every key that is held.
void ais_host_keys_send_offs(ais_host_keys *keys, bool releases_all, ais_midi_sink *sink,
                             void *self) AIS_REALTIME;
