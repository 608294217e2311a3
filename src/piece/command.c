#include "piece/command.h"

#include "piece/knob.h"

ais_command ais_command_make(ais_param_id id, uint32_t voice, int32_t value)
{
    return (ais_command){
        .param = (uint16_t)id, .voice = (uint8_t)voice, .when = AIS_WHEN_DEFAULT, .value = value};
}

bool ais_command_is_valid(const ais_command *command)
{
    if (command->param >= AIS_PARAM_COUNT || command->voice > AIS_ALL_VOICES ||
        command->when > AIS_WHEN_DEFAULT) {
        return false;
    }
    const ais_param *const param = &ais_params[command->param];
    if (command->is_turn) {
        return ais_param_has_slot(param) && ais_knob_stops(param) > 0;
    }
    if (ais_param_is_list(param)) {
        return command->value >= 0 && command->value <= AIS_COMMAND_ITEMS &&
               ais_param_accepts_list(param, command->items, (uint32_t)command->value);
    }
    return ais_param_accepts(param, command->value);
}
