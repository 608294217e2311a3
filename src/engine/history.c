#include "engine/history.h"

#include "base/memory.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

enum {
    EVENT_WORDS = sizeof(ais_event) / sizeof(uint64_t),
    N_CELLS = AIS_HISTORY_LENGTH + 1, ///< The one being written is never read.
};

struct ais_event_history {
    _Atomic uint64_t count;
    _Atomic uint64_t cells[N_CELLS][EVENT_WORDS];
};

ais_event_history *ais_event_history_new(void)
{
    return ais_calloc_resident(sizeof(ais_event_history));
}

void ais_event_history_free(ais_event_history *history)
{
    free(history);
}

void ais_event_history_add(ais_event_history *history, const ais_event *event)
{
    const uint64_t n = history->count;
    uint64_t words[EVENT_WORDS];
    memcpy(words, event, sizeof words);
    for (uint32_t i = 0; i < EVENT_WORDS; i++) {
        atomic_store_explicit(&history->cells[n % N_CELLS][i], words[i], memory_order_release);
    }
    history->count = n + 1;
}

uint32_t ais_event_history_read(const ais_event_history *history, uint64_t *cursor, ais_event *out,
                                uint32_t max)
{
    uint32_t n_read = 0;
    while (n_read < max && *cursor < history->count) {
        uint64_t words[EVENT_WORDS];
        for (uint32_t i = 0; i < EVENT_WORDS; i++) {
            words[i] = history->cells[*cursor % N_CELLS][i];
        }
        const uint64_t n_written = history->count;
        if (n_written - *cursor > AIS_HISTORY_LENGTH) { // It was overwritten, perhaps just now.
            *cursor = n_written - AIS_HISTORY_LENGTH;
        } else {
            memcpy(&out[n_read++], words, sizeof words);
            ++*cursor;
        }
    }
    return n_read;
}
