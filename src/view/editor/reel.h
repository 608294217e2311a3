// Notes, rows and bar lines along one axis of ticks, from which the pauses are cut out.
#pragma once

#include "engine/engine.h"

enum {
    AIS_REEL_NOTES = 16384,
    AIS_REEL_ROWS = 2048,
    AIS_REEL_BARS = 2048,
};

typedef struct ais_reel_note {
    int64_t start, end; ///< `end` is INT64_MAX while the note is held.
    uint8_t key, voice, velocity;
} ais_reel_note;

typedef struct ais_reel_row {
    int64_t start;
    int64_t time, position; ///< Of its start: as ais_event.time, and in the piece.
    ais_placed_row row;
} ais_reel_row;

typedef struct ais_reel_bar {
    int64_t start, length;
    int64_t number; ///< From 1.
} ais_reel_bar;

/// All zeros is an empty one, for an engine that has just been made.
typedef struct ais_reel {
    int64_t length;
    int64_t end_time; ///< The engine's time at `length`.

    // The engine, when it was last seen.
    int64_t time, position;
    bool was_playing;

    uint64_t n_notes, n_rows, n_bars; ///< Ever recorded. The rings keep the newest.
    ais_reel_note notes[AIS_REEL_NOTES];
    ais_reel_row rows[AIS_REEL_ROWS];
    ais_reel_bar bars[AIS_REEL_BARS];
} ais_reel;

/// Empties it, to record an engine that is playing from this time and position.
void ais_reel_restart(ais_reel *reel, int64_t time, int64_t position);

/// Records up to `now`. The events are those since the last call.
void ais_reel_record(ais_reel *reel, const ais_snapshot *now, const ais_event *events,
                     uint32_t n_events);

/// The number of the oldest item that a ring still holds.
static inline uint64_t ais_ring_oldest(uint64_t count, uint64_t capacity)
{
    return count > capacity ? count - capacity : 0;
}
