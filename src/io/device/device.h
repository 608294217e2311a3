// Audio and MIDI devices by name: lists of them, and the state of a connection to one.
#pragma once

#include "io/device/notices.h"

typedef enum ais_device_kind {
    AIS_DEVICE_AUDIO_OUT,
    AIS_DEVICE_MIDI_OUT,
    AIS_DEVICE_MIDI_IN,
    AIS_DEVICE_KINDS,
} ais_device_kind;

enum {
    AIS_DEVICE_NAME_SIZE = 128,
    AIS_DEVICES_MAX = 128,
};

typedef struct ais_device {
    /// Printable UTF-8, and unique in its list: a second device of one name ends in " #2".
    char name[AIS_DEVICE_NAME_SIZE];
    uint32_t name_size;  ///< Without that ending.
    char client[64];     ///< The program or hardware that a MIDI port belongs to, if it is known.
    char driver[32];     ///< Such as "ALSA".
    int32_t index;       ///< The driver's number for it.
    uint32_t rate_hz;    ///< Its own sample rate; 0 for MIDI.
    uint32_t first_scan; ///< Which scan found it first, where the list's owner counts them.
    bool is_default;
    bool is_open; ///< By us, where the list's owner marks that.
} ais_device;

typedef struct ais_device_list {
    uint32_t count;
    ais_device items[AIS_DEVICES_MAX];
} ais_device_list;

typedef enum ais_connection_state {
    AIS_CONNECTION_NONE, ///< No device is wanted.
    AIS_CONNECTION_OPEN,
    AIS_CONNECTION_LOST, ///< It will be opened again when its name returns.
} ais_connection_state;

typedef struct ais_connection {
    ais_connection_state state;
    char name[AIS_DEVICE_NAME_SIZE];
} ais_connection;

/// "audio output", "MIDI output" or "MIDI input".
const char *ais_device_kind_name(ais_device_kind kind);

/// Whether a name, which may be NULL, asks for no device.
bool ais_device_is_none(const char *name);

/// Appends a device and returns it, or NULL if the list is full.
ais_device *ais_device_add(ais_device_list *list, const char *name, const char *driver,
                           int32_t index);

void ais_device_set_client(ais_device *device, const char *client);

/// Whether two scans show one device, at one index.
bool ais_device_is_same(const ais_device *a, const ais_device *b);

/// The device with exactly this name, or NULL. The first number in brackets may differ, since it
/// is that of a card, as in "(hw:1,0)", or of a process, as in "Synth input port (4711:0)".
const ais_device *ais_device_find_again(const ais_device_list *list, const char *name);

/// The device that is `lost` come back, perhaps under new numbers, or NULL. It is never one that is
/// open, nor one that was there beside it at `last_scan`.
const ais_device *ais_device_find_returned(const ais_device_list *list, const ais_device *lost,
                                           uint32_t last_scan);

/// The device that a user means, in any letter case: the one with this name, or else the first
/// whose name, driver or client contains it, in that order. One that is not open comes first. ""
/// means the default. Otherwise it returns NULL with an error that lists the devices.
const ais_device *ais_device_find(const ais_device_list *list, ais_device_kind kind,
                                  const char *name, ais_error *err);
