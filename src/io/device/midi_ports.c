#include "io/device/midi_ports.h"

#include "base/queue.h"
#include "io/device/midi_clock_choice.h"
#include "io/device/midi_connections.h"
#include "io/device/worker.h"
#include "os/steady_clock.h"
#include "os/thread.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    OUT_QUEUE = 16384,
    IN_QUEUE = 4096,
    CHECK_MS = 400,
    IDLE_MS = 20,
    CLOSING_MS = 3000,
};

struct ais_midi_ports {
    ais_notices *notices;
    ais_worker worker;
    ais_queue outgoing, incoming;
    atomic_bool has_overflowed;

    ais_mutex lock; ///< For the copies that other threads read, and their requests.
    ais_connection shown[AIS_MIDI_SLOTS];
    ais_device_list shown_lists[AIS_DEVICE_KINDS];
    char wanted[AIS_DEVICE_KINDS][AIS_DEVICE_NAME_SIZE]; ///< Empty for no request.
    bool is_rescan;

    ais_midi_connections connections; ///< These two are the worker's own.
    ais_midi_clock_choice clock_choice;
};

void ais_midi_scan(ais_device_list *outputs, ais_device_list *inputs)
{
    outputs->count = inputs->count = 0;
    const ais_midi_driver *driver = ais_midi_driver_start();
    driver->list(outputs, inputs);
    driver->stop();
}

static void publish(ais_midi_ports *ports)
{
    ais_mutex_lock(&ports->lock);
    for (uint32_t i = 0; i < AIS_MIDI_SLOTS; i++) {
        const ais_midi_slot *slot = &ports->connections.slots[i];
        ports->shown[i].state = slot->state;
        memcpy(ports->shown[i].name, slot->device.name, sizeof slot->device.name);
    }
    memcpy(ports->shown_lists, ports->connections.lists, sizeof ports->shown_lists);
    ais_mutex_unlock(&ports->lock);
}

static void serve_requests(ais_midi_ports *ports)
{
    char wanted[AIS_DEVICE_KINDS][AIS_DEVICE_NAME_SIZE];
    ais_mutex_lock(&ports->lock);
    memcpy(wanted, ports->wanted, sizeof wanted);
    bool has_work = ports->is_rescan;
    ports->wanted[AIS_DEVICE_MIDI_OUT][0] = ports->wanted[AIS_DEVICE_MIDI_IN][0] = '\0';
    ports->is_rescan = false;
    ais_mutex_unlock(&ports->lock);

    for (ais_device_kind kind = AIS_DEVICE_MIDI_OUT; kind <= AIS_DEVICE_MIDI_IN; kind++) {
        if (*wanted[kind]) {
            ais_midi_connections_remove(&ports->connections, kind);
            has_work = true;
        }
    }
    if (!has_work) {
        return;
    }
    ais_midi_connections_rescan(&ports->connections);
    for (ais_device_kind kind = AIS_DEVICE_MIDI_OUT; kind <= AIS_DEVICE_MIDI_IN; kind++) {
        ais_error err;
        if (*wanted[kind] &&
            ais_midi_connections_add(&ports->connections, kind, wanted[kind], &err) != AIS_OK) {
            ais_notices_add(ports->notices, AIS_NOTICE_FAULT, "%s", err.message);
        }
    }
    publish(ports);
}

static void send_messages(ais_midi_ports *ports)
{
    ais_midi_connections *all = &ports->connections;
    for (ais_timed_midi message; ais_queue_pop(&ports->outgoing, &message);) {
        ais_midi_sender_write(&all->sender, &message);
        ais_midi_sender_write(&all->virtual_sender, &message);
    }
    if (atomic_exchange(&ports->has_overflowed, false)) {
        ais_midi_sender_release_all(&all->sender);
        ais_midi_sender_release_all(&all->virtual_sender);
        ais_notices_add(ports->notices, AIS_NOTICE_FAULT,
                        "MIDI was dropped, since the output is too slow for so many notes");
    }
    ais_midi_sender_flush(&all->sender);
    ais_midi_sender_flush(&all->virtual_sender);
}

/// Returns how many messages found no room.
static uint32_t take_in(ais_midi_ports *ports, const ais_midi_arrival *arrival)
{
    ais_timed_midi message = {.time = ais_now()};
    memcpy(message.bytes, arrival->bytes, sizeof message.bytes);
    // A port that we opened may also be connected to the virtual input, and is then two sources.
    const bool is_virtual = arrival->stream == ports->connections.virtual_sender.stream;
    const ais_midi_clock_verdict verdict = ais_midi_clock_choose(
        &ports->clock_choice, 2 * (int64_t)arrival->sender + is_virtual, &message);
    uint32_t n_dropped = 0;
    for (uint32_t i = 0; i < verdict.count; i++) {
        n_dropped += !ais_queue_push(&ports->incoming, &verdict.messages[i]);
    }
    if (verdict.is_new_clock) {
        ais_notices_add(ports->notices, AIS_NOTICE_INFO, "sync = midi follows the clock from '%s'",
                        ais_midi_connections_name_sender(&ports->connections, arrival));
    }
    return n_dropped;
}

static void receive_messages(ais_midi_ports *ports)
{
    ais_midi_connections *all = &ports->connections;
    uint32_t n_dropped = 0;
    // It stops after so many, so that a flood does not hold up the output.
    for (uint32_t i = 0; all->driver && i < 2 * IN_QUEUE; i++) {
        ais_midi_arrival arrival;
        const ais_midi_read outcome = all->driver->read(&arrival);
        if (outcome == AIS_MIDI_READ_NOTHING) {
            break;
        }
        if (outcome == AIS_MIDI_READ_MESSAGE) {
            n_dropped += take_in(ports, &arrival);
        } else {
            ais_notices_add(ports->notices, AIS_NOTICE_FAULT,
                            "the system dropped MIDI messages, since too many came at once");
        }
    }
    if (n_dropped > 0) {
        ais_notices_add(ports->notices, AIS_NOTICE_FAULT,
                        "%u MIDI messages were dropped, since too many came at once",
                        (unsigned)n_dropped);
    }
    if (all->has_lost_input) {
        ais_timed_midi message = {.time = ais_now()};
        memcpy(message.bytes, ais_midi_all_notes_off, sizeof message.bytes);
        all->has_lost_input = !ais_queue_push(&ports->incoming, &message);
    }
}

static void serve(void *self)
{
    ais_midi_ports *ports = self;
    ais_midi_connections *all = &ports->connections;
    for (int64_t checked = ais_now(); !ports->worker.must_stop;) {
        send_messages(ports);
        receive_messages(ports);
        serve_requests(ports);
        if (ais_now() - checked > CHECK_MS * AIS_MS) {
            ais_midi_connections_check(all);
            publish(ports);
            checked = ais_now();
        }
        ais_sleep(ais_midi_connections_are_open(all) ? AIS_MS / 2 : IDLE_MS * AIS_MS);
    }
    send_messages(ports);
    ais_midi_connections_close(all);
}

static ais_status start(ais_midi_ports *ports, const ais_midi_setup *setup, ais_error *err)
{
    ais_midi_connections *all = &ports->connections;
    if (!ais_queue_init(&ports->outgoing, OUT_QUEUE, sizeof(ais_timed_midi)) ||
        !ais_queue_init(&ports->incoming, IN_QUEUE, sizeof(ais_timed_midi))) {
        return ais_error_memory(err);
    }
    if (setup->has_virtual_ports && ais_midi_connections_add_virtual(all, err) != AIS_OK) {
        return err->status;
    }
    if (ais_midi_connections_add(all, AIS_DEVICE_MIDI_OUT, setup->output, err) != AIS_OK) {
        return err->status;
    }
    for (uint32_t i = 0; i < AIS_MIDI_INPUTS_MAX; i++) {
        if (ais_midi_connections_add(all, AIS_DEVICE_MIDI_IN, setup->inputs[i], err) != AIS_OK) {
            return err->status;
        }
    }
    publish(ports);
    return ais_worker_start(&ports->worker, serve, ports, true, err);
}

ais_midi_ports *ais_midi_ports_open(const ais_midi_setup *setup, ais_error *err)
{
    ais_midi_ports *ports = calloc(1, sizeof *ports);
    if (!ports) {
        ais_error_memory(err);
        return NULL;
    }
    ports->notices = ports->connections.notices = setup->notices;
    ais_mutex_init(&ports->lock);
    if (start(ports, setup, err) != AIS_OK) {
        ais_midi_connections_close(&ports->connections);
        ais_midi_ports_close(ports);
        return NULL;
    }
    return ports;
}

void ais_midi_ports_close(ais_midi_ports *ports)
{
    if (ports && ais_worker_stop(&ports->worker, CLOSING_MS * AIS_MS)) {
        ais_queue_destroy(&ports->outgoing);
        ais_queue_destroy(&ports->incoming);
        ais_mutex_destroy(&ports->lock);
        free(ports);
    }
}

void ais_midi_ports_send(ais_midi_ports *ports, const ais_timed_midi *message)
{
    if (!ais_queue_push(&ports->outgoing, message)) {
        ports->has_overflowed = true;
    }
}

bool ais_midi_ports_receive(ais_midi_ports *ports, ais_timed_midi *message)
{
    return ais_queue_pop(&ports->incoming, message);
}

void ais_midi_ports_select(ais_midi_ports *ports, ais_device_kind kind, const char *name)
{
    ais_mutex_lock(&ports->lock);
    snprintf(ports->wanted[kind], sizeof ports->wanted[kind], "%s", name ? name : "none");
    ais_mutex_unlock(&ports->lock);
}

void ais_midi_ports_rescan(ais_midi_ports *ports)
{
    ais_mutex_lock(&ports->lock);
    ports->is_rescan = true;
    ais_mutex_unlock(&ports->lock);
}

ais_connection ais_midi_ports_connection(ais_midi_ports *ports, ais_device_kind kind)
{
    ais_mutex_lock(&ports->lock);
    ais_connection connection = ports->shown[kind == AIS_DEVICE_MIDI_IN];
    for (uint32_t port = 2; port < AIS_MIDI_SLOTS && kind == AIS_DEVICE_MIDI_IN; port++) {
        connection =
            ports->shown[port].state == AIS_CONNECTION_LOST ? ports->shown[port] : connection;
    }
    ais_mutex_unlock(&ports->lock);
    return connection;
}

void ais_midi_ports_get_devices(ais_midi_ports *ports, ais_device_kind kind, ais_device_list *out)
{
    ais_mutex_lock(&ports->lock);
    *out = ports->shown_lists[kind];
    ais_mutex_unlock(&ports->lock);
}
