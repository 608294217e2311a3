#include "engine/past.h"

#include "base/memory.h"
#include "engine/memory/thinning.h"
#include "piece/perform.h"

enum {
    SPARE_PLACES = 64 ///< More than one command takes up.
};

bool ais_past_init(ais_past *past)
{
    past->moments = ais_calloc_resident(2 * sizeof *past->moments);
    if (!past->moments) {
        return false;
    }
    past->first.moment = &past->moments[0];
    past->second.moment = &past->moments[1];
    return ais_change_log_init(&past->changes, AIS_PAST_CHANGES);
}

void ais_past_destroy(ais_past *past)
{
    ais_change_log_destroy(&past->changes);
    free(past->moments);
}

static void mark(struct ais_past_start *start, const ais_player *player,
                 const ais_live_preset *piece)
{
    start->position = player->timeline.position;
    ais_moment_save(start->moment, player, piece);
}

void ais_past_restart(ais_past *past, const ais_player *player, const ais_live_preset *piece)
{
    if (past->moments) {
        ais_change_log_clear(&past->changes);
        mark(&past->first, player, piece);
        past->n_before_second = past->recalled = 0;
        past->is_spoilt = false;
        past->n_sweeps = piece->preset.lists.n_sweeps;
    }
}

/// The keyboard's mode shapes the notes, so it alone of the rig is part of the past.
static bool is_rig(const ais_param *param)
{
    return param->flags & AIS_IS_RIG && param != &ais_params[AIS_PARAM_KEYBOARD];
}

static bool is_anothers_tempo(const ais_settings *settings, const ais_command *command)
{
    return command->param == AIS_PARAM_TEMPO && settings->control.sync != AIS_SYNC_INTERNAL;
}

static uint32_t scene_bit(const ais_command *command)
{
    ais_curve morph;
    return 1U << (ais_command_get_curve(command, &morph) ? morph.points[0] : command->value);
}

bool ais_past_add(ais_past *past, const ais_player *player, const ais_command *command)
{
    const ais_param *param = &ais_params[command->param];
    const bool is_lift = command->param == AIS_PARAM_LIFT;
    const bool stores =
        command->param == AIS_PARAM_STORE_SCENE || command->param == AIS_PARAM_KEEP_SCENE;
    past->is_spoilt |=
        command->param == AIS_PARAM_FREEZE || (stores && past->recalled & scene_bit(command));
    if (!past->moments || is_rig(param) || !(ais_perform_takes(command) || is_lift)) {
        return false;
    }
    ais_change_log *log = &past->changes;
    const bool is_minor = is_lift || ais_param_is_minor(param) ||
                          is_anothers_tempo(&player->timeline.settings, command);
    const bool drops =
        ais_change_log_next(log) && (!is_minor || log->future - log->n_past < SPARE_PLACES);
    if (drops) {
        ais_change_log_drop_future(log);
    }
    ais_change_log_add_command(log, player->timeline.position, command);
    past->recalled |= command->param == AIS_PARAM_SCENE ? scene_bit(command) : 0;
    return drops;
}

void ais_past_settle(ais_past *past, const ais_player *player, const ais_live_preset *piece)
{
    ais_change_log *log = &past->changes;
    if (!past->moments) {
        return;
    }
    if (past->is_spoilt || past->n_sweeps != piece->preset.lists.n_sweeps) {
        ais_past_restart(past, player, piece);
    }
    if (past->n_before_second == 0 && log->n_past >= AIS_PAST_CHANGES / 2) {
        mark(&past->second, player, piece);
        past->n_before_second = log->n_past;
    }
    if (log->n_past > AIS_PAST_CHANGES - 2 * SPARE_PLACES) {
        const struct ais_past_start dropped = past->first;
        past->first = past->second;
        past->second = dropped;
        ais_change_log_drop_oldest(log, past->n_before_second);
        past->n_before_second = 0;
    }
}

int64_t ais_past_due(const ais_past *past)
{
    const ais_change *next = ais_change_log_next(&past->changes);
    return next ? next->position : AIS_NEVER;
}

bool ais_past_take(ais_past *past, const ais_settings *settings, ais_command *command)
{
    *command = ais_change_log_pass_command(&past->changes);
    return !is_anothers_tempo(settings, command);
}

int64_t ais_past_target(const ais_past *past, const ais_player *player, const ais_command *back)
{
    const ais_timeline *timeline = &player->timeline;
    const ais_score *score = &player->score;
    const uint64_t count = (uint64_t)back->value;
    int64_t target = 0;
    if (back->param == AIS_PARAM_BACK_BARS) {
        target = ais_timeline_next_line(timeline, timeline->position, AIS_WHEN_BAR) -
                 back->value * ais_meter_ticks(timeline->meter);
    } else if (count < score->n_rows) {
        target = ais_score_row(score, score->n_rows - count)->written;
    }
    return ais_clamp(target, past->first.position, timeline->position);
}

void ais_past_go_back(ais_past *past, ais_seek *seek, ais_player *player, ais_live_preset *piece,
                      int64_t target)
{
    if (target <= past->second.position) {
        past->n_before_second = 0;
    }
    const ais_layer rig = piece->preset.base;
    ais_change_log_rewind(&past->changes, past->n_before_second);
    ais_seek_begin_from(seek, player, piece,
                        past->n_before_second ? past->second.moment : past->first.moment,
                        &past->changes, target);
    for (ais_slots each = {0}; ais_slots_next(&each);) {
        const int32_t value = ais_settings_get(&rig.values, each.slot);
        if (is_rig(each.param) &&
            value != ais_settings_get(&piece->preset.base.values, each.slot)) {
            ais_layer_set(&piece->preset.base, each.param, each.voice, value);
            ais_timeline_set(&player->timeline, each.slot, value);
        }
    }
}
