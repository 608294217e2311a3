// Merge sort, whose merges are done in place by rotation: O(n log² n), and O(n) if nearly sorted.
#include "base/sort.h"

#include <stdbool.h>

typedef struct array {
    unsigned char *bytes;
    size_t size;
    int (*compare)(const void *, const void *);
} array;

static bool is_less(const array *items, size_t a, size_t b)
{
    return items->compare(items->bytes + a * items->size, items->bytes + b * items->size) < 0;
}

static void reverse_bytes(const array *items, size_t start, size_t end)
{
    for (size_t low = start * items->size, high = end * items->size; low + 1 < high;) {
        const unsigned char byte = items->bytes[low];
        items->bytes[low++] = items->bytes[--high];
        items->bytes[high] = byte;
    }
}

/// The first place in a sorted run whose item must come after item `other`.
static size_t find_cut(const array *items, size_t start, size_t end, size_t other)
{
    while (start < end) {
        const size_t middle = start + (end - start) / 2;
        if (other < middle ? !is_less(items, middle, other) : is_less(items, other, middle)) {
            end = middle;
        } else {
            start = middle + 1;
        }
    }
    return start;
}

static void merge(const array *items, size_t start, size_t middle, size_t end)
{
    if (start == middle || middle == end || !is_less(items, middle, middle - 1)) {
        return;
    }
    size_t left_cut = start + (middle - start) / 2;
    size_t right_cut = middle + (end - middle) / 2;
    if (middle - start >= end - middle) {
        right_cut = find_cut(items, middle, end, left_cut);
    } else {
        left_cut = find_cut(items, start, middle, right_cut);
    }
    reverse_bytes(items, left_cut, middle);
    reverse_bytes(items, middle, right_cut);
    reverse_bytes(items, left_cut, right_cut);
    const size_t meeting = left_cut + (right_cut - middle);
    merge(items, start, left_cut, meeting);
    merge(items, meeting, right_cut, end);
}

static void sort(const array *items, size_t start, size_t end)
{
    if (end - start < 2) {
        return;
    }
    const size_t middle = start + (end - start) / 2;
    sort(items, start, middle);
    sort(items, middle, end);
    merge(items, start, middle, end);
}

void ais_sort(void *items, size_t count, size_t size, int (*compare)(const void *, const void *))
{
    sort(&(array){items, size, compare}, 0, count);
}
