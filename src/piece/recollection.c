#include "piece/recollection.h"

#include <stdlib.h>

ais_recollection *ais_recollection_new(void)
{
    ais_recollection *recollection = calloc(1, sizeof *recollection);
    if (recollection && !ais_change_log_init(&recollection->changes, AIS_REMEMBERED_MAX)) {
        free(recollection);
        return NULL;
    }
    return recollection;
}

void ais_recollection_free(ais_recollection *recollection)
{
    if (recollection) {
        ais_change_log_destroy(&recollection->changes);
        free(recollection);
    }
}

static bool add_cue(ais_cue_list *cues, int64_t time, ais_command command)
{
    return ais_cue_list_add(cues, &(ais_cue){.time = time, .command = command});
}

bool ais_recollection_add_cues(const ais_recollection *recollection, ais_cue_list *cues)
{
    const ais_change_log *log = &recollection->changes;
    bool has_room = add_cue(cues, 0, ais_command_make(AIS_PARAM_PLAY, AIS_ALL_VOICES, 0));
    int32_t key = 0;
    for (uint32_t n = 0; n < ais_change_log_count(log); n++) {
        const ais_change *change = ais_change_log_at(log, n);
        ais_command command = ais_change_command(change);
        if (change->param == AIS_PARAM_PRESS) {
            has_room &= add_cue(cues, change->position,
                                ais_command_make(AIS_PARAM_LIFT, AIS_ALL_VOICES, key));
            key = change->value / 128;
        } else if (change->param == AIS_PARAM_RESEED) {
            command = ais_command_make(AIS_PARAM_SEED, AIS_ALL_VOICES, change->before);
        }
        has_room &= add_cue(cues, change->position, command);
    }
    return has_room;
}
