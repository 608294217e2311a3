// Where ticks fall among frames. It is exact: the same tick has the same frame at any block size,
// and no error gathers. Every function is real-time safe.
#pragma once

#include <aiswalk/event.h>

/// Real time is counted in units such that a tick and a frame are both whole numbers of them.
/// They fit in 64 bits for a million frames either side of frame 0.
typedef struct ais_clock {
    int64_t time;  ///< The present tick. Everything before it has been played.
    int64_t phase; ///< Units from frame 0 to that tick.
    int64_t units_per_tick, units_per_frame;
    int32_t tempo;
} ais_clock;

static inline void ais_clock_set_rate(ais_clock *clock, uint32_t rate_hz)
{
    clock->units_per_tick = INT64_C(60000) * rate_hz;
    clock->phase = 0;
}

/// Takes effect at the present tick. `tempo` is in thousandths, up to 1000 beats a minute.
static inline void ais_clock_set_tempo(ais_clock *clock, int32_t tempo)
{
    const int64_t units_per_frame = tempo * AIS_TICKS_PER_BEAT;
    if (clock->tempo != 0) {
        clock->phase = clock->phase / clock->units_per_frame * units_per_frame +
                       clock->phase % clock->units_per_frame * tempo / clock->tempo;
    }
    clock->units_per_frame = units_per_frame;
    clock->tempo = tempo;
}

static inline int64_t ais_clock_ticks_in(const ais_clock *clock, int64_t n_frames)
{
    return n_frames * clock->units_per_frame / clock->units_per_tick;
}

/// The frame that the present tick falls in.
static inline int64_t ais_clock_frame(const ais_clock *clock)
{
    return clock->phase / clock->units_per_frame;
}

/// The first tick that falls in `frame` or later, and is not in the past.
static inline int64_t ais_clock_time_at(const ais_clock *clock, uint32_t frame)
{
    const int64_t units = frame * clock->units_per_frame - clock->phase;
    return clock->time +
           (units > 0 ? (units + clock->units_per_tick - 1) / clock->units_per_tick : 0);
}

static inline void ais_clock_advance(ais_clock *clock, int64_t ticks)
{
    clock->time += ticks;
    clock->phase += ticks * clock->units_per_tick;
}

/// Makes the tick that lies `ticks` from the present one fall on `frame`.
static inline void ais_clock_pin(ais_clock *clock, int64_t ticks, uint32_t frame)
{
    clock->phase = frame * clock->units_per_frame - ticks * clock->units_per_tick;
}

/// Moves frame 0 on.
static inline void ais_clock_rebase(ais_clock *clock, uint32_t n_frames)
{
    clock->phase -= n_frames * clock->units_per_frame;
}
