// Writing to a MIDI output so that no note is left on.
#pragma once

#include "io/device/midi_driver.h"

/// All zeros is the state to start in. It remembers what sounds while the port is away.
typedef struct ais_midi_sender {
    const ais_midi_driver *driver;
    ais_midi_stream *stream; ///< NULL while there is no port; messages are then dropped.
    uint8_t programs[16];    ///< From 1, to send again to a port that returns.
    bool is_on[16][128];
} ais_midi_sender;

/// Begins to use a stream: releases whatever was left on, and repeats the programs.
void ais_midi_sender_attach(ais_midi_sender *sender, const ais_midi_driver *driver,
                            ais_midi_stream *stream);

/// Unless the port is gone, it first releases every note and waits until all has left.
void ais_midi_sender_detach(ais_midi_sender *sender, bool is_gone);

/// Call ais_midi_sender_flush after each run of these three.
void ais_midi_sender_write(ais_midi_sender *sender, const ais_timed_midi *message);
void ais_midi_sender_release_all(ais_midi_sender *sender);
void ais_midi_sender_repeat_programs(ais_midi_sender *sender);

void ais_midi_sender_flush(ais_midi_sender *sender);
