#include "base/lists.h"

#include <string.h>

static uint32_t hash_items(uint32_t hash, ais_list list)
{
    for (uint32_t i = 0; i < list.count; i++) {
        hash = (hash ^ (uint32_t)list.items[i]) * 16777619U;
    }
    return hash;
}

static bool starts_with(const int32_t *items, ais_list list)
{
    return list.count == 0 || memcmp(items, list.items, list.count * sizeof *items) == 0;
}

static void append(ais_lists *lists, ais_list list)
{
    if (list.count > 0) {
        memcpy(lists->items + lists->n_items, list.items, list.count * sizeof *list.items);
        lists->n_items += list.count;
    }
}

int32_t ais_lists_join(ais_lists *lists, ais_list head, ais_list tail)
{
    const uint32_t count = head.count + tail.count;
    if (count == 0) {
        return AIS_LIST_EMPTY;
    }
    const uint32_t hash = hash_items(hash_items(2166136261U, head), tail);
    int32_t free_id = AIS_LIST_NO_ROOM;
    for (int32_t id = AIS_LISTS_MAX - 1; id > 0; id--) {
        const ais_list list = ais_lists_get(lists, id);
        if (list.count == 0) {
            free_id = id;
        } else if (list.count == count && lists->spans[id].hash == hash &&
                   starts_with(list.items, head) && starts_with(list.items + head.count, tail)) {
            return id;
        }
    }
    if (free_id == AIS_LIST_NO_ROOM || count > AIS_LISTS_ITEMS - lists->n_items) {
        return AIS_LIST_NO_ROOM;
    }
    lists->spans[free_id].first = (uint16_t)lists->n_items;
    lists->spans[free_id].count = (uint16_t)count;
    lists->spans[free_id].hash = hash;
    append(lists, head);
    append(lists, tail);
    return free_id;
}

int32_t ais_lists_add(ais_lists *lists, ais_list list)
{
    return ais_lists_join(lists, list, (ais_list){NULL, 0});
}

void ais_lists_keep(ais_lists *lists, const bool is_used[AIS_LISTS_MAX])
{
    // The survivors in the order of their items, so that each can slide down over the gaps.
    uint16_t kept[AIS_LISTS_MAX];
    uint32_t n_kept = 0;
    for (uint32_t id = 1; id < AIS_LISTS_MAX; id++) {
        if (!is_used[id] || lists->spans[id].count == 0) {
            memset(&lists->spans[id], 0, sizeof lists->spans[id]);
            continue;
        }
        uint32_t at = n_kept++;
        for (; at > 0 && lists->spans[kept[at - 1]].first > lists->spans[id].first; at--) {
            kept[at] = kept[at - 1];
        }
        kept[at] = (uint16_t)id;
    }
    lists->n_items = 0;
    lists->n_sweeps++;
    for (uint32_t i = 0; i < n_kept; i++) {
        const ais_list list = ais_lists_get(lists, kept[i]);
        memmove(lists->items + lists->n_items, list.items, list.count * sizeof *list.items);
        lists->spans[kept[i]].first = (uint16_t)lists->n_items;
        lists->n_items += list.count;
    }
}
