// MIDI through PortMidi, which knows no clients and learns of a lost port only by a failed write.
//
// It schedules each message by its distance from "now", in whole milliseconds of a clock that is
// not the system's, so two messages can change places. Holding "now" still for a batch keeps the
// order within it, and a key's messages in different batches are kept two milliseconds apart.
#include "io/device/midi_driver.h"

#include "os/steady_clock.h"
#include "piece/midi_status.h"

#include <portmidi.h>
#include <stdlib.h>

enum {
    LATENCY_MS = 1, ///< Timestamps count only if this is not 0.
    BUFFER_MESSAGES = 4096,
    ERA_MS = 1 << 30, ///< Timestamps have 31 bits, so the origin moves on after this long.
};

typedef struct stream {
    struct stream *next;
    PortMidiStream *port;
    PmDeviceID device;
    bool is_input, has_failed, is_in_batch;
    int64_t origin; ///< The time of PortMidi's millisecond 0.
    int64_t batch_time;
    PmTimestamp now, last;
    uint32_t batch;
    struct sent_key {
        PmTimestamp stamp;
        uint32_t batch;
    } keys[16][128];
} stream;

static stream *streams;
static bool is_initialized;

/// PortMidi is initialized by each listing, since only then does it look for ports.
static bool start(void)
{
    return true;
}

static void stop(void)
{
    if (is_initialized) {
        Pm_Terminate();
    }
    is_initialized = false;
}

static void list_ports(ais_device_list *outputs, ais_device_list *inputs)
{
    stop();
    is_initialized = Pm_Initialize() == pmNoError;
    for (PmDeviceID i = 0; i < Pm_CountDevices(); i++) {
        const PmDeviceInfo *info = Pm_GetDeviceInfo(i);
        ais_device *device =
            ais_device_add(info->output ? outputs : inputs, info->name, info->interf, i);
        if (device) {
            device->is_default =
                i == Pm_GetDefaultOutputDeviceID() || i == Pm_GetDefaultInputDeviceID();
        }
    }
}

/// An input is given this clock too, which keeps PortMidi from starting its own.
static PmTimestamp tell_time(void *self)
{
    return ((const stream *)self)->now;
}

static void begin_batch(stream *opened)
{
    opened->batch++;
    opened->batch_time = ais_now();
    if (opened->origin == 0 || opened->batch_time - opened->origin > ERA_MS * AIS_MS) {
        opened->origin = opened->batch_time - AIS_SECOND;
        opened->last = 0;
    }
    opened->now = (PmTimestamp)((opened->batch_time - opened->origin) / AIS_MS);
}

static ais_midi_stream *open_port(ais_device_kind kind, const ais_device *device, ais_error *err)
{
    stream *opened = calloc(1, sizeof *opened);
    if (!opened) {
        ais_error_memory(err);
        return NULL;
    }
    opened->device = device->index;
    opened->is_input = kind == AIS_DEVICE_MIDI_IN;
    begin_batch(opened);
    const PmError fault =
        opened->is_input
            ? Pm_OpenInput(&opened->port, device->index, NULL, BUFFER_MESSAGES, tell_time, opened)
            : Pm_OpenOutput(&opened->port, device->index, NULL, BUFFER_MESSAGES, tell_time, opened,
                            LATENCY_MS);
    if (fault != pmNoError) {
        char cause[PM_HOST_ERROR_MSG_LEN] = "";
        Pm_GetHostErrorText(cause, sizeof cause);
        ais_error_set(err, AIS_ERR_IO, "%s", *cause ? cause : Pm_GetErrorText(fault));
        free(opened);
        return NULL;
    }
    if (opened->is_input) {
        Pm_SetFilter(opened->port, PM_FILT_ACTIVE | PM_FILT_SYSEX);
    }
    opened->next = streams;
    streams = opened;
    return opened;
}

static ais_midi_stream *create_virtual(ais_error *err)
{
#if AIS_WITH_ALSA
    ais_error_set(err, AIS_ERR_IO,
                  "ALSA's sequencer, /dev/snd/seq, cannot be opened; try sudo modprobe snd-seq");
#else
    ais_error_set(err, AIS_ERR_IO,
                  "this system has none; name a loopback port with --midi-out and --midi-in");
#endif
    return NULL;
}

static void close_port(ais_midi_stream *self)
{
    stream *opened = self;
    stream **link = &streams;
    while (*link != opened) {
        link = &(*link)->next;
    }
    *link = opened->next;
    Pm_Close(opened->port);
    free(opened);
}

static uint32_t count_peers(ais_midi_stream *self)
{
    return ((const stream *)self)->has_failed ? 0 : 1;
}

static void write_message(ais_midi_stream *self, const ais_timed_midi *message)
{
    stream *opened = self;
    if (!opened->is_in_batch) {
        begin_batch(opened);
        opened->is_in_batch = true;
    }
    const uint8_t *bytes = message->bytes;
    const int64_t wait_ms = (message->time - opened->batch_time + AIS_MS / 2) / AIS_MS - LATENCY_MS;
    PmTimestamp stamp = opened->now + (PmTimestamp)(wait_ms > 0 ? wait_ms : 0);
    stamp = stamp > opened->last ? stamp : opened->last;
    const uint32_t kind = bytes[0] & 0xF0U;
    if (kind == AIS_MIDI_NOTE_OFF || kind == AIS_MIDI_NOTE_ON) {
        struct sent_key *key = &opened->keys[bytes[0] & 0x0F][bytes[1]];
        const bool is_close = key->stamp <= opened->last && stamp < key->stamp + 2;
        stamp = key->batch != opened->batch && is_close ? key->stamp + 2 : stamp;
        *key = (struct sent_key){stamp, opened->batch};
    }
    opened->last = stamp;
    opened->has_failed |=
        Pm_WriteShort(opened->port, stamp, Pm_Message(bytes[0], bytes[1], bytes[2])) < 0;
}

static int64_t flush(ais_midi_stream *self)
{
    stream *opened = self;
    opened->is_in_batch = false;
    return opened->origin + (opened->last + LATENCY_MS) * AIS_MS;
}

static ais_midi_read read_message(ais_midi_arrival *arrival)
{
    for (const stream *opened = streams; opened; opened = opened->next) {
        PmEvent event;
        const int count = opened->is_input ? Pm_Read(opened->port, &event, 1) : 0;
        if (count == pmBufferOverflow) {
            return AIS_MIDI_READ_OVERFLOW;
        }
        if (count == 1) {
            const uint32_t word = (uint32_t)event.message;
            *arrival =
                (ais_midi_arrival){opened,
                                   opened->device,
                                   {(uint8_t)word, (uint8_t)(word >> 8), (uint8_t)(word >> 16)}};
            return AIS_MIDI_READ_MESSAGE;
        }
    }
    return AIS_MIDI_READ_NOTHING;
}

const ais_midi_driver ais_midi_portmidi = {
    .start = start,
    .stop = stop,
    .list = list_ports,
    .open = open_port,
    .create_virtual = create_virtual,
    .close = close_port,
    .count_peers = count_peers,
    .write = write_message,
    .flush = flush,
    .read = read_message,
};
