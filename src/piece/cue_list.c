// A cue is a series of numbers, each in groups of seven bits with the lowest first: the ticks since
// the cue before, its kind and flags, and then its preset or the fields of its command. The format
// never leaves memory.
#include "piece/cue_list.h"

#include <stdlib.h>

enum {
    GROUP_BITS = 7,
    MORE_GROUPS = 1 << GROUP_BITS,
    NUMBER_SIZE_MAX = 10,
    CUE_SIZE_MAX = (8 + AIS_COMMAND_ITEMS) * NUMBER_SIZE_MAX,
};

enum flag {
    KIND_BITS = 3,
    IS_TURN = 4,
    SKIPS_LATER = 8,
    IS_CURVE = 16,
    HAS_ITEMS = 32,
};

static void put(ais_cue_list *list, uint64_t number)
{
    for (; number >= MORE_GROUPS; number >>= GROUP_BITS) {
        list->bytes[list->size++] = (uint8_t)(number | MORE_GROUPS);
    }
    list->bytes[list->size++] = (uint8_t)number;
}

static uint64_t get(const ais_cue_list *list, ais_cue_cursor *cursor)
{
    uint64_t number = 0;
    for (uint32_t shift = 0;; shift += GROUP_BITS) {
        const uint8_t byte = list->bytes[cursor->offset++];
        number |= (uint64_t)(byte % MORE_GROUPS) << shift;
        if (byte < MORE_GROUPS) {
            return number;
        }
    }
}

/// The sign goes in the lowest bit, so that small negative values are short too.
static void put_signed(ais_cue_list *list, int64_t value)
{
    put(list, (uint64_t)(value < 0 ? -2 * value - 1 : 2 * value));
}

static int32_t get_signed(const ais_cue_list *list, ais_cue_cursor *cursor)
{
    const int64_t number = (int64_t)get(list, cursor);
    return (int32_t)(number % 2 ? -(number + 1) / 2 : number / 2);
}

static void put_command(ais_cue_list *list, const ais_command *command)
{
    uint32_t n_items = AIS_COMMAND_ITEMS;
    while (n_items > 0 && command->items[n_items - 1] == 0) {
        n_items--;
    }
    put(list, (command->is_turn ? IS_TURN : 0U) | (command->skips_later ? SKIPS_LATER : 0U) |
                  (command->is_curve ? IS_CURVE : 0U) | (n_items > 0 ? HAS_ITEMS : 0U));
    put(list, command->param);
    put(list, command->voice);
    put(list, command->when);
    put(list, command->sender);
    put_signed(list, command->value);
    if (n_items > 0) {
        put(list, n_items);
    }
    for (uint32_t i = 0; i < n_items; i++) {
        put_signed(list, command->items[i]);
    }
}

static void get_command(const ais_cue_list *list, ais_cue_cursor *cursor, uint64_t flags,
                        ais_command *command)
{
    command->is_turn = flags & IS_TURN;
    command->skips_later = flags & SKIPS_LATER;
    command->is_curve = flags & IS_CURVE;
    command->param = (uint16_t)get(list, cursor);
    command->voice = (uint8_t)get(list, cursor);
    command->when = (uint8_t)get(list, cursor);
    command->sender = (uint8_t)get(list, cursor);
    command->value = get_signed(list, cursor);
    const uint64_t n_items = flags & HAS_ITEMS ? get(list, cursor) : 0;
    for (uint64_t i = 0; i < n_items; i++) {
        command->items[i] = get_signed(list, cursor);
    }
}

static bool make_room(ais_cue_list *list)
{
    if (list->capacity - list->size >= CUE_SIZE_MAX) {
        return true;
    }
    const size_t capacity = 2 * list->capacity + CUE_SIZE_MAX;
    uint8_t *bytes = realloc(list->bytes, capacity);
    if (!bytes) {
        return false;
    }
    list->bytes = bytes;
    list->capacity = capacity;
    return true;
}

bool ais_cue_list_add(ais_cue_list *list, const ais_cue *cue)
{
    if (!make_room(list)) {
        return false;
    }
    put(list, (uint64_t)cue->time - (uint64_t)list->last_time);
    if (cue->kind == AIS_CUE_COMMAND) {
        put_command(list, &cue->command);
    } else {
        put(list, cue->kind);
        put(list, cue->preset);
    }
    list->last_time = cue->time;
    list->count++;
    return true;
}

bool ais_cue_list_next(const ais_cue_list *list, ais_cue_cursor *cursor, ais_cue *out)
{
    if (cursor->offset == list->size) {
        return false;
    }
    cursor->time = (int64_t)((uint64_t)cursor->time + get(list, cursor));
    const uint64_t flags = get(list, cursor);
    *out = (ais_cue){.time = cursor->time, .kind = (ais_cue_kind)(flags & KIND_BITS)};
    if (out->kind == AIS_CUE_COMMAND) {
        get_command(list, cursor, flags, &out->command);
    } else {
        out->preset = (uint32_t)get(list, cursor);
    }
    return true;
}

void ais_cue_list_cut(ais_cue_list *list, size_t count)
{
    ais_cue_cursor cursor = {0};
    size_t n_kept = 0;
    for (ais_cue cue; n_kept < count && ais_cue_list_next(list, &cursor, &cue);) {
        n_kept++;
    }
    list->size = cursor.offset;
    list->count = n_kept;
    list->last_time = cursor.time;
}

void ais_cue_list_free(ais_cue_list *list)
{
    free(list->bytes);
    *list = (ais_cue_list){0};
}
