// Keeps a MIDI file's bar lines on the music's through stops and jumps, and moves no event by the
// clock, so that the file stays with the sound.
//
// A file's bars follow one another without a break. So a pause is given the tempo that makes it
// fill out its bars, and a jump that leaves no room for that gets one bar of another length.
#pragma once

#include "engine/engine.h"

typedef ais_status ais_event_sink(void *self, const ais_event *event, ais_error *err);

typedef struct ais_fitted_bar {
    int64_t start, end;
    int32_t meter; ///< The music's, whatever the length.
} ais_fitted_bar;

/// It holds back the events of two bars. Its times are the file's.
typedef struct ais_bar_fitter {
    ais_event_sink *sink;
    void *self;
    int64_t shift; ///< From an incoming time to the file's.
    ais_fitted_bar before, present;
    int32_t meter;                    ///< Of the bars to come; 0 before the first.
    int32_t given_meter, given_tempo; ///< The last that the sink has had.
    ais_event *held;
    size_t n_held, capacity;
} ais_bar_fitter;

void ais_bar_fitter_init(ais_bar_fitter *fitter, ais_event_sink *sink, void *self);
void ais_bar_fitter_destroy(ais_bar_fitter *fitter);

/// Takes the events that an ais_punch_in gives.
ais_status ais_bar_fitter_add(ais_bar_fitter *fitter, const ais_event *event, ais_error *err);

/// Gives the events that it still holds.
ais_status ais_bar_fitter_finish(ais_bar_fitter *fitter, ais_error *err);
