// MIDI in and out, by the names of ports, for as long as it takes.
//
// A driver is not thread-safe and can block, so one thread makes every call to it, and the audio
// thread only uses queues. A process has one of these at a time.
#pragma once

#include "io/device/device.h"
#include "io/device/midi_message.h"
#include "os/steady_clock.h"

enum {
    AIS_MIDI_INPUTS_MAX = 8
};

/// Names are as for ais_device_find, and NULL for none.
typedef struct ais_midi_setup {
    const char *output;
    const char *inputs[AIS_MIDI_INPUTS_MAX];
    bool has_virtual_ports; ///< An input and an output of our own, beside the others.
    ais_notices *notices;
} ais_midi_setup;

typedef struct ais_midi_ports ais_midi_ports;

/// Lists the ports, while no ais_midi_ports exists.
void ais_midi_scan(ais_device_list *outputs, ais_device_list *inputs);

/// Returns NULL on failure.
ais_midi_ports *ais_midi_ports_open(const ais_midi_setup *setup, ais_error *err);

/// Delivers what is waiting, and a note-off for whatever still sounds. Returns in bounded time.
/// Accepts NULL.
void ais_midi_ports_close(ais_midi_ports *ports);

/// Messages are sent in order. If too many wait, it is dropped and every note is released.
void ais_midi_ports_send(ais_midi_ports *ports, const ais_timed_midi *message) AIS_REALTIME;

/// Gives the messages of all inputs, with the clock of only one.
bool ais_midi_ports_receive(ais_midi_ports *ports, ais_timed_midi *message) AIS_REALTIME;

/// These return at once; the outcome is a notice. Choosing an input replaces all the others.
void ais_midi_ports_select(ais_midi_ports *ports, ais_device_kind kind, const char *name);
void ais_midi_ports_rescan(ais_midi_ports *ports);

/// Of several inputs, a lost one comes first.
ais_connection ais_midi_ports_connection(ais_midi_ports *ports, ais_device_kind kind);
void ais_midi_ports_get_devices(ais_midi_ports *ports, ais_device_kind kind, ais_device_list *out);
