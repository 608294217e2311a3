#include "io/notation/measures.h"

#include <stdlib.h>

/// Passes the changes of meter up to the bar's downbeat, and ends it at the next if that is early.
static void find_end(const ais_sheet *sheet, ais_measure *bar, size_t *n_passed)
{
    int64_t next_meter = AIS_NEVER;
    for (; *n_passed < sheet->n_marks; ++*n_passed) {
        const ais_sheet_mark *mark = &sheet->marks[*n_passed];
        if (mark->type == AIS_EVENT_METER && mark->time > bar->downbeat) {
            next_meter = mark->time;
            break;
        }
        if (mark->type == AIS_EVENT_METER) {
            bar->meter = mark->value;
        }
    }
    bar->shown.end = ais_min(next_meter, bar->downbeat + ais_meter_ticks(bar->meter));
}

static int64_t start_of_upbeat(const ais_measure *bar, int64_t time)
{
    if (time % AIS_THIRTY_SECOND == 0) {
        return time;
    }
    ais_time_span cell = {bar->downbeat, bar->downbeat};
    while (cell.end <= time) {
        cell = ais_measure_cell_at(bar, cell.end, AIS_QUARTER);
    }
    return cell.start;
}

/// Only counts them if `items` is NULL.
static size_t lay_out(const ais_sheet *sheet, ais_measure *items)
{
    size_t count = 0;
    size_t n_passed = 0;
    ais_measure bar = {.meter = 404};
    while (count == 0 || bar.shown.end < sheet->end) {
        bar.downbeat = bar.shown.start = bar.shown.end;
        bar.number++;
        find_end(sheet, &bar, &n_passed);
        if (bar.shown.end <= sheet->start) {
            continue;
        }
        if (sheet->start > bar.downbeat) {
            bar.shown.start = start_of_upbeat(&bar, sheet->start);
        }
        if (items) {
            items[count] = bar;
        }
        count++;
    }
    return count;
}

ais_measures ais_measures_of(const ais_sheet *sheet)
{
    ais_measure *items = calloc(lay_out(sheet, NULL), sizeof *items);
    return (ais_measures){items, items ? lay_out(sheet, items) : 0};
}
