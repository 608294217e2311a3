// Which octave each note of a row takes. Keys here are before the piece's `transpose`.
#pragma once

#include "row/row.h"
#include "score/settings.h"

/// The key for one place, under the voice's texture and register. `last_key` is the one before it,
/// or -1; `chance` is this note's own random number.
int32_t ais_register_key(const ais_voice_settings *voice, const ais_row *row, uint32_t place,
                         int32_t last_key, uint64_t chance);

/// Whether a melody's keys depend on `last_key`.
static inline bool ais_register_needs_last_key(const ais_voice_settings *voice)
{
    return voice->register_kind == AIS_REGISTER_NEAREST ||
           voice->register_kind == AIS_REGISTER_UPWARD;
}

/// Transposes a key, and brings it by octaves within MIDI's range.
uint8_t ais_register_transpose(int32_t key, int32_t semitones);
