// What a host does at once on two threads, as far as each format allows it. Each format's file
// takes in its host from tests/plugin, and adds these.
#pragma once

#include "plugin/host.h"

#ifdef __cplusplus
extern "C" {
#endif

/// Before the audio thread starts, and after it has ended.
void threads_begin(host *h);
void threads_end(host *h);

/// Before a block: automates parameters, and chooses programs. [audio-thread]
void threads_automate(host *h, uint32_t n_blocks);

/// One turn of what a user does while it plays. Returns the size of the state that it saved.
/// [main-thread]
size_t threads_edit(host *h, uint32_t turn);

/// Keeps the audio thread between blocks, for a call that may not overlap one. [main-thread]
void threads_pause_audio(void);
void threads_resume_audio(void);

enum {
    THREADS_STATE_SIZE = 1 << 20,
    THREADS_PROGRAMS = 4 ///< As many as are chosen among.
};

#ifdef __cplusplus
}
#endif
