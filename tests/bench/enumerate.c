// Prints the median times of our search for the rows and of a plain one, in microseconds, and then
// the rows. It fails if the two find different ones.
#include "row/enumerate.h"
#include "bench/stopwatch.h"
#include "row/write.h"

#include <stdio.h>
#include <string.h>

enum {
    N_RUNS = 201
};

/// The search that anyone would write first: try each unused interval, and go back at a used note.
typedef struct plain_search {
    ais_row row;
    bool has_pitch[AIS_ROW_LENGTH], has_step[AIS_ROW_LENGTH];
    ais_row *rows;
    uint32_t count;
} plain_search;

static void extend(plain_search *s, int length)
{
    if (length == AIS_ROW_LENGTH) {
        s->rows[s->count++] = s->row;
        return;
    }
    for (int step = 1; step < AIS_ROW_LENGTH; step++) {
        const int pitch = (s->row.pitch[length - 1] + step) % AIS_ROW_LENGTH;
        if (!s->has_step[step] && !s->has_pitch[pitch]) {
            s->row.pitch[length] = (uint8_t)pitch;
            s->has_step[step] = s->has_pitch[pitch] = true;
            extend(s, length + 1);
            s->has_step[step] = s->has_pitch[pitch] = false;
        }
    }
}

int main(void)
{
    static ais_row rows[AIS_ROW_COUNT];
    static ais_row plain_rows[AIS_ROW_COUNT];
    double ours_us[N_RUNS];
    double plain_us[N_RUNS];
    for (int i = 0; i < N_RUNS; i++) {
        const double start_us = now_us();
        const uint32_t count = ais_rows_enumerate(rows, AIS_ROW_COUNT);
        const double middle_us = now_us();
        plain_search plain = {.has_pitch = {true}, .rows = plain_rows};
        extend(&plain, 1);
        ours_us[i] = middle_us - start_us;
        plain_us[i] = now_us() - middle_us;
        if (count != AIS_ROW_COUNT || memcmp(rows, plain_rows, sizeof rows) != 0) {
            return 1;
        }
    }
    printf("%.1f %.1f\n", quantile(ours_us, N_RUNS, 0.5), quantile(plain_us, N_RUNS, 0.5));
    for (int i = 0; i < AIS_ROW_COUNT; i++) {
        puts(ais_row_write(rows[i].pitch, AIS_ROW_PLAIN).text);
    }
    return 0;
}
