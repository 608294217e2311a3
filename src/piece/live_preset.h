// The preset that is being performed, with its live changes. Every function is real-time safe.
//
// A live change holds at once in the player's settings, and is the piece's own from the next rewind
// or save. After any call that takes a player, call ais_player_notice.
#pragma once

#include "piece/command.h"
#include "piece/player.h"

typedef struct ais_live_preset {
    ais_preset preset;
    uint64_t revision;      ///< Grows whenever `preset` changes.
    uint64_t deep_revision; ///< The last revision that changed more than `preset.base`.
    int32_t scene;          ///< The last one recalled or stored, from 1; 0 for none.
    ais_settings loaded;    ///< The top as it was loaded, with lists by their hashes.
} ais_live_preset;

/// Takes a copy of `preset`, or with NULL the defaults.
void ais_live_preset_replace(ais_live_preset *live, const ais_preset *preset);

/// Takes the values of `edited` that differ from the preset last loaded, and its sections, scenes
/// and mappings. Other live changes stand. It overwrites `edited`.
void ais_live_preset_merge(ais_live_preset *live, ais_player *player, ais_preset *edited);

/// Sets or turns a value, sets a list, or adds to the chain. False if a list found no room.
bool ais_live_preset_set(ais_live_preset *live, ais_player *player, const ais_command *command);

/// Scenes count from 1.
void ais_live_preset_recall(ais_live_preset *live, ais_player *player, int32_t scene);
void ais_live_preset_store(ais_live_preset *live, const ais_settings *settings, int32_t scene);

/// Call it after changing anything in `preset` directly.
void ais_live_preset_touch(ais_live_preset *live);
