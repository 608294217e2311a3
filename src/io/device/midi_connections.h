// The MIDI ports in use: opening them by name, noticing that one has gone, and finding it again.
//
// One thread at a time uses this.
#pragma once

#include "io/device/midi_ports.h"
#include "io/device/midi_sender.h"

enum {
    AIS_MIDI_SLOTS = 1 + AIS_MIDI_INPUTS_MAX ///< The output comes first.
};

typedef struct ais_midi_slot {
    ais_connection_state state;
    ais_device device;
    ais_midi_stream *stream;
    uint32_t last_scan; ///< The last scan after which the port was known to be there.
} ais_midi_slot;

/// All zeros, but for `notices`, is the state to start in.
typedef struct ais_midi_connections {
    ais_notices *notices;
    const ais_midi_driver *driver; ///< NULL until a port is wanted.
    uint32_t n_scans, n_checks;
    ais_device_list lists[AIS_DEVICE_KINDS], previous[AIS_DEVICE_KINDS];
    ais_midi_slot slots[AIS_MIDI_SLOTS];
    ais_midi_sender sender, virtual_sender;
    uint32_t n_listeners; ///< To the virtual output.
    bool has_lost_input;  ///< For the owner to clear.
} ais_midi_connections;

/// Starts the best driver that works here.
const ais_midi_driver *ais_midi_driver_start(void);

/// Call it before any port is opened.
ais_status ais_midi_connections_add_virtual(ais_midi_connections *all, ais_error *err);

/// Opens the port that `name` means, if any, among those that are not open. There must be room.
ais_status ais_midi_connections_add(ais_midi_connections *all, ais_device_kind kind,
                                    const char *name, ais_error *err);

/// Closes the output, or all the inputs. Virtual ports stay.
void ais_midi_connections_remove(ais_midi_connections *all, ais_device_kind kind);

/// Lists the ports afresh, and opens those that have returned.
void ais_midi_connections_rescan(ais_midi_connections *all);

/// Looks for ports that have gone or returned. Call it a few times a second.
void ais_midi_connections_check(ais_midi_connections *all);

bool ais_midi_connections_are_open(const ais_midi_connections *all);

/// The name of the port that a message came from.
const char *ais_midi_connections_name_sender(ais_midi_connections *all,
                                             const ais_midi_arrival *arrival);

/// Delivers what is waiting, and a note-off for whatever still sounds.
void ais_midi_connections_close(ais_midi_connections *all);
