#include "io/notation/swing.h"

#include "base/sort.h"

#include <stdlib.h>

typedef struct ais_swing_pair pair;

static int64_t end_of(const pair *p)
{
    return p->start + 2 * (int64_t)p->step;
}

static int compare(const void *first, const void *second)
{
    const pair *a = first;
    const pair *b = second;
    if (a->start != b->start) {
        return a->start < b->start ? -1 : 1;
    }
    return a->voice != b->voice ? a->voice - b->voice : a->swing - b->swing;
}

bool ais_swing_find_pairs(ais_swing_pairs *pairs, const ais_sheet *sheet)
{
    pair *items = malloc((sheet->n_notes + 1) * sizeof *items);
    *pairs = (ais_swing_pairs){items, 0};
    if (!items) {
        return false;
    }
    size_t n_found = 0;
    for (uint32_t v = 0; v < AIS_VOICE_COUNT; v++) {
        for (size_t i = 0; i < sheet->parts[v].n_notes; i++) {
            const ais_sheet_note *note = &sheet->parts[v].notes[i];
            const ais_manner *manner = &note->manner;
            if (manner->swing != 50 && manner->into_pair > 0) {
                items[n_found++] = (pair){note->start - manner->into_pair, manner->step,
                                          manner->swing, (uint8_t)v};
            }
        }
    }
    ais_sort(items, n_found, sizeof *items, compare);
    for (size_t i = 0; i < n_found; i++) {
        if (pairs->count == 0 || items[i].start >= end_of(&items[pairs->count - 1])) {
            items[pairs->count++] = items[i];
        }
    }
    return true;
}

int32_t ais_swing_tempo(const ais_swing_pairs *pairs, size_t *n_passed, int64_t time, int32_t tempo,
                        int64_t *until)
{
    while (*n_passed < pairs->count && end_of(&pairs->items[*n_passed]) <= time) {
        ++*n_passed;
    }
    if (*n_passed == pairs->count) {
        return tempo;
    }
    const pair *p = &pairs->items[*n_passed];
    if (time < p->start) {
        *until = ais_min(*until, p->start);
        return tempo;
    }
    const bool is_first_step = time < p->start + p->step;
    *until = ais_min(*until, is_first_step ? p->start + p->step : end_of(p));
    return tempo * 50 / (is_first_step ? p->swing : 100 - p->swing);
}
