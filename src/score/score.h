// The voices together: voice 1 leads the walk, and the others follow it.
//
// A score holds no pointers, and every function is real-time safe. It knows only positions in
// ticks, so the same rules give the same notes however it is driven.
#pragma once

#include "score/course.h"
#include "score/keys.h"
#include "score/voice.h"

enum {
    AIS_LOG_ROWS = 1024 ///< How far a voice can fall behind voice 1 before it skips rows.
};

typedef struct ais_logged_row {
    int64_t written;
    ais_step step;
    bool is_walked; ///< The walk gave it, and not `repeat`, `hold` or a locked loop.
} ais_logged_row;

/// How a voice stands to voice 1.
typedef struct ais_follower {
    int32_t active, follow, lag, lag_rows; ///< As last noticed.
    bool awaits_entry;
    uint64_t entry_row; ///< The row of voice 1 that brings it in.
    uint64_t next;      ///< The row of voice 1 after the one that it last took.
    bool is_ahead;      ///< Under `copy`, it has overtaken voice 1 and uses its own course.
    int64_t delay;      ///< How late it entered, and so how long it plays on after voice 1.
    int64_t least_lag;  ///< What a falling `lag` may come down to before the next entry.
} ais_follower;

/// How the voices are to end together. The owner sets the first three at any time.
typedef struct ais_cadence {
    int64_t length;    ///< Of the last chord. With 0 there is none, and the voices break off.
    int64_t position;  ///< Voice 1 begins no row from here on; AIS_NEVER if that is not yet known.
    uint64_t last_row; ///< Nor once it has begun this many.
    int64_t expected;  ///< Where voice 1's last row should end, once that has begun; or AIS_NEVER.
} ais_cadence;

typedef struct ais_score {
    uint64_t n_rows; ///< Begun by voice 1.
    int64_t close;   ///< Where voice 1 finished, or AIS_NEVER.
    ais_cadence cadence;
    int64_t due[AIS_VOICE_COUNT];
    uint32_t first_due; ///< The voice with the next event; of several, the lowest.
    bool was_stepped;
    ais_keys keys;   ///< Those that a player holds down.
    bool keys_steer; ///< Voice 1 takes rows that open with them.
    ais_voice voices[AIS_VOICE_COUNT];
    ais_follower followers[AIS_VOICE_COUNT];
    ais_course courses[AIS_VOICE_COUNT];
    ais_logged_row log[AIS_LOG_ROWS]; ///< Voice 1's last rows, by `n_rows`.
} ais_score;

/// Goes to the top. Call ais_score_notice next.
void ais_score_reset(ais_score *score);

/// Call it whenever the rules have changed, or the listener has let go of held notes.
void ais_score_notice(ais_score *score, const ais_score_rules *rules, int64_t now);

/// The position of the next event, or AIS_NEVER. After a change it may lie just in the past.
static inline int64_t ais_score_due(const ais_score *score)
{
    return score->due[score->first_due];
}

/// Whether voice 1 begins a row at `now`.
static inline bool ais_score_is_row_due(const ais_score *score, int64_t now)
{
    return score->voices[0].phase == AIS_PHASE_ROW && score->due[0] <= now;
}

/// The number of the oldest row of voice 1 that is kept.
static inline uint64_t ais_score_oldest_row(const ais_score *score)
{
    return score->n_rows > AIS_LOG_ROWS ? score->n_rows - AIS_LOG_ROWS : 0;
}

/// Voice 1's row number `n`, from 0, or the oldest that is kept.
static inline const ais_logged_row *ais_score_row(const ais_score *score, uint64_t n)
{
    const uint64_t oldest = ais_score_oldest_row(score);
    return &score->log[(n < oldest ? oldest : n) % AIS_LOG_ROWS];
}

/// Plays the one event that is due.
void ais_score_play(ais_score *score, const ais_score_rules *rules, int64_t now);

/// With no listener, the order of attacks among the voices does not matter. If one is due, this
/// plays the rest of that voice's row up to `limit`, before which the rules must not change.
/// Returns about how many it played, and 0 only if none.
uint32_t ais_score_skip(ais_score *score, const ais_score_rules *rules, int64_t now, int64_t limit);

/// Ends voice 1. Voices that lag play on for as long as they lag. With a cadence, each first
/// finishes its row.
void ais_score_close(ais_score *score, const ais_score_rules *rules, int64_t now);

/// Once nothing is due after the close: the first position that all the voices are ready to play
/// their cadence at, or AIS_NEVER if none waits to.
int64_t ais_score_cadence_ready(const ais_score *score);

/// Has every voice that takes part play its cadence at a position.
void ais_score_arrive(ais_score *score, const ais_score_rules *rules, int64_t position);

// For sections. Call ais_score_notice after each.

/// Voice 1, which is between rows, rests until a position.
void ais_score_wait(ais_score *score, int64_t position);

/// Breaks off every row, and begins again from here as at the top, with the walk's next row.
void ais_score_restart(ais_score *score, const ais_score_rules *rules, int64_t now);

// For a performer. Call ais_score_notice after each.

/// Voice 1's next attack begins the next row, so that the pulse is kept.
void ais_score_break_off(ais_score *score);

/// Puts a key down or lets it up. If the keys steer, one that goes down breaks off a row that does
/// not open with the chord. One that comes up never does, as no hand lets go of all at once.
void ais_score_move_key(ais_score *score, const ais_score_rules *rules, uint8_t key, bool is_down,
                        bool steers);

/// Moves a voice's next attack on to its grid, which a change of step can leave it off.
void ais_score_align(ais_score *score, const ais_score_rules *rules, uint32_t voice);

/// Plays voice 1's next attack, or begins its next row. True once a note has sounded.
bool ais_score_press(ais_score *score, const ais_score_rules *rules, int64_t now, uint8_t velocity);
