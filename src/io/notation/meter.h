// How a bar is felt: its groups of beats, and the beats that beams show.
#pragma once

#include "score/rules.h"

#include <stddef.h>

enum {
    AIS_QUARTER = AIS_WHOLE_NOTE / 4,
    AIS_SHORTEST_VALUE = AIS_WHOLE_NOTE / 128,
};

typedef struct ais_time_span {
    int64_t start, end;
} ais_time_span;

/// A bar of the score. Its times are written times.
typedef struct ais_measure {
    int64_t downbeat;
    ais_time_span shown; ///< An upbeat starts after the downbeat, and a new meter may cut the end.
    int32_t meter;
    int32_t number;
} ais_measure;

typedef struct ais_measures {
    ais_measure *items;
    size_t count;
} ais_measures;

/// Counts that belong together: all of 4/4 or 3/4, half of 6/8, the first three eighths of 7/8.
typedef struct ais_group {
    int64_t start, length; ///< As if the bar were whole.
    int64_t third;         ///< Of its length if it divides in three; 0 if it divides in two.
    bool is_beat;          ///< It is felt as one beat, as in 6/8.
} ais_group;

ais_group ais_measure_group_at(const ais_measure *measure, int64_t time);

/// The end of the beat that holds `time`, or of the bar if that comes first.
int64_t ais_measure_beat_end(const ais_measure *measure, int64_t time);

/// The longest undotted value, up to `longest`, that the meter has at `time`. These fill the bar,
/// and are what tuplets divide.
ais_time_span ais_measure_cell_at(const ais_measure *measure, int64_t time, int64_t longest);
