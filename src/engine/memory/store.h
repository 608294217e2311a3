// What the memory's own files share.
#pragma once

#include "engine/memory/memory.h"

enum {
    /// A place this little past `played_until` counts as known.
    UNPLAYED_MARGIN = AIS_TICKS_PER_BEAT
};

static inline ais_change_log *log_of(const ais_memory *memory)
{
    return &memory->piece->changes;
}

static inline int64_t now(const ais_memory *memory)
{
    return memory->player->timeline.position;
}

static inline int32_t narrow(int64_t value)
{
    return (int32_t)ais_clamp(value, 0, INT32_MAX);
}

static inline bool is_value(uint32_t param)
{
    return ais_param_has_slot(&ais_params[param]);
}

/// The first slot that a value reaches. A host's reaches no other.
static inline uint32_t slot_of(uint32_t id, uint32_t voice)
{
    return ais_param_slot(&ais_params[id], ais_param_voices(&ais_params[id], voice).first);
}

static inline ais_command host_command(const ais_memory *memory, ais_slots slot)
{
    ais_command command =
        ais_command_make(ais_param_id_of(slot.param), slot.voice, memory->slots[slot.slot].held);
    command.sender = AIS_FROM_HOST;
    return command;
}

static inline int64_t *asked_of(ais_memory *memory, const ais_command *command)
{
    return is_value(command->param) ? &memory->slots[slot_of(command->param, command->voice)].asked
                                    : &memory->asked[command->param];
}

/// Keeps the slots in step with a change of the past.
void ais_memory_absorb(ais_memory *memory, const ais_change *change);

/// Adds to the past, in place of any change that it makes needless. False if there is no room.
bool ais_memory_add(ais_memory *memory, ais_change change);

/// The song is no longer as it was from here on.
void ais_memory_drop_future(ais_memory *memory);

/// Whether the log holds this action, from this sender, anywhere.
bool ais_memory_has_action(const ais_memory *memory, const ais_command *command);

/// Makes the host's value of a slot the piece's own from the top.
void ais_memory_turn_knob(ais_memory *memory, ais_slots slot);
