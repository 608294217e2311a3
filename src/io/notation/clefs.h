// Choosing the clefs and octave signs that keep a staff's notes near it, with few changes.
#pragma once

#include "io/notation/meter.h"
#include "io/notation/written.h"
#include "score/musicians.h"

/// Notes under one clef and octave sign.
typedef struct ais_clef_run {
    ais_time_span span; ///< From the start of the first to the end of the last.
    ais_clef clef;
    int32_t octaves; ///< They sound so far above where they stand: 1 under 8va, -1 over 8vb.
} ais_clef_run;

typedef struct ais_clef_runs {
    ais_clef_run *items; ///< In order. The caller frees them.
    size_t count;        ///< At least 1.
} ais_clef_runs;

/// MuseScore counts 480 ticks to a quarter. It drops the last note from an octave sign that ends
/// between two of them, as one inside a septuplet would.
static inline bool ais_sign_can_end_at(int64_t time)
{
    return time % (AIS_QUARTER / 480) == 0;
}

/// `musician` may be NULL. The items are NULL when memory runs out.
ais_clef_runs ais_choose_clefs(ais_written_notes staff, ais_measures measures,
                               const ais_musician *musician, bool is_left_hand);
