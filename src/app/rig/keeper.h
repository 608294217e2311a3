// Follows the rig in a playing engine, and tells what the performer changed from what a flag or a
// piece brought. Only the first goes into the rig's file.
#pragma once

#include "app/piece/set.h"
#include "app/rig/rig_file.h"
#include "engine/engine.h"

typedef struct ais_rig_keeper {
    ais_rig_file *file;
    const ais_piece_set *set;
    ais_kept_rig began;   ///< The file's, as it was read.
    ais_kept_rig own;     ///< The performer's: the file's, the flags, and then the changes.
    ais_kept_rig seen;    ///< The engine's, as last judged.
    ais_kept_rig reading; ///< The engine's, to be judged once any new piece has been heard of.
    bool has_reading;
    uint64_t revision;
    int64_t read_at;
    int64_t piece_came_at;
    bool must_save;     ///< The file's rig has changed,
    int64_t changed_at; ///< last at this time.
} ais_rig_keeper;

/// The file and the set must outlive the keeper. It gives the set's presets for the engine what
/// they need so that no piece hands its own values or mappings on to the next.
void ais_rig_keeper_init(ais_rig_keeper *keeper, ais_rig_file *file, const ais_piece_set *set);

/// Gives a piece the performer's values and mappings, where it has none of its own.
void ais_rig_keeper_equip(const ais_rig_keeper *keeper, ais_preset *preset);

/// Takes out of the engine's preset what only the rig's file put there, so that it can be saved as
/// a piece. `piece` is the preset of the piece's own file.
void ais_rig_keeper_strip(const ais_rig_keeper *keeper, ais_preset *live, const ais_preset *piece);

/// Call it once the engine has been given a whole preset, none of which is the performer's doing.
void ais_rig_keeper_accept(ais_rig_keeper *keeper, const ais_preset *preset);

/// Call it once a piece of the set has begun. It gives back the performer's values where the
/// piece, which is the preset of its own file, has none.
void ais_rig_keeper_begin_piece(ais_rig_keeper *keeper, ais_engine *engine,
                                const ais_preset *piece);

/// Call it as an edit of a piece's file goes to the engine.
void ais_rig_keeper_expect_piece(ais_rig_keeper *keeper);

/// Call it after changing the file's rig. It is saved once it has been still for a moment.
void ais_rig_keeper_touch(ais_rig_keeper *keeper);

/// Call it often, after telling of any new piece. An `engine` of NULL is not followed.
void ais_rig_keeper_poll(ais_rig_keeper *keeper, ais_engine *engine);

/// Takes in every change so far, and saves at once.
void ais_rig_keeper_flush(ais_rig_keeper *keeper, ais_engine *engine);
