// A stable sort. qsort leaves equal items in an order that differs from system to system.
#pragma once

#include <stddef.h>

/// As qsort, but equal items keep their order. It does not allocate.
void ais_sort(void *items, size_t count, size_t size, int (*compare)(const void *, const void *));
