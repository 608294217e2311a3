// What a system's MIDI must offer. ALSA's sequencer fills it on Linux, and PortMidi elsewhere.
//
// A driver's state is global and its calls can block, so one thread at a time makes them all.
#pragma once

#include "io/device/device.h"
#include "io/device/midi_message.h"

/// The name by which other programs know our virtual ports.
#define AIS_MIDI_CLIENT_NAME "aiswalk"

/// An open port, or the pair of virtual ones. Each driver has a struct of its own behind it.
typedef void ais_midi_stream;

typedef struct ais_midi_arrival {
    const ais_midi_stream *stream;
    int32_t sender; ///< The index of the device that sent it. Many can send to a virtual input.
    uint8_t bytes[3];
} ais_midi_arrival;

typedef enum ais_midi_read {
    AIS_MIDI_READ_NOTHING,
    AIS_MIDI_READ_MESSAGE,
    AIS_MIDI_READ_OVERFLOW, ///< Messages were lost. More may be waiting.
} ais_midi_read;

typedef struct ais_midi_driver {
    /// Whether `list` can be called while ports are open, and a port keeps its index. If not, each
    /// stream from `open` must be closed first.
    bool lists_while_open;

    /// Returns false if the system lacks this kind of MIDI.
    bool (*start)(void);
    void (*stop)(void);

    /// Appends the ports of other programs and devices.
    void (*list)(ais_device_list *outputs, ais_device_list *inputs);

    /// Returns NULL with the system's reason.
    ais_midi_stream *(*open)(ais_device_kind kind, const ais_device *device, ais_error *err);

    /// Makes a virtual input and output, before any port is opened. A driver that has none returns
    /// NULL with an error that says what to use instead.
    ais_midi_stream *(*create_virtual)(ais_error *err);

    /// Drops what has not left yet.
    void (*close)(ais_midi_stream *stream);

    /// How many ports are at the other end: 0 once an opened port has gone, and for virtual ports
    /// the number that listen.
    uint32_t (*count_peers)(ais_midi_stream *stream);

    /// Messages leave in order, each at its time or as soon after as that allows. Call `flush`
    /// after each run of them. It returns the time by which all will have left.
    void (*write)(ais_midi_stream *stream, const ais_timed_midi *message);
    int64_t (*flush)(ais_midi_stream *stream);

    /// The next message from any input, but for active sensing and system exclusive.
    ais_midi_read (*read)(ais_midi_arrival *arrival);
} ais_midi_driver;

extern const ais_midi_driver ais_midi_alsa, ais_midi_portmidi;
