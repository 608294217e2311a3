#include "piece/change_log.h"

#include "base/integer.h"
#include "base/memory.h"
#include "score/rules.h"

#include <string.h>

_Static_assert(AIS_PARAM_COUNT <= UINT8_MAX, "a change has a byte for its parameter");

bool ais_change_log_init(ais_change_log *log, uint32_t capacity)
{
    *log = (ais_change_log){.items = ais_calloc_resident(capacity * sizeof *log->items)};
    log->capacity = log->future = log->copied_future = log->items ? capacity : 0;
    return log->items != NULL;
}

void ais_change_log_destroy(ais_change_log *log)
{
    free(log->items);
}

static void move(ais_change *to, const ais_change *from, uint32_t count)
{
    if (count > 0) {
        memmove(to, from, count * sizeof *to);
    }
}

static void alter(ais_change_log *log, int64_t position)
{
    log->altered_from = ais_min(log->altered_from, position);
}

static void shorten_past(ais_change_log *log, uint32_t count)
{
    log->n_past = count;
    log->copied_past = (uint32_t)ais_min(log->copied_past, count);
}

static void shorten_future(ais_change_log *log, uint32_t first)
{
    log->future = first;
    log->copied_future = (uint32_t)ais_max(log->copied_future, first);
}

void ais_change_log_pass(ais_change_log *log)
{
    log->items[log->n_past++] = log->items[log->future];
    shorten_future(log, log->future + 1);
}

static uint32_t count_before(const ais_change_log *log, int64_t position)
{
    uint32_t low = 0;
    for (uint32_t high = ais_change_log_count(log); low < high;) {
        const uint32_t middle = (low + high) / 2;
        if (ais_change_log_at(log, middle)->position < position) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

void ais_change_log_locate(ais_change_log *log, int64_t position)
{
    ais_change_log_rewind(log, count_before(log, position));
}

void ais_change_log_rewind(ais_change_log *log, uint32_t n_past)
{
    if (n_past > log->n_past) {
        const uint32_t count = n_past - log->n_past;
        move(&log->items[log->n_past], &log->items[log->future], count);
        log->n_past = n_past;
        shorten_future(log, log->future + count);
    } else if (n_past < log->n_past) {
        const uint32_t count = log->n_past - n_past;
        log->future -= count;
        move(&log->items[log->future], &log->items[n_past], count);
        shorten_past(log, n_past);
    }
}

bool ais_change_log_add(ais_change_log *log, const ais_change *change)
{
    if (log->n_past == log->future) {
        return false;
    }
    log->items[log->n_past++] = *change;
    alter(log, change->position);
    const bool is_key = change->param == AIS_PARAM_PRESS || change->param == AIS_PARAM_KEY_DOWN;
    if (is_key && !log->has_presses) {
        log->has_presses = true;
        alter(log, -1); // Until now, a locate has let voice 1 play by itself.
    }
    return true;
}

void ais_change_log_remove(ais_change_log *log, const ais_change *change)
{
    const uint32_t i = (uint32_t)(change - log->items);
    alter(log, change->position);
    if (i < log->n_past) {
        move(&log->items[i], &log->items[i + 1], --log->n_past - i);
        log->copied_past = (uint32_t)ais_min(log->copied_past, i);
    } else {
        move(&log->items[log->future + 1], &log->items[log->future], i - log->future);
        log->future++;
        log->copied_future = (uint32_t)ais_max(log->copied_future, i + 1);
    }
}

ais_change *ais_change_log_amend(ais_change_log *log, ais_change *change)
{
    log->copied_past = (uint32_t)ais_min(log->copied_past, change - log->items);
    return change;
}

void ais_change_log_remove_if(ais_change_log *log, bool in_past, ais_change_test *test,
                              const void *subject)
{
    uint32_t first = log->capacity;
    for (uint32_t i = log->capacity; i-- > log->future;) {
        if (test(&log->items[i], subject)) {
            alter(log, log->items[i].position);
            log->copied_future = (uint32_t)ais_max(log->copied_future, i + 1);
        } else {
            log->items[--first] = log->items[i];
        }
    }
    log->future = first;
    if (!in_past) {
        return;
    }
    uint32_t n_kept = 0;
    for (uint32_t i = 0; i < log->n_past; i++) {
        if (test(&log->items[i], subject)) {
            alter(log, log->items[i].position);
            log->copied_past = (uint32_t)ais_min(log->copied_past, i);
        } else {
            log->items[n_kept++] = log->items[i];
        }
    }
    log->n_past = n_kept;
}

void ais_change_log_clear(ais_change_log *log)
{
    if (ais_change_log_count(log) > 0 || log->has_presses) {
        alter(log, -1);
    }
    shorten_past(log, 0);
    shorten_future(log, log->capacity);
    log->has_presses = false;
}

static void copy_between(ais_change_log *copy, const ais_change_log *log, uint32_t from_past,
                         uint32_t to_future)
{
    move(copy->items + from_past, log->items + from_past, log->n_past - from_past);
    move(copy->items + log->future, log->items + log->future, to_future - log->future);
    copy->n_past = log->n_past;
    copy->future = log->future;
    copy->has_presses = log->has_presses;
    copy->altered_from = -1;
    copy->copied_past = 0;
    copy->copied_future = copy->capacity;
}

void ais_change_log_copy(ais_change_log *copy, const ais_change_log *log)
{
    copy_between(copy, log, 0, log->capacity);
}

void ais_change_log_update_copy(ais_change_log *copy, ais_change_log *log)
{
    copy_between(copy, log, log->copied_past, log->copied_future);
    log->copied_past = log->n_past;
    log->copied_future = log->future;
}

ais_command ais_change_command(const ais_change *change)
{
    ais_command command = ais_command_make(change->param, change->voice, change->value);
    command.sender = change->sender;
    command.is_turn = change->flags & AIS_CHANGE_TURN;
    command.items[0] = change->before;
    return command;
}

/// A place that holds items keeps them where a change has its five numbers.
enum {
    PLACE_ITEMS = 5,
    ITEMS_OFFSET = offsetof(ais_change, value)
};
_Static_assert(offsetof(ais_change, param) - ITEMS_OFFSET == PLACE_ITEMS * sizeof(int32_t),
               "the five numbers lie together");

static uint32_t count_items(const ais_command *command)
{
    const bool has_items = command->is_curve || ais_param_is_list(&ais_params[command->param]);
    return has_items ? (uint32_t)command->value : 0;
}

static size_t bytes_from(uint32_t first, uint32_t n_items)
{
    return (size_t)ais_min(n_items - first, PLACE_ITEMS) * sizeof(int32_t);
}

bool ais_change_log_add_command(ais_change_log *log, int64_t position, const ais_command *command)
{
    const uint32_t n_items = count_items(command);
    if (log->future - log->n_past <= (n_items + PLACE_ITEMS - 1) / PLACE_ITEMS) {
        return false;
    }
    ais_change_log_add(
        log, &(ais_change){.position = position,
                           .value = command->value,
                           .param = (uint8_t)command->param,
                           .voice = command->voice,
                           .flags = (uint8_t)((command->is_turn ? AIS_CHANGE_TURN : 0) |
                                              (command->is_curve ? AIS_CHANGE_CURVE : 0))});
    for (uint32_t i = 0; i < n_items; i += PLACE_ITEMS) {
        ais_change place = {.position = position};
        memcpy((char *)&place + ITEMS_OFFSET, &command->items[i], bytes_from(i, n_items));
        ais_change_log_add(log, &place);
    }
    return true;
}

ais_command ais_change_log_pass_command(ais_change_log *log)
{
    const ais_change *change = &log->items[log->future];
    ais_command command = ais_change_command(change);
    command.is_curve = change->flags & AIS_CHANGE_CURVE;
    ais_change_log_pass(log);
    const uint32_t n_items = count_items(&command);
    for (uint32_t i = 0; i < n_items; i += PLACE_ITEMS) {
        memcpy(&command.items[i], (const char *)&log->items[log->future] + ITEMS_OFFSET,
               bytes_from(i, n_items));
        ais_change_log_pass(log);
    }
    return command;
}

void ais_change_log_drop_future(ais_change_log *log)
{
    if (ais_change_log_next(log)) {
        alter(log, ais_change_log_next(log)->position);
    }
    shorten_future(log, log->capacity);
}

void ais_change_log_drop_oldest(ais_change_log *log, uint32_t count)
{
    alter(log, -1);
    log->n_past -= count;
    log->copied_past = 0;
    move(log->items, log->items + count, log->n_past);
}
