// Dividing a bar into the note values that notation has, so that they show the beats.
#pragma once

#include "io/notation/tuplets.h"

enum {
    AIS_BEAMS_MAX = 5, ///< Those of the shortest value.
};

typedef enum ais_beam {
    AIS_BEAM_NONE,
    AIS_BEAM_BEGIN,
    AIS_BEAM_CONTINUE,
    AIS_BEAM_END,
    AIS_BEAM_FORWARD_HOOK,
    AIS_BEAM_BACKWARD_HOOK,
} ais_beam;

/// A stretch of the bar that one chord or rest shows.
typedef struct ais_value {
    int64_t start, length;
    int64_t shape; ///< The length that its head shows, without the dot: a power of two of beats.
    bool is_dotted;
    bool is_rest;
    ais_tuplet tuplet;
    bool needs_bracket; ///< It opens a tuplet whose extent no beam shows.
    ais_beam beams[AIS_BEAMS_MAX];
} ais_value;

/// The most values that a bar can need.
size_t ais_values_most(const ais_measure *measure);

/// Fills the bar with values, none of which runs across a cut, and returns how many there are.
/// They have no beams yet.
size_t ais_values_divide(const ais_measure *measure, ais_cuts cuts, ais_value *values);
