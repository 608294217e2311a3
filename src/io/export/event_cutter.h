// Cuts an excerpt from a stream of events. It starts at time 0, with the tempo, meter, section,
// row, programs and controllers in force, and with the notes that are still held.
#pragma once

#include "io/export/excerpt.h"
#include "io/format/bar_fitter.h"
#include "io/notation/bars.h"

enum {
    AIS_CUTTER_STATES = 4 + 2 * AIS_VOICE_COUNT + 16 * 128 ///< Marks, programs, controllers, keys.
};

typedef struct ais_event_cutter {
    const ais_excerpt *excerpt;
    ais_event_sink *sink;
    void *self;
    bool has_begun;
    ais_bars bars;
    int64_t bar_line; ///< The end of a first bar that is not whole, or AIS_NEVER.
    bool is_in_force[AIS_CUTTER_STATES];
    ais_event states[AIS_CUTTER_STATES];
} ais_event_cutter;

/// The excerpt outlives the cutter.
void ais_event_cutter_init(ais_event_cutter *cutter, const ais_excerpt *excerpt,
                           ais_event_sink *sink, void *self);

/// Takes every event from the top of the performance.
ais_status ais_event_cutter_add(ais_event_cutter *cutter, const ais_event *event, ais_error *err);

/// Gives the excerpt its end. Releasing the notes that are held there is left to the sink.
ais_status ais_event_cutter_finish(ais_event_cutter *cutter, ais_error *err);
