#include "view/editor/freezing.h"

#include "base/integer.h"

static const double answer_s = 0.25; ///< A running engine has taken a command by then.

void ais_freezing_begin(ais_freezing *freezing, ais_mirror *mirror, int32_t n_rows)
{
    ais_command command =
        ais_command_make(AIS_PARAM_FREEZE, AIS_ALL_VOICES,
                         (int32_t)ais_min(n_rows, ais_params[AIS_PARAM_FREEZE].max));
    command.when = AIS_WHEN_NOW;
    ais_mirror_send(mirror, &command);
    mirror->echo.param = NULL;
    *freezing = (ais_freezing){.is_awaited = true,
                               .sent_s = mirror->now_s,
                               .sent_frames = mirror->snapshot.frames,
                               .n_lost = mirror->snapshot.losses.n_commands};
}

static bool walks_alone(const ais_settings *settings)
{
    for (uint32_t v = 1; v < AIS_VOICE_COUNT; v++) {
        const ais_voice_settings *voice = &settings->score.voices[v];
        if (voice->active && voice->follow == AIS_FOLLOW_OWN) {
            return true;
        }
    }
    return false;
}

/// Whether any voice has `follow = own`: here, at the top, or in a section.
static bool has_own_walk(const ais_mirror *mirror)
{
    ais_settings settings = mirror->preset.base.values;
    bool has = walks_alone(&settings) || walks_alone(&mirror->snapshot.settings);
    for (uint32_t i = 0; i < mirror->preset.n_sections; i++) {
        ais_layer_apply(&mirror->preset.sections[i].changes, &settings);
        has |= walks_alone(&settings);
    }
    return has;
}

void ais_freezing_update(ais_freezing *freezing, const ais_mirror *mirror)
{
    const ais_snapshot *now = &mirror->snapshot;
    if (!freezing->is_awaited || mirror->now_s - freezing->sent_s < answer_s ||
        now->frames == freezing->sent_frames) {
        return;
    }
    freezing->is_awaited = false;
    const uint32_t count = ais_mirror_list(mirror, &ais_params[AIS_PARAM_CHAIN], 0).count;
    if (count == 0 || now->losses.n_commands > freezing->n_lost) {
        ais_status_bar_show_error(mirror->status_bar,
                                  "Nothing was frozen: the piece has no room for another chain.");
        return;
    }
    ais_status_bar_show(mirror->status_bar,
                        "Froze %u row%s as the chain, which the whole piece now plays.%s Undo "
                        "takes it back.",
                        (unsigned)count, count == 1 ? "" : "s",
                        has_own_walk(mirror) ? " A voice that walked by itself follows it too."
                                             : "");
}
