#include "io/notation/beams.h"

enum {
    EIGHTH = AIS_QUARTER / 2,
};

static bool has_beam(const ais_value *value, size_t level)
{
    return !value->is_rest && value->shape <= EIGHTH >> level;
}

static bool starts_four_eighths(const ais_measure *measure, const ais_value *values, size_t count)
{
    const ais_group group = ais_measure_group_at(measure, values->start);
    bool is_so = count >= 4 && !group.is_beat && group.third != AIS_QUARTER &&
                 (values->start - group.start) % (2 * (int64_t)AIS_QUARTER) == 0;
    for (size_t i = 0; i < 4 && is_so; i++) {
        is_so = !values[i].is_rest && values[i].length == EIGHTH;
    }
    return is_so;
}

/// How many values from the first may share a beam: those of its beat or of its longer tuplet, or
/// four eighths that make a half note. A quarter or more stands alone.
static size_t count_companions(const ais_measure *measure, const ais_value *values, size_t count)
{
    if (starts_four_eighths(measure, values, count)) {
        return 4;
    }
    int64_t end = ais_measure_beat_end(measure, values->start);
    if (values->tuplet.actual > 1) {
        end = ais_max(end, values->tuplet.span.end);
    }
    size_t n = 1;
    while (n < count && values[n].start < end && values[n].shape <= EIGHTH) {
        n++;
    }
    return n;
}

/// Only the first beam runs over a rest, or from one tuplet to the next.
static bool are_joined(const ais_value *left, const ais_value *right, size_t level)
{
    return level == 0 || (has_beam(left, level) && has_beam(right, level) &&
                          left->tuplet.span.start == right->tuplet.span.start);
}

/// A hook points to the note with which it makes up the next longer value.
static ais_beam choose_hook(const ais_measure *measure, const ais_value *run, size_t count,
                            size_t i)
{
    if (i == 0 || i + 1 == count) {
        return i == 0 ? AIS_BEAM_FORWARD_HOOK : AIS_BEAM_BACKWARD_HOOK;
    }
    const ais_value *value = &run[i];
    const int64_t origin = value->tuplet.actual > 1
                               ? value->tuplet.span.start
                               : ais_measure_group_at(measure, value->start).start;
    const int64_t offset = (value->start - origin) * value->tuplet.actual / value->tuplet.normal;
    return offset % (2 * value->shape) == 0 ? AIS_BEAM_FORWARD_HOOK : AIS_BEAM_BACKWARD_HOOK;
}

static void join_run(const ais_measure *measure, ais_value *run, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        for (size_t level = 0; level < AIS_BEAMS_MAX && has_beam(&run[i], level); level++) {
            const bool joins_left = i > 0 && are_joined(&run[i - 1], &run[i], level);
            const bool joins_right = i + 1 < count && are_joined(&run[i], &run[i + 1], level);
            if (joins_left) {
                run[i].beams[level] = joins_right ? AIS_BEAM_CONTINUE : AIS_BEAM_END;
            } else {
                run[i].beams[level] =
                    joins_right ? AIS_BEAM_BEGIN : choose_hook(measure, run, count, i);
            }
        }
    }
}

void ais_beams_join(const ais_measure *measure, ais_value *values, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        values[i].needs_bracket =
            values[i].tuplet.actual > 1 && values[i].start == values[i].tuplet.span.start;
    }
    for (size_t first = 0, n = 1; first < count; first += n) {
        ais_value *run = &values[first];
        n = has_beam(run, 0) ? count_companions(measure, run, count - first) : 1;
        while (n > 1 && run[n - 1].is_rest) {
            n--;
        }
        if (n > 1) {
            join_run(measure, run, n);
            run->needs_bracket &= run[n - 1].start + run[n - 1].length != run->tuplet.span.end;
        }
    }
}
