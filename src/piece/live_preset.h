// The preset that is being performed, with its live changes. Every function is real-time safe.
//
// A live change holds at once on the player's timeline, and in the preset's `base`, which is what
// is saved; a curve that ends leaves its last value there. A locate starts from the preset's
// `origin` and plays the log of timed changes, so a live change outlasts it only if it is logged or
// adopted. After any call that takes a player, call ais_player_notice.
#pragma once

#include "piece/change_log.h"
#include "piece/player.h"

typedef struct ais_live_preset {
    ais_preset preset;
    uint64_t revision;      ///< Grows whenever `preset` changes.
    uint64_t deep_revision; ///< The last revision that changed more than `preset.base`.
    uint64_t edition;       ///< Grows whenever a locate might come to something else.
    ais_change_log changes; ///< The owner's to make and fill.
    int32_t scene;          ///< The last one recalled or stored, from 1; 0 for none.
    ais_settings loaded;    ///< The top as it was loaded, by ais_preset_fingerprint.
    ais_layer rig_under;    ///< The performer's values for the rig keys that a chosen piece gives.
} ais_live_preset;

/// Takes a copy of `preset`, or with NULL the defaults. It has no timed changes.
void ais_live_preset_replace(ais_live_preset *live, const ais_preset *preset);

/// The same, and the rig stays, as by ais_preset_keep_rig. A value that came with one chosen piece
/// leaves with it.
void ais_live_preset_choose(ais_live_preset *live, const ais_preset *preset);

/// Makes the live changes the piece's own from the top, and clears the log.
void ais_live_preset_adopt(ais_live_preset *live);

/// Makes one slot's live value the piece's own from the top.
void ais_live_preset_adopt_slot(ais_live_preset *live, uint32_t slot);

/// Puts back a `base` that the piece had earlier.
void ais_live_preset_return_to(ais_live_preset *live, const ais_layer *base);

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

/// The same, and the scene is locked on the present loop, or else on the last rows. False if they
/// found no room.
bool ais_live_preset_store_loop(ais_live_preset *live, const ais_player *player, int32_t scene);

/// Call it after changing anything in `preset` directly.
void ais_live_preset_touch(ais_live_preset *live);
