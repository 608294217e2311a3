#include "engine/thru.h"

#include "piece/midi_status.h"

enum {
    N_HOLDS = 8,
    NO_HOLD = N_HOLDS,
};

/// For each bit of `held`, the message on channel 1 that lets go. Controllers 64 to 69 are pedals.
static const uint8_t releases[N_HOLDS][3] = {
    {AIS_MIDI_CONTROL_CHANGE, 64, 0}, {AIS_MIDI_CONTROL_CHANGE, 65, 0},
    {AIS_MIDI_CONTROL_CHANGE, 66, 0}, {AIS_MIDI_CONTROL_CHANGE, 67, 0},
    {AIS_MIDI_CONTROL_CHANGE, 68, 0}, {AIS_MIDI_CONTROL_CHANGE, 69, 0},
    {AIS_MIDI_PITCH_BEND, 0, 64},     {AIS_MIDI_CHANNEL_PRESSURE, 0, 0},
};

/// The bit of `held` that a message bears on, or NO_HOLD.
static uint32_t hold_of(const uint8_t message[3])
{
    const uint32_t kind = message[0] & 0xF0U;
    for (uint32_t hold = 0; hold < N_HOLDS; hold++) {
        if (kind == releases[hold][0] &&
            (kind != AIS_MIDI_CONTROL_CHANGE || message[1] == releases[hold][1])) {
            return hold;
        }
    }
    return NO_HOLD;
}

static bool is_passable(const uint8_t message[3])
{
    const uint32_t kind = message[0] & 0xF0U;
    return kind == AIS_MIDI_KEY_PRESSURE || kind == AIS_MIDI_CHANNEL_PRESSURE ||
           kind == AIS_MIDI_PITCH_BEND ||
           (kind == AIS_MIDI_CONTROL_CHANGE && message[1] < AIS_MIDI_FIRST_MODE_MESSAGE);
}

void ais_thru_pass(ais_thru *thru, ais_output *output, const uint8_t message[3])
{
    if (!is_passable(message)) {
        return;
    }
    const uint8_t channel = message[0] & 0x0F;
    ais_output_emit(output, (ais_event){.type = AIS_EVENT_THRU,
                                        .channel = channel,
                                        .value = message[0] << 16 | message[1] << 8 | message[2]});
    const uint32_t hold = hold_of(message);
    if (hold == NO_HOLD) {
        return;
    }
    if (message[1] == releases[hold][1] && message[2] == releases[hold][2]) {
        thru->held[channel] &= (uint8_t) ~(1U << hold);
    } else {
        thru->held[channel] |= (uint8_t)(1U << hold);
    }
}

bool ais_thru_lifts_pedal(const ais_thru *thru, const uint8_t message[3])
{
    return (message[0] & 0xF0U) == AIS_MIDI_CONTROL_CHANGE && message[2] == 0 &&
           thru->held[message[0] & 0x0F] >> hold_of(message) & 1;
}

void ais_thru_reset_channel(ais_thru *thru, ais_output *output, uint8_t channel)
{
    for (uint32_t hold = 0; thru->held[channel] != 0; hold++) {
        if (thru->held[channel] >> hold & 1) {
            const uint8_t *release = releases[hold];
            const uint8_t message[] = {release[0] | channel, release[1], release[2]};
            ais_thru_pass(thru, output, message);
        }
    }
}

void ais_thru_let_go(ais_thru *thru, ais_output *output)
{
    for (uint8_t channel = 0; channel < 16; channel++) {
        ais_thru_reset_channel(thru, output, channel);
    }
}
