#include "row/analysis.h"

#include <stdio.h>
#include <string.h>

static uint32_t remoteness(const ais_row *normal, ais_row_id id)
{
    const ais_row *other = ais_catalog_row(id);
    return ais_row_distance(normal, other) * AIS_ROW_LENGTH + ais_row_swaps(normal, other, NULL);
}

void ais_row_nearest(const ais_row *row, ais_row_id *nearest, size_t count)
{
    const ais_row normal = ais_row_normal(row);
    uint16_t score[AIS_ROW_COUNT];
    for (size_t id = 0; id < AIS_ROW_COUNT; id++) {
        score[id] = (uint16_t)remoteness(&normal, (ais_row_id)id);
    }
    for (size_t n = 0; n < count; n++) {
        size_t best = 0;
        for (size_t id = 1; id < AIS_ROW_COUNT; id++) {
            best = score[id] < score[best] ? id : best;
        }
        nearest[n] = (ais_row_id)best;
        score[best] = UINT16_MAX;
    }
}

static void append(ais_flaw *flaw, const char *before, uint32_t number, const char *after)
{
    const size_t length = strlen(flaw->text);
    snprintf(flaw->text + length, sizeof flaw->text - length, "%s%u%s", before, number, after);
}

ais_flaw ais_row_flaw(const ais_row *row)
{
    const ais_intervals intervals = ais_row_intervals(row);
    uint32_t times[AIS_ROW_LENGTH] = {0};
    uint32_t missing = 0;
    for (size_t i = 0; i + 1 < AIS_ROW_LENGTH; i++) {
        missing += times[intervals.step[i]]++ > 0;
    }
    ais_flaw flaw = {""};
    for (uint32_t step = 1; step < AIS_ROW_LENGTH; step++) {
        if (times[step] > 1) {
            append(&flaw, flaw.text[0] ? ", " : "interval ", step,
                   times[step] == 2 ? " comes twice" : " comes ");
        }
        if (times[step] > 2) {
            append(&flaw, "", times[step], " times");
        }
    }
    for (uint32_t step = 1, listed = 0; step < AIS_ROW_LENGTH; step++) {
        if (times[step] == 0) {
            const bool last = ++listed == missing;
            const char *verb = missing == 1 ? " is missing" : " are missing";
            const char *joint = last ? " and " : ", ";
            append(&flaw, listed == 1 ? ", while " : joint, step, last ? verb : "");
        }
    }
    return flaw;
}

ais_row ais_row_matrix_line(const ais_row *row, uint32_t n)
{
    return ais_row_transpose(row, (uint32_t)(AIS_ROW_LENGTH + row->pitch[0] - row->pitch[n]) %
                                      AIS_ROW_LENGTH);
}

uint32_t ais_row_combinatorial(const ais_row *row, ais_serial_form form)
{
    const bool inverted = form == AIS_SERIAL_I || form == AIS_SERIAL_RI;
    const bool backwards = form == AIS_SERIAL_R || form == AIS_SERIAL_RI;
    const ais_row on_zero = ais_row_form(row, inverted ? AIS_OP_I : 0);
    const uint32_t opening =
        ais_set_of(on_zero.pitch + (backwards ? AIS_HEXACHORD : 0), AIS_HEXACHORD);
    const uint32_t wanted = ais_set_of(row->pitch + AIS_HEXACHORD, AIS_HEXACHORD);
    uint32_t levels = 0;
    for (uint32_t n = 0; n < AIS_ROW_LENGTH; n++) {
        levels |= (uint32_t)(ais_set_transpose(opening, n) == wanted) << n;
    }
    return levels;
}
