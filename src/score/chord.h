// Voicing a chord: the keys and velocities with which some places of a voice's row sound.
#pragma once

#include "score/voice.h"

/// Fills `chord` with a copy of `note` for each of `places` that the voice's player can hold, and
/// returns those places. `keys` and `chord` are by place. A velocity in `note` is a performer's,
/// and is kept.
uint32_t ais_chord_voice(const ais_voice *voice, const ais_score_rules *rules, ais_note note,
                         uint32_t places, const uint8_t *keys, ais_note *chord);
