#include "piece/command.h"

#include "piece/knob.h"

ais_command ais_command_make(ais_param_id id, uint32_t voice, int32_t value)
{
    return (ais_command){
        .param = (uint16_t)id, .voice = (uint8_t)voice, .when = AIS_WHEN_DEFAULT, .value = value};
}

ais_command ais_command_make_curve(ais_param_id id, uint32_t voice, const ais_curve *curve)
{
    ais_command command = ais_command_make(id, voice, 0);
    command.is_curve = true;
    command.value = (int32_t)ais_curve_pack(curve, command.items).count;
    return command;
}

bool ais_command_get_curve(const ais_command *command, ais_curve *curve)
{
    return command->is_curve && (uint32_t)command->value <= AIS_CURVE_ITEMS_MAX &&
           ais_curve_unpack((ais_list){command->items, (uint32_t)command->value}, curve);
}

/// A live curve has no section to run across.
static bool has_valid_curve(const ais_command *command, const ais_param *param)
{
    ais_curve curve;
    if (command->is_turn || !ais_command_get_curve(command, &curve)) {
        return false;
    }
    if (command->param == AIS_PARAM_SCENE) {
        return curve.source == AIS_CURVE_OVER && curve.n_points == 1 &&
               ais_param_accepts(param, curve.points[0]);
    }
    return curve.source != AIS_CURVE_ACROSS && ais_curve_suits(&curve, param);
}

bool ais_command_is_valid(const ais_command *command)
{
    if (command->param >= AIS_PARAM_COUNT || command->voice > AIS_ALL_VOICES ||
        command->when > AIS_WHEN_DEFAULT) {
        return false;
    }
    const ais_param *const param = &ais_params[command->param];
    if (command->is_curve) {
        return has_valid_curve(command, param);
    }
    if (command->is_turn) {
        return ais_param_has_slot(param) && ais_knob_stops(param) > 0;
    }
    if (ais_param_is_list(param)) {
        return command->value >= 0 && command->value <= AIS_COMMAND_ITEMS &&
               ais_param_accepts_list(param, command->items, (uint32_t)command->value);
    }
    return ais_param_accepts(param, command->value);
}
