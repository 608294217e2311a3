#include "io/notation/direction_list.h"

#include "base/sort.h"

#include <stdlib.h>

void ais_direction_list_add(ais_direction_list *list, ais_direction direction)
{
    if (list->count == list->capacity) {
        const size_t capacity = 2 * list->count + 64;
        ais_direction *larger = realloc(list->items, capacity * sizeof *larger);
        if (!larger) {
            list->has_failed = true;
            return;
        }
        list->items = larger;
        list->capacity = capacity;
    }
    list->items[list->count++] = direction;
}

static int compare(const void *first, const void *second)
{
    const ais_direction *a = first;
    const ais_direction *b = second;
    if (a->time != b->time) {
        return a->time < b->time ? -1 : 1;
    }
    return a->kind != b->kind ? (int)a->kind - (int)b->kind : a->value - b->value;
}

void ais_direction_list_sort(ais_direction_list *list)
{
    ais_sort(list->items, list->count, sizeof *list->items, compare);
}
