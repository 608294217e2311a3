#include "io/notation/values.h"

#include "io/notation/bars.h"

size_t ais_values_most(const ais_measure *measure)
{
    // A tuplet has fewer than twice the notes that it replaces.
    return (size_t)(2 * (measure->shown.end - measure->shown.start) / AIS_SHORTEST_VALUE);
}

static int64_t written_length(const ais_value *value)
{
    return value->is_dotted ? value->shape + value->shape / 2 : value->shape;
}

/// Where time divides in two, a value stays inside the value of twice its shape, or a sixteenth
/// inside its beat. A note may be syncopated there; a rest may not, and is dotted only if it is
/// shorter than a beat.
static bool suits_halves(const ais_value *value, int64_t offset)
{
    const bool is_quick = !value->is_rest && !value->is_dotted && 4 * value->shape == AIS_QUARTER;
    const int64_t frame = is_quick ? AIS_QUARTER : 2 * value->shape;
    const int64_t into = offset % frame;
    if (into % (value->shape / 2) != 0 || into + written_length(value) > frame) {
        return false;
    }
    if (!value->is_rest) {
        return true;
    }
    return value->is_dotted ? value->shape < AIS_QUARTER : into % value->shape == 0;
}

static bool suits_thirds(const ais_value *value, ais_group group)
{
    const int64_t offset = value->start - group.start;
    const int64_t into = offset % group.third;
    const int64_t length = written_length(value);
    if (into + length <= group.third) {
        return suits_halves(value, into);
    }
    if (value->is_rest) {
        return offset == 0 && length % group.third == 0 && (group.is_beat || value->is_dotted);
    }
    return into == 0 || (!group.is_beat && 2 * into == group.third && value->shape == group.third);
}

/// A value may cover two or four whole groups that are alike, as a dotted half does in 12/8.
static bool suits_groups(const ais_value *value, const ais_measure *measure, ais_group first)
{
    const int64_t length = written_length(value);
    const ais_group last = ais_measure_group_at(measure, value->start + length - 1);
    const int64_t offset = value->start - measure->downbeat;
    const bool ends_odd_bar =
        first.is_beat && !first.third && offset + length == ais_meter_ticks(measure->meter);
    return value->start == first.start && last.length == first.length &&
           last.start + last.length == value->start + length && length % first.length == 0 &&
           (first.third > 0) == value->is_dotted && (offset % length == 0 || ends_odd_bar);
}

/// The tuplets on either side show the beats that such a rest hides.
static bool is_half_rest_between_tuplets(const ais_value *value, const ais_measure *measure)
{
    const ais_time_span plain = value->tuplet.span;
    return value->is_rest && written_length(value) == 2 * (int64_t)AIS_QUARTER &&
           plain.end - plain.start == written_length(value) && plain.start > measure->shown.start &&
           plain.end < measure->shown.end && measure->meter == 404 &&
           plain.start == measure->downbeat + AIS_QUARTER;
}

static bool suits_meter(const ais_value *value, const ais_measure *measure)
{
    if (is_half_rest_between_tuplets(value, measure)) {
        return true;
    }
    const ais_group group = ais_measure_group_at(measure, value->start);
    if (value->start + written_length(value) > group.start + group.length) {
        return suits_groups(value, measure, group);
    }
    return group.third ? suits_thirds(value, group)
                       : suits_halves(value, value->start - group.start);
}

static bool suits_tuplet(const ais_value *value)
{
    const ais_tuplet *tuplet = &value->tuplet;
    const int64_t unit = (tuplet->span.end - tuplet->span.start) / tuplet->normal;
    const int64_t offset = (value->start - tuplet->span.start) * tuplet->actual / tuplet->normal;
    const int64_t into = offset % unit;
    const int64_t length = written_length(value);
    if (into + length <= unit) {
        return suits_halves(value, into);
    }
    return into == 0 && (length % unit == 0 || !value->is_rest);
}

/// Gives a value the longest shape that ends by `end` and hides no beat.
static void choose_shape(ais_value *value, const ais_measure *measure, int64_t end)
{
    const ais_tuplet *tuplet = &value->tuplet;
    const int64_t room = (end - value->start) * tuplet->actual / tuplet->normal;
    value->shape = AIS_WHOLE_NOTE;
    value->is_dotted = true;
    while (value->shape > AIS_SHORTEST_VALUE) {
        if (written_length(value) <= room &&
            (tuplet->actual > 1 ? suits_tuplet(value) : suits_meter(value, measure))) {
            break;
        }
        value->shape /= value->is_dotted ? 1 : 2;
        value->is_dotted = !value->is_dotted && value->shape > AIS_SHORTEST_VALUE;
    }
    value->length = written_length(value) * tuplet->normal / tuplet->actual;
}

/// The tuplet that starts at `time`, or all the plain time up to the next one.
static ais_tuplet stretch_at(const ais_measure *measure, ais_cuts cuts, int64_t time)
{
    ais_tuplet stretch = ais_tuplet_at(measure, cuts, time);
    while (stretch.actual == 1 && stretch.span.end < measure->shown.end) {
        const ais_tuplet next = ais_tuplet_at(measure, cuts, stretch.span.end);
        if (next.actual > 1) {
            break;
        }
        stretch.span.end = next.span.end;
    }
    return stretch;
}

size_t ais_values_divide(const ais_measure *measure, ais_cuts cuts, ais_value *values)
{
    size_t count = 0;
    for (int64_t time = measure->shown.start; time < measure->shown.end;) {
        const ais_tuplet stretch = stretch_at(measure, cuts, time);
        while (time < stretch.span.end) {
            const size_t next = ais_cuts_after(cuts, time);
            const int64_t cut = next < cuts.count ? cuts.items[next].time : AIS_NEVER;
            ais_value *value = &values[count++];
            *value = (ais_value){.start = time,
                                 .is_rest = next == 0 || cuts.items[next - 1].is_silent,
                                 .tuplet = stretch};
            choose_shape(value, measure, ais_min(cut, stretch.span.end));
            time += value->length;
        }
    }
    return count;
}
