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

ais_cue *ais_recollection_cues(const ais_recollection *recollection, size_t *count)
{
    const ais_change_log *log = &recollection->changes;
    const uint32_t n_changes = ais_change_log_count(log);
    ais_cue *cues = calloc((log->has_presses ? 2U : 1U) * n_changes + 1, sizeof *cues);
    if (!cues) {
        return NULL;
    }
    *count = 0;
    cues[(*count)++].command = ais_command_make(AIS_PARAM_PLAY, AIS_ALL_VOICES, 0);
    int32_t key = 0;
    for (uint32_t n = 0; n < n_changes; n++) {
        const ais_change *change = ais_change_log_at(log, n);
        ais_cue cue = {.time = change->position, .command = ais_change_command(change)};
        if (change->param == AIS_PARAM_PRESS) {
            cues[(*count)++] = (ais_cue){
                .time = cue.time, .command = ais_command_make(AIS_PARAM_LIFT, AIS_ALL_VOICES, key)};
            key = change->value / 128;
        } else if (change->param == AIS_PARAM_RESEED) {
            cue.command = ais_command_make(AIS_PARAM_SEED, AIS_ALL_VOICES, change->before);
        }
        cues[(*count)++] = cue;
    }
    return cues;
}
