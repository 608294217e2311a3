#include "engine/link_sync.h"

void ais_link_sync_follow(ais_controls *controls)
{
    ais_playback *playback = controls->playback;
    ais_link_follower *link = &playback->link;
    if (!link->has_session || playback->output.block_frames == 0) {
        return;
    }
    const ais_link_reply reply =
        ais_link_follower_request(link, &playback->clock, ais_playback_link_time(playback));
    if (reply.tempo > 0) {
        ais_controls_perform_value(controls, AIS_PARAM_TEMPO, reply.tempo);
    }
    if (reply.request.stops) {
        ais_playback_stop(playback);
    }
    if (reply.request.plays) {
        ais_playback_play(playback);
    }
    ais_link_follower_align(link, &playback->clock, ais_playback_link_time(playback));
}
