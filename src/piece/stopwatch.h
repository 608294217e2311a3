// Clock time from the top of a piece, through its changes of tempo. All is real-time safe.
#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef struct ais_stopwatch {
    int32_t tempo;      ///< In thousandths. It has held since
    int64_t position;   ///< this position, which came
    int64_t elapsed_ns; ///< this long after the top.
} ais_stopwatch;

/// Takes a new tempo from `position` on. Stored pieces rely on the time so far being cut to whole
/// microseconds; a curve's many steps set `is_fine`, so that no error gathers.
void ais_stopwatch_set_tempo(ais_stopwatch *watch, int64_t position, int32_t tempo, bool is_fine);

/// These two take the present tempo to hold.
int64_t ais_stopwatch_read_us(const ais_stopwatch *watch, int64_t position);
int64_t ais_stopwatch_position_at(const ais_stopwatch *watch, int64_t elapsed_us);
