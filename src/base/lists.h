// A pool of short lists of numbers, so that a parameter's value is one number even when it is a
// rhythm or a chain of rows. It holds no pointers, and every call is real-time safe.
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum {
    AIS_LISTS_MAX = 512,
    AIS_LISTS_ITEMS = 24576,
    AIS_LIST_EMPTY = 0,
    AIS_LIST_NO_ROOM = -1
};

typedef struct ais_list {
    const int32_t *items;
    uint32_t count;
} ais_list;

/// All zeros is an empty pool. Id 0 is always the empty list.
typedef struct ais_lists {
    struct {
        uint16_t first;
        uint16_t count; ///< 0 where the id is free.
        uint32_t hash;
    } spans[AIS_LISTS_MAX];
    uint32_t n_items;
    uint32_t n_sweeps; ///< How often lists have been freed.
    int32_t items[AIS_LISTS_ITEMS];
} ais_lists;

/// The items stay valid until the next ais_lists_keep.
static inline ais_list ais_lists_get(const ais_lists *lists, int32_t id)
{
    const ais_list list = {lists->items + lists->spans[id].first, lists->spans[id].count};
    return list;
}

/// The id of the list that is `head` followed by `tail`, or AIS_LIST_NO_ROOM. Equal lists share
/// one id. Either part may lie in the pool.
int32_t ais_lists_join(ais_lists *lists, ais_list head, ais_list tail);

/// The id of `list`, or AIS_LIST_NO_ROOM.
int32_t ais_lists_add(ais_lists *lists, ais_list list);

/// Frees every list that is not marked. The others keep their ids.
void ais_lists_keep(ais_lists *lists, const bool is_used[AIS_LISTS_MAX]);
