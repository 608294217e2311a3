// Tells what kind of controller has just been learnt, from the values that it goes on to send.
// Every function is real-time safe.
//
// A knob sends a value only when that changes, and passes through its neighbours. An encoder sends
// the same small value again and again, and leaps when it changes direction. A momentary button
// sends 0 soon after its press.
#pragma once

#include "engine/control/control_change.h"

/// All zeros watches nothing.
typedef struct ais_recognizer {
    bool is_watching;
    uint8_t first, last; ///< Of the controller's values.
    uint8_t zones;       ///< A bit for each of an encoder's ranges of values that it has sent.
    uint32_t n_values;
    uint32_t n_equal; ///< How many times running it has sent the last.
    uint64_t first_ms;
} ais_recognizer;

/// Begins with the change that `mapping` was learnt from.
void ais_recognizer_begin(ais_recognizer *recognizer, const ais_mapping *mapping,
                          const ais_control_change *change);

/// Takes every change while it is watching, and may alter the mapping's mode. True if the change is
/// to go no further, because what it means is still in doubt.
bool ais_recognizer_watch(ais_recognizer *recognizer, ais_mapping *mapping,
                          const ais_control_change *change);
