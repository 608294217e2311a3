// Keeping what a voice gives its player within that player's means. All is real-time safe.
#pragma once

#include "score/musicians.h"
#include "score/settings.h"

/// How many notes of a chord of `size` are played at once: the most that the player manages, and
/// that divide it evenly. With no player, all.
uint32_t ais_playable_size(const ais_voice_settings *voice, uint32_t size);

/// The most notes that it can hold together.
uint32_t ais_playable_most(const ais_voice_settings *voice);

/// Moves the notes of a chord by octaves, as little as will do, until they lie in the player's
/// range and under the hands or on the strings. A `low` or `high` beyond that range widens it.
/// `count` is at most ais_playable_most.
void ais_playable_fit(const ais_voice_settings *voice, uint8_t *keys, uint32_t count);

/// The gate, in percent, under the voice's articulation and player.
int32_t ais_playable_gate(const ais_voice_settings *voice);

/// A velocity under the voice's articulation.
uint8_t ais_playable_velocity(const ais_voice_settings *voice, uint8_t velocity);
