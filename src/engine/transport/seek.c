#include "engine/transport/seek.h"

#include "base/memory.h"

enum {
    NS_PER_SECOND = 1000000000,
    NS_PER_SNAPSHOT = 4000,
    BLOCK_PARTS = 4,
    MIN_EFFORT_NS = 100000,
    FIRST_SPACING = 16 * AIS_TICKS_PER_BEAT,
};

bool ais_seek_init(ais_seek *seek)
{
    seek->memory = ais_calloc_resident((AIS_CHECKPOINTS_MAX + 1) * sizeof *seek->memory);
    if (!seek->memory) {
        return false;
    }
    for (uint32_t i = 0; i < AIS_CHECKPOINTS_MAX; i++) {
        seek->checkpoints[i].snapshot = &seek->memory[i];
    }
    seek->arrival.snapshot = &seek->memory[AIS_CHECKPOINTS_MAX];
    return true;
}

void ais_seek_destroy(ais_seek *seek)
{
    free(seek->memory);
}

void ais_seek_allow(ais_seek *seek, uint32_t n_frames, uint32_t rate_hz)
{
    seek->effort_ns = (uint64_t)(NS_PER_SECOND / BLOCK_PARTS) * n_frames / rate_hz + MIN_EFFORT_NS;
}

void ais_seek_allow_all(ais_seek *seek)
{
    seek->effort_ns = UINT64_MAX;
}

static void notice_revision(ais_seek *seek, const ais_live_preset *piece)
{
    if (seek->revision != piece->revision) {
        seek->revision = piece->revision;
        seek->spacing = FIRST_SPACING;
        seek->n_checkpoints = 0;
        seek->arrival.position = AIS_NEVER;
    }
}

static void thin_out(ais_seek *seek)
{
    seek->n_checkpoints /= 2;
    seek->spacing *= 2;
    for (uint32_t i = 0; i < seek->n_checkpoints; i++) {
        const ais_checkpoint dropped = seek->checkpoints[i];
        seek->checkpoints[i] = seek->checkpoints[2 * i + 1];
        seek->checkpoints[2 * i + 1] = dropped;
    }
}

/// Where the next checkpoint belongs.
static int64_t frontier(const ais_seek *seek)
{
    if (!seek->memory) {
        return AIS_NEVER;
    }
    const uint32_t count = seek->n_checkpoints;
    return (count > 0 ? seek->checkpoints[count - 1].position : 0) + seek->spacing;
}

static void add_checkpoint(ais_seek *seek, const ais_player *player, int64_t position)
{
    ais_checkpoint *checkpoint = &seek->checkpoints[seek->n_checkpoints++];
    checkpoint->position = position;
    ais_player_save(player, checkpoint->snapshot);
    if (seek->n_checkpoints == AIS_CHECKPOINTS_MAX) {
        thin_out(seek);
    }
}

void ais_seek_pass(ais_seek *seek, const ais_player *player, const ais_live_preset *piece)
{
    notice_revision(seek, piece);
    if (player->timeline.position >= frontier(seek)) {
        // Some of the events at this very position have been played.
        add_checkpoint(seek, player, player->timeline.position + 1);
    }
}

static const ais_checkpoint *nearest_before(const ais_seek *seek, int64_t target)
{
    const ais_checkpoint *nearest = seek->arrival.position <= target ? &seek->arrival : NULL;
    for (uint32_t i = 0; i < seek->n_checkpoints && seek->checkpoints[i].position <= target; i++) {
        if (!nearest || seek->checkpoints[i].position > nearest->position) {
            nearest = &seek->checkpoints[i];
        }
    }
    return nearest;
}

void ais_seek_begin(ais_seek *seek, ais_player *player, const ais_live_preset *piece,
                    int64_t target)
{
    seek->is_under_way = true;
    seek->target = target;
    notice_revision(seek, piece);
    while (target / seek->spacing >= AIS_CHECKPOINTS_MAX) {
        thin_out(seek);
    }
    player->rules.listener = NULL;
    player->rules.is_stepped = false;
    const ais_checkpoint *nearest = nearest_before(seek, target);
    if (nearest) {
        ais_player_restore(player, nearest->snapshot, &piece->preset);
    } else {
        ais_player_reset(player, &piece->preset);
    }
}

static bool go_to(ais_seek *seek, ais_player *player, int64_t position)
{
    const uint64_t work_before = player->scratch.work;
    const bool has_arrived = ais_player_seek(player, position, seek->effort_ns);
    const uint64_t spent = player->scratch.work - work_before + NS_PER_SNAPSHOT;
    seek->effort_ns -= spent < seek->effort_ns ? spent : seek->effort_ns;
    return has_arrived;
}

bool ais_seek_work(ais_seek *seek, ais_player *player)
{
    for (int64_t stop;
         (stop = ais_max(frontier(seek), player->timeline.position)) < seek->target;) {
        if (!go_to(seek, player, stop)) {
            return false;
        }
        add_checkpoint(seek, player, stop);
    }
    if (!go_to(seek, player, seek->target)) {
        return false;
    }
    if (seek->memory) {
        seek->arrival.position = seek->target;
        ais_player_save(player, seek->arrival.snapshot);
    }
    seek->is_under_way = false;
    return true;
}
