#include "piece/stopwatch.h"

#include <aiswalk/event.h>

enum {
    // Ticks to a microsecond at a thousandth of a beat a minute, in lowest terms.
    TICKS_ABOVE = 3003,
    TICKS_BELOW = 62500000,
};

_Static_assert(TICKS_BELOW *AIS_TICKS_PER_BEAT == TICKS_ABOVE * INT64_C(60000000000), "see above");

/// value * above / below, where the product would overflow.
static int64_t scale(int64_t value, int64_t above, int64_t below)
{
    return value / below * above + value % below * above / below;
}

static int64_t us_since_change(const ais_stopwatch *watch, int64_t position)
{
    return scale(position - watch->position, TICKS_BELOW, (int64_t)TICKS_ABOVE * watch->tempo);
}

void ais_stopwatch_set_tempo(ais_stopwatch *watch, int64_t position, int32_t tempo, bool is_fine)
{
    const int64_t ticks = position - watch->position;
    if (is_fine && ticks <= AIS_TICKS_PER_BEAT * 32) { // The product then fits in 63 bits.
        watch->elapsed_ns += ticks * TICKS_BELOW * 1000 / ((int64_t)TICKS_ABOVE * watch->tempo);
    } else {
        watch->elapsed_ns += 1000 * us_since_change(watch, position);
    }
    watch->position = position;
    watch->tempo = tempo;
}

int64_t ais_stopwatch_read_us(const ais_stopwatch *watch, int64_t position)
{
    return watch->elapsed_ns / 1000 + us_since_change(watch, position);
}

int64_t ais_stopwatch_position_at(const ais_stopwatch *watch, int64_t elapsed_us)
{
    const int64_t left_us = elapsed_us - watch->elapsed_ns / 1000;
    return watch->position + scale(left_us * watch->tempo, TICKS_ABOVE, TICKS_BELOW);
}
