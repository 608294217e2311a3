// Finding the tuplets that a rhythm calls for.
#pragma once

#include "io/notation/meter.h"

/// A time at which a note begins or ends.
typedef struct ais_cut {
    int64_t time;
    bool is_attack; ///< A note begins here.
    bool is_silent; ///< No note sounds from here to the next cut.
} ais_cut;

typedef struct ais_cuts {
    ais_cut *items; ///< Rising, and each at a time of its own.
    size_t count;
} ais_cuts;

/// There must be room for two more.
void ais_cuts_add_note(ais_cuts *cuts, int64_t start, int64_t end);

/// Call it after the last note. It joins the cuts that fall together, and finds the silences.
void ais_cuts_sort(ais_cuts *cuts);

/// The index of the first cut after `time`.
size_t ais_cuts_after(ais_cuts cuts, int64_t time);

/// Those strictly inside a span.
ais_cuts ais_cuts_inside(ais_cuts cuts, ais_time_span span);

/// `actual` notes in the time of `normal`. Both are 1 for plain values.
typedef struct ais_tuplet {
    ais_time_span span;
    int32_t actual, normal;
} ais_tuplet;

/// Whether a player could read these cuts, just as they are, in a cell of a beat or less.
bool ais_tuplets_can_show(ais_cuts cuts, ais_time_span cell);

/// The tuplet or the plain stretch that starts at `time`, which is the start of the bar or the end
/// of the last one. The cuts are among those that passed ais_tuplets_can_show.
ais_tuplet ais_tuplet_at(const ais_measure *measure, ais_cuts cuts, int64_t time);
