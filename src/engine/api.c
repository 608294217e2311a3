// The calls of the public interface that need no engine.
#include "piece/midi_status.h"
#include "row/catalog.h"

#include <aiswalk/aiswalk.h>

const char *ais_version(void)
{
    return AIS_VERSION;
}

uint32_t ais_rows_count(void)
{
    return AIS_ROW_COUNT;
}

const char *ais_rows_name(uint32_t row)
{
    return row < AIS_ROW_COUNT ? ais_catalog_name((ais_row_id)row) : NULL;
}

const uint8_t *ais_rows_pitches(uint32_t row)
{
    return row < AIS_ROW_COUNT ? ais_catalog_row((ais_row_id)row)->pitch : NULL;
}

static uint32_t fill(uint8_t message[3], uint32_t size, int32_t status, int32_t first,
                     int32_t second)
{
    message[0] = (uint8_t)status;
    message[1] = first & 0x7F;
    message[2] = second & 0x7F;
    return size;
}

uint32_t ais_event_to_midi(const ais_event *event, uint8_t message[3])
{
    switch (event->type) {
    case AIS_EVENT_NOTE_ON:
        return fill(message, 3, AIS_MIDI_NOTE_ON | event->channel, event->key, event->velocity);
    case AIS_EVENT_NOTE_OFF:
        return fill(message, 3, AIS_MIDI_NOTE_OFF | event->channel, event->key, 64);
    case AIS_EVENT_PROGRAM:
        return fill(message, 2, AIS_MIDI_PROGRAM_CHANGE | event->channel, event->value, 0);
    case AIS_EVENT_CONTROL:
        return fill(message, 3, AIS_MIDI_CONTROL_CHANGE | event->channel, event->key, event->value);
    case AIS_EVENT_THRU: // Its value holds the three bytes. Channel pressure has only two.
        return fill(message, event->value >> 20 == 0xD ? 2 : 3, event->value >> 16,
                    event->value >> 8, event->value);
    case AIS_EVENT_CLOCK:
        return fill(message, 1, AIS_MIDI_PULSE, 0, 0);
    case AIS_EVENT_CLOCK_START:
        return fill(message, 1, AIS_MIDI_START, 0, 0);
    case AIS_EVENT_CLOCK_CONTINUE:
        return fill(message, 1, AIS_MIDI_CONTINUE, 0, 0);
    case AIS_EVENT_CLOCK_STOP:
        return fill(message, 1, AIS_MIDI_STOP, 0, 0);
    case AIS_EVENT_CLOCK_POSITION:
        return fill(message, 3, AIS_MIDI_SONG_POSITION, event->value, event->value >> 7);
    default:
        return 0;
    }
}
