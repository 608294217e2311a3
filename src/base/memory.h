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
    for (size_t at = 0; bytes && at < size; at += PAGE_BYTES) {
        ((volatile char *)bytes)[at] = 0;
    }
    return bytes;
}
