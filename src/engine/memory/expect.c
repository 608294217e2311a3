// Going through a remembered place: holds back what the host sends again, plays the log in its
// stead, and notices when the two part.
#include "engine/memory/store.h"

#include "piece/perform.h"

#include <stdlib.h>

enum {
    RAMP_GAP_MAX = AIS_TICKS_PER_BEAT / 2, ///< Values further apart than this are steps.
    DOUBTS_REACH = 1024,                   ///< Changes back from the present.
};

// The host's values and actions.

static void take_host_value(ais_memory *memory, const ais_command *command)
{
    const uint32_t index = slot_of(command->param, command->voice);
    ais_remembered_slot *slot = &memory->slots[index];
    const int64_t gap = now(memory) - slot->moved;
    const int64_t gap_max = ais_max(RAMP_GAP_MAX, 2 * memory->last_length);
    const bool is_ramp = memory->is_rolling && slot->is_known && gap > 0 && gap <= gap_max &&
                         ais_param_thins(&ais_params[command->param]);
    slot->before =
        slot->is_known ? slot->held : ais_settings_get(&memory->piece->preset.origin.values, index);
    slot->pace =
        is_ramp ? narrow(llabs((int64_t)command->value - slot->before) * AIS_TICKS_PER_BEAT / gap)
                : 0;
    ais_change *last = ais_change_find_recent(log_of(memory), command, now(memory), &memory->block);
    if (last && last->pace < slot->pace) { // It was the first of a ramp.
        ais_change_log_amend(log_of(memory), last)->pace = slot->pace;
    }
    slot->held = command->value;
    slot->moved = now(memory);
    slot->is_known = true;
    slot->is_logged |= memory->is_rolling;
    memory->revision++;
}

/// Whether the log is about to play this value of the host's, or just has.
static bool holds_back(ais_memory *memory, const ais_command *command)
{
    if (!memory->is_rolling || ais_param_is_minor(&ais_params[command->param])) {
        return false;
    }
    const ais_change_log *log = log_of(memory);
    const ais_block_span *block = &memory->block;
    const ais_change *next = ais_change_find_expected(log, command, now(memory), block);
    ais_change *last = ais_change_find_recent(log, command, now(memory), block);
    const bool was_played = last && last->flags & AIS_CHANGE_REPLAYED &&
                            ais_change_is_near(last, last->value, command->value, block);
    if (last && last->flags & AIS_CHANGE_DOUBTED) {
        if (!was_played && !next) {
            return true;
        }
        last->flags &= (uint8_t)~AIS_CHANGE_DOUBTED;
    }
    if (next) { // The values that it stands for are read by no event, so they may as well be heard.
        const bool is_on_the_way = now(memory) >= ais_change_sent(next) &&
                                   !(next->flags & AIS_CHANGE_WAITED) &&
                                   now(memory) < next->position - block->slack && next->lead > 0;
        return !(next->flags & AIS_CHANGE_EXACT) && !is_on_the_way;
    }
    return was_played;
}

/// A lane that is on where the host jumps to looks like a press.
static bool admit_action(ais_memory *memory, const ais_command *command)
{
    if (!memory->is_rolling) {
        return !ais_memory_has_action(memory, command);
    }
    const ais_change_log *log = log_of(memory);
    ais_change *last = ais_change_find_recent(log, command, now(memory), &memory->block);
    if (last && last->flags & AIS_CHANGE_DOUBTED) {
        last->flags &= (uint8_t)~AIS_CHANGE_DOUBTED;
        return false;
    }
    ais_change *next = ais_change_find_expected(log, command, now(memory), &memory->block);
    if (!next || next->flags & AIS_CHANGE_EXACT) {
        return true;
    }
    next->flags |= AIS_CHANGE_CONFIRMED;
    return false;
}

static void ask(ais_memory *memory, const ais_command *command)
{
    int64_t *asked = asked_of(memory, command);
    *asked = ais_min(*asked, now(memory));
}

bool ais_memory_admit(ais_memory *memory, const ais_command *command)
{
    if (!ais_memory_is_on(memory) || !ais_perform_takes(command)) {
        return true;
    }
    if (command->sender == AIS_FROM_HOST && !is_value(command->param)) {
        if (!admit_action(memory, command)) {
            return false;
        }
    } else if (command->sender == AIS_FROM_HOST) {
        take_host_value(memory, command);
        const bool is_held = holds_back(memory, command);
        memory->slots[slot_of(command->param, command->voice)].is_owed = is_held;
        if (is_held) {
            return false;
        }
    }
    ask(memory, command);
    return true;
}

// Playing the future.

/// Whether a change is left for its sender to send again.
static bool is_awaited(const ais_change *change)
{
    const bool matters = !(change->flags & AIS_CHANGE_MINOR) || change->flags & AIS_CHANGE_WAITED;
    return change->flags & AIS_CHANGE_EXACT && change->sender != AIS_FROM_PERFORMER && matters &&
           !(change->flags & AIS_CHANGE_CONFIRMED);
}

int64_t ais_memory_due(const ais_memory *memory)
{
    if (!ais_memory_is_on(memory)) {
        return AIS_NEVER;
    }
    if (memory->has_debts) {
        return now(memory);
    }
    const ais_change *next = ais_change_log_next(log_of(memory));
    if (!next || !memory->is_rolling) {
        return AIS_NEVER;
    }
    return ais_max(now(memory), next->position + (is_awaited(next) ? memory->block.slack : 0));
}

/// Finds a value of the host's that was held back for a change that is not going to come.
static bool take_debt(ais_memory *memory, ais_command *command)
{
    for (ais_slots each = {0}; ais_slots_next(&each);) {
        ais_remembered_slot *slot = &memory->slots[each.slot];
        slot->is_owed &= slot->held != slot->logged;
        if (!slot->is_owed) {
            continue;
        }
        *command = host_command(memory, each);
        if (!holds_back(memory, command)) {
            slot->is_owed = false;
            command->when = slot->is_guessed ? AIS_WHEN_NOW : AIS_WHEN_DEFAULT;
            ask(memory, command);
            return true;
        }
    }
    memory->has_debts = false;
    return false;
}

typedef enum verdict {
    SENT,
    MAY_COME,
    NOT_SENT
} verdict;

static verdict judge_due(const ais_memory *memory, const ais_change *change)
{
    const ais_block_span *block = &memory->block;
    if (change->flags & AIS_CHANGE_CONFIRMED || change->sender == AIS_FROM_PERFORMER) {
        return SENT;
    }
    if (is_awaited(change)) {
        return NOT_SENT;
    }
    if (is_value(change->param)) {
        const ais_remembered_slot *slot = &memory->slots[slot_of(change->param, change->voice)];
        const bool has_just_moved_on =
            slot->before == change->value &&
            now(memory) - slot->moved <= ais_change_leeway(change, block);
        if (has_just_moved_on || ais_change_is_near(change, change->value, slot->held, block)) {
            return SENT;
        }
        if (!ais_change_is_near(change, change->before, slot->held, block)) {
            return NOT_SENT;
        }
    }
    return ais_change_is_overdue(change, block) ? NOT_SENT : MAY_COME;
}

ais_memory_yield ais_memory_take(ais_memory *memory, ais_command *command)
{
    if (memory->has_debts) {
        return take_debt(memory, command) ? AIS_YIELD_HELD : AIS_YIELD_AGAIN;
    }
    ais_change_log *log = log_of(memory);
    ais_change change = *ais_change_log_next(log);
    ais_change_log_remove(log, ais_change_log_next(log));
    if (change.flags & AIS_CHANGE_MINOR) { // These are logged afresh each time.
        return AIS_YIELD_AGAIN;
    }
    const verdict found = judge_due(memory, &change);
    if (found == NOT_SENT) {
        ais_memory_drop_future(memory);
        return AIS_YIELD_AGAIN;
    }
    change.position = now(memory);
    change.flags = (change.flags & AIS_CHANGE_STORED_FLAGS) | AIS_CHANGE_REPLAYED;
    if (found == MAY_COME) {
        change.flags |= AIS_CHANGE_DOUBTED;
        memory->has_doubts = true;
    }
    if (change.sender == AIS_FROM_HOST && is_value(change.param)) {
        memory->slots[slot_of(change.param, change.voice)].is_owed = true;
    }
    ais_memory_add(memory, change);
    *command = ais_change_command(&change);
    return AIS_YIELD_LOGGED;
}

static bool is_doubted(const ais_change *change, const void *subject)
{
    (void)subject;
    return change->flags & AIS_CHANGE_DOUBTED;
}

bool ais_memory_retract(ais_memory *memory)
{
    if (!memory->has_doubts || !memory->is_rolling) {
        return false;
    }
    ais_change_log *log = log_of(memory);
    bool has_failed = false;
    memory->has_doubts = false;
    for (uint32_t i = log->n_past; i-- > 0 && i + DOUBTS_REACH >= log->n_past;) {
        const ais_change *change = &log->items[i];
        memory->has_doubts |= is_doubted(change, NULL);
        has_failed |= is_doubted(change, NULL) && ais_change_is_overdue(change, &memory->block);
    }
    if (has_failed) {
        ais_change_log_remove_if(log, true, is_doubted, NULL);
        ais_memory_drop_future(memory);
    }
    return has_failed;
}
