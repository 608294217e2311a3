#include "row/row.h"

#include "row/pitch_set.h"

#include <string.h>

enum {
    ALL_TRICHORD = 1 << 0 | 1 << 1 | 1 << 2 | 1 << 4 | 1 << 7 | 1 << 8,
};

static uint8_t step_up(uint32_t from, uint32_t to)
{
    return (uint8_t)((to + AIS_ROW_LENGTH - from) % AIS_ROW_LENGTH);
}

bool ais_row_is_twelve_tone(const ais_row *row)
{
    for (uint32_t i = 0; i < AIS_ROW_LENGTH; i++) {
        if (row->pitch[i] >= AIS_ROW_LENGTH) {
            return false;
        }
    }
    return ais_set_of(row->pitch, AIS_ROW_LENGTH) == AIS_AGGREGATE;
}

bool ais_row_equal(const ais_row *a, const ais_row *b)
{
    return memcmp(a->pitch, b->pitch, sizeof a->pitch) == 0;
}

ais_intervals ais_row_intervals(const ais_row *row)
{
    ais_intervals intervals;
    for (uint32_t i = 0; i < AIS_ROW_LENGTH; i++) {
        intervals.step[i] = step_up(row->pitch[i], row->pitch[(i + 1) % AIS_ROW_LENGTH]);
    }
    return intervals;
}

ais_row ais_row_transpose(const ais_row *row, uint32_t semitones)
{
    ais_row moved;
    for (uint32_t i = 0; i < AIS_ROW_LENGTH; i++) {
        moved.pitch[i] = (uint8_t)((row->pitch[i] + semitones % AIS_ROW_LENGTH) % AIS_ROW_LENGTH);
    }
    return moved;
}

ais_row ais_row_normal(const ais_row *row)
{
    return ais_row_transpose(row, step_up(row->pitch[0], 0));
}

/// The position just after the first inner tritone, or 0.
static uint32_t after_tritone(const ais_row *row)
{
    for (uint32_t i = 1; i < AIS_ROW_LENGTH; i++) {
        if (step_up(row->pitch[i - 1], row->pitch[i]) == AIS_TRITONE) {
            return i;
        }
    }
    return 0;
}

ais_row ais_row_form(const ais_row *row, uint32_t form)
{
    const uint32_t factor = (form & AIS_OP_I ? 11U : 1U) * (form & AIS_OP_M ? 5U : 1U);
    const uint32_t first = form & AIS_OP_Q ? after_tritone(row) : 0;
    ais_row formed;
    for (uint32_t i = 0; i < AIS_ROW_LENGTH; i++) {
        const uint32_t pitch = row->pitch[(first + i) % AIS_ROW_LENGTH];
        formed.pitch[form & AIS_OP_R ? AIS_ROW_LENGTH - 1 - i : i] =
            (uint8_t)(pitch * factor % AIS_ROW_LENGTH);
    }
    return ais_row_normal(&formed);
}

uint32_t ais_row_distance(const ais_row *a, const ais_row *b)
{
    static const uint8_t squared[] = {1, 4, 9, 16, 25, 36, 25, 16, 9, 4, 1, 0,
                                      1, 4, 9, 16, 25, 36, 25, 16, 9, 4, 1};
    uint32_t d2 = 0;
    for (uint32_t i = 0; i < AIS_ROW_LENGTH; i++) {
        d2 += squared[AIS_ROW_LENGTH - 1 + a->pitch[i] - b->pitch[i]];
    }
    return d2;
}

// Putting each note in its place in turn splits one cycle of the permutation with every swap,
// which is the most that a swap can do.
uint32_t ais_row_swaps(const ais_row *a, const ais_row *b, ais_swap *swaps)
{
    ais_row row = *a;
    uint8_t position[AIS_ROW_LENGTH] = {0};
    for (uint32_t i = 0; i < AIS_ROW_LENGTH; i++) {
        position[row.pitch[i]] = (uint8_t)i;
    }
    uint32_t count = 0;
    for (uint32_t i = 0; i < AIS_ROW_LENGTH - 1; i++) {
        const uint8_t found = row.pitch[i];
        const uint8_t other = position[b->pitch[i]];
        if (swaps && other != i) {
            swaps[count] = (ais_swap){{(uint8_t)i, other}, {found, b->pitch[i]}};
        }
        count += other != i;
        row.pitch[other] = found;
        position[found] = other;
    }
    return count;
}

bool ais_row_is_symmetric(const ais_row *row)
{
    const ais_row normal = ais_row_normal(row);
    const ais_row retrograde = ais_row_form(row, AIS_OP_R);
    return ais_row_equal(&normal, &retrograde);
}

bool ais_row_is_parallel(const ais_row *row)
{
    const ais_intervals intervals = ais_row_intervals(row);
    for (uint32_t i = 0; i < AIS_HEXACHORD; i++) {
        if (intervals.step[i] + intervals.step[i + AIS_HEXACHORD] != AIS_ROW_LENGTH) {
            return false;
        }
    }
    return true;
}

static bool is_transposition(uint32_t set, uint32_t of)
{
    for (uint32_t t = 0; t < AIS_ROW_LENGTH; t++) {
        if (ais_set_transpose(of, t) == set) {
            return true;
        }
    }
    return false;
}

uint32_t ais_row_link_positions(const ais_row *row, bool inverted)
{
    const ais_row seen = ais_row_form(row, inverted ? AIS_OP_I : 0);
    uint32_t positions = 0;
    for (uint32_t i = 0; i + AIS_HEXACHORD <= AIS_ROW_LENGTH; i++) {
        if (is_transposition(ais_set_of(&seen.pitch[i], AIS_HEXACHORD), ALL_TRICHORD)) {
            positions |= 1U << i;
        }
    }
    return positions;
}

const char *ais_form_name(uint32_t form)
{
    static const char names[AIS_FORM_COUNT][AIS_OP_COUNT + 1] = {
        "P", "I",  "R",  "IR",  "M",  "IM",  "RM",  "IRM",
        "Q", "IQ", "RQ", "IRQ", "MQ", "IMQ", "RMQ", "IRMQ"};
    return names[form % AIS_FORM_COUNT];
}

uint32_t ais_form_at(uint32_t rank)
{
    static const uint8_t forms[AIS_FORM_COUNT] = {0, 1,  2,  4, 8,  3,  5,  9,
                                                  6, 10, 12, 7, 11, 13, 14, 15};
    return forms[rank % AIS_FORM_COUNT];
}

uint32_t ais_form_size(uint32_t form)
{
    return (form & 1) + (form >> 1 & 1) + (form >> 2 & 1) + (form >> 3 & 1);
}
