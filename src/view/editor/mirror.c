#include "view/editor/mirror.h"

#include "base/integer.h"

static const double echo_s = 0.3; ///< The engine has answered by then, unless the change waits.

void ais_mirror_update(ais_mirror *mirror, double now_s)
{
    mirror->now_s = now_s;
    ais_engine_get_snapshot(mirror->host.engine, &mirror->snapshot);
    const bool is_ahead =
        mirror->is_unsent || (mirror->sent_s > 0 && now_s - mirror->sent_s < echo_s);
    if (mirror->revision != mirror->snapshot.revision && !is_ahead) {
        mirror->revision = mirror->snapshot.revision;
        mirror->edition++;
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
    const ais_param *param = &ais_params[command->param];
    if (ais_param_has_slot(param) && !ais_param_is_list(param) && !command->is_curve &&
        mirror->now_s - mirror->sent_s < echo_s) { // Or the next rewriting would take it back.
        ais_layer_set(&mirror->preset.base, param, command->voice, command->value);
        mirror->edition++;
    }
    const ais_status status =
        host->send ? host->send(host->user, command) : ais_engine_send(host->engine, command);
    if (status != AIS_OK) {
        ais_status_bar_show_error(mirror->status_bar,
                                  "The engine is not taking changes; is the audio running?");
    }
}

static void load(const ais_mirror *mirror, const ais_preset *preset, ais_load how)
{
    if (mirror->host.load) {
        mirror->host.load(mirror->host.user, preset, how);
    } else {
        ais_engine_load(mirror->host.engine, preset, how);
    }
}

static bool has_same_form(const ais_preset *a, const ais_preset *b)
{
    bool is_same = a->n_sections == b->n_sections;
    for (uint32_t i = 0; i < a->n_sections && is_same; i++) {
        const ais_section *ours = &a->sections[i];
        const ais_section *theirs = &b->sections[i];
        is_same = ours->length.count == theirs->length.count &&
                  ours->length.unit == theirs->length.unit && ours->wait == theirs->wait;
    }
    return is_same;
}

static void send_now(ais_mirror *mirror, ais_command command)
{
    command.when = AIS_WHEN_NOW;
    ais_mirror_send(mirror, &command);
}

static void send_list(ais_mirror *mirror, ais_slots slot, ais_list list)
{
    ais_param_id id = ais_param_id_of(slot.param);
    uint32_t n_sent = 0;
    do {
        const int32_t count = (int32_t)ais_min(list.count - n_sent, AIS_COMMAND_ITEMS);
        ais_command command = ais_command_make(id, slot.voice, count);
        for (int32_t i = 0; i < count; i++) {
            command.items[i] = list.items[n_sent++];
        }
        send_now(mirror, command);
        id = ais_param_appender(ais_param_id_of(slot.param));
    } while (n_sent < list.count && id != AIS_PARAM_COUNT);
}

void ais_mirror_insist(ais_mirror *mirror, const ais_preset *preset)
{
    for (ais_slots each = {0}; ais_slots_next(&each);) {
        const int32_t wanted = ais_preset_fingerprint(preset, &preset->base, each);
        if (preset->base.curves[each.slot] ||
            wanted != ais_settings_get(&mirror->snapshot.loaded, each.slot) ||
            wanted == ais_preset_fingerprint(&mirror->preset, &mirror->preset.base, each)) {
            continue;
        }
        const int32_t value = ais_settings_get(&preset->base.values, each.slot);
        if (ais_param_is_list(each.param)) {
            send_list(mirror, each, ais_lists_get(&preset->lists, value));
        } else {
            send_now(mirror, ais_command_make(ais_param_id_of(each.param), each.voice, value));
        }
    }
}

void ais_mirror_rewrite(ais_mirror *mirror, const ais_preset *preset)
{
    mirror->moves_form |= !has_same_form(&mirror->preset, preset);
    mirror->preset = *preset;
    mirror->edition++;
    mirror->revision = UINT64_MAX;
    mirror->is_unsent = true;
}

/// While it plays, that is on the next bar line, so that the time is kept. A loop begins
/// again, since the place may have left it. A piece that has ended plays from the top anyway.
static void find_place_anew(ais_mirror *mirror)
{
    const ais_snapshot *now = &mirror->snapshot;
    const bool is_playing = now->transport == AIS_TRANSPORT_PLAYING;
    if (now->transport == AIS_TRANSPORT_ENDED) {
        return;
    }
    if (is_playing && now->looped_section >= 0 && now->looped_section == now->section) {
        const ais_command again =
            ais_command_make(AIS_PARAM_GO_TO_SECTION, AIS_ALL_VOICES, now->section + 1);
        ais_mirror_send(mirror, &again);
        return;
    }
    const int64_t to_go = is_playing ? ais_meter_ticks(now->meter) - now->bar_position : 0;
    ais_command locate =
        ais_command_make(AIS_PARAM_LOCATE, AIS_ALL_VOICES,
                         (int32_t)((now->position + to_go) * 100 / AIS_TICKS_PER_BEAT));
    locate.when = is_playing ? AIS_WHEN_BAR : AIS_WHEN_NOW;
    ais_mirror_send(mirror, &locate);
}

void ais_mirror_flush(ais_mirror *mirror)
{
    if (!mirror->is_unsent) {
        return;
    }
    load(mirror, &mirror->preset, AIS_LOAD_MERGE);
    const bool is_playing = mirror->snapshot.transport == AIS_TRANSPORT_PLAYING;
    if (mirror->host.devices && (mirror->moves_form || !is_playing)) {
        find_place_anew(mirror);
    }
    mirror->is_unsent = mirror->moves_form = false;
    mirror->sent_s = mirror->now_s;
}

void ais_mirror_load(ais_mirror *mirror, const ais_preset *preset, ais_load how)
{
    if (how == AIS_LOAD_MERGE) {
        ais_mirror_rewrite(mirror, preset);
        ais_mirror_flush(mirror);
    } else {
        load(mirror, preset, how);
        mirror->is_unsent = mirror->moves_form = false;
        mirror->sent_s = 0;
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
