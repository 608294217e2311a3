#include "app/live/replay.h"

#include "io/export/survey.h"

static void keep_own_time(ais_preset *preset)
{
    ais_layer_unset(&preset->base, &ais_params[AIS_PARAM_SYNC], 0);
}

static bool sets_sync(const ais_cue *cue)
{
    return cue->kind == AIS_CUE_COMMAND && cue->command.param == AIS_PARAM_SYNC;
}

static bool has_sync(const ais_cue_list *cues)
{
    ais_cue_cursor cursor = {0};
    for (ais_cue cue; ais_cue_list_next(cues, &cursor, &cue);) {
        if (sets_sync(&cue)) {
            return true;
        }
    }
    return false;
}

/// Makes every change of `sync` a change to its default.
static ais_status reset_sync(ais_cue_list *cues, ais_error *err)
{
    ais_cue_list copy = {0};
    ais_cue_cursor cursor = {0};
    for (ais_cue cue; ais_cue_list_next(cues, &cursor, &cue);) {
        if (sets_sync(&cue)) {
            cue.command = ais_command_make(AIS_PARAM_SYNC, AIS_ALL_VOICES,
                                           ais_params[AIS_PARAM_SYNC].initial);
        }
        if (!ais_cue_list_add(&copy, &cue)) {
            ais_cue_list_free(&copy);
            return ais_error_memory(err);
        }
    }
    ais_cue_list_free(cues);
    *cues = copy;
    return AIS_OK;
}

ais_status ais_replay_prepare(ais_piece *piece, ais_error *err)
{
    static const char *const refused[] = {"record", "watch", "stopped", NULL};
    for (const char *const *key = refused; *key; key++) {
        if (ais_cli_has(piece->args, *key)) {
            return ais_error_set(err, AIS_ERR_INPUT,
                                 "%s is a take, which plays as it was recorded; leave out --%s, "
                                 "or make files of it with aiswalk render",
                                 piece->name, *key);
        }
    }
    ais_take *take = piece->take;
    keep_own_time(piece->preset);
    for (uint32_t i = 0; i < take->n_presets; i++) {
        keep_own_time(take->presets[i]);
    }
    return has_sync(&take->script.cues) ? reset_sync(&take->script.cues, err) : AIS_OK;
}

void ais_replay_skip(ais_engine *engine, int64_t time)
{
    // No step may reach `time`, even at the fastest tempo, or its notes would be missed.
    const int64_t fastest_ticks_per_minute =
        (int64_t)ais_params[AIS_PARAM_TEMPO].max / 1000 * AIS_TICKS_PER_BEAT;
    for (ais_snapshot now = {0}; !now.is_done; ais_engine_get_snapshot(engine, &now)) {
        const int64_t n_frames =
            (time - 1 - now.time) * AIS_RATE_MIN * 60 / fastest_ticks_per_minute;
        if (n_frames < 1) {
            return;
        }
        ais_engine_process(engine, NULL, NULL, (uint32_t)ais_min(n_frames, AIS_SURVEY_FRAMES));
        ais_engine_settle(engine);
    }
}
