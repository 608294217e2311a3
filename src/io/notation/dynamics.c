#include "io/notation/dynamics.h"

#include <stdlib.h>

enum {
    N_DYNAMICS = 8,
    LEAST_HAIRPIN = 8,                  ///< In velocity: half the way from one dynamic to the next.
    LONG_NOTE = 2 * AIS_TICKS_PER_BEAT, ///< It has room for a hairpin of its own.
    LEAST_STAIRS = 3,
    HIGHEST_STAIR = 32, ///< In velocity.
    LONGEST_STAIR = 2 * AIS_WHOLE_NOTE,
};

static const struct {
    const char *name;
    int32_t velocity;
} dynamics[N_DYNAMICS] = {{"ppp", 16}, {"pp", 33}, {"p", 49},   {"mp", 64},
                          {"mf", 80},  {"f", 96},  {"ff", 112}, {"fff", 127}};

typedef struct marker {
    ais_sheet_part *part;
    int64_t grain;
    int32_t in_force; ///< The last dynamic, or -1.
} marker;

const char *ais_dynamic_name(int32_t dynamic)
{
    return dynamics[dynamic].name;
}

static int32_t nearest_dynamic(int32_t level)
{
    int32_t i = 0;
    while (i + 1 < N_DYNAMICS && 2 * level >= dynamics[i].velocity + dynamics[i + 1].velocity) {
        i++;
    }
    return i;
}

static void mark_level(marker *m, int64_t time, int32_t level)
{
    const int32_t dynamic = nearest_dynamic(level);
    if (dynamic != m->in_force) {
        m->in_force = dynamic;
        ais_direction_list_add(&m->part->directions,
                               (ais_direction){time, AIS_DIRECTION_DYNAMIC, dynamic, level, NULL});
    }
}

static void mark_hairpin(marker *m, const ais_sheet_note *first, int64_t end, int32_t goal)
{
    const int32_t way = goal > first->manner.level ? 1 : -1;
    mark_level(m, first->start, first->manner.level);
    ais_direction_list_add(&m->part->directions,
                           (ais_direction){first->start, AIS_DIRECTION_HAIRPIN, way, 0, NULL});
    ais_direction_list_add(&m->part->directions,
                           (ais_direction){.time = end, .kind = AIS_DIRECTION_HAIRPIN_END});
}

/// Marks the chord that begins with note `first` at its mean level, and returns the next chord.
static size_t mark_chord(marker *m, size_t first)
{
    const ais_sheet_note *notes = m->part->notes;
    const size_t next = ais_sheet_next_chord(m->part, first);
    size_t sum = notes[first].manner.level;
    size_t count = 1;
    for (; first + count < next; count++) {
        sum += notes[first + count].manner.level;
    }
    mark_level(m, notes[first].start, (int32_t)(sum / count));
    return next;
}

static size_t last_chord_of_leg(const ais_sheet_part *part, size_t last)
{
    for (size_t i; (i = ais_sheet_next_chord(part, last)) < part->n_notes; last = i) {
        const ais_manner *before = &part->notes[last].manner;
        const ais_manner *manner = &part->notes[i].manner;
        if (manner->leg != before->leg || manner->along <= before->along) {
            break;
        }
    }
    return last;
}

/// Marks the chords from `first` that lie on one leg of a curve, and returns the chord after them.
static size_t mark_leg(marker *m, size_t first)
{
    const ais_sheet_note *notes = m->part->notes;
    const size_t last = last_chord_of_leg(m->part, first);
    const size_t next = ais_sheet_next_chord(m->part, last);
    const bool has_next = next < m->part->n_notes;
    const int32_t goal = notes[last].manner.end_level;
    const int64_t end = has_next ? ais_min(notes[last].end, notes[next].start) : notes[last].end;
    const int64_t length = end - notes[last].start;
    if (abs(goal - notes[first].manner.level) < LEAST_HAIRPIN ||
        (first == last && length < LONG_NOTE)) {
        while (first < next) {
            first = mark_chord(m, first);
        }
        return next;
    }
    if (has_next && notes[next].start - end < LONG_NOTE &&
        nearest_dynamic(notes[next].manner.level) == nearest_dynamic(goal)) {
        mark_hairpin(m, &notes[first], end, goal); // The next chord has the goal's mark.
        return next;
    }
    int64_t arrival = notes[last].start;
    if (length >= LONG_NOTE &&
        (first == last || nearest_dynamic(notes[last].manner.level) != nearest_dynamic(goal))) {
        arrival += length * 3 / 4 / m->grain * m->grain;
    }
    mark_hairpin(m, &notes[first], arrival, goal);
    mark_level(m, arrival, goal);
    return next;
}

static bool is_named(int32_t level)
{
    return dynamics[nearest_dynamic(level)].velocity == level;
}

/// The first chord after `from` that is at another level, or the number of notes.
static size_t next_change(const ais_sheet_part *part, size_t from)
{
    const uint8_t level = part->notes[from].manner.level;
    while (from < part->n_notes && part->notes[from].manner.is_steady &&
           part->notes[from].manner.level == level) {
        from = ais_sheet_next_chord(part, from);
    }
    return from;
}

/// The chord on which a staircase from `first` arrives, or `first` if there is none. Its stairs are
/// short and go one way, and none is simply from one dynamic to another.
static size_t top_of_stairs(const ais_sheet_part *part, size_t first)
{
    size_t top = first;
    uint32_t n_stairs = 0;
    for (size_t i; (i = next_change(part, top)) < part->n_notes; top = i, n_stairs++) {
        const int32_t from = part->notes[top].manner.level;
        const int32_t to = part->notes[i].manner.level;
        if (!part->notes[i].manner.is_steady || abs(to - from) > HIGHEST_STAIR ||
            (to - from) * (from - part->notes[first].manner.level) < 0 ||
            (is_named(from) && is_named(to)) ||
            part->notes[i].start - part->notes[top].start > LONGEST_STAIR) {
            break;
        }
    }
    const int32_t rise = abs(part->notes[top].manner.level - part->notes[first].manner.level);
    return n_stairs >= LEAST_STAIRS && rise >= LEAST_HAIRPIN ? top : first;
}

/// Marks a steady level or the staircase that it begins, and returns the chord to go on from.
static size_t mark_steady(marker *m, size_t first)
{
    const ais_sheet_note *notes = m->part->notes;
    const size_t top = top_of_stairs(m->part, first);
    if (top == first) {
        mark_chord(m, first);
        return next_change(m->part, first);
    }
    mark_hairpin(m, &notes[first], notes[top].start, notes[top].manner.level);
    return top;
}

void ais_dynamics_mark(ais_sheet_part *part, int64_t grain)
{
    marker m = {part, grain, -1};
    for (size_t i = 0; i < part->n_notes;) {
        if (part->notes[i].manner.leg != 0) {
            i = mark_leg(&m, i);
        } else if (part->notes[i].manner.is_steady) {
            i = mark_steady(&m, i);
        } else {
            i = mark_chord(&m, i);
        }
    }
}

static bool is_dynamic(const ais_direction *direction)
{
    return direction->kind == AIS_DIRECTION_DYNAMIC || direction->kind == AIS_DIRECTION_HAIRPIN;
}

/// The index of the first dynamic or hairpin from `i` on, or the list's count.
static size_t find_dynamic(const ais_direction_list *list, size_t i)
{
    while (i < list->count && !is_dynamic(&list->items[i])) {
        i++;
    }
    return i;
}

/// Whether both have the same marks, each within a whole note of the other's. The first may come
/// later in `left`, since that hand may enter later.
static bool are_alike(const ais_direction_list *right, const ais_direction_list *left)
{
    size_t r = find_dynamic(right, 0);
    size_t l = find_dynamic(left, 0);
    for (bool is_first = true; r < right->count && l < left->count; is_first = false) {
        const ais_direction *a = &right->items[r];
        const ais_direction *b = &left->items[l];
        const bool is_in_time =
            is_first ? a->time <= b->time : llabs(a->time - b->time) < AIS_WHOLE_NOTE;
        if (a->kind != b->kind || a->value != b->value || !is_in_time) {
            return false;
        }
        r = find_dynamic(right, r + 1);
        l = find_dynamic(left, l + 1);
    }
    return r == right->count && l == left->count;
}

void ais_dynamics_share(const ais_direction_list *right, ais_direction_list *left)
{
    if (!are_alike(right, left)) {
        return;
    }
    size_t n_kept = 0;
    for (size_t i = 0; i < left->count; i++) {
        if (!is_dynamic(&left->items[i]) && left->items[i].kind != AIS_DIRECTION_HAIRPIN_END) {
            left->items[n_kept++] = left->items[i];
        }
    }
    left->count = n_kept;
}
