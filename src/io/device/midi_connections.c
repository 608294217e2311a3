#include "io/device/midi_connections.h"

#include <string.h>

enum {
    BLIND_CHECKS = 5 ///< Where a scan closes every port, a lost one is sought after this many.
};

const ais_midi_driver *ais_midi_driver_start(void)
{
#if AIS_WITH_ALSA
    if (ais_midi_alsa.start()) {
        return &ais_midi_alsa;
    }
#endif
    ais_midi_portmidi.start();
    return &ais_midi_portmidi;
}

static ais_device_kind kind_of(const ais_midi_connections *all, const ais_midi_slot *slot)
{
    return slot == all->slots ? AIS_DEVICE_MIDI_OUT : AIS_DEVICE_MIDI_IN;
}

static void close_stream(ais_midi_connections *all, ais_midi_slot *slot)
{
    if (!slot->stream) {
        return;
    }
    if (kind_of(all, slot) == AIS_DEVICE_MIDI_OUT) {
        ais_midi_sender_detach(&all->sender, slot->state == AIS_CONNECTION_LOST);
    }
    all->driver->close(slot->stream);
    slot->stream = NULL;
}

static const ais_device *find_index(const ais_device_list *list, int32_t index)
{
    for (uint32_t i = 0; i < list->count; i++) {
        if (list->items[i].index == index) {
            return &list->items[i];
        }
    }
    return NULL;
}

static void scan(ais_midi_connections *all)
{
    if (!all->driver) {
        all->driver = ais_midi_driver_start();
    }
    for (uint32_t i = 0; i < AIS_MIDI_SLOTS && !all->driver->lists_while_open; i++) {
        close_stream(all, &all->slots[i]);
    }
    memcpy(all->previous, all->lists, sizeof all->lists);
    all->lists[AIS_DEVICE_MIDI_OUT].count = all->lists[AIS_DEVICE_MIDI_IN].count = 0;
    all->driver->list(&all->lists[AIS_DEVICE_MIDI_OUT], &all->lists[AIS_DEVICE_MIDI_IN]);
    all->n_scans++;
    for (uint32_t kind = 0; kind < AIS_DEVICE_KINDS; kind++) {
        for (uint32_t i = 0; i < all->lists[kind].count; i++) {
            ais_device *device = &all->lists[kind].items[i];
            const ais_device *before = find_index(&all->previous[kind], device->index);
            const bool is_known = before && ais_device_is_same(before, device);
            device->first_scan = is_known ? before->first_scan : all->n_scans;
        }
    }
}

/// The list for a slot, with the ports that are open marked.
static const ais_device_list *choices_for(ais_midi_connections *all, const ais_midi_slot *slot)
{
    ais_device_list *list = &all->lists[kind_of(all, slot)];
    for (ais_device *device = list->items; device < list->items + list->count; device++) {
        device->is_open = false;
        for (const ais_midi_slot *other = all->slots; other < all->slots + AIS_MIDI_SLOTS;
             other++) {
            device->is_open |= other->stream && kind_of(all, other) == kind_of(all, slot) &&
                               other->device.index == device->index;
        }
    }
    return list;
}

static ais_status connect_to(ais_midi_connections *all, ais_midi_slot *slot,
                             const ais_device *device, ais_error *err)
{
    const ais_device_kind kind = kind_of(all, slot);
    ais_error cause = {.message = "it is already open"};
    ais_midi_stream *stream = device->is_open ? NULL : all->driver->open(kind, device, &cause);
    if (!stream) {
        return ais_error_set(err, AIS_ERR_IO, "cannot open the %s '%s': %s",
                             ais_device_kind_name(kind), device->name, cause.message);
    }
    *slot = (ais_midi_slot){AIS_CONNECTION_OPEN, *device, stream,
                            all->driver->lists_while_open ? all->n_scans : 0};
    if (kind == AIS_DEVICE_MIDI_OUT) {
        ais_midi_sender_attach(&all->sender, all->driver, stream);
    }
    return AIS_OK;
}

ais_status ais_midi_connections_add_virtual(ais_midi_connections *all, ais_error *err)
{
    scan(all);
    ais_error cause;
    ais_midi_stream *stream = all->driver->create_virtual(&cause);
    if (!stream) {
        return ais_error_set(err, cause.status, "cannot make virtual MIDI ports: %s",
                             cause.message);
    }
    ais_midi_sender_attach(&all->virtual_sender, all->driver, stream);
    return AIS_OK;
}

ais_status ais_midi_connections_add(ais_midi_connections *all, ais_device_kind kind,
                                    const char *name, ais_error *err)
{
    if (ais_device_is_none(name)) {
        return AIS_OK;
    }
    if (!all->driver) {
        scan(all);
    }
    ais_midi_slot *slot = &all->slots[kind == AIS_DEVICE_MIDI_IN];
    while (slot->state != AIS_CONNECTION_NONE) {
        slot++;
    }
    const ais_device *device = ais_device_find(choices_for(all, slot), kind, name, err);
    return device ? connect_to(all, slot, device, err) : AIS_ERR_INPUT;
}

void ais_midi_connections_remove(ais_midi_connections *all, ais_device_kind kind)
{
    for (ais_midi_slot *slot = all->slots; slot < all->slots + AIS_MIDI_SLOTS; slot++) {
        if (kind_of(all, slot) == kind) {
            close_stream(all, slot);
            *slot = (ais_midi_slot){.state = AIS_CONNECTION_NONE};
        }
    }
}

static void declare_lost(ais_midi_connections *all, ais_midi_slot *slot)
{
    slot->state = AIS_CONNECTION_LOST;
    close_stream(all, slot);
    all->has_lost_input |= kind_of(all, slot) == AIS_DEVICE_MIDI_IN;
    ais_notices_add(all->notices, AIS_NOTICE_FAULT,
                    "lost the %s '%s'; it will be opened again when it returns",
                    ais_device_kind_name(kind_of(all, slot)), slot->device.name);
}

static void reconnect(ais_midi_connections *all, ais_midi_slot *slot)
{
    const bool was_lost = slot->state == AIS_CONNECTION_LOST;
    const ais_device *device =
        ais_device_find_returned(choices_for(all, slot), &slot->device, slot->last_scan);
    const bool is_open = device && connect_to(all, slot, device, NULL) == AIS_OK;
    if (is_open && was_lost) {
        ais_notices_add(all->notices, AIS_NOTICE_INFO, "the %s '%s' is back",
                        ais_device_kind_name(kind_of(all, slot)), device->name);
    } else if (!is_open && !was_lost) {
        declare_lost(all, slot);
    }
}

/// After a scan, so that a port found alive was there together with all that the scan listed.
static void check_open_ports(ais_midi_connections *all)
{
    for (ais_midi_slot *slot = all->slots; slot < all->slots + AIS_MIDI_SLOTS; slot++) {
        if (!slot->stream) {
            continue;
        }
        const ais_device *listed = find_index(&all->lists[kind_of(all, slot)], slot->device.index);
        if (all->driver->count_peers(slot->stream) == 0) {
            declare_lost(all, slot);
        } else if (all->driver->lists_while_open && listed) {
            slot->device = *listed; // Its name loses its number when an earlier twin goes.
            slot->last_scan = all->n_scans;
        }
    }
}

void ais_midi_connections_rescan(ais_midi_connections *all)
{
    scan(all);
    check_open_ports(all);
    for (ais_midi_slot *slot = all->slots; slot < all->slots + AIS_MIDI_SLOTS; slot++) {
        if (slot->state != AIS_CONNECTION_NONE && !slot->stream) {
            reconnect(all, slot);
        }
    }
}

static bool is_any_lost(const ais_midi_connections *all)
{
    for (uint32_t i = 0; i < AIS_MIDI_SLOTS; i++) {
        if (all->slots[i].state == AIS_CONNECTION_LOST) {
            return true;
        }
    }
    return false;
}

static void greet_new_listeners(ais_midi_connections *all)
{
    const uint32_t n_before = all->n_listeners;
    all->n_listeners = all->driver->count_peers(all->virtual_sender.stream);
    if (all->n_listeners > n_before) {
        ais_midi_sender_repeat_programs(&all->virtual_sender);
        ais_midi_sender_flush(&all->virtual_sender);
    }
}

void ais_midi_connections_check(ais_midi_connections *all)
{
    if (!all->driver) {
        return;
    }
    if (all->driver->lists_while_open ||
        (is_any_lost(all) && ++all->n_checks % BLIND_CHECKS == 0)) {
        ais_midi_connections_rescan(all);
    } else {
        check_open_ports(all);
    }
    if (all->virtual_sender.stream) {
        greet_new_listeners(all);
    }
}

bool ais_midi_connections_are_open(const ais_midi_connections *all)
{
    for (uint32_t i = 0; i < AIS_MIDI_SLOTS; i++) {
        if (all->slots[i].stream) {
            return true;
        }
    }
    return all->virtual_sender.stream != NULL;
}

const char *ais_midi_connections_name_sender(ais_midi_connections *all,
                                             const ais_midi_arrival *arrival)
{
    const ais_device_list *inputs = &all->lists[AIS_DEVICE_MIDI_IN];
    if (!find_index(inputs, arrival->sender) && all->driver->lists_while_open) {
        scan(all);
    }
    // A program can send to the virtual input from a port that is not offered to others.
    const ais_device *device = find_index(inputs, arrival->sender);
    return device ? device->name : AIS_MIDI_CLIENT_NAME;
}

void ais_midi_connections_close(ais_midi_connections *all)
{
    if (!all->driver) {
        return;
    }
    ais_midi_stream *virtual_ports = all->virtual_sender.stream;
    ais_midi_sender_release_all(&all->virtual_sender); // So that both outputs end together.
    ais_midi_connections_remove(all, AIS_DEVICE_MIDI_OUT);
    ais_midi_connections_remove(all, AIS_DEVICE_MIDI_IN);
    if (virtual_ports) {
        ais_midi_sender_detach(&all->virtual_sender, false);
        all->driver->close(virtual_ports);
    }
    all->driver->stop();
    all->driver = NULL;
}
