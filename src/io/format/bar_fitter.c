#include "io/format/bar_fitter.h"

#include "base/error.h"
#include "base/integer.h"

#include <stdlib.h>
#include <string.h>

enum {
    WHOLE_NOTE = 4 * AIS_TICKS_PER_BEAT,
    NUMERATOR_MAX = 255, ///< Of a file's time signature.
};

void ais_bar_fitter_init(ais_bar_fitter *fitter, ais_event_sink *sink, void *self)
{
    *fitter = (ais_bar_fitter){.sink = sink, .self = self};
}

void ais_bar_fitter_destroy(ais_bar_fitter *fitter)
{
    free(fitter->held);
    *fitter = (ais_bar_fitter){0};
}

static ais_status hold(ais_bar_fitter *fitter, size_t at, ais_event event, ais_error *err)
{
    if (fitter->n_held == fitter->capacity) {
        const size_t capacity = 2 * fitter->capacity + 256;
        ais_event *held = realloc(fitter->held, capacity * sizeof *held);
        if (!held) {
            return ais_error_memory(err);
        }
        fitter->held = held;
        fitter->capacity = capacity;
    }
    memmove(&fitter->held[at + 1], &fitter->held[at], (fitter->n_held++ - at) * sizeof event);
    fitter->held[at] = event;
    return AIS_OK;
}

static size_t count_before(const ais_bar_fitter *fitter, int64_t time)
{
    size_t count = 0;
    while (count < fitter->n_held && fitter->held[count].time < time) {
        count++;
    }
    return count;
}

static int32_t signature_of(const ais_fitted_bar *bar)
{
    const int64_t length = bar->end - bar->start;
    if (length % ais_meter_ticks(bar->meter) == 0) {
        return bar->meter;
    }
    int32_t denominator = (int32_t)ais_min(bar->meter % 100, 4);
    while (length % (WHOLE_NOTE / denominator) != 0) {
        denominator *= 2;
    }
    return 100 * (int32_t)(length / (WHOLE_NOTE / denominator)) + denominator;
}

/// Gives a bar's time signature, if that is new, and the events before `end`.
static ais_status release(ais_bar_fitter *fitter, const ais_fitted_bar *bar, int64_t end,
                          ais_error *err)
{
    ais_status status = AIS_OK;
    if (bar->end > bar->start && signature_of(bar) != fitter->given_meter) {
        fitter->given_meter = signature_of(bar);
        const ais_event meter = {
            .type = AIS_EVENT_METER, .time = bar->start, .value = fitter->given_meter};
        status = fitter->sink(fitter->self, &meter, err);
    }
    const size_t count = count_before(fitter, end);
    for (size_t i = 0; i < count && status == AIS_OK; i++) {
        const ais_event *event = &fitter->held[i];
        if (event->type == AIS_EVENT_TEMPO) {
            fitter->given_tempo = event->value;
        }
        status = fitter->sink(fitter->self, event, err);
    }
    if (count > 0) {
        fitter->n_held -= count;
        memmove(fitter->held, fitter->held + count, fitter->n_held * sizeof *fitter->held);
    }
    return status;
}

/// Moves on to the bar that `time` lies in or ends.
static ais_status reach(ais_bar_fitter *fitter, int64_t time, ais_error *err)
{
    while (time > fitter->present.end) {
        const ais_fitted_bar over = fitter->before;
        const int64_t line = fitter->present.end;
        fitter->before = fitter->present;
        fitter->present =
            (ais_fitted_bar){line, line + ais_meter_ticks(fitter->meter), fitter->meter};
        const ais_status status = release(fitter, &over, over.end, err);
        if (status != AIS_OK) {
            return status;
        }
    }
    return AIS_OK;
}

/// Puts the tempo in force at `time` before the events there.
static ais_status restate_tempo(ais_bar_fitter *fitter, int64_t time, ais_error *err)
{
    ais_event tempo = {.type = AIS_EVENT_TEMPO, .time = time, .value = fitter->given_tempo};
    for (size_t i = 0; i < fitter->n_held && fitter->held[i].time <= time; i++) {
        if (fitter->held[i].type == AIS_EVENT_TEMPO && fitter->held[i].time == time) {
            return AIS_OK;
        }
        if (fitter->held[i].type == AIS_EVENT_TEMPO) {
            tempo.value = fitter->held[i].value;
        }
    }
    return hold(fitter, count_before(fitter, time), tempo, err);
}

/// Makes the time from `from` until `now` longer by `gain` ticks, and as much faster.
static ais_status stretch(ais_bar_fitter *fitter, int64_t from, int64_t now, int64_t gain,
                          ais_error *err)
{
    if (restate_tempo(fitter, from, err) != AIS_OK || restate_tempo(fitter, now, err) != AIS_OK) {
        return AIS_ERR_MEMORY;
    }
    const double ratio = (double)(now - from + gain) / (double)(now - from);
    for (size_t i = count_before(fitter, from); i < fitter->n_held; i++) {
        ais_event *event = &fitter->held[i];
        if (event->time == now) {
            event->time += gain;
            continue;
        }
        event->time = from + (int64_t)((double)(event->time - from) * ratio);
        if (event->type == AIS_EVENT_TEMPO) {
            event->value = (int32_t)ais_clamp((int64_t)(event->value * ratio + 0.5), 1, INT32_MAX);
        }
    }
    fitter->shift += gain;
    return AIS_OK;
}

/// The last note that began before `now`, or else the first time that is held.
static int64_t last_onset(const ais_bar_fitter *fitter, int64_t now)
{
    for (size_t i = count_before(fitter, now); i > 0; i--) {
        if (fitter->held[i - 1].type == AIS_EVENT_NOTE_ON) {
            return fitter->held[i - 1].time;
        }
    }
    return fitter->before.start;
}

/// The shortest note that a bar of about this length is counted in.
static int64_t unit_of(int32_t meter, int64_t length)
{
    int64_t unit = WHOLE_NOTE / ais_max(meter % 100, 16);
    while (length / unit >= NUMERATOR_MAX) {
        unit *= 2;
    }
    return unit;
}

/// What it takes to bring a length to the nearest multiple of `unit`.
static int64_t gain_to_round(int64_t length, int64_t unit)
{
    return (length + unit / 2) / unit * unit - length;
}

/// The shortest time that can gain so much, at between half and twice its tempo.
static int64_t room_for(int64_t gain)
{
    return gain > 0 ? gain : -2 * gain;
}

/// What a bar of `length` is to gain: enough for whole bars or beats, if the time since the last
/// note has the room.
static int64_t choose_gain(int32_t meter, int64_t length, int64_t since_onset, int64_t held_ticks)
{
    const int64_t unit = unit_of(meter, length);
    const int64_t least = gain_to_round(length, unit);
    const int64_t rounder[] = {ais_meter_ticks(meter), WHOLE_NOTE / (meter % 100)};
    for (size_t i = 0; least != 0 && i < sizeof rounder / sizeof *rounder; i++) {
        if (room_for(gain_to_round(length, rounder[i])) <= since_onset) {
            return gain_to_round(length, rounder[i]);
        }
    }
    return least < 0 && room_for(least) > held_ticks ? least + unit : least;
}

/// Ends the present bar on the music's next bar line, which is `rest` ticks after `now`.
static ais_status fit(ais_bar_fitter *fitter, int64_t now, int64_t rest, ais_error *err)
{
    if (now < fitter->present.start) { // The last fit left the present bar no length.
        fitter->present = fitter->before;
        fitter->before.end = fitter->before.start;
    }
    ais_fitted_bar *bar = &fitter->present;
    const int64_t onset = last_onset(fitter, now);
    const int64_t gain =
        choose_gain(bar->meter, now + rest - bar->start, now - onset, now - fitter->before.start);
    bar->end = now + gain + rest;
    const int64_t from = ais_max(ais_min(onset, now - room_for(gain)), fitter->before.start);
    if (gain == 0) {
        return AIS_OK;
    }
    if (from == now) { // At the very start, there is nothing to stretch.
        fitter->shift += gain;
        return AIS_OK;
    }
    return stretch(fitter, from, now, gain, err);
}

ais_status ais_bar_fitter_add(ais_bar_fitter *fitter, const ais_event *event, ais_error *err)
{
    if (event->type == AIS_EVENT_METER) {
        if (fitter->meter == 0) {
            fitter->meter = event->value;
            fitter->present = (ais_fitted_bar){0, ais_meter_ticks(event->value), event->value};
        }
        return AIS_OK;
    }
    if (fitter->meter == 0) {
        return fitter->sink(fitter->self, event, err);
    }
    ais_event moved = *event;
    moved.time += fitter->shift;
    const ais_status status = reach(fitter, moved.time, err);
    if (status != AIS_OK) {
        return status;
    }
    if (event->type != AIS_EVENT_BAR_LINES) {
        return hold(fitter, fitter->n_held, moved, err);
    }
    const int64_t bar = ais_meter_ticks(event->value);
    fitter->meter = event->value;
    return fit(fitter, moved.time, (bar - (event->time - event->written)) % bar, err);
}

ais_status ais_bar_fitter_finish(ais_bar_fitter *fitter, ais_error *err)
{
    const ais_status status = release(fitter, &fitter->before, fitter->before.end, err);
    if (status != AIS_OK || fitter->n_held == 0) {
        return status;
    }
    return release(fitter, &fitter->present, AIS_NEVER, err);
}
