// The first byte of a MIDI message. Those below AIS_MIDI_SYSTEM have the channel in their low half.
#pragma once

enum {
    AIS_MIDI_NOTE_OFF = 0x80,
    AIS_MIDI_NOTE_ON = 0x90,
    AIS_MIDI_KEY_PRESSURE = 0xA0,
    AIS_MIDI_CONTROL_CHANGE = 0xB0,
    AIS_MIDI_PROGRAM_CHANGE = 0xC0,
    AIS_MIDI_CHANNEL_PRESSURE = 0xD0,
    AIS_MIDI_PITCH_BEND = 0xE0,
    AIS_MIDI_SYSTEM = 0xF0,
    AIS_MIDI_SONG_POSITION = 0xF2,
    AIS_MIDI_PULSE = 0xF8,
    AIS_MIDI_START = 0xFA,
    AIS_MIDI_CONTINUE = 0xFB,
    AIS_MIDI_STOP = 0xFC,
};

enum {
    AIS_MIDI_FIRST_MODE_MESSAGE = 120 ///< From here on, controller numbers are not controllers.
};
