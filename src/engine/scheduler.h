// Moves time on, and does each thing as it falls due: a take's cues, commands that waited,
// note-offs, clock pulses and the piece's own events. Playing is real-time safe.
#pragma once

#include "engine/controls.h"

typedef struct ais_scheduler {
    ais_playback *playback;
    ais_controls *controls;
    ais_cue_cursor cursor; ///< In the playback's script, past `next_cue`.
    ais_cue next_cue;
    bool has_next_cue;
    ais_preset *edited; ///< Room for a script's preset while it is merged.
    int64_t after_end;  ///< What the end of the piece sets free comes a tick later, as in a take.
    int64_t told_line;  ///< As of the last AIS_EVENT_BAR_LINES, where the meter began.
    int32_t told_meter;
} ais_scheduler;

/// Follows the playback's options. Returns false when memory runs out; destroy it either way.
bool ais_scheduler_init(ais_scheduler *scheduler, ais_controls *controls);
void ais_scheduler_destroy(ais_scheduler *scheduler);

/// Plays everything that falls before a frame of the block.
void ais_scheduler_play_until(ais_scheduler *scheduler, uint32_t frame);

/// As ais_engine_is_done.
bool ais_scheduler_is_done(const ais_scheduler *scheduler);
