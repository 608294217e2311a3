// What the score is told, and whom it tells.
#pragma once

#include "base/integer.h"
#include "base/lists.h"
#include "score/settings.h"
#include "walk/walk.h"

/// A position that is never reached, with room to add to it.
#define AIS_NEVER (INT64_MAX / 4)

/// Positions are ticks from the top of the piece.
typedef struct ais_note {
    int64_t written; ///< Where a score shows it, before swing.
    int64_t length;  ///< As written; 0 for a note that is held.
    int64_t end;     ///< Where it is released; AIS_NEVER for a note that is held.
    uint8_t voice, key, velocity, place;
} ais_note;

/// Hears what happens at the score's present position.
typedef struct ais_listener {
    void *self;
    /// Anything but a note. Its `written` is a position.
    void (*mark)(void *self, ais_event event);
    void (*strike)(void *self, const ais_note *note);
    /// The twelve notes that a voice should now be holding, or NULL for none.
    void (*sustain)(void *self, uint32_t voice, const ais_note *chord);
} ais_listener;

typedef struct ais_score_rules {
    const ais_score_settings *settings;
    const ais_lists *lists; ///< Holds the patterns and accents.
    ais_walk_rules walk;
    ais_walk_scratch *scratch;
    const ais_listener *listener; ///< NULL to pass through the music unheard.
    bool is_stepped;              ///< Voice 1 waits for ais_score_press.
} ais_score_rules;
