#include "io/notation/tempo.h"

#include "io/notation/swing.h"

#include <stdlib.h>

enum {
    ONE_BPM = 1000,
    LEAST_STEPS = 3,
    LONGEST_STEP = 2 * AIS_WHOLE_NOTE,
    BEAT = AIS_TICKS_PER_BEAT,
    LONGEST_MERGE = 2 * BEAT,
    MOST_DRIFT_US = 4000, ///< Of a note under merged steps.
};

typedef struct change {
    int64_t time;
    int32_t tempo;
    bool is_inside; ///< Of an accel. or rit., and not one of its ends.
} change;

typedef struct planner {
    ais_sheet *sheet;
    change *changes; ///< At different times, from time 0.
    size_t count;
    ais_direction_list printed; ///< In order. Their sound is yet to be filled in.
} planner;

static void gather(planner *p)
{
    for (size_t i = 0; i < p->sheet->n_marks; i++) {
        const ais_sheet_mark *mark = &p->sheet->marks[i];
        if (mark->type != AIS_EVENT_TEMPO) {
            continue;
        }
        const int64_t time = p->count > 0 ? mark->time / p->sheet->grain * p->sheet->grain : 0;
        p->count -= p->count > 0 && p->changes[p->count - 1].time >= time;
        if (p->count == 0 || p->changes[p->count - 1].tempo != mark->value) {
            p->changes[p->count++] = (change){time, mark->value, false};
        }
    }
}

static int32_t rise_at(const planner *p, size_t i)
{
    return p->changes[i].tempo - p->changes[i - 1].tempo;
}

/// How long the tempo of change `i` lasts.
static int64_t length_of(const planner *p, size_t i)
{
    return (i + 1 < p->count ? p->changes[i + 1].time : p->sheet->end) - p->changes[i].time;
}

static bool are_alike(int64_t a, int64_t b, int64_t margin)
{
    return a <= 3 * b + margin && b <= 3 * a + margin;
}

/// The last of the changes from `first` that go one way, in like steps at like distances.
static size_t end_of_ramp(const planner *p, size_t first)
{
    size_t last = first;
    for (; last + 1 < p->count; last++) {
        const int32_t rise = rise_at(p, last);
        const int32_t next = rise_at(p, last + 1);
        const int64_t length = length_of(p, last);
        if ((rise > 0) != (next > 0) || length > LONGEST_STEP ||
            !are_alike(abs(rise), abs(next), 2 * (int64_t)ONE_BPM) ||
            (last > first && !are_alike(length, length_of(p, last - 1), BEAT))) {
            break;
        }
    }
    return last;
}

static int32_t whole_bpm(int64_t tempo)
{
    return (int32_t)((tempo + ONE_BPM / 2) / ONE_BPM * ONE_BPM);
}

/// It takes the place of any metronome mark at that time, or less than a beat before it.
static void print_metronome(planner *p, int64_t time, int32_t tempo)
{
    ais_direction_list *list = &p->printed;
    if (list->count > 0) {
        const ais_direction *last = &list->items[list->count - 1];
        if (last->kind == AIS_DIRECTION_METRONOME && time - last->time < BEAT) {
            time = last->time == 0 ? 0 : time;
            list->count--;
        }
    }
    ais_direction_list_add(list, (ais_direction){time, AIS_DIRECTION_METRONOME, tempo, 0, NULL});
}

/// A ramp starts one step before its first change, at the tempo that it leaves.
static void print_ramp_start(planner *p, size_t first)
{
    const change *before = &p->changes[first - 1];
    const int64_t start = ais_max(before->time, p->changes[first].time - length_of(p, first));
    print_metronome(p, start, before->tempo);
    ais_direction_list_add(&p->printed, (ais_direction){start, AIS_DIRECTION_TEMPO_WORDS, 0, 0,
                                                        rise_at(p, first) > 0 ? "accel." : "rit."});
}

/// A curve that a jump or the end of the score cuts off is up to a step short of its goal. That
/// goal is printed two beats early, to be clear of what follows.
static void print_ramp_end(planner *p, size_t first, size_t last)
{
    const change *end = &p->changes[last];
    const int64_t step = length_of(p, last - 1);
    const bool turns = last + 1 < p->count && end_of_ramp(p, last + 1) >= last + LEAST_STEPS &&
                       are_alike(abs(rise_at(p, last)), abs(rise_at(p, last + 1)), ONE_BPM);
    if (turns || step >= BEAT || length_of(p, last) > step) {
        print_metronome(p, end->time, end->tempo);
        return;
    }
    const int64_t rest = ais_max(0, length_of(p, last));
    const int64_t time = end->time + rest - 2 * (int64_t)BEAT;
    if (time > p->changes[first].time) {
        print_metronome(p, time, whole_bpm(end->tempo + rise_at(p, last) * rest / step));
    }
}

static void plan(planner *p)
{
    print_metronome(p, 0, p->changes[0].tempo);
    for (size_t i = 1; i < p->count; i++) {
        const size_t last = end_of_ramp(p, i);
        if (last + 1 - i < LEAST_STEPS) {
            if (length_of(p, i) >= BEAT || i + 1 == p->count) {
                print_metronome(p, p->changes[i].time, p->changes[i].tempo);
            }
            continue;
        }
        print_ramp_start(p, i);
        print_ramp_end(p, i, last);
        for (; i < last; i++) {
            p->changes[i].is_inside = true;
        }
    }
}

/// The change that is in force at a time.
static const change *change_at(const planner *p, int64_t time)
{
    size_t low = 0;
    for (size_t high = p->count; high - low > 1;) {
        const size_t middle = (low + high) / 2;
        if (p->changes[middle].time <= time) {
            low = middle;
        } else {
            high = middle;
        }
    }
    return &p->changes[low];
}

/// Leaves out the sections that are only stairs of an accel. or rit., and all but the last of those
/// that began before an excerpt.
static void add_rehearsal_marks(const planner *p)
{
    ais_sheet *sheet = p->sheet;
    const char *opening = "";
    for (size_t i = 0; i < sheet->n_marks; i++) {
        const ais_sheet_mark *mark = &sheet->marks[i];
        const change *tempo = change_at(p, mark->time);
        const bool is_stair = tempo->is_inside && mark->time - tempo->time < sheet->grain &&
                              tempo[1].time - tempo->time >= BEAT;
        if (mark->type != AIS_EVENT_SECTION || is_stair || mark->time >= sheet->end) {
            continue;
        }
        if (mark->time <= sheet->start) {
            opening = mark->name;
        } else if (*mark->name) {
            ais_direction_list_add(
                &sheet->directions,
                (ais_direction){mark->time, AIS_DIRECTION_REHEARSAL, 0, 0, mark->name});
        }
    }
    if (*opening) {
        ais_direction_list_add(
            &sheet->directions,
            (ais_direction){sheet->start, AIS_DIRECTION_REHEARSAL, 0, 0, opening});
    }
}

static int64_t microseconds_of(int64_t ticks, int64_t tempo)
{
    return ticks * (INT64_C(60000000) * ONE_BPM / 1000) / BEAT * 1000 / tempo;
}

/// The one tempo at which the changes from `first` to before `end` would take as long. It is 0 if
/// that would put anything between them out of time.
static int32_t merged_tempo(const planner *p, size_t first, size_t end)
{
    const change *changes = p->changes;
    int64_t whole_us = 0;
    for (size_t i = first; i < end; i++) {
        whole_us += microseconds_of(length_of(p, i), changes[i].tempo);
    }
    const int64_t at_one_us = microseconds_of(changes[end].time - changes[first].time, 1);
    const int64_t tempo = (at_one_us + whole_us / 2) / ais_max(whole_us, 1);
    int64_t drift_us = 0;
    for (size_t i = first; i < end && tempo > 0; i++) {
        drift_us += microseconds_of(length_of(p, i), changes[i].tempo) -
                    microseconds_of(length_of(p, i), tempo);
        if (llabs(drift_us) > MOST_DRIFT_US) {
            return 0;
        }
    }
    return (int32_t)tempo;
}

/// An engraver makes room for each step of a ramp, even unprinted, which spreads the bars. So steps
/// merge up to a beat, where they can.
static void merge_steps(planner *p)
{
    size_t n_kept = 0;
    for (size_t first = 0; first < p->count;) {
        change merged = p->changes[first];
        size_t next = first + 1;
        for (size_t end = next; end < p->count && p->changes[end - 1].is_inside &&
                                p->changes[end].time - merged.time <= LONGEST_MERGE;
             end++) {
            const int32_t tempo =
                end > next && p->changes[end].time % BEAT == 0 ? merged_tempo(p, first, end) : 0;
            if (tempo > 0) {
                merged.tempo = tempo;
                next = end;
            }
        }
        p->changes[n_kept++] = merged;
        first = next;
    }
    p->count = n_kept;
}

/// Moves what is in force at the start of an excerpt to there, and returns the number of printed
/// marks before that.
static size_t open_excerpt(planner *p)
{
    const int64_t start = p->sheet->start;
    ais_direction *items = p->printed.items;
    size_t first = 0;
    for (size_t i = 0; i < p->printed.count && items[i].time <= start; i++) {
        first = items[i].kind == AIS_DIRECTION_METRONOME ? i : first;
    }
    if (items[first].time < start) {
        const change *tempo = change_at(p, start);
        items[first].value = tempo->is_inside ? whole_bpm(tempo->tempo) : tempo->tempo;
    }
    for (size_t i = first; i < p->printed.count && items[i].time < start; i++) {
        items[i].time = start;
    }
    return first;
}

/// Goes through every time at which the tempo is printed or sounds otherwise.
static void add_tempos(planner *p, const ais_swing_pairs *pairs)
{
    ais_sheet *sheet = p->sheet;
    size_t n_printed = open_excerpt(p);
    merge_steps(p);
    size_t n_pairs = 0;
    int32_t sounding = 0;
    for (int64_t time = sheet->start; time == sheet->start || time < sheet->end;) {
        const change *tempo = change_at(p, time);
        int64_t next = tempo + 1 < p->changes + p->count ? tempo[1].time : AIS_NEVER;
        const int32_t sound = ais_swing_tempo(pairs, &n_pairs, time, tempo->tempo, &next);
        for (; n_printed < p->printed.count && p->printed.items[n_printed].time <= time;) {
            ais_direction printed = p->printed.items[n_printed++];
            printed.sound = sounding = sound;
            ais_direction_list_add(&sheet->directions, printed);
        }
        if (sound != sounding) {
            sounding = sound;
            ais_direction_list_add(&sheet->directions,
                                   (ais_direction){time, AIS_DIRECTION_TEMPO_STEP, 0, sound, NULL});
        }
        time =
            n_printed < p->printed.count ? ais_min(next, p->printed.items[n_printed].time) : next;
    }
}

bool ais_tempo_mark(ais_sheet *sheet)
{
    planner p = {.sheet = sheet, .changes = calloc(sheet->n_marks + 1, sizeof(change))};
    ais_swing_pairs pairs = {0};
    bool has_memory = p.changes && ais_swing_find_pairs(&pairs, sheet);
    if (has_memory) {
        gather(&p);
        if (p.count > 0) {
            plan(&p);
        }
        has_memory = !p.printed.has_failed;
        add_rehearsal_marks(&p);
    }
    if (has_memory && p.printed.count > 0) {
        add_tempos(&p, &pairs);
    }
    free(pairs.items);
    free(p.printed.items);
    free(p.changes);
    return has_memory;
}
