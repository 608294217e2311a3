// After a locate: compares the host's values with those that are remembered there.
#include "engine/memory/store.h"

/// Whether a change that is still to come was sent before the place that the host has gone to.
static bool was_sent(const ais_memory *memory, const ais_change *change)
{
    const int64_t here = now(memory) + 2 * memory->block.slack;
    if (change->sender == AIS_FROM_HOST && !is_value(change->param)) {
        return ais_change_sent(change) <= here + change->block;
    }
    if (!(change->flags & AIS_CHANGE_WAITED) || ais_change_sent(change) >= now(memory)) {
        return false;
    }
    return change->sender == AIS_FROM_MIDI || change->position <= here;
}

/// Reads the slots off the log, and settles which changes no longer wait for their senders.
static void survey(ais_memory *memory, bool is_new_place)
{
    ais_change_log *log = log_of(memory);
    for (uint32_t slot = 0; slot < AIS_SLOT_COUNT; slot++) {
        memory->slots[slot].logged = ais_settings_get(&memory->piece->preset.origin.values, slot);
        memory->slots[slot].is_by_midi = false;
    }
    for (uint32_t i = 0; i < log->n_past; i++) {
        log->items[i].flags = (log->items[i].flags & AIS_CHANGE_STORED_FLAGS) | AIS_CHANGE_REPLAYED;
        ais_memory_absorb(memory, &log->items[i]);
    }
    for (uint32_t i = log->future; i < log->capacity && is_new_place; i++) {
        ais_change *change = &log->items[i];
        change->flags &= AIS_CHANGE_STORED_FLAGS;
        change->flags |= was_sent(memory, change) ? AIS_CHANGE_CONFIRMED : 0;
    }
}

/// Whether the host's value is one that it had about here.
static bool is_as_remembered(const ais_memory *memory, ais_slots slot)
{
    const ais_change_log *log = log_of(memory);
    const ais_block_span *block = &memory->block;
    const ais_command command = host_command(memory, slot);
    const ais_change *next = ais_change_find_expected(log, &command, now(memory), block);
    const ais_change *last = ais_change_find_recent(log, &command, now(memory), block);
    if (next && (next->lead > 0 || ais_change_is_near(next, next->value, command.value, block))) {
        return true;
    }
    return last && (ais_change_is_near(last, last->value, command.value, block) ||
                    ais_change_is_near(last, last->before, command.value, block));
}

bool ais_memory_arrive(ais_memory *memory, bool judges)
{
    if (!ais_memory_is_on(memory)) {
        return false;
    }
    survey(memory, judges);
    const ais_settings *base = &memory->piece->preset.base.values;
    const bool is_unplayed = now(memory) > memory->played_until + UNPLAYED_MARGIN;
    bool is_edited = false;
    for (ais_slots each = {0}; ais_slots_next(&each);) {
        ais_remembered_slot *slot = &memory->slots[each.slot];
        slot->is_owed = slot->is_known && slot->is_logged && slot->held != slot->logged &&
                        slot->held != ais_settings_get(base, each.slot);
        slot->is_guessed = slot->is_owed && judges && is_unplayed;
        slot->moved = slot->is_guessed ? memory->played_until : now(memory);
        slot->asked = AIS_NEVER;
        if (slot->is_owed && judges && !is_unplayed && !is_as_remembered(memory, each)) {
            ais_memory_turn_knob(memory, each);
            is_edited = true;
        }
    }
    for (uint32_t id = 0; id < AIS_PARAM_COUNT; id++) {
        memory->asked[id] = AIS_NEVER;
    }
    ais_thinning_seal(&memory->thinning, now(memory) - 1);
    memory->is_full = memory->has_doubts = false;
    memory->has_debts = memory->has_arrived = true;
    return is_edited;
}

bool ais_memory_take_arrival(ais_memory *memory)
{
    const bool has_arrived = memory->has_arrived;
    memory->has_arrived = false;
    return has_arrived;
}
