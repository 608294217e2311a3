// What was done and when, on its way from the audio thread to a take.
#pragma once

#include "base/queue.h"
#include "piece/script.h"

/// All zeros is a journal that keeps nothing.
typedef struct ais_journal {
    ais_queue cues;
    bool is_kept;
    uint32_t n_lost;
} ais_journal;

/// Returns false when memory runs out; destroy it either way.
bool ais_journal_init(ais_journal *journal);
void ais_journal_destroy(ais_journal *journal);

/// [audio-thread]
void ais_journal_add(ais_journal *journal, int64_t time, ais_cue cue) AIS_REALTIME;

/// Takes the oldest cue, if there is one. [any-thread]
bool ais_journal_read(ais_journal *journal, ais_cue *out);
