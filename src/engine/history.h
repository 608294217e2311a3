// The last events, for any number of readers on other threads. Nobody ever waits.
#pragma once

#include <aiswalk/event.h>

#include <stdint.h>

enum {
    AIS_HISTORY_LENGTH = 8192
};

typedef struct ais_event_history ais_event_history;

/// Returns NULL when memory runs out.
ais_event_history *ais_event_history_new(void);
void ais_event_history_free(ais_event_history *history);

/// [audio-thread]
void ais_event_history_add(ais_event_history *history, const ais_event *event);

/// Copies up to `max` events from number `*cursor` on, and moves the cursor past them. A cursor
/// starts at 0; one that has fallen behind skips to the oldest event kept. [any-thread]
uint32_t ais_event_history_read(const ais_event_history *history, uint64_t *cursor, ais_event *out,
                                uint32_t max);
