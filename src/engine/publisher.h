// Tells other threads what each block has done: the snapshot, the live preset and the events. It
// changes nothing of the music. Apart from the first two, every function is real-time safe.
#pragma once

#include "engine/history.h"
#include "engine/long_locate.h"
#include "engine/scheduler.h"

typedef struct ais_publisher {
    ais_snapshot snapshot;      ///< As last published.
    ais_event_history *history; ///< Any thread may read it.
} ais_publisher;

/// For one that is all zeros. Returns false when memory runs out; destroy it either way.
bool ais_publisher_init(ais_publisher *publisher);
void ais_publisher_destroy(ais_publisher *publisher);

/// Takes in the levels of a block that has been rendered.
void ais_publisher_follow_peaks(ais_publisher *publisher, const ais_output *output,
                                uint32_t rate_hz);

/// Call it at the end of a block. `n_midi_dropped` counts the messages that found no room.
void ais_publisher_publish(ais_publisher *publisher, const ais_scheduler *scheduler,
                           const ais_long_locate *locate, uint32_t n_midi_dropped,
                           ais_mailbox *mailbox);
