#include "engine/host_sync.h"

enum {
    SLACK_FRAMES = 16
};

bool ais_host_sync_foresee(ais_playback *playback)
{
    if (!ais_memory_is_on(&playback->memory)) {
        return false;
    }
    ais_host_follower *host = &playback->host;
    const ais_own_time own = ais_playback_host_time(playback);
    const uint32_t n_frames = playback->output.block_frames;
    const bool jumps = host->has_news && ais_host_follower_foresee(host, &playback->clock, own);
    const double frame_ticks = host->time.tempo * AIS_TICKS_PER_BEAT / 60 / own.rate_hz;
    const int64_t start = ais_max(ais_host_follower_position(host), 0);
    const ais_block_span block = {
        .start = start,
        .length = (int64_t)(frame_ticks * n_frames),
        .lateness = jumps || !host->is_late ? 0 : ais_max(start - own.position, 0),
        .frame = (int64_t)frame_ticks,
        .slack = (int64_t)(frame_ticks * SLACK_FRAMES)};
    ais_memory_open_block(&playback->memory, block, n_frames,
                          host->has_news && host->time.is_playing && !jumps);
    if (jumps && n_frames > 0) { // So the host's values come in before the place is judged.
        ais_seek_cancel(&playback->seek);
    }
    return jumps;
}

void ais_host_sync_follow(ais_playback *playback)
{
    ais_host_follower *host = &playback->host;
    const uint32_t n_frames = playback->output.block_frames;
    if (!host->has_news || n_frames == 0) {
        return;
    }
    if (!ais_playback_is_seeking(playback) && ais_memory_retract(&playback->memory)) {
        ais_playback_retrace(playback);
    }
    const ais_transport_request request =
        ais_host_follower_request(host, &playback->clock, ais_playback_host_time(playback));
    ais_relay_set_host_tempo(&playback->relay, host->tempo);
    ais_memory_set_rolling(&playback->memory, host->time.is_playing);
    if (request.stops) {
        ais_playback_stop_with_host(playback);
    }
    if (request.locates) {
        ais_playback_locate_with_host(playback, request.position);
    }
    if (request.plays) {
        ais_playback_play(playback);
    }
    ais_host_follower_align(host, &playback->clock, ais_playback_host_time(playback), n_frames);
    ais_relay_send_tempo(&playback->relay);
}
