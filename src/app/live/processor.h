// The audio thread's whole job: MIDI in, one block of the engine, and its sound and MIDI out.
#pragma once

#include "io/device/audio_out.h"
#include "io/device/midi_ports.h"
#include "io/link/session.h"
#include "io/sound/recorder.h"
#include "io/soundfont/font_player.h"

#include <stdatomic.h>

typedef struct ais_processor {
    ais_engine *engine;
    ais_font_player *font_player; ///< Or NULL.
    ais_midi_ports *midi;
    ais_recorder *recorder; ///< May be NULL.
    ais_link_session *link; ///< NULL unless the user has permitted Ableton Link.
    bool is_link_refused;   ///< `sync` asks for it all the same. For the main thread.
    uint32_t rate_hz;
    float gain;
    bool has_message;
    ais_timed_midi message; ///< Received, and not yet handed to the engine.

    atomic_bool fades;     ///< Set it to fade the sound out, and clear it to fade in.
    atomic_bool has_faded; ///< Since `fades` was set.
    atomic_bool must_save; ///< The `save` action has come.
} ais_processor;

/// Sets `fades`, and waits up to `patience` for the silence. Not for the audio thread.
void ais_processor_fade_out(ais_processor *processor, int64_t patience);

/// The hooks of an ais_audio_setup, whose `self` is the processor.
ais_status ais_processor_set_rate(void *self, uint32_t rate_hz, ais_error *err);
void ais_processor_play(void *self, const ais_audio_block *block) AIS_REALTIME;
