#include "engine/transport/seek.h"

#include "base/memory.h"
#include "piece/fast_forward.h"
#include "piece/perform.h"

enum {
    NS_PER_SECOND = 1000000000,
    NS_PER_SNAPSHOT = 4000,
    NS_PER_CHANGE = 400,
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
        seek->checkpoints[i].moment = &seek->memory[i];
    }
    seek->arrival.moment = &seek->memory[AIS_CHECKPOINTS_MAX];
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

/// Drops the checkpoints that the piece no longer comes to.
static void notice_changes(ais_seek *seek, ais_live_preset *piece)
{
    const int64_t valid_until = seek->edition == piece->edition ? piece->changes.altered_from : -1;
    seek->edition = piece->edition;
    piece->changes.altered_from = AIS_NEVER;
    while (seek->n_checkpoints > 0 &&
           seek->checkpoints[seek->n_checkpoints - 1].position > valid_until) {
        seek->n_checkpoints--;
    }
    if (seek->arrival.position > valid_until) {
        seek->arrival.position = AIS_NEVER;
    }
    if (valid_until < 0) {
        seek->spacing = FIRST_SPACING;
        seek->section_start = AIS_NEVER;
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
    if (!seek->memory || seek->own_changes) {
        return AIS_NEVER;
    }
    const uint32_t count = seek->n_checkpoints;
    return (count > 0 ? seek->checkpoints[count - 1].position : 0) + seek->spacing;
}

void ais_moment_save(ais_moment *moment, const ais_player *player, const ais_live_preset *piece)
{
    moment->base = piece->preset.base;
    moment->scene = piece->scene;
    ais_player_save(player, &moment->player);
}

static void save(ais_checkpoint *checkpoint, const ais_player *player, const ais_live_preset *piece,
                 int64_t position)
{
    checkpoint->position = position;
    ais_moment_save(checkpoint->moment, player, piece);
}

static void add_checkpoint(ais_seek *seek, const ais_player *player, const ais_live_preset *piece,
                           int64_t position)
{
    save(&seek->checkpoints[seek->n_checkpoints++], player, piece, position);
    if (seek->n_checkpoints == AIS_CHECKPOINTS_MAX) {
        thin_out(seek);
    }
}

bool ais_seek_pass(ais_seek *seek, const ais_player *player, ais_live_preset *piece)
{
    notice_changes(seek, piece);
    if (player->timeline.position < frontier(seek)) {
        return false;
    }
    // Some of the events at this very position have been played.
    add_checkpoint(seek, player, piece, player->timeline.position + 1);
    return true;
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

/// With no record of a stepping keyboard's notes, voice 1 plays by itself.
static bool is_stepped(const ais_seek *seek, const ais_player *player, const ais_live_preset *piece)
{
    return (seek->own_changes || piece->changes.has_presses) &&
           player->timeline.settings.control.keyboard == AIS_KEYBOARD_STEP;
}

void ais_seek_begin_from(ais_seek *seek, ais_player *player, ais_live_preset *piece,
                         const ais_moment *moment, ais_change_log *changes, int64_t target)
{
    seek->is_under_way = true;
    seek->is_searching = false;
    seek->target = target;
    seek->own_changes = changes;
    piece->scene = moment->scene;
    ais_live_preset_return_to(piece, &moment->base);
    ais_player_restore(player, &moment->player, &piece->preset);
    player->rules.listener = NULL;
    player->rules.is_stepped = is_stepped(seek, player, piece);
}

void ais_seek_begin(ais_seek *seek, ais_player *player, ais_live_preset *piece, int64_t target)
{
    seek->is_under_way = true;
    seek->is_searching = false;
    seek->target = target;
    seek->own_changes = NULL;
    notice_changes(seek, piece);
    while (target / seek->spacing >= AIS_CHECKPOINTS_MAX) {
        thin_out(seek);
    }
    player->rules.listener = NULL;
    player->rules.is_stepped = false;
    const ais_checkpoint *nearest = nearest_before(seek, target);
    ais_change_log_locate(&piece->changes, nearest ? nearest->position : 0);
    if (ais_change_log_count(&piece->changes) > 0) {
        piece->scene = nearest ? nearest->moment->scene : 0;
    }
    ais_live_preset_return_to(piece, nearest ? &nearest->moment->base : &piece->preset.origin);
    if (nearest) {
        ais_player_restore(player, &nearest->moment->player, &piece->preset);
    } else {
        ais_player_reset(player, &piece->preset);
    }
    if (is_stepped(seek, player, piece)) {
        player->rules.is_stepped = true;
        ais_player_notice(player);
    }
}

void ais_seek_begin_section(ais_seek *seek, ais_player *player, ais_live_preset *piece,
                            int32_t section)
{
    notice_changes(seek, piece);
    if (section != seek->section) {
        seek->section = section;
        seek->section_start = AIS_NEVER;
    }
    const bool is_known = seek->section_start != AIS_NEVER;
    ais_seek_begin(seek, player, piece, is_known ? seek->section_start : 0);
    seek->is_searching = !is_known && section > 0;
}

void ais_seek_cancel(ais_seek *seek)
{
    seek->is_under_way = false;
}

static void spend(ais_seek *seek, uint64_t effort_ns)
{
    seek->effort_ns -= effort_ns < seek->effort_ns ? effort_ns : seek->effort_ns;
}

static bool play_until(ais_seek *seek, ais_player *player, int64_t position)
{
    const uint64_t work_before = player->scratch.work;
    const bool has_arrived = ais_player_seek(player, position, seek->effort_ns);
    spend(seek, player->scratch.work - work_before);
    return has_arrived;
}

static bool go_to(ais_seek *seek, ais_player *player, ais_live_preset *piece, int64_t position)
{
    ais_change_log *changes = seek->own_changes ? seek->own_changes : &piece->changes;
    for (const ais_change *change;
         (change = ais_change_log_next(changes)) && change->position < position;) {
        if (seek->effort_ns == 0 || !play_until(seek, player, change->position)) {
            return false;
        }
        const ais_command command = ais_change_log_pass_command(changes);
        if (ais_perform_takes(&command)) {
            ais_perform(piece, player, &command);
        }
        player->rules.is_stepped = is_stepped(seek, player, piece);
        ais_player_notice(player);
        spend(seek, NS_PER_CHANGE);
    }
    const bool has_arrived = play_until(seek, player, position);
    spend(seek, NS_PER_SNAPSHOT);
    return has_arrived;
}

/// True once the section's start is found, and has become the target.
static bool search(ais_seek *seek, ais_player *player, ais_live_preset *piece)
{
    const uint64_t work_before = player->scratch.work;
    const bool is_found = ais_player_seek_section_end(player, seek->section - 1, seek->effort_ns);
    spend(seek, player->scratch.work - work_before);
    if (is_found) {
        seek->section_start = player->timeline.position;
        ais_seek_begin(seek, player, piece, seek->section_start);
    }
    return is_found;
}

bool ais_seek_work(ais_seek *seek, ais_player *player, ais_live_preset *piece)
{
    if (seek->is_searching && !search(seek, player, piece)) {
        return false;
    }
    for (int64_t stop;
         (stop = ais_max(frontier(seek), player->timeline.position)) < seek->target;) {
        if (!go_to(seek, player, piece, stop)) {
            return false;
        }
        add_checkpoint(seek, player, piece, stop);
    }
    if (!go_to(seek, player, piece, seek->target)) {
        return false;
    }
    if (seek->memory && !seek->own_changes) {
        save(&seek->arrival, player, piece, seek->target);
    }
    seek->is_under_way = false;
    return true;
}
