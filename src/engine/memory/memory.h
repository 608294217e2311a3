// A plugin's memory of its song: the changes that it has played through, so that a jump gives the
// notes that were heard there. Every function is real-time safe.
//
// While the host plays, changes go into the piece's log. Where the log has a future, the host is
// expected to send the same again, and they are played at the positions that they first had, so the
// notes do not depend on its blocks. Once it sends anything else, that future is dropped. A
// performer's own actions are simply played again.
//
// Any other change is an edit: it holds from the top, and the log forgets its slots. The exception
// is a host's value, given while it stands or jumps, for a slot that the log knows. That is judged
// when the music starts: if it is not what was remembered there, it too is an edit.
#pragma once

#include "engine/memory/thinning.h"
#include "engine/memory/timing.h"
#include "piece/live_preset.h"
#include "piece/recollection.h"

/// What is known of one slot.
typedef struct ais_remembered_slot {
    bool is_logged;  ///< The log has had changes of it.
    bool is_known;   ///< The host has given it a value,
    int32_t held;    ///< which is this,
    int32_t before;  ///< in place of this,
    int32_t pace;    ///< as ais_change.pace,
    int64_t moved;   ///< at this position.
    bool is_owed;    ///< That value has been held back.
    bool is_guessed; ///< It came with a jump to a place that has never been played.
    int32_t logged;  ///< The host's value according to the past.
    bool is_by_midi; ///< At the last locate, MIDI had been the last to set it.
    int64_t asked;   ///< Where a command that has yet to be performed was sent, or AIS_NEVER.
} ais_remembered_slot;

/// All zeros remembers nothing, and admits every command.
typedef struct ais_memory {
    ais_live_preset *piece;
    const ais_player *player;

    bool is_rolling; ///< The host is playing on from the last block.
    ais_block_span block;
    uint32_t last_frames[2]; ///< Of the two blocks before this one, the later first.
    int64_t last_length;
    bool is_split; ///< The host has cut a block in two here, so its timing is exact.

    int64_t played_until;
    bool is_full;      ///< A change since the last locate found no room.
    bool has_doubts;   ///< A change has been played that the host has yet to send again.
    bool has_debts;    ///< A value of the host's may have been held back in vain.
    bool has_arrived;  ///< From a locate. See ais_memory_take_arrival.
    uint64_t revision; ///< Grows when there is something new to save.

    ais_thinning thinning;
    ais_remembered_slot slots[AIS_SLOT_COUNT];
    int64_t asked[AIS_PARAM_COUNT]; ///< As in a slot, for actions.
    ais_settings before_edit;       ///< By ais_preset_fingerprint.
} ais_memory;

/// The piece has a log with room, and both outlive the memory.
void ais_memory_init(ais_memory *memory, ais_live_preset *piece, const ais_player *player);

static inline bool ais_memory_is_on(const ais_memory *memory)
{
    return memory->piece != NULL;
}

/// Call it when the piece has been replaced. `recollection` and `origin` may both be NULL.
void ais_memory_replace(ais_memory *memory, const ais_recollection *recollection,
                        const ais_layer *origin);

/// Forgets every change. The host's present values become the piece's own. Locate next.
void ais_memory_clear(ais_memory *memory);

/// Brings the one copy that is kept up to date.
void ais_memory_update_copy(ais_memory *memory, ais_recollection *copy);

// Each block.

void ais_memory_open_block(ais_memory *memory, ais_block_span block, uint32_t n_frames,
                           bool is_rolling);

/// Says whether the host plays, once its start or jump has been seen to.
void ais_memory_set_rolling(ais_memory *memory, bool is_rolling);

/// Call it after the block's first commands. If it is true, go to the present position anew.
bool ais_memory_retract(ais_memory *memory);

void ais_memory_close_block(ais_memory *memory);

/// Call it when a locate has arrived. `judges` if the host is about to play from here. If it is
/// true the piece has been edited: go here anew.
bool ais_memory_arrive(ais_memory *memory, bool judges);

/// True once after each arrival.
bool ais_memory_take_arrival(ais_memory *memory);

// Commands.

/// Takes each command as it is sent. False if it is to go no further.
bool ais_memory_admit(ais_memory *memory, const ais_command *command);

/// The seed that a `reseed` drew here before, or -1.
int32_t ais_memory_expected_seed(const ais_memory *memory, const ais_command *reseed);

typedef enum ais_command_fate {
    AIS_FATE_LOGGED,
    AIS_FATE_PASSING, ///< It lasts until the next locate.
    AIS_FATE_EDIT,    ///< Call ais_memory_end_edit once it has been performed.
} ais_command_fate;

/// Takes each command just before it is performed, but not those that ais_memory_take gives.
ais_command_fate ais_memory_note(ais_memory *memory, const ais_command *command, bool has_waited);

/// These go round any other change to the piece.
void ais_memory_begin_edit(ais_memory *memory);
void ais_memory_end_edit(ais_memory *memory);

/// The position at which there is next something to take, or AIS_NEVER.
int64_t ais_memory_due(const ais_memory *memory);

typedef enum ais_memory_yield {
    AIS_YIELD_AGAIN,  ///< No command, but ask again.
    AIS_YIELD_LOGGED, ///< A remembered command, to perform now.
    AIS_YIELD_HELD,   ///< A command that was held back, to go on its way after all.
} ais_memory_yield;

/// Call it when something is due.
ais_memory_yield ais_memory_take(ais_memory *memory, ais_command *command);

/// What a slot's port should show. While the log speaks for the host, that is the host's own value.
int32_t ais_memory_port_value(const ais_memory *memory, uint32_t slot);
