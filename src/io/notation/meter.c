#include "io/notation/meter.h"

/// The size of the next group, when `left` of the bar's counts remain. An odd meter of
/// eighths opens with its group of three, which is also how MuseScore beams it.
static int64_t counts_in_group(int32_t meter, int64_t left)
{
    const int64_t count = meter / 100;
    const int64_t unit = meter % 100;
    if (count % 3 == 0 || (left % 2 == 1 && left > 1 && (unit > 4 || left < 7))) {
        return 3;
    }
    int64_t size = 4;
    if (unit > 4) {
        size = count % 2 == 0 ? unit / 4 : 2;
    }
    while (size > left) {
        size /= 2;
    }
    return size;
}

ais_group ais_measure_group_at(const ais_measure *measure, int64_t time)
{
    const int64_t unit = AIS_WHOLE_NOTE / (measure->meter % 100);
    ais_group group = {.start = measure->downbeat, .is_beat = unit < AIS_QUARTER};
    for (int64_t left = measure->meter / 100; left > 0 && group.start + group.length <= time;) {
        const int64_t size = counts_in_group(measure->meter, left);
        group.start += group.length;
        group.length = size * unit;
        group.third = size == 3 ? unit : 0;
        left -= size;
    }
    return group;
}

int64_t ais_measure_beat_end(const ais_measure *measure, int64_t time)
{
    const ais_group group = ais_measure_group_at(measure, time);
    const int64_t beat = group.is_beat ? group.length : AIS_QUARTER;
    return ais_min(measure->shown.end, group.start + ais_round_up(time - group.start + 1, beat));
}

ais_time_span ais_measure_cell_at(const ais_measure *measure, int64_t time, int64_t longest)
{
    const ais_group group = ais_measure_group_at(measure, time);
    int64_t length = ais_min(longest, group.third ? group.third : group.length);
    while (length > AIS_SHORTEST_VALUE &&
           ((time - group.start) % length != 0 || time + length > measure->shown.end)) {
        length /= 2;
    }
    return (ais_time_span){time, time + length};
}
