#include "io/notation/clefs.h"

#include <stdlib.h>

enum {
    CHOICES_MAX = 5,
    EASY_LEDGER_LINES = 2,
};

/// The staff is read in the cheapest way. A note that is n ledger lines beyond the easy ones costs
/// n * n * LEDGER.
enum {
    LEDGER = 10,
    AWAY_FROM_HOME = 3, ///< For each note in a clef that is not the staff's own.
    UNDER_SIGN = 14,    ///< For each note and octave under an octave sign.
    CLEF_AT_BAR_LINE = 70,
    CLEF_WITHIN_BAR = 110,
    SIGN_CHANGE = 50,
    UNDER_A_TIE = 400, ///< On top, for any change while a note is held, or where no sign can end.
};

typedef struct choice {
    ais_clef clef;
    int32_t octaves;
    int32_t cost; ///< For each note.
} choice;

typedef struct choices {
    choice items[CHOICES_MAX]; ///< The first is the staff's own clef.
    size_t count;
} choices;

/// The notes that start in one beat, which are all read in the same way.
typedef struct beat {
    ais_time_span span;
    uint8_t before[CHOICES_MAX]; ///< For each choice here, the best one for the beat before.
    uint8_t chosen;
} beat;

static void offer(choices *list, ais_clef clef, int32_t octaves, int32_t cost)
{
    list->items[list->count++] = (choice){clef, octaves, cost + UNDER_SIGN * abs(octaves)};
}

/// Winds and singers read any number of ledger lines, and expect no octave sign. No player is
/// given 15ma, since MuseScore 3.2 imports it with the label of 8va.
static choices choices_for(const ais_musician *musician, bool is_left_hand)
{
    choices list = {0};
    if (!musician || musician->clefs[0] == AIS_CLEF_GRAND) {
        offer(&list, is_left_hand ? AIS_CLEF_BASS : AIS_CLEF_TREBLE, 0, 0);
        offer(&list, is_left_hand ? AIS_CLEF_TREBLE : AIS_CLEF_BASS, 0,
              musician || is_left_hand ? AWAY_FROM_HOME : 0);
        offer(&list, AIS_CLEF_TREBLE, 1, 0);
        offer(&list, AIS_CLEF_BASS, -1, 0);
        if (!musician) {
            offer(&list, AIS_CLEF_TREBLE, 2, 2 * UNDER_SIGN);
        }
        return list;
    }
    offer(&list, musician->clefs[0], 0, 0);
    if (musician->clefs[1] != musician->clefs[0]) {
        offer(&list, musician->clefs[1], 0, AWAY_FROM_HOME);
    }
    const bool is_string = musician->family == AIS_FAMILY_STRINGS;
    if (is_string && musician->clefs[1] == AIS_CLEF_TENOR) {
        offer(&list, AIS_CLEF_TREBLE, 0, 2 * AWAY_FROM_HOME);
    }
    if (musician->clefs[0] == AIS_CLEF_TREBLE &&
        (is_string || musician->family == AIS_FAMILY_PERCUSSION)) {
        offer(&list, AIS_CLEF_TREBLE, 1, 2 * UNDER_SIGN);
    }
    return list;
}

static int64_t cost_of_notes(ais_written_notes notes, choice way)
{
    static const int32_t middle_lines[] = {[AIS_CLEF_TREBLE] = 41,
                                           [AIS_CLEF_TREBLE_8VB] = 34,
                                           [AIS_CLEF_ALTO] = 35,
                                           [AIS_CLEF_TENOR] = 33,
                                           [AIS_CLEF_BASS] = 29};
    const int32_t middle = middle_lines[way.clef] + AIS_LETTER_COUNT * way.octaves;
    int64_t cost = 0;
    for (size_t i = 0; i < notes.count; i++) {
        const int64_t lines =
            ais_max(0, abs(ais_written_position(&notes.items[i]) - middle) / 2 - 2);
        const int64_t hard = ais_max(0, lines - EASY_LEDGER_LINES);
        cost += way.cost + 2 * lines + hard * hard * LEDGER;
    }
    return cost;
}

static int64_t cost_of_change(choice from, choice to, bool opens_bar, bool is_held)
{
    int64_t cost = from.octaves != to.octaves ? SIGN_CHANGE : 0;
    if (from.clef != to.clef) {
        cost += opens_bar ? CLEF_AT_BAR_LINE : CLEF_WITHIN_BAR;
    }
    return cost > 0 && is_held ? cost + UNDER_A_TIE : cost;
}

/// `totals` has the least cost so far of ending in each choice.
static void add_beat(beat *next, ais_written_notes notes, const choices *list, int64_t *totals,
                     bool opens_bar, bool is_held)
{
    int64_t least[CHOICES_MAX];
    for (size_t to = 0; to < list->count; to++) {
        least[to] = AIS_NEVER;
        for (size_t from = 0; from < list->count; from++) {
            const int64_t total = totals[from] + cost_of_change(list->items[from], list->items[to],
                                                                opens_bar, is_held);
            if (total < least[to]) {
                least[to] = total;
                next->before[to] = (uint8_t)from;
            }
        }
    }
    for (size_t to = 0; to < list->count; to++) {
        totals[to] = least[to] + cost_of_notes(notes, list->items[to]);
    }
}

/// Fills `beats` with the cheapest choices, and returns how many there are.
static size_t choose_for_beats(ais_written_notes staff, ais_measures measures, const choices *list,
                               beat *beats)
{
    int64_t totals[CHOICES_MAX] = {0};
    for (size_t i = 0; i < list->count; i++) {
        totals[i] = list->items[i].cost > 0 ? CLEF_AT_BAR_LINE / 2 : 0;
    }
    size_t count = 0;
    int64_t held_until = 0;
    const ais_measure *measure = measures.items;
    for (size_t next = 0; next < staff.count; count++) {
        const int64_t start = staff.items[next].start;
        while (measure->shown.end <= start) {
            measure++;
        }
        const ais_written_notes notes =
            ais_written_before(staff, next, ais_measure_beat_end(measure, start));
        const bool is_held =
            held_until > start || (!ais_sign_can_end_at(held_until) && !ais_sign_can_end_at(start));
        add_beat(&beats[count], notes, list, totals, held_until <= measure->shown.start, is_held);
        for (size_t i = 0; i < notes.count; i++) {
            held_until = ais_max(held_until, notes.items[i].end);
        }
        beats[count].span = (ais_time_span){start, held_until};
        next += notes.count;
    }
    uint8_t best = 0;
    for (size_t i = 1; i < list->count; i++) {
        best = totals[i] < totals[best] ? (uint8_t)i : best;
    }
    for (size_t i = count; i-- > 0;) {
        beats[i].chosen = best;
        best = beats[i].before[best];
    }
    return count;
}

/// An octave sign does not run on over a long rest.
static void join_beats(ais_clef_runs *runs, const beat *beats, size_t count, const choices *list)
{
    for (size_t i = 0; i < count; i++) {
        const choice way = list->items[beats[i].chosen];
        if (i == 0 || beats[i].chosen != beats[i - 1].chosen ||
            beats[i].span.start - beats[i - 1].span.end >= AIS_WHOLE_NOTE) {
            runs->items[runs->count++] = (ais_clef_run){beats[i].span, way.clef, way.octaves};
        }
        runs->items[runs->count - 1].span.end = beats[i].span.end;
    }
    if (count == 0) {
        runs->items[runs->count++] = (ais_clef_run){.clef = list->items[0].clef};
    }
}

ais_clef_runs ais_choose_clefs(ais_written_notes staff, ais_measures measures,
                               const ais_musician *musician, bool is_left_hand)
{
    const choices list = choices_for(musician, is_left_hand);
    beat *beats = calloc(staff.count + 1, sizeof *beats);
    if (!beats) {
        return (ais_clef_runs){0};
    }
    const size_t n_beats = choose_for_beats(staff, measures, &list, beats);
    ais_clef_runs runs = {calloc(n_beats + 1, sizeof *runs.items), 0};
    if (runs.items) {
        join_beats(&runs, beats, n_beats, &list);
    }
    free(beats);
    return runs;
}
