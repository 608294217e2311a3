// A stretch of a performance, and how its sound ends.
#pragma once

#include "base/integer.h"
#include "engine/engine.h"

typedef enum ais_tail {
    AIS_TAIL_RING, ///< The notes are released at the end, and the sound dies away.
    AIS_TAIL_CUT,  ///< The sound fades in its last moments, and ends on time.
    AIS_TAIL_WRAP, ///< What would ring on is added to the start, for a loop.
} ais_tail;

typedef struct ais_instant {
    int64_t time; ///< As ais_event.time.
    double seconds;
} ais_instant;

/// All zeros is the whole performance, left to ring.
typedef struct ais_excerpt {
    ais_instant from, to;
    bool has_end;      ///< It ends at `to` whatever is playing. If not, `to` is the piece's end.
    double held_since; ///< The second at which the oldest note held at `from` began.
    ais_tail tail;
    bool is_recorded; ///< The performance is a recording, whose events an ais_punch_in gives.
} ais_excerpt;

static inline int64_t ais_frame_at(double seconds, uint32_t rate_hz)
{
    return (int64_t)(seconds * rate_hz + 0.5);
}

/// The first frame whose sound the excerpt depends on; before it, the notes are enough. A loop
/// leaves out the reverb of what went before, since its own tail takes that place.
static inline int64_t ais_excerpt_first_sound(const ais_excerpt *excerpt, uint32_t rate_hz)
{
    if (excerpt->tail != AIS_TAIL_WRAP) {
        return 0;
    }
    return ais_max(0, ais_frame_at(excerpt->held_since, rate_hz) - 1);
}
