// Memory for the audio thread.
#pragma once

#include <stdlib.h>

/// As calloc, and every page has been touched, so that no page fault is left for later.
static inline void *ais_calloc_resident(size_t size)
{
    enum {
        PAGE_BYTES = 4096
    };
    char *bytes = calloc(1, size);
    if (!bytes || size == 0) {
        return bytes;
    }
    volatile char *touched = bytes;
    for (size_t at = 0; at < size; at += PAGE_BYTES) {
        touched[at] = 0;
    }
    touched[size - 1] = 0; // The block need not start on a page, so it may end in one more.
    return bytes;
}
