// What a performer can do during a locate that takes long. Every function is real-time safe.
//
// Commands wait until a locate has arrived, in the mailbox or the quantizer, and then act in order.
// Once it has lasted 20 ms, they are looked through before each block:
//
// - `stop` keeps the music from starting. The locate goes on, since that is where `play` is to be.
// - `panic` acts at once.
// - `finish`, or another move, abandons it: the piece goes to its top, where all that waited acts.
//   A move does not if it follows a command that keeps something of the place, such as `freeze`.
//
// The journal gets `rewind` for an abandoned locate, so a take comes to the same notes. The
// cues of a take that is played live wait in engine/scheduler.c.
#pragma once

#include "engine/controls.h"
#include "engine/mailbox.h"

/// All zeros is ready.
typedef struct ais_long_locate {
    uint64_t n_frames; ///< For which locates have been under way without a break.
    bool is_long;
    bool will_play; ///< If it is long: the music starts when it has arrived.
} ais_long_locate;

/// Call it at the start of each block, before the work on the locate.
void ais_long_locate_attend(ais_long_locate *locate, ais_controls *controls, ais_mailbox *mailbox);
