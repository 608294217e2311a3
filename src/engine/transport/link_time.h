// What an Ableton Link session and the engine tell one another in each block.
#pragma once

#include <stdbool.h>
#include <stdint.h>

/// The session, at the moment when the block's first frame is heard.
typedef struct ais_link_time {
    bool is_ready; ///< Link is on and has looked for peers. Until then the rest means nothing.
    bool has_peers;
    bool is_playing;
    double tempo;      ///< Quarter notes a minute.
    double beat;       ///< In quarter notes. Bars of any length are counted from 0.
    double start_beat; ///< Where it was last started or stopped.
} ais_link_time;

/// What the engine asks of the session after a block. All zeros turns Link off.
typedef struct ais_link_news {
    bool is_wanted; ///< `sync` is link.
    double tempo;   ///< The engine's.
    bool sets_tempo;
    double tempo_age_seconds; ///< How long before the block's first frame the tempo changed.
    bool starts, stops;
    double notice_seconds;   ///< How long after the first frame that takes effect.
    bool sets_phase;         ///< Only with no peers: the session takes the engine's bar lines.
    double phase, bar_beats; ///< Quarter notes into the bar at the first frame, and in a whole bar.
} ais_link_news;
