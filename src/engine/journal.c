#include "engine/journal.h"

enum {
    CUES_MAX = 4096
};

bool ais_journal_init(ais_journal *journal)
{
    journal->is_kept = ais_queue_init(&journal->cues, CUES_MAX, sizeof(ais_cue));
    return journal->is_kept;
}

void ais_journal_destroy(ais_journal *journal)
{
    ais_queue_destroy(&journal->cues);
}

void ais_journal_add(ais_journal *journal, int64_t time, ais_cue cue)
{
    cue.time = time;
    cue.command.when = AIS_WHEN_DEFAULT;
    if (journal->is_kept && !ais_queue_push(&journal->cues, &cue)) {
        journal->n_lost++;
    }
}

bool ais_journal_read(ais_journal *journal, ais_cue *out)
{
    return journal->is_kept && ais_queue_pop(&journal->cues, out);
}
