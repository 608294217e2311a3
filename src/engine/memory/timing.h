// Compares what a host sends now with what it sent here before. A host gives its values once a
// block, and its blocks fall differently each time, so the same automation never comes twice at the
// same position, nor a ramp with the same values. Every function is real-time safe.
#pragma once

#include "piece/change_log.h"

/// The block that is being played, in ticks.
typedef struct ais_block_span {
    int64_t start; ///< The host's position.
    int64_t length;
    int64_t lateness; ///< How far the music is behind the host, after a slow locate.
    int64_t frame;    ///< The length of one.
    int64_t slack;    ///< A few frames, which is as good as exact.
} ais_block_span;

/// Where a change was sent.
static inline int64_t ais_change_sent(const ais_change *change)
{
    return change->position - change->lead;
}

/// How much earlier or later a change may be sent this time.
int64_t ais_change_leeway(const ais_change *change, const ais_block_span *block);

/// Whether the host's value is as near to `wanted` as can be expected around this change.
bool ais_change_is_near(const ais_change *change, int32_t wanted, int32_t value,
                        const ais_block_span *block);

/// Whether the host would have sent a change again by this block.
bool ais_change_is_overdue(const ais_change *change, const ais_block_span *block);

/// The next change that a command's sender made to its parameter, if that could be on its way at a
/// position; or NULL. For an action the values must agree too.
ais_change *ais_change_find_expected(const ais_change_log *log, const ais_command *command,
                                     int64_t position, const ais_block_span *block);

/// The last such change, if it lies so near that it could still be on its way; or NULL.
ais_change *ais_change_find_recent(const ais_change_log *log, const ais_command *command,
                                   int64_t position, const ais_block_span *block);
