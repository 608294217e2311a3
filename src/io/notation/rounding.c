#include "io/notation/rounding.h"

#include "io/notation/tuplets.h"

#include <stdlib.h>

enum {
    FURTHEST_MOVE = AIS_THIRTY_SECOND / 2,
    COLLISION = 1000,
};

/// A grid costs its difficulty, and the furthest that it moves a note in thousandths of a quarter.
static const struct grid {
    int32_t steps_a_quarter, difficulty;
} grids[] = {{1, 0},  {2, 0},   {4, 3},   {3, 6},   {8, 15},  {6, 15},  {5, 20},
             {7, 30}, {12, 40}, {10, 45}, {16, 50}, {24, 80}, {32, 90}, {48, 120}};

/// Where a cut goes, and the step of the grid that it is then on. The step is 0 if it is exact.
typedef struct move {
    int64_t time, step;
} move;

static int64_t snap(int64_t time, ais_time_span cell, int64_t step)
{
    return cell.start + (time - cell.start + step / 2) / step * step;
}

/// An attack must stay apart from the cut that follows it. The end of a note may close up.
static int64_t cost_of(const struct grid *grid, ais_cuts cuts, ais_time_span cell)
{
    const int64_t step = AIS_QUARTER / grid->steps_a_quarter;
    if ((cell.end - cell.start) % step != 0) {
        return AIS_NEVER;
    }
    int64_t furthest = 0;
    int64_t n_collisions = 0;
    const size_t end = ais_cuts_after(cuts, cell.end - 1);
    for (size_t i = ais_cuts_after(cuts, cell.start - 1); i < end; i++) {
        const int64_t time = snap(cuts.items[i].time, cell, step);
        furthest = ais_max(furthest, llabs(time - cuts.items[i].time));
        n_collisions += cuts.items[i].is_attack && i + 1 < cuts.count &&
                        snap(cuts.items[i + 1].time, cell, step) == time;
    }
    if (furthest >= FURTHEST_MOVE) {
        return AIS_NEVER;
    }
    return grid->difficulty + furthest * 1000 / AIS_QUARTER + n_collisions * COLLISION;
}

static void round_cell(ais_cuts cuts, ais_time_span cell, move *moves)
{
    int64_t step = 0;
    int64_t least = AIS_NEVER;
    for (size_t i = 0; i < sizeof grids / sizeof *grids; i++) {
        const int64_t cost = cost_of(&grids[i], cuts, cell);
        if (cost < least) {
            least = cost;
            step = AIS_QUARTER / grids[i].steps_a_quarter;
        }
    }
    const size_t end = ais_cuts_after(cuts, cell.end - 1);
    for (size_t i = ais_cuts_after(cuts, cell.start); i < end && step > 0; i++) {
        moves[i] = (move){snap(cuts.items[i].time, cell, step), step};
    }
}

/// A note whose ends meet gets one step of the grid that moved it.
static void move_note(ais_sheet_note *note, ais_cuts cuts, const move *moves)
{
    move start = moves[ais_cuts_after(cuts, note->start) - 1];
    move end = moves[ais_cuts_after(cuts, note->end) - 1];
    if (start.time == end.time && end.time < note->end) {
        end.time += end.step;
    } else if (start.time == end.time) {
        start.time -= start.step;
    }
    note->start = start.time;
    note->end = end.time;
}

static void move_notes(ais_sheet_part *part, ais_cuts cuts, const move *moves)
{
    for (size_t i = 0; i < part->n_notes; i++) {
        ais_sheet_note note = part->notes[i];
        move_note(&note, cuts, moves);
        size_t place = i;
        for (; place > 0 && part->notes[place - 1].start > note.start; place--) {
            part->notes[place] = part->notes[place - 1];
        }
        part->notes[place] = note;
    }
}

/// Those that stand at the start or end of a note go with it.
static void move_directions(const ais_direction_list *list, ais_cuts cuts, const move *moves)
{
    for (size_t i = 0; i < list->count; i++) {
        const size_t next = ais_cuts_after(cuts, list->items[i].time);
        if (next > 0 && cuts.items[next - 1].time == list->items[i].time) {
            list->items[i].time = moves[next - 1].time;
        }
    }
}

static void find_moves(ais_cuts cuts, ais_measures measures, move *moves)
{
    for (size_t i = 0; i < cuts.count; i++) {
        moves[i] = (move){.time = cuts.items[i].time};
    }
    for (size_t i = 0; i < measures.count; i++) {
        const ais_measure *measure = &measures.items[i];
        for (int64_t time = measure->shown.start; time < measure->shown.end;) {
            const ais_time_span cell = ais_measure_cell_at(measure, time, AIS_QUARTER);
            if (!ais_tuplets_can_show(cuts, cell)) {
                round_cell(cuts, cell, moves);
            }
            time = cell.end;
        }
    }
}

bool ais_round_rhythm(ais_sheet_part *part, ais_measures measures)
{
    ais_cuts cuts = {calloc(2 * part->n_notes + 1, sizeof *cuts.items), 0};
    move *moves = calloc(2 * part->n_notes + 1, sizeof *moves);
    const bool has_memory = cuts.items && moves;
    if (has_memory) {
        for (size_t i = 0; i < part->n_notes; i++) {
            ais_cuts_add_note(&cuts, part->notes[i].start, part->notes[i].end);
        }
        ais_cuts_sort(&cuts);
        find_moves(cuts, measures, moves);
        move_notes(part, cuts, moves);
        move_directions(&part->directions, cuts, moves);
    }
    free(cuts.items);
    free(moves);
    return has_memory;
}
