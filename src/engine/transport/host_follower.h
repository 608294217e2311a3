// Follows a plugin host's transport. Every function is real-time safe.
//
// We keep our own clock, and lean it towards the host's position, which jitters. Only a difference
// of more than a block is a jump. In each block, give it the host's time, carry out its request,
// and then let it align the clock.
#pragma once

#include "engine/transport/clock.h"
#include "engine/transport/host_time.h"
#include "engine/transport/request.h"

/// All zeros follows no host.
typedef struct ais_host_follower {
    ais_host_time time; ///< As last given, and brought within bounds.
    int32_t tempo;      ///< In thousandths; 0 until a block has followed the host.
    bool is_following;  ///< A host has given its time.
    bool has_news;      ///< It has done so since the last block.
    bool has_new_tempo, was_playing, runs_free, is_interrupted;
    bool has_foreseen, jumps;
    bool is_late;    ///< We have located, and must yet catch up with the host.
    int64_t located; ///< The host's position when we last located or stopped.
    uint32_t last_block_frames;
} ais_host_follower;

/// Where we are, for comparing with the host.
typedef struct ais_own_time {
    int64_t position; ///< While seeking, the target.
    bool is_seeking;
    bool free_run; ///< The setting.
    uint32_t rate_hz;
} ais_own_time;

void ais_host_follower_set_time(ais_host_follower *follower, const ais_host_time *host);

/// The host has not been calling, so the next block locates whatever the position.
void ais_host_follower_interrupt(ais_host_follower *follower);

/// Whether the host's transport is in charge, and not our own.
static inline bool ais_host_follower_rules(const ais_host_follower *follower, bool free_run)
{
    return follower->is_following && (follower->time.is_playing || !free_run);
}

/// The position of the host's last bar line.
int64_t ais_host_follower_bar_start(const ais_host_follower *follower);

int64_t ais_host_follower_position(const ais_host_follower *follower);

/// Whether the host starts or jumps in this block. The block's request keeps to this answer.
bool ais_host_follower_foresee(ais_host_follower *follower, const ais_clock *clock,
                               ais_own_time own);

/// Gives the clock the host's tempo, and says what the transport must do.
ais_transport_request ais_host_follower_request(ais_host_follower *follower, ais_clock *clock,
                                                ais_own_time own);

/// Leans the clock towards the host, for a block of `n_frames`.
void ais_host_follower_align(ais_host_follower *follower, ais_clock *clock, ais_own_time own,
                             uint32_t n_frames);
