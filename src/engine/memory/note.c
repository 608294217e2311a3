// Settles whether a command is logged, passes or is an edit, and logs it.
#include "engine/memory/store.h"

#include "piece/perform.h"

/// From the window, a value is an edit, and so are the actions that only set one.
static bool is_timed(const ais_command *command)
{
    if (!ais_perform_takes(command) || command->is_curve ||
        ais_param_is_list(&ais_params[command->param])) {
        return false;
    }
    if (command->sender == AIS_FROM_MIDI && ais_param_is_minor(&ais_params[command->param])) {
        return false; // A sound that is shaped by hand must stay, and hosts repeat a track's own.
    }
    return command->sender != AIS_FROM_PERFORMER ||
           (!is_value(command->param) && command->param != AIS_PARAM_RESEED &&
            command->param != AIS_PARAM_APPLY_T);
}

/// Hosts repeat a track's controllers and keys wherever they start.
static bool changes_nothing(const ais_memory *memory, const ais_command *command)
{
    const ais_timeline *timeline = &memory->player->timeline;
    const ais_param *param = &ais_params[command->param];
    if (!is_value(command->param) || command->is_turn || command->sender != AIS_FROM_MIDI) {
        return false;
    }
    const ais_voice_range voices = ais_param_voices(param, command->voice);
    for (uint32_t v = voices.first; v < voices.end; v++) {
        if (ais_param_get(param, &timeline->settings, v) != command->value ||
            ais_automation_find(&timeline->automation, ais_param_slot(param, v))) {
            return false;
        }
    }
    return true;
}

static void describe_host_value(ais_memory *memory, const ais_command *command, ais_change *change)
{
    ais_remembered_slot *slot = &memory->slots[slot_of(command->param, command->voice)];
    change->before = slot->before;
    change->pace = slot->pace;
    const bool has_just_come =
        now(memory) - slot->moved <= ais_max(change->block, AIS_TICKS_PER_BEAT / 4);
    if (change->lead > 0 && has_just_come) {
        change->pace = (int32_t)ais_max(change->pace, 1);
    }
    if (slot->is_guessed) { // It may have come anywhere in what has never been played.
        change->lead = narrow(now(memory) - slot->moved);
        slot->is_guessed = false;
    }
}

static ais_change describe(ais_memory *memory, const ais_command *command, bool has_waited,
                           int64_t asked)
{
    ais_change change = {.position = now(memory),
                         .value = command->value,
                         .lead = has_waited ? narrow(now(memory) - asked) : 0,
                         .block = narrow(ais_max(memory->block.length, memory->last_length)),
                         .param = (uint8_t)command->param,
                         .voice = command->voice,
                         .sender = command->sender};
    if (command->sender == AIS_FROM_HOST && is_value(command->param)) {
        describe_host_value(memory, command, &change);
    } else if (command->param == AIS_PARAM_RESEED) {
        change.before = command->items[0];
    }
    const bool is_lone_step =
        memory->is_split && !has_waited && change.pace == 0 && change.lead == 0;
    const bool is_exact = command->sender == AIS_FROM_MIDI || is_lone_step;
    const bool is_minor =
        ais_param_is_minor(&ais_params[command->param]) || changes_nothing(memory, command);
    change.flags =
        (uint8_t)((command->is_turn ? AIS_CHANGE_TURN : 0) | (is_exact ? AIS_CHANGE_EXACT : 0) |
                  (has_waited ? AIS_CHANGE_WAITED : 0) | (is_minor ? AIS_CHANGE_MINOR : 0));
    return change;
}

static ais_command_fate log_command(ais_memory *memory, const ais_command *command, bool has_waited,
                                    int64_t asked)
{
    const ais_change change = describe(memory, command, has_waited, asked);
    const ais_change *expected =
        ais_change_find_expected(log_of(memory), command, now(memory), &memory->block);
    if (!expected || command->sender == AIS_FROM_PERFORMER) {
        if (!(change.flags & AIS_CHANGE_MINOR)) {
            ais_memory_drop_future(memory);
        }
    } else if (expected->value == change.value &&
               expected->position - memory->block.slack <= now(memory)) {
        ais_change_log_remove(log_of(memory), expected);
    }
    return ais_memory_add(memory, change) ? AIS_FATE_LOGGED : AIS_FATE_PASSING;
}

int32_t ais_memory_expected_seed(const ais_memory *memory, const ais_command *reseed)
{
    if (!memory->is_rolling || reseed->sender == AIS_FROM_PERFORMER) {
        return -1;
    }
    const ais_change *expected =
        ais_change_find_expected(log_of(memory), reseed, now(memory), &memory->block);
    return expected ? expected->before : -1;
}

static bool is_logged(const ais_memory *memory, const ais_command *command)
{
    if (is_value(command->param)) {
        return memory->slots[slot_of(command->param, command->voice)].is_logged;
    }
    return ais_memory_has_action(memory, command);
}

ais_command_fate ais_memory_note(ais_memory *memory, const ais_command *command, bool has_waited)
{
    if (!ais_memory_is_on(memory)) {
        return AIS_FATE_PASSING;
    }
    const int64_t asked = ais_min(*asked_of(memory, command), now(memory));
    *asked_of(memory, command) = AIS_NEVER;
    if (is_timed(command) && memory->is_rolling) {
        return log_command(memory, command, has_waited, asked);
    }
    if (is_timed(command) && command->sender != AIS_FROM_PERFORMER && is_logged(memory, command)) {
        return AIS_FATE_PASSING;
    }
    ais_memory_begin_edit(memory);
    return AIS_FATE_EDIT;
}
