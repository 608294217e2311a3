// Keeps our transport in step with an Ableton Link session. Every function is real-time safe.
//
// The position stays ours: only its place in the bar is the session's. A start waits until the two
// agree, and from then on the clock leans towards the session. Leaning moves ticks among frames and
// changes none, so a take needs only the tempos, starts and stops.
#pragma once

#include "engine/transport/clock.h"
#include "engine/transport/link_time.h"
#include "engine/transport/request.h"

/// All zeros follows no session.
typedef struct ais_link_follower {
    ais_link_time session; ///< As last given, and halved until its tempo is one that we have.
    ais_link_news news;    ///< From the last block.
    bool has_session;      ///< One has been given.
    bool has_joined;       ///< The last block followed a session that was ready.
    bool was_running, session_was_playing;
    bool has_new_tempo; ///< The session's, in this block.
    bool is_placed;     ///< `offset` holds.
    int32_t tempo;      ///< The last that we and the session agreed on, in thousandths.
    int64_t offset;     ///< The session's ticks less our position, while in step.
    int64_t earliest;   ///< No start comes before this tick of the session.
    uint32_t last_block_frames;
} ais_link_follower;

/// Where we are, for comparing with the session.
typedef struct ais_link_own_time {
    bool is_wanted; ///< `sync` is link.
    bool is_playing;
    bool is_waiting; ///< It is to play, after a locate or when the session's bar comes round.
    bool is_seeking, has_ended;
    int64_t position;
    int64_t bar_line; ///< The position of any bar line of the present meter.
    int64_t bar_ticks;
    uint32_t rate_hz, block_frames;
} ais_link_own_time;

typedef struct ais_link_reply {
    int32_t tempo; ///< To be set first, or 0.
    ais_transport_request request;
} ais_link_reply;

/// In each block: give it the session, carry out its request, and then let it align the clock.
void ais_link_follower_set_time(ais_link_follower *follower, const ais_link_time *session);
ais_link_reply ais_link_follower_request(ais_link_follower *follower, const ais_clock *clock,
                                         ais_link_own_time own);
void ais_link_follower_align(ais_link_follower *follower, ais_clock *clock, ais_link_own_time own);

/// Ask it before every start, anywhere in a block. If the start is due within a block, or just
/// missed, it puts the present tick on the session's. If not, wait: a later request plays.
bool ais_link_follower_admit_start(ais_link_follower *follower, ais_clock *clock,
                                   ais_link_own_time own);
