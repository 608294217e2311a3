#include "io/notation/values.h"

#include "score/rules.h"

typedef struct divider {
    const ais_bar *bar;
    ais_value_handler *handle;
    void *self;
    int64_t beat; ///< Dotted in a compound meter.
    bool is_compound;
    int64_t done; ///< Values have been given up to here.
} divider;

/// The index of the first cut after `time`.
static size_t cut_after(const ais_bar *bar, int64_t time)
{
    size_t low = 0;
    for (size_t high = bar->n_cuts; low < high;) {
        const size_t middle = (low + high) / 2;
        if (bar->cuts[middle] > time) {
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    return low;
}

static int64_t next_cut(const ais_bar *bar, int64_t time, int64_t end)
{
    const size_t i = cut_after(bar, time);
    return i < bar->n_cuts ? ais_min(bar->cuts[i], end) : end;
}

/// The longest plain or dotted value that fits in `room`.
static ais_value fit(int64_t room)
{
    int64_t shape = AIS_WHOLE_NOTE;
    while (shape > room && shape % 2 == 0) {
        shape /= 2;
    }
    const bool is_dotted = shape % 2 == 0 && shape + shape / 2 <= room;
    return (ais_value){.length = ais_min(room, is_dotted ? shape + shape / 2 : shape),
                       .shape = shape,
                       .is_dotted = is_dotted,
                       .actual = 1,
                       .normal = 1};
}

/// A value that starts off the beat is tied over the next, unless it is a plain syncopation.
static int64_t room_at(const divider *d, int64_t start, int64_t room)
{
    const int64_t into = start % d->beat;
    if (into == 0) {
        return d->is_compound && room > d->beat ? d->beat * (room >= 2 * d->beat ? 2 : 1) : room;
    }
    const bool is_syncopation = !d->is_compound && 2 * into == d->beat &&
                                start % (2 * d->beat) == into &&
                                (room == d->beat || room == d->beat + into);
    return is_syncopation ? room : ais_min(room, d->beat - into);
}

static void give_plain(divider *d, int64_t end)
{
    while (d->done < end) {
        ais_value value = fit(room_at(d, d->done, next_cut(d->bar, d->done, end) - d->done));
        value.start = d->done;
        d->done += value.length;
        d->handle(d->self, &value);
    }
}

static void give_tuplet(divider *d, int64_t start, int64_t end, int64_t actual)
{
    int64_t normal = 2;
    while (2 * normal < actual) {
        normal *= 2;
    }
    give_plain(d, start);
    while (d->done < end) {
        const int64_t room = next_cut(d->bar, d->done, end) - d->done;
        ais_value value = fit(room * actual / normal);
        const bool is_exact = value.length * normal % actual == 0 && value.length > 0;
        value.length = is_exact ? value.length * normal / actual : room;
        value.start = d->done;
        value.actual = (int32_t)actual;
        value.normal = (int32_t)normal;
        value.opens_tuplet = d->done == start;
        d->done += value.length;
        value.closes_tuplet = d->done == end;
        d->handle(d->self, &value);
    }
}

/// The tuplet that the cuts in a span call for, or 1.
static int64_t tuplet_of(const ais_bar *bar, int64_t start, int64_t length)
{
    int64_t grain = length;
    for (size_t i = cut_after(bar, start); i < bar->n_cuts && bar->cuts[i] < start + length; i++) {
        grain = ais_common_divisor(grain, bar->cuts[i] - start);
    }
    return ais_odd_part(length / grain);
}

/// Finds the shortest spans that hold the tuplets of a span whose length is a plain value.
static void give_tuplets(divider *d, int64_t start, int64_t length)
{
    const int64_t tuplet = tuplet_of(d->bar, start, length);
    if (tuplet == 1) {
        return;
    }
    const int64_t half = length / 2;
    const int64_t middle = start + half;
    const bool is_mixed = tuplet_of(d->bar, start, half) != tuplet_of(d->bar, middle, half);
    const bool has_seam = next_cut(d->bar, middle - 1, AIS_NEVER) == middle;
    if (half >= AIS_THIRTY_SECOND && (has_seam || (is_mixed && length > AIS_TICKS_PER_BEAT))) {
        give_tuplets(d, start, half);
        give_tuplets(d, middle, half);
    } else {
        give_tuplet(d, start, start + length, tuplet);
    }
}

void ais_bar_divide(const ais_bar *bar, ais_value_handler *handle, void *self)
{
    const int32_t count = bar->meter / 100;
    const int32_t unit = bar->meter % 100;
    divider d = {.bar = bar, .handle = handle, .self = self};
    d.is_compound = count % 3 == 0 && unit >= 8;
    d.beat = d.is_compound ? 3 * (AIS_WHOLE_NOTE / unit) : AIS_TICKS_PER_BEAT;
    for (int64_t start = 0; start < bar->length;) {
        const int64_t group = d.is_compound ? d.beat - start % d.beat : AIS_WHOLE_NOTE;
        const int64_t length = fit(ais_min(group, bar->length - start)).shape;
        give_tuplets(&d, start, length);
        start += length;
    }
    give_plain(&d, bar->length);
}
