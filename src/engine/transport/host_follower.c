#include "engine/transport/host_follower.h"

#include "base/integer.h"
#include "piece/params.h"

#include <math.h>
#include <stdlib.h>

enum {
    GRACE_FRAMES = 16, ///< A note this little before a start or jump still plays.
    MIN_JUMP_FRAMES = 256,
    ROUNDING_FRAMES = 2,   ///< A difference up to this is rounding, and is corrected at once.
    SMOOTHING_BLOCKS = 16, ///< At a steady tempo, each block corrects one part in this many.
    COUNT_IN_BEATS = 64,   ///< A longer count-in is shortened, for the clock's arithmetic.
    LAST_BEAT = 1200000,
    MAX_CATCH_UP_MS = 100, ///< How late the notes after a slow locate may be.
    BAR_START_PARTS = 480, ///< A host's bar line is rounded to this many parts of a beat.
};

/// Also turns NaN into `least`.
static double confine(double value, double least, double most)
{
    return value > least ? fmin(value, most) : least;
}

void ais_host_follower_set_time(ais_host_follower *follower, const ais_host_time *host)
{
    const ais_param *meter = &ais_params[AIS_PARAM_METER];
    follower->time = (ais_host_time){
        .is_playing = host->is_playing,
        .beat = confine(host->beat, -COUNT_IN_BEATS, LAST_BEAT),
        .bar_start = confine(host->bar_start, -COUNT_IN_BEATS, LAST_BEAT),
        .tempo = confine(host->tempo, 1, 1000),
        .meter = ais_param_accepts(meter, host->meter) ? host->meter : meter->initial,
    };
    follower->is_following = follower->has_news = true;
    follower->has_foreseen = false;
}

void ais_host_follower_interrupt(ais_host_follower *follower)
{
    follower->is_interrupted = true;
}

int64_t ais_host_follower_bar_start(const ais_host_follower *follower)
{
    return llround(follower->time.bar_start * BAR_START_PARTS) *
           (AIS_TICKS_PER_BEAT / BAR_START_PARTS);
}

int64_t ais_host_follower_position(const ais_host_follower *follower)
{
    return llround(follower->time.beat * AIS_TICKS_PER_BEAT);
}

static ais_transport_request locate(ais_host_follower *follower, const ais_clock *clock, bool plays)
{
    follower->located = ais_host_follower_position(follower);
    follower->is_late = true;
    const int64_t position = follower->located - ais_clock_ticks_in(clock, GRACE_FRAMES);
    return (ais_transport_request){
        .locates = true, .position = ais_max(0, position), .plays = plays};
}

/// While the host is stopped, we run free or get ready to play from where it stands.
static ais_transport_request stand_by(ais_host_follower *follower, const ais_clock *clock,
                                      bool free_run)
{
    if (free_run) {
        return (ais_transport_request){.plays = !follower->runs_free};
    }
    if (follower->was_playing || follower->runs_free) {
        follower->located = ais_host_follower_position(follower);
        return (ais_transport_request){.stops = true};
    }
    if (ais_host_follower_position(follower) != follower->located) {
        return locate(follower, clock, false);
    }
    return (ais_transport_request){0};
}

static bool has_jumped(const ais_host_follower *follower, const ais_clock *clock, ais_own_time own)
{
    const int64_t jitter_frames =
        ais_max(follower->last_block_frames + GRACE_FRAMES, MIN_JUMP_FRAMES);
    const int64_t jitter = ais_clock_ticks_in(clock, jitter_frames);
    const int64_t late_frames = follower->is_late ? own.rate_hz * MAX_CATCH_UP_MS / 1000 : 0;
    const int64_t lead = ais_max(ais_host_follower_position(follower), 0) - own.position;
    return lead < -jitter ||
           (!own.is_seeking && lead > jitter + ais_clock_ticks_in(clock, late_frames));
}

bool ais_host_follower_foresee(ais_host_follower *follower, const ais_clock *clock,
                               ais_own_time own)
{
    follower->has_foreseen = true;
    follower->jumps =
        follower->time.is_playing &&
        (!follower->was_playing || follower->is_interrupted || has_jumped(follower, clock, own));
    return follower->jumps;
}

ais_transport_request ais_host_follower_request(ais_host_follower *follower, ais_clock *clock,
                                                ais_own_time own)
{
    const int32_t tempo = (int32_t)lround(follower->time.tempo * 1000);
    follower->has_new_tempo = tempo != follower->tempo;
    if (follower->has_new_tempo) {
        follower->tempo = tempo;
        ais_clock_pin(clock, 0, 0);
        ais_clock_set_tempo(clock, tempo);
    }
    if (!follower->time.is_playing) {
        return stand_by(follower, clock, own.free_run);
    }
    if (follower->has_foreseen ? follower->jumps
                               : ais_host_follower_foresee(follower, clock, own)) {
        return locate(follower, clock, true);
    }
    return (ais_transport_request){0};
}

static void lean(const ais_host_follower *follower, ais_clock *clock, int64_t own_position)
{
    const int64_t lead = ais_host_follower_position(follower) - own_position;
    const int64_t error = lead + clock->phase / clock->units_per_tick;
    if (follower->is_late || follower->has_new_tempo ||
        llabs(error) <= ais_clock_ticks_in(clock, ROUNDING_FRAMES)) {
        // The nudge keeps the host's rounding from moving a note that lies on a frame's edge.
        ais_clock_pin(clock, lead, 0);
        clock->phase += clock->units_per_frame / 16;
    } else {
        clock->phase -= error / SMOOTHING_BLOCKS * clock->units_per_tick;
    }
}

void ais_host_follower_align(ais_host_follower *follower, ais_clock *clock, ais_own_time own,
                             uint32_t n_frames)
{
    if (follower->time.is_playing) {
        if (!own.is_seeking) {
            lean(follower, clock, own.position);
        }
        follower->is_late = own.is_seeking || ais_host_follower_position(follower) < 0;
    }
    follower->has_news = follower->is_interrupted = follower->has_foreseen = false;
    follower->was_playing = follower->time.is_playing;
    follower->runs_free = !ais_host_follower_rules(follower, own.free_run);
    follower->last_block_frames = n_frames;
}
