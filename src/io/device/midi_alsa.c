// MIDI through ALSA's sequencer. We are one client, with a port for each stream.
#include "io/device/midi_driver.h"

#include "base/integer.h"
#include "os/steady_clock.h"

#include <alsa/asoundlib.h>
#include <errno.h>
#include <string.h>

enum {
    STREAMS_MAX = 16,
    PORTS_PER_CLIENT = 256,
    POOL_EVENTS = 2000,     ///< The most that the kernel holds for a client, in each direction.
    FULL_POOL_MS = 1500,    ///< How long to wait for room, which is more than the longest latency.
    DECODED_MAX = 12,       ///< An event can stand for four control changes.
    CLOCK_READING_US = 250, ///< A reading of the queue's clock that takes longer is not trusted.
};

/// Its place in `alsa.streams` is the number of its port.
typedef struct stream {
    bool is_open, is_input, is_virtual;
} stream;

static struct {
    snd_seq_t *seq;
    snd_midi_event_t *encoder, *decoder;
    snd_seq_client_info_t *client_info;
    snd_seq_port_info_t *port_info;
    snd_seq_queue_status_t *queue_status;
    stream streams[STREAMS_MAX];

    int queue;            ///< Negative until there is an output.
    int64_t queue_origin; ///< By ais_now, when the queue's clock read 0. The two clocks drift.
    bool is_origin_fresh;
    int64_t last_due; ///< By the queue's clock.

    ais_midi_arrival arrival; ///< Where the decoded bytes came from.
    uint8_t decoded[DECODED_MAX + 2];
    long n_decoded, n_taken;
} alsa;

static int port_of(const stream *opened)
{
    return (int)(opened - alsa.streams);
}

static int32_t index_of(snd_seq_addr_t address)
{
    return address.client * PORTS_PER_CLIENT + address.port;
}

static void stop(void)
{
    if (alsa.encoder) {
        snd_midi_event_free(alsa.encoder);
    }
    if (alsa.decoder) {
        snd_midi_event_free(alsa.decoder);
    }
    snd_seq_client_info_free(alsa.client_info);
    snd_seq_port_info_free(alsa.port_info);
    snd_seq_queue_status_free(alsa.queue_status);
    snd_seq_close(alsa.seq);
    memset(&alsa, 0, sizeof alsa);
}

static bool start(void)
{
    if (snd_seq_open(&alsa.seq, "default", SND_SEQ_OPEN_DUPLEX, SND_SEQ_NONBLOCK) < 0) {
        return false;
    }
    if (snd_midi_event_new(DECODED_MAX, &alsa.encoder) < 0 ||
        snd_midi_event_new(DECODED_MAX, &alsa.decoder) < 0 ||
        snd_seq_client_info_malloc(&alsa.client_info) < 0 ||
        snd_seq_port_info_malloc(&alsa.port_info) < 0 ||
        snd_seq_queue_status_malloc(&alsa.queue_status) < 0) {
        stop();
        return false;
    }
    snd_midi_event_no_status(alsa.decoder, 1);
    snd_seq_set_client_pool_output(alsa.seq, POOL_EVENTS);
    snd_seq_set_client_pool_input(alsa.seq, POOL_EVENTS);
    // The plain name is kept for a client with virtual ports, which others look up by it.
    snd_seq_set_client_name(alsa.seq, AIS_MIDI_CLIENT_NAME " connections");
    alsa.queue = -1;
    return true;
}

static void add_port(ais_device_list *list)
{
    ais_device *device = ais_device_add(list, snd_seq_port_info_get_name(alsa.port_info), "ALSA",
                                        index_of(*snd_seq_port_info_get_addr(alsa.port_info)));
    if (device) {
        ais_device_set_client(device, snd_seq_client_info_get_name(alsa.client_info));
        device->is_default = list->count == 1;
    }
}

static void list_ports(ais_device_list *outputs, ais_device_list *inputs)
{
    snd_seq_client_info_set_client(alsa.client_info, SND_SEQ_CLIENT_SYSTEM);
    while (snd_seq_query_next_client(alsa.seq, alsa.client_info) == 0) {
        const int client = snd_seq_client_info_get_client(alsa.client_info);
        if (client == snd_seq_client_id(alsa.seq)) {
            continue;
        }
        snd_seq_port_info_set_client(alsa.port_info, client);
        snd_seq_port_info_set_port(alsa.port_info, -1);
        while (snd_seq_query_next_port(alsa.seq, alsa.port_info) == 0) {
            const unsigned abilities = snd_seq_port_info_get_capability(alsa.port_info);
            if (abilities & SND_SEQ_PORT_CAP_SUBS_WRITE) {
                add_port(outputs);
            }
            if (abilities & SND_SEQ_PORT_CAP_SUBS_READ) {
                add_port(inputs);
            }
        }
    }
}

/// Returns 0, or ALSA's error.
static int start_queue(void)
{
    if (alsa.queue >= 0) {
        return 0;
    }
    alsa.queue = snd_seq_alloc_named_queue(alsa.seq, AIS_MIDI_CLIENT_NAME);
    if (alsa.queue < 0) {
        return alsa.queue;
    }
    snd_seq_control_queue(alsa.seq, alsa.queue, SND_SEQ_EVENT_START, 0, NULL);
    const int fault = snd_seq_drain_output(alsa.seq);
    alsa.queue_origin = ais_now();
    return fault;
}

static stream *create_port(const char *name, unsigned abilities, ais_error *err)
{
    int port = abilities & SND_SEQ_PORT_CAP_READ ? start_queue() : 0;
    if (port >= 0) {
        port =
            snd_seq_create_simple_port(alsa.seq, name, abilities,
                                       SND_SEQ_PORT_TYPE_MIDI_GENERIC | SND_SEQ_PORT_TYPE_SOFTWARE |
                                           SND_SEQ_PORT_TYPE_APPLICATION);
    }
    if (port < 0 || port >= STREAMS_MAX) {
        ais_error_set(err, AIS_ERR_IO, "%s", snd_strerror(port < 0 ? port : -EMFILE));
        return NULL;
    }
    alsa.streams[port] = (stream){.is_open = true};
    return &alsa.streams[port];
}

static void close_port(ais_midi_stream *self)
{
    stream *opened = self;
    snd_seq_delete_simple_port(alsa.seq, port_of(opened));
    opened->is_open = false;
}

static ais_midi_stream *open_port(ais_device_kind kind, const ais_device *device, ais_error *err)
{
    const bool is_input = kind == AIS_DEVICE_MIDI_IN;
    const unsigned ability = is_input ? SND_SEQ_PORT_CAP_WRITE : SND_SEQ_PORT_CAP_READ;
    stream *opened =
        create_port(is_input ? "midi-in" : "midi-out", ability | SND_SEQ_PORT_CAP_NO_EXPORT, err);
    if (!opened) {
        return NULL;
    }
    opened->is_input = is_input;
    const int client = device->index / PORTS_PER_CLIENT;
    const int port = device->index % PORTS_PER_CLIENT;
    const int fault = is_input ? snd_seq_connect_from(alsa.seq, port_of(opened), client, port)
                               : snd_seq_connect_to(alsa.seq, port_of(opened), client, port);
    if (fault < 0) {
        close_port(opened);
        ais_error_set(err, AIS_ERR_IO, "%s", snd_strerror(fault));
        return NULL;
    }
    return opened;
}

/// One port goes both ways, so that the client's name alone is the address of either.
static ais_midi_stream *create_virtual(ais_error *err)
{
    snd_seq_set_client_name(alsa.seq, AIS_MIDI_CLIENT_NAME);
    stream *opened =
        create_port(AIS_MIDI_CLIENT_NAME,
                    SND_SEQ_PORT_CAP_READ | SND_SEQ_PORT_CAP_SUBS_READ | SND_SEQ_PORT_CAP_WRITE |
                        SND_SEQ_PORT_CAP_SUBS_WRITE | SND_SEQ_PORT_CAP_DUPLEX,
                    err);
    if (opened) {
        opened->is_virtual = true;
    }
    return opened;
}

static uint32_t count_peers(ais_midi_stream *self)
{
    const stream *opened = self;
    if (snd_seq_get_port_info(alsa.seq, port_of(opened), alsa.port_info) < 0) {
        return 0;
    }
    return (uint32_t)(opened->is_input ? snd_seq_port_info_get_write_use(alsa.port_info)
                                       : snd_seq_port_info_get_read_use(alsa.port_info));
}

static void refresh_origin(void)
{
    const int64_t before = ais_now();
    if (snd_seq_get_queue_status(alsa.seq, alsa.queue, alsa.queue_status) < 0 ||
        ais_now() - before > CLOCK_READING_US * AIS_MS / 1000) {
        return;
    }
    const snd_seq_real_time_t *time = snd_seq_queue_status_get_real_time(alsa.queue_status);
    alsa.queue_origin = before - time->tv_sec * AIS_SECOND - time->tv_nsec;
    alsa.is_origin_fresh = true;
}

/// The queue keeps the order of events that are due together, so times need only never go back.
static void write_message(ais_midi_stream *self, const ais_timed_midi *message)
{
    snd_seq_event_t event = {0};
    snd_midi_event_reset_encode(alsa.encoder);
    snd_midi_event_encode(alsa.encoder, message->bytes, sizeof message->bytes, &event);
    if (event.type == SND_SEQ_EVENT_NONE) {
        return;
    }
    if (!alsa.is_origin_fresh) {
        refresh_origin();
    }
    alsa.last_due = ais_max(alsa.last_due, message->time - alsa.queue_origin);
    event.source.port = (uint8_t)port_of(self);
    event.dest = (snd_seq_addr_t){SND_SEQ_ADDRESS_SUBSCRIBERS, SND_SEQ_ADDRESS_UNKNOWN};
    event.queue = (uint8_t)alsa.queue;
    event.flags |= SND_SEQ_TIME_STAMP_REAL | SND_SEQ_TIME_MODE_ABS;
    event.time.time = (snd_seq_real_time_t){(unsigned)(alsa.last_due / AIS_SECOND),
                                            (unsigned)(alsa.last_due % AIS_SECOND)};
    for (uint32_t waited_ms = 0;
         snd_seq_event_output_direct(alsa.seq, &event) == -EAGAIN && waited_ms < FULL_POOL_MS;
         waited_ms++) {
        ais_sleep(AIS_MS);
    }
}

static int64_t flush(ais_midi_stream *self)
{
    (void)self;
    alsa.is_origin_fresh = false;
    return alsa.queue_origin + alsa.last_due;
}

static bool has_left_virtual_input(const snd_seq_event_t *event)
{
    return event->type == SND_SEQ_EVENT_PORT_UNSUBSCRIBED &&
           alsa.streams[event->dest.port].is_virtual &&
           event->data.connect.dest.client == snd_seq_client_id(alsa.seq);
}

static void decode(const snd_seq_event_t *event)
{
    alsa.n_decoded = alsa.n_taken = 0;
    if (event->dest.port >= STREAMS_MAX || !alsa.streams[event->dest.port].is_open ||
        event->type == SND_SEQ_EVENT_SYSEX || event->type == SND_SEQ_EVENT_SENSING) {
        return;
    }
    alsa.arrival.stream = &alsa.streams[event->dest.port];
    alsa.arrival.sender = index_of(event->source);
    memset(alsa.decoded, 0, sizeof alsa.decoded);
    if (has_left_virtual_input(event)) {
        memcpy(alsa.decoded, ais_midi_all_notes_off, sizeof ais_midi_all_notes_off);
        alsa.n_decoded = sizeof ais_midi_all_notes_off;
        return;
    }
    alsa.n_decoded = snd_midi_event_decode(alsa.decoder, alsa.decoded, DECODED_MAX, event);
}

static ais_midi_read read_message(ais_midi_arrival *arrival)
{
    while (alsa.n_taken >= alsa.n_decoded) {
        snd_seq_event_t *event = NULL;
        const int fault = snd_seq_event_input(alsa.seq, &event);
        if (fault < 0) {
            return fault == -ENOSPC ? AIS_MIDI_READ_OVERFLOW : AIS_MIDI_READ_NOTHING;
        }
        decode(event);
    }
    *arrival = alsa.arrival;
    memcpy(arrival->bytes, alsa.decoded + alsa.n_taken, sizeof arrival->bytes);
    alsa.n_taken += (long)sizeof arrival->bytes;
    return AIS_MIDI_READ_MESSAGE;
}

const ais_midi_driver ais_midi_alsa = {
    .lists_while_open = true,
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
