#include "engine/transport/seek.h"

enum {
    NS_PER_SECOND = 1000000000,
    BLOCK_PARTS = 4,
    MIN_EFFORT_NS = 100000,
};

void ais_seek_allow(ais_seek *seek, uint32_t n_frames, uint32_t rate_hz)
{
    seek->effort_ns = (uint64_t)(NS_PER_SECOND / BLOCK_PARTS) * n_frames / rate_hz + MIN_EFFORT_NS;
}

void ais_seek_allow_all(ais_seek *seek)
{
    seek->effort_ns = UINT64_MAX;
}

void ais_seek_begin(ais_seek *seek, ais_player *player, const ais_live_preset *piece,
                    int64_t target)
{
    seek->is_under_way = true;
    seek->target = target;
    player->rules.listener = NULL;
    player->rules.is_stepped = false;
    if (seek->checkpoint_revision == piece->revision && seek->checkpoint.position <= target) {
        ais_player_copy(player, &seek->checkpoint, &piece->preset);
    } else {
        ais_player_reset(player, &piece->preset);
    }
}

bool ais_seek_work(ais_seek *seek, ais_player *player)
{
    const uint64_t work_before = player->scratch.work;
    seek->is_under_way = !ais_player_seek(player, seek->target, seek->effort_ns);
    const uint64_t spent = player->scratch.work - work_before;
    seek->effort_ns -= spent < seek->effort_ns ? spent : seek->effort_ns;
    return !seek->is_under_way;
}

void ais_seek_keep(ais_seek *seek, const ais_player *player, const ais_live_preset *piece)
{
    ais_player_copy(&seek->checkpoint, player, &piece->preset);
    seek->checkpoint_revision = piece->revision;
}
