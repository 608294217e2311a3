#include "engine/control/tap.h"

#include "base/integer.h"
#include "piece/params.h"

#include <string.h>

enum {
    MAX_GAP_SECONDS = 3
};

int32_t ais_tap_add(ais_tap *tap, uint64_t frame, uint32_t rate_hz)
{
    if (frame - tap->frames[0] > (uint64_t)MAX_GAP_SECONDS * rate_hz) {
        tap->count = 0;
    }
    memmove(tap->frames + 1, tap->frames, sizeof tap->frames - sizeof frame);
    tap->frames[0] = frame;
    tap->count += tap->count < AIS_TAPS_KEPT;
    const int64_t span = (int64_t)(frame - tap->frames[tap->count - 1]);
    if (span == 0) {
        return 0;
    }
    const int64_t tenths = (INT64_C(600) * rate_hz * (tap->count - 1) + span / 2) / span;
    return (int32_t)ais_min(100 * tenths, ais_params[AIS_PARAM_TEMPO].max);
}
