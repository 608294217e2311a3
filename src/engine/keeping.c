// What can be kept of a performance: the preset to save, a script of it, and an engine to replay
// it. It reads only what the engine publishes, so it runs on any thread.
#include "engine/engine.h"

#include "base/error.h"

void ais_engine_get_preset_to_save(ais_engine *engine, ais_preset *out)
{
    ais_snapshot now;
    ais_engine_get_snapshot(engine, &now);
    ais_engine_get_preset(engine, out);
    if (out->base.values.score.lock && now.n_loop_rows > 0) {
        const int32_t id = ais_preset_add_list(out, AIS_LIST_EMPTY,
                                               (ais_list){now.loop_rows, now.n_loop_rows}, NULL);
        if (id != AIS_LIST_NO_ROOM) {
            ais_layer_set(&out->base, &ais_params[AIS_PARAM_LOOP_ROWS], 0, id);
        }
    }
}

bool ais_engine_get_performance(ais_engine *engine, ais_preset *preset, ais_script *script)
{
    *script = (ais_script){0};
    ais_recollection *recollection = ais_recollection_new();
    if (!recollection) {
        return false;
    }
    ais_engine_get_memory(engine, preset, recollection);
    if (ais_engine_has_memory(engine)) {
        preset->base = preset->origin;
        ais_snapshot now;
        ais_engine_get_snapshot(engine, &now);
        script->host_tempo = now.frames > 0 ? now.tempo : 0;
        script->host_meter = now.frames > 0 ? now.meter : 0;
    }
    if (!recollection->changes.has_presses) {
        preset->base.values.control.keyboard = AIS_KEYBOARD_OFF;
    }
    const bool has_cues = ais_recollection_add_cues(recollection, &script->cues);
    ais_recollection_free(recollection);
    return has_cues;
}

ais_engine *ais_engine_new_replay(ais_engine *engine, ais_error *err)
{
    ais_preset *preset = ais_preset_new();
    ais_script script = {0};
    ais_engine *replay = NULL;
    if (preset && ais_engine_get_performance(engine, preset, &script)) {
        replay = ais_engine_new_owning(preset, &script, err);
    } else {
        ais_error_memory(err);
    }
    ais_cue_list_free(&script.cues);
    ais_preset_free(preset);
    return replay;
}
