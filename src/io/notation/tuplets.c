#include "io/notation/tuplets.h"

#include "base/divisor.h"
#include "base/sort.h"
#include "io/notation/bars.h"

enum {
    LARGEST_READABLE = 13,
    LARGEST_EVEN_RUN = 45, ///< A tuplet whose notes are all alike can be larger.
};

void ais_cuts_add_note(ais_cuts *cuts, int64_t start, int64_t end)
{
    cuts->items[cuts->count++] = (ais_cut){.time = start, .is_attack = true};
    cuts->items[cuts->count++] = (ais_cut){.time = end};
}

static int compare_cuts(const void *a, const void *b)
{
    const int64_t first = ((const ais_cut *)a)->time;
    const int64_t second = ((const ais_cut *)b)->time;
    return (first > second) - (first < second);
}

void ais_cuts_sort(ais_cuts *cuts)
{
    ais_sort(cuts->items, cuts->count, sizeof *cuts->items, compare_cuts);
    size_t n_kept = 0;
    int64_t n_sounding = 0;
    for (size_t i = 0; i < cuts->count; i++) {
        const ais_cut cut = cuts->items[i];
        if (n_kept == 0 || cuts->items[n_kept - 1].time != cut.time) {
            cuts->items[n_kept++] = cut;
        }
        n_sounding += cut.is_attack ? 1 : -1;
        cuts->items[n_kept - 1].is_attack |= cut.is_attack;
        cuts->items[n_kept - 1].is_silent = n_sounding == 0;
    }
    cuts->count = n_kept;
}

size_t ais_cuts_after(ais_cuts cuts, int64_t time)
{
    size_t low = 0;
    for (size_t high = cuts.count; low < high;) {
        const size_t middle = (low + high) / 2;
        if (cuts.items[middle].time > time) {
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    return low;
}

ais_cuts ais_cuts_inside(ais_cuts cuts, ais_time_span span)
{
    const size_t first = ais_cuts_after(cuts, span.start);
    return (ais_cuts){cuts.items + first, ais_cuts_after(cuts, span.end - 1) - first};
}

static bool has_cut(ais_cuts cuts, int64_t time)
{
    return ais_cuts_inside(cuts, (ais_time_span){time - 1, time + 1}).count > 0;
}

static ais_time_span first_half(ais_time_span span)
{
    return (ais_time_span){span.start, (span.start + span.end) / 2};
}

static ais_time_span second_half(ais_time_span span)
{
    return (ais_time_span){(span.start + span.end) / 2, span.end};
}

/// The fewest equal parts of a span that have a boundary at each of its cuts.
static int64_t count_parts(ais_cuts cuts, ais_time_span span)
{
    const ais_cuts inside = ais_cuts_inside(cuts, span);
    int64_t grain = span.end - span.start;
    for (size_t i = 0; i < inside.count; i++) {
        grain = ais_common_divisor(grain, inside.items[i].time - span.start);
    }
    return (span.end - span.start) / grain;
}

static bool is_plain(ais_cuts cuts, ais_time_span span)
{
    return ais_odd_part(count_parts(cuts, span)) == 1;
}

static int64_t normal_for(int64_t actual)
{
    int64_t normal = 1;
    while (2 * normal <= actual) {
        normal *= 2;
    }
    return normal;
}

/// Whether one tuplet up to `largest`, or none, shows the span with no value under the shortest.
static bool fits_whole(ais_cuts cuts, ais_time_span span, int64_t largest)
{
    const int64_t parts = count_parts(cuts, span);
    return ais_odd_part(parts) <= largest &&
           span.end - span.start >= normal_for(parts) * AIS_SHORTEST_VALUE;
}

static bool fits(ais_cuts cuts, ais_time_span span, int64_t largest)
{
    return fits_whole(cuts, span, largest) ||
           (span.end - span.start > AIS_THIRTY_SECOND && fits(cuts, first_half(span), largest) &&
            fits(cuts, second_half(span), largest));
}

static bool is_even_run(ais_cuts run)
{
    for (size_t i = 2; i < run.count; i++) {
        if (run.items[i].time - run.items[i - 1].time != run.items[1].time - run.items[0].time) {
            return false;
        }
    }
    return run.count > 2;
}

static int64_t largest_for(ais_cuts cuts, ais_time_span span)
{
    return is_even_run(ais_cuts_inside(cuts, span)) ? LARGEST_EVEN_RUN : LARGEST_READABLE;
}

bool ais_tuplets_can_show(ais_cuts cuts, ais_time_span cell)
{
    return fits(cuts, cell, largest_for(cuts, cell));
}

static bool cuts_each_part(ais_cuts cuts, ais_time_span span, int64_t parts)
{
    for (int64_t i = 1; i < parts; i++) {
        if (!has_cut(cuts, span.start + (span.end - span.start) / parts * i)) {
            return false;
        }
    }
    return true;
}

static bool needs_tuplet_throughout(ais_cuts cuts, ais_time_span span)
{
    return !is_plain(cuts, first_half(span)) && !is_plain(cuts, second_half(span));
}

/// A tuplet may hide a beat only if its own notes are not divided, and run through both halves.
static bool is_broad_tuplet(ais_cuts cuts, ais_time_span span)
{
    return count_parts(cuts, span) % 2 == 1 && needs_tuplet_throughout(cuts, span) &&
           fits_whole(cuts, span, largest_for(cuts, span));
}

static bool is_sextuplet(ais_cuts cuts, ais_time_span span)
{
    return count_parts(cuts, span) == 6 && cuts_each_part(cuts, span, 6);
}

static bool is_better_whole(ais_cuts cuts, ais_time_span span)
{
    if (span.end - span.start > AIS_QUARTER) {
        return is_plain(cuts, span) || is_broad_tuplet(cuts, span);
    }
    if (span.end - span.start <= AIS_THIRTY_SECOND) {
        return true;
    }
    if (!fits(cuts, first_half(span), LARGEST_READABLE) ||
        !fits(cuts, second_half(span), LARGEST_READABLE)) {
        return fits_whole(cuts, span, LARGEST_EVEN_RUN);
    }
    if (!fits_whole(cuts, span, LARGEST_READABLE)) {
        return false;
    }
    const int64_t parts = count_parts(cuts, span);
    if (parts % 2 == 1 || is_plain(cuts, span) || is_sextuplet(cuts, span)) {
        return true;
    }
    if (has_cut(cuts, first_half(span).end)) {
        return cuts_each_part(cuts, span, ais_odd_part(parts)) &&
               !cuts_each_part(cuts, span, 2 * ais_odd_part(parts));
    }
    return needs_tuplet_throughout(cuts, span);
}

ais_tuplet ais_tuplet_at(const ais_measure *measure, ais_cuts cuts, int64_t time)
{
    const ais_group group = ais_measure_group_at(measure, time);
    const ais_time_span two_thirds = {time, time + 2 * group.third};
    const bool spans_two_thirds =
        group.third > 0 && (time - group.start) % group.third == 0 &&
        two_thirds.end <= ais_min(group.start + group.length, measure->shown.end) &&
        is_broad_tuplet(cuts, two_thirds);
    ais_time_span span =
        spans_two_thirds ? two_thirds : ais_measure_cell_at(measure, time, AIS_WHOLE_NOTE);
    while (!spans_two_thirds && !is_better_whole(cuts, span)) {
        span = first_half(span);
    }
    const int64_t actual = is_sextuplet(cuts, span) ? 6 : ais_odd_part(count_parts(cuts, span));
    return (ais_tuplet){span, (int32_t)actual, (int32_t)normal_for(actual)};
}
