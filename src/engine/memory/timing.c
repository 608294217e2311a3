#include "engine/memory/timing.h"

#include "base/integer.h"

#include <stdlib.h>

enum {
    SEARCH_MAX = 1024 ///< Changes, either side of the present.
};

int64_t ais_change_leeway(const ais_change *change, const ais_block_span *block)
{
    if (change->flags & AIS_CHANGE_EXACT) {
        return block->slack;
    }
    return change->block + block->length + block->lateness + block->slack;
}

bool ais_change_is_near(const ais_change *change, int32_t wanted, int32_t value,
                        const ais_block_span *block)
{
    // A pace that is taken from whole values may be half of the true one.
    const int64_t travel = change->pace * ais_min(2 * ais_change_leeway(change, block), INT32_MAX);
    return llabs((int64_t)value - wanted) <=
           ais_round_up(travel, AIS_TICKS_PER_BEAT) / AIS_TICKS_PER_BEAT;
}

bool ais_change_is_overdue(const ais_change *change, const ais_block_span *block)
{
    // Some hosts send a value with the block that it falls in, and others with the next.
    const int64_t sent =
        change->flags & AIS_CHANGE_WAITED ? ais_change_sent(change) : change->position;
    const int64_t start = block->start + block->frame / 2;
    return start >= sent && start + block->length >= sent + change->block;
}

static bool is_like(const ais_change *change, const ais_command *command)
{
    const bool is_global = !(ais_params[change->param].flags & AIS_IS_VOICE);
    return change->param == command->param && (is_global || change->voice == command->voice) &&
           change->sender == command->sender &&
           (ais_param_has_slot(&ais_params[change->param]) || change->value == command->value);
}

ais_change *ais_change_find_expected(const ais_change_log *log, const ais_command *command,
                                     int64_t position, const ais_block_span *block)
{
    const uint32_t end = (uint32_t)ais_min(log->capacity, (int64_t)log->future + SEARCH_MAX);
    for (uint32_t i = log->future; i < end; i++) {
        ais_change *change = &log->items[i];
        if (is_like(change, command)) {
            const bool is_near =
                ais_change_sent(change) - ais_change_leeway(change, block) <= position;
            return is_near ? change : NULL;
        }
    }
    return NULL;
}

ais_change *ais_change_find_recent(const ais_change_log *log, const ais_command *command,
                                   int64_t position, const ais_block_span *block)
{
    const uint32_t first = (uint32_t)ais_max(0, (int64_t)log->n_past - SEARCH_MAX);
    for (uint32_t i = log->n_past; i-- > first;) {
        ais_change *change = &log->items[i];
        if (is_like(change, command)) {
            return change->position + ais_change_leeway(change, block) >= position ? change : NULL;
        }
    }
    return NULL;
}
