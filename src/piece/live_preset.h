// The preset that is being performed, with its live changes. Every function is real-time safe.
//
// A live change holds at once on the player's timeline, and is the piece's own from the next rewind
// or save; a curve that ends leaves its last value there. After any call that takes a player, call
// ais_player_notice.
#pragma once

#include "piece/command.h"
#include "piece/player.h"

typedef struct ais_live_preset {
    ais_preset preset;
    uint64_t revision;      ///< Grows whenever `preset` changes.
    uint64_t deep_revision; ///< The last revision that changed more than `preset.base`.
    int32_t scene;          ///< The last one recalled or stored, from 1; 0 for none.
    ais_settings loaded;    ///< The top as it was loaded, by ais_preset_fingerprint.
} ais_live_preset;

/// Takes a copy of `preset`, or with NULL the defaults.
void ais_live_preset_replace(ais_live_preset *live, const ais_preset *preset);

/// Takes the values of `edited` that differ from the preset last loaded, and its sections, scenes
/// and mappings. Other live changes stand. It overwrites `edited`.
void ais_live_preset_merge(ais_live_preset *live, ais_player *player, ais_preset *edited);

/// Sets or turns a value, sets a list, adds to one, or starts a curve. False if a list or
/// curve found no room.
bool ais_live_preset_set(ais_live_preset *live, ais_player *player, const ais_command *command);

/// Scenes count from 1. With a `morph`, the numbers glide there over that length, and all else
/// changes at once.
void ais_live_preset_recall(ais_live_preset *live, ais_player *player, int32_t scene,
                            const ais_length *morph);

/// Keeps the values in force, and the curves that do not end.
void ais_live_preset_store(ais_live_preset *live, const ais_player *player, int32_t scene);

/// Call it after changing anything in `preset` directly.
void ais_live_preset_touch(ais_live_preset *live);
