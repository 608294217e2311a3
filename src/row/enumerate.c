// Backtracking over bit masks finds half of the rows, and inversion gives the other half.
#include "row/enumerate.h"

#include <string.h>

enum {
    ALL = (1 << AIS_ROW_LENGTH) - 1,
    LAST = AIS_ROW_LENGTH - 1,
};

typedef struct search {
    ais_row row;
    ais_row *rows;
    uint32_t count;
    uint32_t capacity;
} search;

int ais_row_compare(const void *a, const void *b)
{
    const ais_intervals first = ais_row_intervals(a);
    const ais_intervals second = ais_row_intervals(b);
    return memcmp(first.step, second.step, sizeof first.step);
}

static uint32_t lowest_bit(uint32_t bits)
{
#ifdef __GNUC__
    return (uint32_t)__builtin_ctz(bits);
#else
    // Powers of two below 2^12 leave different remainders by 13.
    static const uint8_t log2[13] = {0, 0, 1, 4, 2, 9, 5, 11, 3, 8, 10, 7, 6};
    return log2[(bits & -bits) % 13];
#endif
}

/// Tries every next note, by rising step. `pitches` holds the unused pitch classes in two octaves,
/// so that one shift lines them up with the unused `steps`.
static void extend(search *s, uint32_t length, uint32_t pitches, uint32_t steps)
{
    if (length == LAST) {
        // The steps add up to a tritone, so the one left over is bound to reach the last note.
        if (s->count < s->capacity) {
            s->rows[s->count] = s->row;
        }
        s->count++;
        return;
    }
    const uint32_t from = s->row.pitch[length - 1];
    for (uint32_t open = pitches >> from & steps; open; open &= open - 1) {
        const uint32_t step = lowest_bit(open);
        const uint32_t to = from + step - (from + step > LAST ? AIS_ROW_LENGTH : 0);
        s->row.pitch[length] = (uint8_t)to;
        extend(s, length + 1, pitches ^ (0x1001U << to), steps ^ (1U << step));
    }
}

uint32_t ais_rows_enumerate(ais_row *rows, uint32_t capacity)
{
    search s = {.row = {.pitch = {[LAST] = AIS_TRITONE}}, .rows = rows, .capacity = capacity};
    for (uint32_t step = 1; step < AIS_TRITONE; step++) {
        const uint32_t steps = ALL ^ 1U ^ 1U << step;
        s.row.pitch[1] = (uint8_t)step;
        extend(&s, 2, (steps ^ 1U << AIS_TRITONE) * 0x1001U, steps);
    }
    // Inversion turns each step k into 12 - k, so it mirrors the first half into the second.
    const uint32_t total = 2 * s.count;
    for (uint32_t i = 0; total <= capacity && i < s.count; i++) {
        for (uint32_t k = 0; k < AIS_ROW_LENGTH; k++) {
            const uint8_t pitch = rows[i].pitch[k];
            rows[total - 1 - i].pitch[k] = (uint8_t)(pitch ? AIS_ROW_LENGTH - pitch : 0);
        }
    }
    return total;
}
