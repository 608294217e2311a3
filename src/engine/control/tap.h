// Tap tempo. It is real-time safe.
#pragma once

#include <stdint.h>

enum {
    AIS_TAPS_KEPT = 5
};

/// All zeros is the state to start in.
typedef struct ais_tap {
    uint32_t count;
    uint64_t frames[AIS_TAPS_KEPT]; ///< The latest first.
} ais_tap;

/// The tempo of the last taps in thousandths, to a tenth of a beat a minute. It is 0 for the first
/// tap, and for one after a pause of three seconds.
int32_t ais_tap_add(ais_tap *tap, uint64_t frame, uint32_t rate_hz);
