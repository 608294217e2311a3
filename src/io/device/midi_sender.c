#include "io/device/midi_sender.h"

#include "base/integer.h"
#include "os/steady_clock.h"
#include "piece/midi_status.h"

#include <stddef.h>

enum {
    DRAIN_MS = 40,
};

void ais_midi_sender_write(ais_midi_sender *sender, const ais_timed_midi *message)
{
    const uint8_t *bytes = message->bytes;
    const uint32_t kind = bytes[0] & 0xF0U;
    if (kind == AIS_MIDI_PROGRAM_CHANGE) {
        sender->programs[bytes[0] & 0x0F] = (uint8_t)(bytes[1] + 1);
    }
    if (!sender->stream) {
        return;
    }
    if (kind == AIS_MIDI_NOTE_OFF || kind == AIS_MIDI_NOTE_ON) {
        bool *is_on = &sender->is_on[bytes[0] & 0x0F][bytes[1]];
        if (kind == AIS_MIDI_NOTE_OFF && !*is_on) {
            return;
        }
        *is_on = kind == AIS_MIDI_NOTE_ON;
    }
    sender->driver->write(sender->stream, message);
}

void ais_midi_sender_release_all(ais_midi_sender *sender)
{
    for (uint8_t channel = 0; channel < 16; channel++) {
        for (uint8_t key = 0; key < 128; key++) {
            ais_midi_sender_write(sender,
                                  &(ais_timed_midi){0, {AIS_MIDI_NOTE_OFF | channel, key, 64}});
        }
    }
}

void ais_midi_sender_repeat_programs(ais_midi_sender *sender)
{
    for (uint8_t channel = 0; channel < 16; channel++) {
        if (sender->programs[channel]) {
            const uint8_t program = (uint8_t)(sender->programs[channel] - 1);
            ais_midi_sender_write(
                sender, &(ais_timed_midi){0, {AIS_MIDI_PROGRAM_CHANGE | channel, program, 0}});
        }
    }
}

void ais_midi_sender_flush(ais_midi_sender *sender)
{
    if (sender->stream) {
        sender->driver->flush(sender->stream);
    }
}

void ais_midi_sender_attach(ais_midi_sender *sender, const ais_midi_driver *driver,
                            ais_midi_stream *stream)
{
    sender->driver = driver;
    sender->stream = stream;
    ais_midi_sender_release_all(sender);
    ais_midi_sender_repeat_programs(sender);
    ais_midi_sender_flush(sender);
}

void ais_midi_sender_detach(ais_midi_sender *sender, bool is_gone)
{
    if (sender->stream && !is_gone) {
        ais_midi_sender_release_all(sender);
        const int64_t sent_at = sender->driver->flush(sender->stream);
        ais_sleep_until(ais_max(sent_at, ais_now()) + DRAIN_MS * AIS_MS);
    }
    sender->stream = NULL;
}
