// PortMidi schedules each message by its distance from "now", in whole milliseconds of a clock that
// is not the driver's, so two messages can change places. Holding "now" still for a batch keeps the
// order within it, and a key's messages in different batches are kept two milliseconds apart.
#include "io/device/midi_sender.h"

#include "os/clock.h"

#include <stddef.h>

enum {
    LATENCY_MS = 1, ///< Timestamps count only if this is not 0.
    BUFFER_MESSAGES = 4096,
    DRAIN_MS = 40,
    ERA_MS = 1 << 30, ///< Timestamps have 31 bits, so the origin moves on after this long.
};

static PmTimestamp tell_time(void *self)
{
    return ((const ais_midi_sender *)self)->now;
}

void ais_midi_sender_begin(ais_midi_sender *sender)
{
    sender->batch++;
    sender->batch_time = ais_now();
    if (sender->origin == 0 || sender->batch_time - sender->origin > ERA_MS * AIS_MS) {
        sender->origin = sender->batch_time - AIS_SECOND;
        sender->last = 0;
    }
    sender->now = (PmTimestamp)((sender->batch_time - sender->origin) / AIS_MS);
}

void ais_midi_sender_write(ais_midi_sender *sender, const ais_timed_midi *message)
{
    const uint8_t *bytes = message->bytes;
    const uint32_t kind = bytes[0] & 0xF0U;
    if (kind == 0xC0) {
        sender->programs[bytes[0] & 0x0F] = (uint8_t)(bytes[1] + 1);
    }
    struct ais_sent_key *key =
        kind == 0x80 || kind == 0x90 ? &sender->keys[bytes[0] & 0x0F][bytes[1]] : NULL;
    if (!sender->stream || (kind == 0x80 && !key->is_on)) {
        return;
    }
    const int64_t wait_ms = (message->time - sender->batch_time + AIS_MS / 2) / AIS_MS - LATENCY_MS;
    PmTimestamp stamp = sender->now + (PmTimestamp)(wait_ms > 0 ? wait_ms : 0);
    stamp = stamp > sender->last ? stamp : sender->last;
    if (key) {
        const bool is_close = key->stamp <= sender->last && stamp < key->stamp + 2;
        stamp = key->batch != sender->batch && is_close ? key->stamp + 2 : stamp;
        *key = (struct ais_sent_key){stamp, sender->batch, kind == 0x90};
    }
    sender->last = stamp;
    sender->has_failed |=
        Pm_WriteShort(sender->stream, stamp, Pm_Message(bytes[0], bytes[1], bytes[2])) < 0;
}

void ais_midi_sender_release_all(ais_midi_sender *sender)
{
    for (uint8_t channel = 0; channel < 16; channel++) {
        for (uint8_t key = 0; key < 128; key++) {
            ais_midi_sender_write(sender, &(ais_timed_midi){0, {0x80 | channel, key, 64}});
        }
    }
}

PmError ais_midi_sender_open(ais_midi_sender *sender, PmDeviceID device)
{
    ais_midi_sender_begin(sender);
    const PmError fault = Pm_OpenOutput(&sender->stream, device, NULL, BUFFER_MESSAGES, tell_time,
                                        sender, LATENCY_MS);
    sender->stream = fault == pmNoError ? sender->stream : NULL;
    sender->has_failed = false;
    ais_midi_sender_release_all(sender);
    for (uint8_t channel = 0; channel < 16; channel++) {
        if (sender->programs[channel]) {
            const uint8_t program = (uint8_t)(sender->programs[channel] - 1);
            ais_midi_sender_write(sender, &(ais_timed_midi){0, {0xC0 | channel, program, 0}});
        }
    }
    return fault;
}

void ais_midi_sender_close(ais_midi_sender *sender, bool is_gone)
{
    if (sender->stream && !is_gone) { // Closing drops whatever is still queued.
        ais_midi_sender_begin(sender);
        ais_midi_sender_release_all(sender);
        ais_sleep(((sender->last > sender->now ? sender->last - sender->now : 0) + DRAIN_MS) *
                  AIS_MS);
    }
    if (sender->stream) {
        Pm_Close(sender->stream);
    }
    sender->stream = NULL;
}
