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
    /// The twelve notes that a voice should now be holding, or NULL for none. Those that it leaves
    /// out have no velocity.
    void (*sustain)(void *self, uint32_t voice, const ais_note *chord);
} ais_listener;

typedef enum ais_score_moment {
    AIS_SCORE_WALK,   ///< Voice 1 is about to take a row.
    AIS_SCORE_ROW,    ///< A voice has its next step, and has yet to make a row of it.
    AIS_SCORE_ATTACK, ///< A voice is about to play a note or chord.
} ais_score_moment;

/// Has the chance to change the settings just before the score reads them.
typedef struct ais_shaper {
    void *self;
    void (*shape)(void *self, ais_score_moment moment, uint32_t voice); ///< NULL for none.
    uint32_t attack_voices; ///< A bit for each voice whose attacks matter even when unheard.
} ais_shaper;

typedef struct ais_score_rules {
    const ais_score_settings *settings;
    const ais_lists *lists; ///< Holds the patterns and accents.
    ais_walk_rules walk;
    ais_walk_scratch *scratch;
    const ais_listener *listener; ///< NULL to pass through the music unheard.
    ais_shaper shaper;
    bool is_stepped;  ///< Voice 1 waits for ais_score_press.
    bool is_silenced; ///< Every voice keeps time as if it were muted.
    uint32_t soloed;  ///< A bit for each voice in solo. If there are any, the rest are as if muted.
} ais_score_rules;

static inline bool ais_score_mutes(const ais_score_rules *rules, uint32_t voice)
{
    const bool is_left_out = rules->soloed != 0 && !(rules->soloed >> voice & 1);
    return rules->settings->voices[voice].mute || is_left_out;
}

static inline void ais_shape(const ais_score_rules *rules, ais_score_moment moment, uint32_t voice)
{
    if (rules->shaper.shape) {
        rules->shaper.shape(rules->shaper.self, moment, voice);
    }
}
