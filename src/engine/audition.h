// One row played by itself while the piece stands still, as an even melody in voice 1's register.
// It leaves the piece as it is. Every function is real-time safe.
#pragma once

#include "engine/relay.h"

/// All zeros is an audition that is not on.
typedef struct ais_audition {
    bool is_on;
    ais_placed_row row;
    uint32_t n_played;
    int64_t next_time, step; ///< As ais_event.time, and in its ticks.
    uint8_t keys[AIS_ROW_LENGTH], velocity;
} ais_audition;

/// Begins a row in place of any other. Given the row that is on, it ends that.
void ais_audition_toggle(ais_audition *audition, ais_relay *relay, ais_placed_row row);

/// Releases its note, if it is on.
void ais_audition_end(ais_audition *audition, ais_output *output);

/// The time at which to call ais_audition_play, or AIS_NEVER.
static inline int64_t ais_audition_due(const ais_audition *audition)
{
    return audition->is_on ? audition->next_time : AIS_NEVER;
}

/// Plays the next note, or ends after the last.
void ais_audition_play(ais_audition *audition, ais_relay *relay);
