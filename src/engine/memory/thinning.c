#include "engine/memory/thinning.h"

void ais_thinning_seal(ais_thinning *thinning, int64_t position)
{
    *thinning = (ais_thinning){.all = position};
}

void ais_thinning_notice_event(ais_thinning *thinning, const ais_player *player)
{
    const ais_timeline *timeline = &player->timeline;
    const int64_t now = timeline->position;
    if (player->next_boundary <= now) {
        thinning->all = now;
    }
    if (ais_score_due(&player->score) > now) {
        return;
    }
    const uint32_t v = player->score.first_due;
    const bool is_attack = player->score.voices[v].phase == AIS_PHASE_ATTACK;
    thinning->any = thinning->voices[v] = now;
    // Curves and the dynamics of degree go by the threshold.
    if (!is_attack || timeline->automation.n_lanes > 0 ||
        timeline->settings.score.voices[v].dynamics == AIS_DYNAMICS_DEGREE) {
        thinning->walk = now;
    }
    if (!is_attack) {
        thinning->voices[0] = now;
    }
}

bool ais_param_thins(const ais_param *param)
{
    const ais_param_id id = ais_param_id_of(param);
    const bool moves_events =
        param->group == AIS_GROUP_TIME || id == AIS_PARAM_SWING || param->flags & AIS_IS_FOLLOWER;
    const bool is_quantity = param->type == AIS_TYPE_NUMBER || param->type == AIS_TYPE_VELOCITY ||
                             param->type == AIS_TYPE_KEY || param->type == AIS_TYPE_ROW;
    return ais_param_has_slot(param) && is_quantity && !moves_events;
}

bool ais_param_is_minor(const ais_param *param)
{
    const ais_param_id id = ais_param_id_of(param);
    return param->group == AIS_GROUP_SOUND || param->group == AIS_GROUP_MIX ||
           (param->flags & AIS_IS_RIG && id != AIS_PARAM_KEYBOARD && id != AIS_PARAM_QUANTIZE);
}

static int64_t last_read(const ais_thinning *thinning, const ais_change *change)
{
    const ais_param *param = &ais_params[change->param];
    if (ais_param_is_minor(param)) {
        return change->position - change->position % AIS_TICKS_PER_BEAT - 1;
    }
    if (param->group == AIS_GROUP_WALK && change->param != AIS_PARAM_SEED) {
        return thinning->walk;
    }
    if (param->flags & AIS_IS_VOICE && change->voice < AIS_VOICE_COUNT) {
        return thinning->voices[change->voice];
    }
    return thinning->any;
}

ais_change *ais_thinning_find(const ais_thinning *thinning, const ais_change_log *log,
                              const ais_change *change)
{
    if (!ais_param_thins(&ais_params[change->param]) || change->flags & AIS_CHANGE_TURN) {
        return NULL;
    }
    const int64_t read = ais_max(thinning->all, last_read(thinning, change));
    for (uint32_t i = log->n_past; i-- > 0 && log->items[i].position > read;) {
        ais_change *earlier = &log->items[i];
        if (earlier->param == change->param && earlier->voice == change->voice &&
            earlier->sender == change->sender) {
            return earlier;
        }
    }
    return NULL;
}
