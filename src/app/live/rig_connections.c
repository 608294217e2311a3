#include "app/live/rig_connections.h"

#include "app/live/connections.h"
#include "base/words.h"

#include <stdlib.h>
#include <string.h>

static const char midi_keys[] = "midi-out|midi-in|virtual-midi";
static const char timing_keys[] = "latency|block|rate";

/// What is asked of the connections. Each failure leaves out more of the rig.
typedef struct attempt {
    const ais_cli_args *flags;
    const ais_rig *rig;
    bool is_left_out[AIS_RIG_SETTINGS_MAX];
    ais_error causes[AIS_RIG_SETTINGS_MAX];
    bool has_tried_timing; ///< The audio device has been tried without the rig's timing.
    bool is_silent;
    ais_cli_pair options[]; ///< Room for the flags, the rig and one more.
} attempt;

static bool is_in_use(const attempt *a, uint32_t index)
{
    const ais_rig_setting *setting = &a->rig->settings[index];
    const bool is_off =
        strcmp(setting->key, "virtual-midi") == 0 && strcmp(setting->value, "off") == 0;
    return !a->is_left_out[index] && !is_off && !ais_cli_has(a->flags, setting->key);
}

static ais_cli_args make_args(attempt *a)
{
    ais_cli_args args = *a->flags;
    args.options = a->options;
    for (uint32_t i = 0; i < a->rig->n_settings; i++) {
        const ais_rig_setting *setting = &a->rig->settings[i];
        if (is_in_use(a, i) && !(a->is_silent && strcmp(setting->key, "audio-out") == 0)) {
            args.options[args.n_options++] =
                (ais_cli_pair){.key = setting->key, .value = setting->value};
        }
    }
    if (a->is_silent) {
        args.options[args.n_options++] = (ais_cli_pair){.key = "audio-out", .value = "none"};
    }
    return args;
}

/// Returns whether any of the keys was in use.
static bool leave_out(attempt *a, const char *keys, const ais_error *cause)
{
    bool has_any = false;
    for (uint32_t i = 0; i < a->rig->n_settings; i++) {
        if (is_in_use(a, i) && ais_word_find(a->rig->settings[i].key, keys) >= 0) {
            a->is_left_out[i] = has_any = true;
            a->causes[i] = *cause;
        }
    }
    return has_any;
}

static bool leave_out_absent_ports(attempt *a)
{
    static ais_device_list outputs;
    static ais_device_list inputs;
    bool has_scanned = false;
    bool has_any = false;
    for (uint32_t i = 0; i < a->rig->n_settings; i++) {
        const ais_rig_setting *setting = &a->rig->settings[i];
        const int32_t side = ais_word_find(setting->key, "midi-out|midi-in");
        if (side < 0 || !is_in_use(a, i) || ais_device_is_none(setting->value)) {
            continue;
        }
        if (!has_scanned) {
            ais_midi_scan(&outputs, &inputs);
            has_scanned = true;
        }
        a->is_left_out[i] = !ais_device_find(side == 0 ? &outputs : &inputs,
                                             side == 0 ? AIS_DEVICE_MIDI_OUT : AIS_DEVICE_MIDI_IN,
                                             setting->value, &a->causes[i]);
        has_any |= a->is_left_out[i];
    }
    return has_any;
}

static bool has_lost_a_device(const attempt *a)
{
    for (uint32_t i = 0; i < a->rig->n_settings; i++) {
        if (a->is_left_out[i] &&
            ais_word_find(a->rig->settings[i].key, "audio-out|midi-out|virtual-midi") >= 0) {
            return true;
        }
    }
    return false;
}

static void restore_timing(attempt *a)
{
    for (uint32_t i = 0; i < a->rig->n_settings; i++) {
        a->is_left_out[i] &= ais_word_find(a->rig->settings[i].key, timing_keys) < 0;
    }
}

/// First the device without the rig's timing, then the system's device with it and without it, and
/// last no sound.
static bool fall_back_for_audio(attempt *a, const ais_error *cause)
{
    if (!a->has_tried_timing) {
        a->has_tried_timing = true;
        if (leave_out(a, timing_keys, cause)) {
            return true;
        }
    }
    if (leave_out(a, "audio-out", cause)) {
        restore_timing(a);
        return true;
    }
    if (leave_out(a, timing_keys, cause)) {
        return true;
    }
    if (a->is_silent || ais_cli_has(a->flags, "audio-out") || !has_lost_a_device(a)) {
        return false;
    }
    restore_timing(a);
    a->is_silent = true;
    return true;
}

/// Returns whether there is anything left to try.
static bool fall_back(attempt *a, ais_connecting failed, const ais_error *cause)
{
    switch (failed) {
    case AIS_CONNECTING_MIDI:
        return leave_out_absent_ports(a) || leave_out(a, midi_keys, cause);
    case AIS_CONNECTING_OSC:
        return leave_out(a, "osc", cause) || leave_out(a, "osc-out|osc-feedback", cause);
    case AIS_CONNECTING_AUDIO:
        return fall_back_for_audio(a, cause);
    default:
        return false;
    }
}

static void undo(ais_stage *stage)
{
    ais_connections_close(stage);
    stage->processor.midi = NULL;
    stage->processor.link = NULL;
    stage->processor.is_link_refused = false;
    stage->audio = NULL;
    stage->osc = NULL;
}

/// These can leave a piece waiting for a player or a clock, long after they were chosen.
static void remind(ais_stage *stage)
{
    static const ais_param_id waiters[] = {AIS_PARAM_KEYBOARD, AIS_PARAM_SYNC};
    for (size_t i = 0; i < sizeof waiters / sizeof *waiters; i++) {
        const ais_param *param = &ais_params[waiters[i]];
        if (ais_param_get(param, &stage->opening.base.values, 0) !=
            ais_param_get(param, &stage->piece->preset->base.values, 0)) {
            ais_notices_add(&stage->notices, AIS_NOTICE_INFO, "the rig has %s = %s", param->key,
                            ais_rig_get(&stage->rig->rig, param->key, 0));
        }
    }
}

static void report(const attempt *a, ais_notices *notices)
{
    for (uint32_t i = 0; i < a->rig->n_settings; i++) {
        if (a->is_left_out[i]) {
            ais_notices_add(notices, AIS_NOTICE_FAULT, "going on without the rig's %s = %s: %s",
                            a->rig->settings[i].key, a->rig->settings[i].value,
                            a->causes[i].message);
        }
    }
    if (a->is_silent) {
        ais_notices_add(notices, AIS_NOTICE_FAULT, "playing without sound");
    }
}

ais_status ais_rig_connections_open(ais_stage *stage, const ais_cli_args *args, bool has_window,
                                    ais_error *err)
{
    const size_t n_options = args->n_options + AIS_RIG_SETTINGS_MAX + 1;
    attempt *a = calloc(1, sizeof *a + n_options * sizeof *a->options);
    if (!a) {
        return ais_error_memory(err);
    }
    a->flags = args;
    a->rig = &stage->rig->rig;
    memcpy(a->options, args->options, args->n_options * sizeof *a->options);
    const uint32_t n_earlier_notices = ais_notices_count(&stage->notices);
    ais_status status = AIS_OK;
    for (;;) {
        const ais_cli_args with_rig = make_args(a);
        ais_connecting failed;
        status = ais_connections_open(stage, &with_rig, has_window, &failed, err);
        if (status == AIS_OK || !fall_back(a, failed, err)) {
            break;
        }
        undo(stage);
        ais_notices_truncate(&stage->notices, n_earlier_notices);
    }
    if (status == AIS_OK) {
        report(a, &stage->notices);
        remind(stage);
    }
    free(a);
    return status;
}
