// The timed changes of a performance, in order of position. Apart from the first two, every
// function is real-time safe.
//
// The present divides the log. The past has been played, and lies at the front of the array; the
// future was played once and may come again, and lies at the back. So adding costs nothing.
#pragma once

#include "piece/command.h"

#include <stddef.h>

typedef enum ais_change_flag {
    AIS_CHANGE_TURN = 1,   ///< As ais_command.is_turn.
    AIS_CHANGE_EXACT = 2,  ///< Its sender times it to the frame, and not to the block.
    AIS_CHANGE_WAITED = 4, ///< For its beat, bar or row.
    AIS_CHANGE_MINOR = 8,  ///< No note depends on it.
    AIS_CHANGE_STORED_FLAGS = 15,

    // These last only while the place is being played.
    AIS_CHANGE_CONFIRMED = 16, ///< In the future: it is to be played, whatever its sender does.
    AIS_CHANGE_DOUBTED = 32,   ///< In the past: it was played before its sender had sent it again.
    AIS_CHANGE_REPLAYED = 64,  ///< In the past: it was played from the log.

    AIS_CHANGE_CURVE = 128, ///< As ais_command.is_curve.
} ais_change_flag;

/// A plain value or an action. Spans are in ticks.
typedef struct ais_change {
    int64_t position;
    int32_t value;
    int32_t lead;   ///< How long before this it was sent, or the first value that it stands for.
    int32_t block;  ///< The length of the host's block, which is how far off its timing may be.
    int32_t before; ///< The host's value until then; for `reseed`, the seed that it drew.
    int32_t pace;   ///< How far the host's value was moving in a beat; 0 unless on a ramp.
    uint8_t param, voice;
    uint8_t sender; ///< An ais_sender.
    uint8_t flags;
} ais_change;

/// All zeros is a log that has no room.
typedef struct ais_change_log {
    ais_change *items;
    uint32_t capacity;
    uint32_t n_past;
    uint32_t future;  ///< The index of the next change; `capacity` if there is none.
    bool has_presses; ///< A keyboard has stepped, steered or gated the music.

    int64_t altered_from; ///< The first position that has changed. Whoever reads this resets it.
    uint32_t copied_past, copied_future; ///< A copy has the items before, and those from, these.
} ais_change_log;

/// Returns false when memory runs out; destroy it either way.
bool ais_change_log_init(ais_change_log *log, uint32_t capacity);
void ais_change_log_destroy(ais_change_log *log);

static inline uint32_t ais_change_log_count(const ais_change_log *log)
{
    return log->n_past + log->capacity - log->future;
}

/// Change number `n`, of past and future together.
static inline ais_change *ais_change_log_at(const ais_change_log *log, uint32_t n)
{
    return &log->items[n < log->n_past ? n : n - log->n_past + log->future];
}

/// The first change of the future, or NULL.
static inline ais_change *ais_change_log_next(const ais_change_log *log)
{
    return log->future < log->capacity ? &log->items[log->future] : NULL;
}

/// Makes the next change the last of the past.
void ais_change_log_pass(ais_change_log *log);

/// Makes the past all that lies before a position.
void ais_change_log_locate(ais_change_log *log, int64_t position);

/// Adds to the past, if there is room. The change lies no earlier than the others there.
bool ais_change_log_add(ais_change_log *log, const ais_change *change);

/// Takes out one of the log's changes. It is quick for those near the present.
void ais_change_log_remove(ais_change_log *log, const ais_change *change);

/// Call it to alter what a change of the past tells of its sender.
ais_change *ais_change_log_amend(ais_change_log *log, ais_change *change);

typedef bool ais_change_test(const ais_change *change, const void *subject);

/// Takes out the changes of the future that pass a test, and with `in_past` those of the past too.
void ais_change_log_remove_if(ais_change_log *log, bool in_past, ais_change_test *test,
                              const void *subject);

void ais_change_log_clear(ais_change_log *log);

/// Copies all of a log to another of the same capacity.
void ais_change_log_copy(ais_change_log *copy, const ais_change_log *log);

/// The same, for the one copy that is kept up to date: it moves only what has changed.
void ais_change_log_update_copy(ais_change_log *copy, ais_change_log *log);

ais_command ais_change_command(const ais_change *change);

// Whole commands. The items of a list or curve take up further places, so a log that holds such
// commands is changed only by these and by ais_change_log_clear.

/// False if there is no room.
bool ais_change_log_add_command(ais_change_log *log, int64_t position, const ais_command *command);

/// Gives the next command, which there must be, and makes it the last of the past.
ais_command ais_change_log_pass_command(ais_change_log *log);

void ais_change_log_drop_future(ais_change_log *log);

/// Takes out the oldest places of the past.
void ais_change_log_drop_oldest(ais_change_log *log, uint32_t count);

/// Makes the first `n_past` places the past, and all the rest the future.
void ais_change_log_rewind(ais_change_log *log, uint32_t n_past);
