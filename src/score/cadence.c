#include "score/cadence.h"

void ais_cadence_foresee(ais_score *score, const ais_score_rules *rules, int64_t written)
{
    ais_cadence *cadence = &score->cadence;
    cadence->expected = AIS_NEVER;
    if (cadence->length > 0 &&
        (cadence->position != AIS_NEVER || score->n_rows >= cadence->last_row)) {
        const int64_t end = ais_voice_row_end(&score->voices[0], rules);
        if (end >= cadence->position || score->n_rows >= cadence->last_row) {
            cadence->expected = end;
        }
    }
    for (uint32_t v = 1; v < AIS_VOICE_COUNT; v++) {
        if (score->voices[v].phase == AIS_PHASE_WAIT) { // The end has been put off.
            score->voices[v].phase = AIS_PHASE_ROW;
            score->voices[v].written = written;
        }
    }
}

/// Whether a voice has no row after the one that ends at `end`.
static bool is_last_row(const ais_score *score, uint32_t v, int64_t end)
{
    const ais_cadence *cadence = &score->cadence;
    if (v == 0) {
        return end >= cadence->position || score->n_rows >= cadence->last_row;
    }
    const ais_follower *follower = &score->followers[v];
    const int64_t close = score->close != AIS_NEVER ? score->close : cadence->expected;
    if (follower->awaits_entry) {
        return close != AIS_NEVER && follower->entry_row >= score->n_rows;
    }
    return end - follower->delay >= ais_min(close, cadence->position);
}

bool ais_cadence_holds_back(ais_score *score, const ais_score_rules *rules, uint32_t v)
{
    ais_voice *voice = &score->voices[v];
    const bool is_between_rows = voice->phase == AIS_PHASE_ROW;
    if (score->cadence.length == 0 || voice->n_rows == 0 ||
        !(is_between_rows || ais_voice_is_at_last_attack(voice, rules))) {
        return false;
    }
    const int64_t end = is_between_rows ? voice->written : ais_voice_row_end(voice, rules);
    if (!is_last_row(score, v, end)) {
        return false;
    }
    voice->phase = AIS_PHASE_WAIT;
    if (v == 0) {
        score->close = end;
    }
    return true;
}

int64_t ais_score_cadence_ready(const ais_score *score)
{
    if (score->voices[0].phase != AIS_PHASE_WAIT) {
        return AIS_NEVER;
    }
    int64_t ready = score->cadence.position == AIS_NEVER ? 0 : score->cadence.position;
    for (const ais_voice *voice = score->voices; voice < score->voices + AIS_VOICE_COUNT; voice++) {
        ready = ais_max(ready, voice->phase == AIS_PHASE_WAIT ? voice->written : 0);
    }
    return ready;
}
