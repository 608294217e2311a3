// A short MIDI message with its time.
#pragma once

#include "piece/midi_status.h"

#include <stdint.h>

typedef struct ais_timed_midi {
    int64_t time; ///< By ais_now: when it arrived, or is to leave.
    uint8_t bytes[3];
} ais_timed_midi;

/// Stands for the note-offs of a keyboard that has gone, and can no longer send them.
static const uint8_t ais_midi_all_notes_off[3] = {AIS_MIDI_CONTROL_CHANGE, 123, 0};
