// Counting bars as a score does. Every meter event begins one, and may cut the last one short.
#pragma once

#include "base/integer.h"
#include "piece/preset.h"
#include "score/rules.h"

enum {
    AIS_THIRTY_SECOND = AIS_WHOLE_NOTE / 32
};

/// The last meter event.
typedef struct ais_bars {
    int64_t time;    ///< As the engine gave it.
    int64_t written; ///< Where the score puts it: on a thirty-second note.
    int64_t number;  ///< Of the bar that it began, from 1.
    int32_t meter;
} ais_bars;

#define AIS_BARS_AT_TOP ((ais_bars){.number = 1, .meter = 404})

static inline int64_t ais_round_to_thirty_second(int64_t time)
{
    return (time + AIS_THIRTY_SECOND / 2) / AIS_THIRTY_SECOND * AIS_THIRTY_SECOND;
}

/// The number of bars that begin before `time`.
static inline int64_t ais_bars_before(const ais_bars *bars, int64_t time)
{
    const int64_t length = ais_meter_ticks(bars->meter);
    return bars->number - 1 + (ais_round_to_thirty_second(time - bars->time) + length - 1) / length;
}

/// When a bar begins, if no other meter event comes first.
static inline int64_t ais_bars_start_of(const ais_bars *bars, int64_t number)
{
    return bars->time + (number - bars->number) * ais_meter_ticks(bars->meter);
}

/// Where the score puts a time: as far from the last meter event as it was played.
static inline int64_t ais_bars_written(const ais_bars *bars, int64_t time)
{
    return bars->written + time - bars->time;
}

static inline void ais_bars_set_meter(ais_bars *bars, int64_t time, int32_t meter)
{
    *bars = (ais_bars){.time = time,
                       .written = ais_round_to_thirty_second(ais_bars_written(bars, time)),
                       .number = ais_bars_before(bars, time) + 1,
                       .meter = meter};
}
