#include "io/device/midi_ports.h"

#include "base/queue.h"
#include "io/device/midi_presence.h"
#include "io/device/midi_sender.h"
#include "io/device/worker.h"
#include "os/clock.h"
#include "os/thread.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    N_PORTS = 1 + AIS_MIDI_INPUTS_MAX, ///< The output comes first.
    OUT_QUEUE = 16384,
    IN_QUEUE = 4096,
    CHECK_MS = 400,
    BLIND_CHECKS = 5, ///< Where presence is unknown, a lost port is looked for after this many.
    IDLE_MS = 20,
    CLOSING_MS = 3000,
};

struct ais_midi_ports {
    ais_notices *notices;
    ais_worker worker;
    ais_queue outgoing, incoming;
    atomic_bool has_overflowed;

    ais_mutex lock; ///< For the copies that other threads read, and their requests.
    ais_connection shown[N_PORTS];
    ais_device_list shown_lists[AIS_DEVICE_KINDS];
    char wanted[AIS_DEVICE_KINDS][AIS_DEVICE_NAME_SIZE]; ///< Empty for no request.
    bool is_rescan;

    bool is_initialized;
    uint32_t n_checks;
    ais_connection connections[N_PORTS];
    ais_device_list lists[AIS_DEVICE_KINDS];
    PortMidiStream *inputs[N_PORTS];
    ais_midi_sender sender;
};

static ais_device_kind kind_of(uint32_t port)
{
    return port == 0 ? AIS_DEVICE_MIDI_OUT : AIS_DEVICE_MIDI_IN;
}

static void list_ports(ais_device_list *outputs, ais_device_list *inputs)
{
    outputs->count = inputs->count = 0;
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

void ais_midi_scan(ais_device_list *outputs, ais_device_list *inputs)
{
    Pm_Initialize();
    list_ports(outputs, inputs);
    Pm_Terminate();
}

static void let_go(ais_midi_ports *ports)
{
    ais_midi_sender_close(&ports->sender, ports->connections[0].state == AIS_CONNECTION_LOST);
    for (uint32_t port = 1; port < N_PORTS; port++) {
        if (ports->inputs[port]) {
            Pm_Close(ports->inputs[port]);
            ports->inputs[port] = NULL;
        }
    }
    if (ports->is_initialized) {
        Pm_Terminate();
    }
    ports->is_initialized = false;
}

/// PortMidi looks for ports only as it initialises, and numbers them anew.
static void scan(ais_midi_ports *ports)
{
    let_go(ports);
    ports->is_initialized = Pm_Initialize() == pmNoError;
    list_ports(&ports->lists[AIS_DEVICE_MIDI_OUT], &ports->lists[AIS_DEVICE_MIDI_IN]);
}

static void publish(ais_midi_ports *ports)
{
    ais_mutex_lock(&ports->lock);
    memcpy(ports->shown, ports->connections, sizeof ports->shown);
    memcpy(ports->shown_lists, ports->lists, sizeof ports->lists);
    ais_mutex_unlock(&ports->lock);
}

static PmTimestamp tell_no_time(void *self)
{
    (void)self; // Giving a clock keeps PortMidi from starting its own; we stamp input ourselves.
    return 1;
}

static ais_status connect_to(ais_midi_ports *ports, uint32_t port, const ais_device *device,
                             ais_error *err)
{
    PortMidiStream **input = &ports->inputs[port];
    const PmError fault =
        port == 0 ? ais_midi_sender_open(&ports->sender, device->index)
                  : Pm_OpenInput(input, device->index, NULL, IN_QUEUE, tell_no_time, NULL);
    if (fault != pmNoError) {
        char cause[PM_HOST_ERROR_MSG_LEN] = "";
        Pm_GetHostErrorText(cause, sizeof cause);
        *input = NULL;
        return ais_error_set(err, AIS_ERR_IO, "cannot open the %s '%s': %s",
                             ais_device_kind_name(kind_of(port)), device->name,
                             *cause ? cause : Pm_GetErrorText(fault));
    }
    if (port > 0) {
        Pm_SetFilter(*input, PM_FILT_ACTIVE | PM_FILT_SYSEX);
    }
    ports->connections[port].state = AIS_CONNECTION_OPEN;
    memcpy(ports->connections[port].name, device->name, sizeof device->name);
    return AIS_OK;
}

static ais_status connect_by_name(ais_midi_ports *ports, uint32_t port, const char *name,
                                  ais_error *err)
{
    if (ais_device_is_none(name)) {
        return AIS_OK;
    }
    if (!ports->is_initialized) {
        scan(ports);
    }
    const ais_device *device =
        ais_device_find(&ports->lists[kind_of(port)], kind_of(port), name, err);
    return device ? connect_to(ports, port, device, err) : AIS_ERR_INPUT;
}

static void declare_lost(ais_midi_ports *ports, uint32_t port)
{
    ports->connections[port].state = AIS_CONNECTION_LOST;
    if (port == 0) {
        ais_midi_sender_close(&ports->sender, true);
    } else { // Its keys can no longer be lifted.
        ais_queue_push(&ports->incoming, &(ais_timed_midi){ais_now(), {0xB0, 123, 0}});
    }
    ais_notices_add(ports->notices, AIS_NOTICE_FAULT,
                    "lost the %s '%s'; it will be opened again when it returns",
                    ais_device_kind_name(kind_of(port)), ports->connections[port].name);
}

static void reconnect(ais_midi_ports *ports)
{
    scan(ports);
    for (uint32_t port = 0; port < N_PORTS; port++) {
        const ais_connection before = ports->connections[port];
        if (before.state == AIS_CONNECTION_NONE) {
            continue;
        }
        const ais_device *device = ais_device_find_again(&ports->lists[kind_of(port)], before.name);
        const bool is_open = device && connect_to(ports, port, device, NULL) == AIS_OK;
        if (is_open && before.state == AIS_CONNECTION_LOST) {
            ais_notices_add(ports->notices, AIS_NOTICE_INFO, "the %s '%s' is back",
                            ais_device_kind_name(kind_of(port)), before.name);
        } else if (!is_open && before.state == AIS_CONNECTION_OPEN) {
            declare_lost(ports, port);
        }
    }
}

static void check_presence(ais_midi_ports *ports)
{
    bool may_be_back = false;
    ports->n_checks++;
    for (uint32_t port = 0; port < N_PORTS; port++) {
        const ais_connection *connection = &ports->connections[port];
        if (connection->state == AIS_CONNECTION_NONE) {
            continue;
        }
        const ais_presence presence = ais_midi_presence(connection->name);
        const bool is_known = presence != AIS_PRESENCE_UNKNOWN;
        if (connection->state == AIS_CONNECTION_LOST) {
            may_be_back |=
                is_known ? presence != AIS_PRESENCE_ABSENT : ports->n_checks % BLIND_CHECKS == 0;
        } else if (is_known ? presence != AIS_PRESENCE_CONNECTED
                            : port == 0 && ports->sender.has_failed) {
            declare_lost(ports, port);
        }
    }
    if (may_be_back) {
        reconnect(ports);
    }
    publish(ports);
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

    for (uint32_t port = 0; port < N_PORTS; port++) {
        if (*wanted[kind_of(port)]) {
            ports->connections[port] = (ais_connection){.state = AIS_CONNECTION_NONE};
            has_work = true;
        }
    }
    if (!has_work) {
        return;
    }
    reconnect(ports);
    for (uint32_t port = 0; port < 2; port++) {
        ais_error err;
        if (*wanted[kind_of(port)] &&
            connect_by_name(ports, port, wanted[kind_of(port)], &err) != AIS_OK) {
            ais_notices_add(ports->notices, AIS_NOTICE_FAULT, "%s", err.message);
        }
    }
    publish(ports);
}

static void carry_messages(ais_midi_ports *ports)
{
    ais_timed_midi message;
    ais_midi_sender_begin(&ports->sender);
    while (ais_queue_pop(&ports->outgoing, &message)) {
        ais_midi_sender_write(&ports->sender, &message);
    }
    if (atomic_exchange(&ports->has_overflowed, false)) {
        ais_midi_sender_release_all(&ports->sender);
        ais_notices_add(ports->notices, AIS_NOTICE_FAULT,
                        "MIDI was dropped, since the output is too slow for so many notes");
    }
    uint32_t n_dropped = 0;
    for (uint32_t port = 1; port < N_PORTS; port++) {
        PmEvent event;
        while (ports->inputs[port] && Pm_Read(ports->inputs[port], &event, 1) == 1) {
            const uint32_t word = (uint32_t)event.message;
            message = (ais_timed_midi){
                ais_now(), {(uint8_t)word, (uint8_t)(word >> 8), (uint8_t)(word >> 16)}};
            n_dropped += !ais_queue_push(&ports->incoming, &message);
        }
    }
    if (n_dropped > 0) {
        ais_notices_add(ports->notices, AIS_NOTICE_FAULT,
                        "%u MIDI messages were dropped, since too many came at once",
                        (unsigned)n_dropped);
    }
}

static void serve(void *self)
{
    ais_midi_ports *ports = self;
    for (int64_t checked = ais_now(); !ports->worker.must_stop;) {
        carry_messages(ports);
        serve_requests(ports);
        if (ais_now() - checked > CHECK_MS * AIS_MS) {
            check_presence(ports);
            checked = ais_now();
        }
        ais_sleep(ports->sender.stream || ports->inputs[1] ? AIS_MS / 2 : IDLE_MS * AIS_MS);
    }
    carry_messages(ports);
    let_go(ports);
}

ais_midi_ports *ais_midi_ports_open(const char *output, const char *const *inputs,
                                    ais_notices *notices, ais_error *err)
{
    ais_midi_ports *ports = calloc(1, sizeof *ports);
    if (!ports) {
        ais_error_memory(err);
        return NULL;
    }
    ports->notices = notices;
    ais_mutex_init(&ports->lock);
    ais_status status = ais_queue_init(&ports->outgoing, OUT_QUEUE, sizeof(ais_timed_midi)) &&
                                ais_queue_init(&ports->incoming, IN_QUEUE, sizeof(ais_timed_midi))
                            ? connect_by_name(ports, 0, output, err)
                            : ais_error_memory(err);
    for (uint32_t i = 0; status == AIS_OK && i < AIS_MIDI_INPUTS_MAX && inputs[i]; i++) {
        status = connect_by_name(ports, 1 + i, inputs[i], err);
    }
    publish(ports);
    if (status != AIS_OK || ais_worker_start(&ports->worker, serve, ports, true, err) != AIS_OK) {
        let_go(ports);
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
    for (uint32_t port = 2; port < N_PORTS && kind == AIS_DEVICE_MIDI_IN; port++) {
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
