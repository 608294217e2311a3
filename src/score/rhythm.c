#include "score/rhythm.h"

#include "base/divisor.h"

#include <stdlib.h>

/// A pattern, or a Euclidean rhythm. `count` is 0 for the rhythms that have no cycle.
typedef struct cycle {
    const int32_t *items; ///< NULL for a Euclidean rhythm.
    uint64_t pulses;
    uint32_t count, rotation;
    int64_t step;
} cycle;

/// Bjorklund's algorithm, with a bit for each step: it gives E(5,8) as x.xx.xx.
uint64_t ais_rhythm_euclid(uint32_t n_pulses, uint32_t n_steps)
{
    n_pulses = (uint32_t)ais_min(n_pulses, n_steps);
    struct run {
        uint64_t bits;
        uint32_t size, copies;
    } runs[2] = {{1, 1, n_pulses}, {0, 1, n_steps - n_pulses}};
    while (runs[1].copies > 1) {
        const uint32_t paired = runs[0].copies < runs[1].copies ? runs[0].copies : runs[1].copies;
        struct run left_over = runs[runs[0].copies > paired ? 0 : 1];
        left_over.copies -= paired;
        runs[0] = (struct run){runs[0].bits | runs[1].bits << runs[0].size,
                               runs[0].size + runs[1].size, paired};
        runs[1] = left_over;
    }
    uint64_t bits = 0;
    for (uint32_t i = 0, at = 0; i < 2; i++) {
        for (uint32_t n = 0; n < runs[i].copies; n++, at += runs[i].size) {
            bits |= runs[i].bits << at;
        }
    }
    return bits;
}

static uint64_t recall_euclid(struct ais_euclid *last, uint32_t n_pulses, uint32_t n_steps)
{
    if (last->n_pulses != n_pulses || last->n_steps != n_steps) {
        *last = (struct ais_euclid){n_pulses, n_steps, ais_rhythm_euclid(n_pulses, n_steps)};
    }
    return last->bits;
}

static cycle open_cycle(ais_rhythm_cursor *cursor, const ais_voice_settings *voice,
                        const ais_lists *lists)
{
    cycle c = {.step = voice->step};
    uint32_t identity = (uint32_t)voice->rhythm;
    if (voice->rhythm == AIS_RHYTHM_PATTERN) {
        const ais_list pattern = ais_lists_get(lists, voice->pattern);
        c.items = pattern.items;
        c.count = pattern.count;
        identity = lists->spans[voice->pattern].hash;
    } else if (voice->rhythm == AIS_RHYTHM_EUCLID) {
        c.count = (uint32_t)voice->steps;
        c.rotation = (uint32_t)voice->rotate;
        c.pulses = recall_euclid(&cursor->euclid, (uint32_t)voice->pulses, c.count);
    }
    if (identity != cursor->cycle || cursor->at >= c.count) {
        cursor->at = 0;
        cursor->cycle = identity;
    }
    return c;
}

/// An item's length, negative for a rest.
static int64_t item_at(const cycle *c, uint32_t at)
{
    if (!c->items) {
        return c->pulses >> (at + c->rotation) % c->count & 1 ? c->step : -c->step;
    }
    const int64_t item = c->items[at];
    return llabs(item) <= AIS_PATTERN_STEPS_MAX ? item * c->step : item;
}

/// Moves to the next note. Every cycle has one.
static int64_t pass_rests(const cycle *c, uint32_t *at)
{
    int64_t silence = 0;
    for (int64_t item; (item = item_at(c, *at)) < 0; *at = (*at + 1) % c->count) {
        silence -= item;
    }
    return silence;
}

int64_t ais_rhythm_wait(ais_rhythm_cursor *cursor, const ais_voice_settings *voice,
                        const ais_lists *lists, ais_attack attack)
{
    const cycle c = open_cycle(cursor, voice, lists);
    if (c.count > 0) {
        return pass_rests(&c, &cursor->at);
    }
    const bool opens_measure = voice->rhythm == AIS_RHYTHM_TIME_POINTS && attack.place == 0;
    return opens_measure ? attack.row->pitch[0] * c.step : 0;
}

/// The length in steps, under the rhythms that come from the row.
static int64_t serial_steps(ais_rhythm rhythm, ais_attack attack)
{
    const uint8_t *pitch = attack.row->pitch;
    const int32_t here = pitch[attack.place];
    const uint32_t next = attack.place + attack.size;
    switch (rhythm) {
    case AIS_RHYTHM_INTERVALS:
        return (pitch[(attack.place + 1) % AIS_ROW_LENGTH] - here + 12) % 12;
    case AIS_RHYTHM_PITCHES:
        return here == 0 ? 12 : here;
    case AIS_RHYTHM_TIME_POINTS: // The last note fills its measure of twelve steps.
        return next < AIS_ROW_LENGTH ? (pitch[next] - here + 12) % 12 : 12 - here;
    default:
        return 1;
    }
}

ais_duration ais_rhythm_take(ais_rhythm_cursor *cursor, const ais_voice_settings *voice,
                             const ais_lists *lists, ais_attack attack)
{
    const cycle c = open_cycle(cursor, voice, lists);
    if (c.count == 0) {
        return (ais_duration){.length = serial_steps((ais_rhythm)voice->rhythm, attack) * c.step};
    }
    pass_rests(&c, &cursor->at); // There are some only if the cycle has just changed.
    ais_duration duration = {.length = item_at(&c, cursor->at++)};
    for (; cursor->at < c.count && item_at(&c, cursor->at) < 0; cursor->at++) {
        duration.rest -= item_at(&c, cursor->at);
    }
    return duration;
}

int64_t ais_rhythm_swing(const ais_voice_settings *voice, int64_t written)
{
    if (voice->swing == 50) {
        return written;
    }
    const int64_t pair = 2 * (int64_t)voice->step;
    const int64_t into = written % pair;
    return written + ais_min(into, pair - into) * (voice->swing - 50) / 50;
}

int64_t ais_rhythm_grid(const ais_voice_settings *voice)
{
    return ais_common_divisor(AIS_TICKS_PER_BEAT, voice->step);
}
