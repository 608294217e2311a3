#include "engine/control/pickup.h"

#include "base/integer.h"
#include "engine/control/encoder.h"
#include "piece/knob.h"

static int32_t swept_value(const ais_mapping *mapping, int32_t control)
{
    const ais_param *param = &ais_params[mapping->param];
    control = (int32_t)ais_clamp(control, 0, 127);
    if (mapping->kind == AIS_MAPPING_WHOLE) {
        return ais_knob_value_at(param, (uint32_t)control * AIS_KNOB_TRAVEL / 127);
    }
    if (control == 0 || control == 127) {
        return control ? mapping->high : mapping->low;
    }
    const int64_t low = ais_knob_stop(param, mapping->low);
    const int64_t high = ais_knob_stop(param, mapping->high);
    return ais_knob_value(param, (uint32_t)((low * (127 - control) + high * control + 63) / 127));
}

static int64_t swept_rank(const ais_mapping *mapping, int64_t control)
{
    return ais_knob_rank(&ais_params[mapping->param], swept_value(mapping, (int32_t)control));
}

/// The ends may come either way round.
static int64_t confine(int64_t value, int64_t one_end, int64_t other_end)
{
    return ais_clamp(value, ais_min(one_end, other_end), ais_max(one_end, other_end));
}

/// Whether the controller has reached the parameter, and nothing else has moved that since.
static bool picks_up(ais_pickup *pickup, const ais_mapping *mapping, const ais_settings *settings,
                     uint8_t control)
{
    const ais_param *param = &ais_params[mapping->param];
    if (!settings->control.pickup || !ais_param_has_slot(param) || param->type == AIS_TYPE_TOGGLE) {
        return true;
    }
    const uint32_t voice = ais_param_voices(param, mapping->voice).first;
    const int32_t present = ais_param_get(param, settings, voice);
    const bool is_untouched = present == pickup->seen || present == pickup->sent;
    pickup->seen = present;

    const int32_t before = pickup->has_moved ? pickup->control : control;
    const int64_t from = swept_rank(mapping, ais_min(before, control) - 1);
    const int64_t to = swept_rank(mapping, ais_max(before, control) + 1);
    const int64_t in_reach =
        confine(ais_knob_rank(param, present), swept_rank(mapping, 0), swept_rank(mapping, 127));
    const bool has_crossed = confine(in_reach, from, to) == in_reach;
    pickup->is_engaged = (pickup->is_engaged && is_untouched) || has_crossed;
    return pickup->is_engaged;
}

static bool is_button(const ais_mapping *mapping)
{
    const ais_param *param = &ais_params[mapping->param];
    if (mapping->kind != AIS_MAPPING_WHOLE) {
        return mapping->kind == AIS_MAPPING_VALUE;
    }
    if (param->group == AIS_GROUP_ACTION) {
        const bool is_swept = param->type == AIS_TYPE_ROW || mapping->param == AIS_PARAM_SCENE ||
                              mapping->param == AIS_PARAM_LOCATE;
        return mapping->source == AIS_SOURCE_NOTE || !is_swept;
    }
    return mapping->source == AIS_SOURCE_NOTE && (param->choices || param->type == AIS_TYPE_TOGGLE);
}

static bool goes_down(const ais_pickup *pickup, const ais_control_change *change)
{
    // Some buttons send 127 at each press and nothing on release.
    return change->source == AIS_SOURCE_NOTE || change->value == 127 ||
           (change->value >= AIS_HALF_WAY && pickup->control < AIS_HALF_WAY);
}

static void press(const ais_mapping *mapping, ais_command *command)
{
    const ais_param *param = &ais_params[mapping->param];
    if (mapping->kind == AIS_MAPPING_VALUE) {
        command->value = mapping->low;
    } else if (ais_param_has_slot(param)) {
        command->is_turn = true;
        command->value = 1;
    } else {
        command->value = param->initial;
    }
}

/// The value to go on from: the parameter's, or the last one sent while that waits for its moment.
static int32_t latest_value(ais_pickup *pickup, const ais_mapping *mapping,
                            const ais_settings *settings, const ais_control_change *change)
{
    const ais_param *param = &ais_params[mapping->param];
    const uint32_t voice = ais_param_voices(param, mapping->voice).first;
    const int32_t present = ais_param_get(param, settings, voice);
    const bool is_waiting = change->has_waiting && pickup->is_engaged && present == pickup->seen;
    pickup->seen = present;
    pickup->is_engaged = true;
    return is_waiting ? pickup->sent : present;
}

static bool toggle(ais_pickup *pickup, const ais_mapping *mapping, const ais_settings *settings,
                   const ais_control_change *change, ais_command *command)
{
    if (!goes_down(pickup, change)) {
        return false;
    }
    if (mapping->kind != AIS_MAPPING_RANGE) {
        press(mapping, command);
        return true;
    }
    const bool is_high = latest_value(pickup, mapping, settings, change) == mapping->high;
    command->value = pickup->sent = is_high ? mapping->low : mapping->high;
    return true;
}

static bool turn(ais_pickup *pickup, const ais_mapping *mapping, const ais_settings *settings,
                 const ais_control_change *change, ais_command *command)
{
    const int32_t clicks = ais_encoder_clicks(mapping->mode, change->value);
    if (clicks == 0) {
        return false;
    }
    const int32_t from = latest_value(pickup, mapping, settings, change);
    command->value = pickup->sent = ais_encoder_turn(mapping, from, clicks);
    return true;
}

static bool sweep(ais_pickup *pickup, const ais_mapping *mapping, const ais_settings *settings,
                  const ais_control_change *change, ais_command *command)
{
    const ais_param *param = &ais_params[mapping->param];
    if (param->type == AIS_TYPE_TOGGLE) {
        // It is engaged only where a host has jumped to, if MIDI had set the toggle there.
        const bool is_ignored = change->is_stray_lift && !pickup->is_engaged;
        pickup->is_engaged = false;
        if (is_ignored) {
            return false;
        }
    }
    command->value = swept_value(mapping, change->value);
    const bool repeats_action =
        param->group == AIS_GROUP_ACTION && pickup->has_moved && command->value == pickup->sent;
    const bool sends = mapping->source == AIS_SOURCE_NOTE ||
                       (picks_up(pickup, mapping, settings, change->value) && !repeats_action);
    pickup->sent = command->value;
    return sends;
}

static bool make_command(ais_pickup *pickup, const ais_mapping *mapping,
                         const ais_settings *settings, const ais_control_change *change,
                         ais_command *command)
{
    if (mapping->mode == AIS_MODE_TOGGLE) {
        return toggle(pickup, mapping, settings, change, command);
    }
    if (mapping->mode != AIS_MODE_ABSOLUTE) {
        return turn(pickup, mapping, settings, change, command);
    }
    if (is_button(mapping)) {
        press(mapping, command);
        return goes_down(pickup, change);
    }
    return sweep(pickup, mapping, settings, change, command);
}

bool ais_pickup_move(ais_pickup *pickup, const ais_mapping *mapping, const ais_settings *settings,
                     const ais_control_change *change, ais_command *command)
{
    *command = ais_command_make(mapping->param, mapping->voice, 0);
    const bool sends = make_command(pickup, mapping, settings, change, command);
    pickup->has_moved = true;
    pickup->control = change->value;
    return sends && ais_command_is_valid(command);
}
