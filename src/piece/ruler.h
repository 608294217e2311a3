// The ways of measuring how far a piece has come. Every function is real-time safe.
#pragma once

#include "piece/preset.h"
#include "piece/stopwatch.h"

typedef enum ais_ruler {
    AIS_RULER_TICKS,
    AIS_RULER_MICROSECONDS,
    AIS_RULER_ROWS, ///< Voice 1's rows, in parts of AIS_ROW_PARTS.
    AIS_RULER_FORM, ///< The sections, each for about as many ticks as it is expected to last.
} ais_ruler;

enum {
    AIS_ROW_PARTS = 1 << 16
};

typedef struct ais_stretch {
    ais_ruler ruler;
    int64_t start, length;
} ais_stretch;

/// What the rulers are read from. The player keeps it up to date.
typedef struct ais_rulers {
    ais_stopwatch stopwatch;
    int64_t n_rows;    ///< Begun by voice 1. The last of them
    int64_t row_start; ///< began here,
    int64_t row_ticks; ///< and is expected to last this long; 0 if nobody has asked.
    ais_stretch section;
    ais_stretch section_in_form;
} ais_rulers;

/// How far through a stretch a position is, from 0 to AIS_CURVE_END. One that `repeats` starts
/// again at its end.
int64_t ais_stretch_progress(const ais_stretch *stretch, const ais_rulers *rulers, int64_t position,
                             bool repeats);

/// A length from `position` on. Rows count from the next that voice 1 begins.
ais_stretch ais_stretch_from(const ais_rulers *rulers, int64_t position, ais_length length,
                             int32_t meter);

/// Where a section lies on AIS_RULER_FORM. That after the last starts at the end of the form.
ais_stretch ais_stretch_of_section(const ais_preset *preset, uint32_t section);

/// The whole piece: its sections if it stops after them, or else its duration, its rows, or one
/// round of its sections. The length is 0 if it has none of these.
ais_stretch ais_stretch_of_piece(const ais_preset *preset);
