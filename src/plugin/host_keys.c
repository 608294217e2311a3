#include "plugin/host_keys.h"

#include "piece/midi_status.h"

enum {
    KEY_OFF,
    KEY_ON,
    KEY_OFF_UNSENT
};

void ais_host_keys_send(ais_host_keys *keys, const ais_event *event, bool is_muted,
                        ais_midi_sink *sink, void *self)
{
    uint8_t message[3];
    const uint32_t size = ais_event_to_midi(event, message);
    uint8_t *state = &keys->states[event->channel][event->key];
    if (event->type == AIS_EVENT_NOTE_OFF) {
        if (*state == KEY_ON) {
            *state = sink(self, event->frame, message, size) ? KEY_OFF : KEY_OFF_UNSENT;
            keys->n_unsent_offs += *state == KEY_OFF_UNSENT;
        }
    } else if (event->type == AIS_EVENT_NOTE_ON) {
        if (*state == KEY_OFF && !is_muted && sink(self, event->frame, message, size)) {
            *state = KEY_ON;
        }
    } else if (size > 0) {
        sink(self, event->frame, message, size);
    }
}

void ais_host_keys_send_offs(ais_host_keys *keys, bool releases_all, ais_midi_sink *sink,
                             void *self)
{
    keys->n_unsent_offs = 0;
    for (uint8_t channel = 0; channel < 16; channel++) {
        for (uint8_t key = 0; key < 128; key++) {
            uint8_t *state = &keys->states[channel][key];
            if (*state == KEY_OFF_UNSENT || (*state == KEY_ON && releases_all)) {
                const uint8_t message[] = {AIS_MIDI_NOTE_OFF | channel, key, 64};
                *state = sink(self, 0, message, 3) ? KEY_OFF : KEY_OFF_UNSENT;
                keys->n_unsent_offs += *state == KEY_OFF_UNSENT;
            }
        }
    }
}
