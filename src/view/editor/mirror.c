#include "view/editor/mirror.h"

static const double echo_s = 0.3; ///< The engine has answered by then, unless the change waits.

void ais_mirror_update(ais_mirror *mirror, double now_s)
{
    mirror->now_s = now_s;
    ais_engine_get_snapshot(mirror->host.engine, &mirror->snapshot);
    if (mirror->revision != mirror->snapshot.revision) {
        mirror->revision = mirror->snapshot.revision;
        ais_engine_get_preset(mirror->host.engine, &mirror->preset);
    }
    if (mirror->snapshot.frames == 0) { // A plugin's host has yet to run it.
        mirror->revision = UINT64_MAX;
        mirror->snapshot.settings = mirror->preset.base.values;
        mirror->snapshot.learning = AIS_NO_ADDRESS;
    }
}

static bool is_echoed(const ais_mirror *mirror, const ais_param *param, uint32_t voice)
{
    return mirror->echo.param == param && (mirror->echo.voice == voice || !param->stride);
}

bool ais_mirror_was_set_within(const ais_mirror *mirror, const ais_param *param, uint32_t voice,
                               double seconds)
{
    return is_echoed(mirror, param, voice) && mirror->now_s - mirror->echo.set_s < seconds;
}

int32_t ais_mirror_value(const ais_mirror *mirror, const ais_param *param, uint32_t voice)
{
    const bool is_unanswered = mirror->is_in_gesture ||
                               mirror->now_s - mirror->echo.set_s < echo_s ||
                               mirror->snapshot.n_waiting > 0;
    if (is_unanswered && is_echoed(mirror, param, voice)) {
        return mirror->echo.value;
    }
    return ais_param_get(param, &mirror->snapshot.settings, voice % AIS_VOICE_COUNT);
}

ais_list ais_mirror_list(const ais_mirror *mirror, const ais_param *param, uint32_t voice)
{
    const int32_t list = ais_param_get(param, &mirror->snapshot.settings, voice % AIS_VOICE_COUNT);
    return ais_lists_get(&mirror->preset.lists, list);
}

bool ais_mirror_get_curve(const ais_mirror *mirror, const ais_param *param, uint32_t voice,
                          ais_curve *curve)
{
    if (!ais_param_takes_curve(param)) {
        return false;
    }
    const ais_snapshot *snapshot = &mirror->snapshot;
    const uint32_t slot = ais_param_slot(param, voice % AIS_VOICE_COUNT);
    if (snapshot->frames == 0) {
        return ais_preset_get_curve(&mirror->preset, &mirror->preset.base, slot, curve);
    }
    for (uint32_t i = 0; i < snapshot->n_curves; i++) {
        if (snapshot->curves[i].slot == slot) {
            *curve = snapshot->curves[i].curve;
            return true;
        }
    }
    return false;
}

void ais_mirror_send(ais_mirror *mirror, const ais_command *command)
{
    const ais_view_host *host = &mirror->host;
    const ais_status status =
        host->send ? host->send(host->user, command) : ais_engine_send(host->engine, command);
    if (status != AIS_OK) {
        ais_status_bar_show_error(mirror->status_bar,
                                  "The engine is not taking changes; is the audio running?");
    }
}

void ais_mirror_load(ais_mirror *mirror, const ais_preset *preset, ais_load how)
{
    if (mirror->host.load) {
        mirror->host.load(mirror->host.user, preset, how);
    } else {
        ais_engine_load(mirror->host.engine, preset, how);
    }
    ais_mirror_end_gesture(mirror);
    mirror->echo.param = NULL;
}

static void tell_host_of_gesture(const ais_mirror *mirror, bool is_begin)
{
    if (mirror->host.gesture) {
        mirror->host.gesture(mirror->host.user, ais_param_id_of(mirror->echo.param),
                             mirror->echo.voice, is_begin);
    }
}

void ais_mirror_begin_gesture(ais_mirror *mirror, const ais_param *param, uint32_t voice)
{
    ais_mirror_end_gesture(mirror);
    mirror->echo =
        (struct ais_echo){param, voice, ais_mirror_value(mirror, param, voice), mirror->now_s};
    mirror->is_in_gesture = true;
    tell_host_of_gesture(mirror, true);
}

void ais_mirror_end_gesture(ais_mirror *mirror)
{
    if (mirror->is_in_gesture) {
        tell_host_of_gesture(mirror, false);
    }
    mirror->is_in_gesture = false;
}
