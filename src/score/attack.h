// How a voice divides its row into notes and chords, and how long each lasts.
#pragma once

#include "score/voice.h"

/// The notes to be played together next. A player breaks a chord that is too much into equal parts.
ais_attack ais_attack_next(const ais_voice *voice, const ais_voice_settings *settings);

/// Moves the voice past any silence before its next attack.
void ais_attack_await(ais_voice *voice, const ais_score_rules *rules);

/// Takes the next length of the rhythm. The parts of a broken chord share one, and the last has its
/// rest.
ais_duration ais_attack_take_duration(ais_voice *voice, const ais_score_rules *rules,
                                      ais_attack attack);
