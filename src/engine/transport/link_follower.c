#include "engine/transport/link_follower.h"

#include "base/integer.h"
#include "piece/params.h"

#include <math.h>
#include <stdlib.h>

enum {
    MAX_LATE_START_MS = 100, ///< A start that is later than this waits for the next bar.
    NOTICE_MS = 150, ///< Our start is dated this far ahead, so that it reaches the peers in time.
    MAX_DRIFT_MS = 250,    ///< Further from the session than this, we stop and come in again.
    MAX_COUNT_IN_BARS = 4, ///< A start that is dated further ahead is taken as due.
    SMOOTHING_BLOCKS = 8,  ///< At a steady tempo, each block corrects one part in this many.
    TEMPO_ROUNDING = 3,    ///< In thousandths. Link sends a beat's length in whole microseconds.
};

void ais_link_follower_set_time(ais_link_follower *follower, const ais_link_time *session)
{
    ais_link_time *kept = &follower->session;
    *kept = *session;
    while (kept->tempo * 1000 > ais_params[AIS_PARAM_TEMPO].max + TEMPO_ROUNDING) {
        kept->tempo /= 2;
        kept->beat /= 2;
        kept->start_beat /= 2;
    }
    // A peer with more latency dates its stop later than the moment that we have reached.
    const double seconds_ahead = (kept->start_beat - kept->beat) * 60 / fmax(kept->tempo, 1);
    kept->is_playing |= follower->session_was_playing && follower->was_running &&
                        seconds_ahead > 0 && seconds_ahead < 1;
    follower->has_session = true;
}

static int64_t ticks_of(double beats)
{
    return llround(beats * AIS_TICKS_PER_BEAT);
}

static int64_t ticks_in_ms(const ais_clock *clock, ais_link_own_time own, uint32_t ms)
{
    return ais_clock_ticks_in(clock, (int64_t)own.rate_hz * ms / 1000);
}

/// The session's tick at the moment of our present one.
static int64_t session_now(const ais_link_follower *follower, const ais_clock *clock,
                           ais_link_own_time own)
{
    const double seconds = (double)clock->phase / (double)clock->units_per_frame / own.rate_hz;
    return ticks_of(follower->session.beat + seconds * follower->session.tempo / 60);
}

/// The same place in a bar, from `least` up.
static int64_t wrap(int64_t ticks, int64_t least, int64_t bar_ticks)
{
    return ((ticks - least) % bar_ticks + bar_ticks) % bar_ticks + least;
}

/// How far the session is ahead of us, within half a bar either way.
static int64_t lag_of(const ais_link_follower *follower, const ais_clock *clock,
                      ais_link_own_time own)
{
    const int64_t offset = follower->is_placed ? follower->offset : -own.bar_line;
    return wrap(session_now(follower, clock, own) - own.position - offset, -own.bar_ticks / 2,
                own.bar_ticks);
}

/// Takes us to be `lag` behind the session, and makes up `correction` of it.
static void place(ais_link_follower *follower, ais_clock *clock, ais_link_own_time own, int64_t lag,
                  int64_t correction)
{
    follower->offset = session_now(follower, clock, own) - own.position - lag;
    follower->is_placed = true;
    clock->phase -= correction * clock->units_per_tick;
}

bool ais_link_follower_admit_start(ais_link_follower *follower, ais_clock *clock,
                                   ais_link_own_time own)
{
    if (!follower->has_session || !own.is_wanted) {
        return true;
    }
    follower->is_placed = false;
    if (!follower->has_joined || !follower->was_running) { // The session must hear of it first.
        return false;
    }
    if (!follower->session.has_peers) {
        return true;
    }
    const int64_t now = session_now(follower, clock, own);
    const int64_t most_late =
        ais_min(ticks_in_ms(clock, own, MAX_LATE_START_MS), now - follower->earliest);
    const int64_t most_early = ais_clock_ticks_in(clock, own.block_frames);
    const int64_t lag =
        wrap(now - own.position + own.bar_line, most_late - own.bar_ticks + 1, own.bar_ticks);
    if (lag < -most_early) {
        return false;
    }
    place(follower, clock, own, lag, lag);
    return true;
}

/// Our tempo may have changed anywhere in the last block. The lag that has gathered says where.
static double tempo_age_seconds(const ais_link_follower *follower, const ais_clock *clock,
                                ais_link_own_time own)
{
    const double beats_per_second = (follower->session.tempo - clock->tempo / 1000.0) / 60;
    if (!own.is_playing || !follower->is_placed || beats_per_second == 0) {
        return 0;
    }
    const double lag_beats = (double)lag_of(follower, clock, own) / AIS_TICKS_PER_BEAT;
    return fmin(fmax(lag_beats / beats_per_second, 0),
                (double)follower->last_block_frames / own.rate_hz);
}

/// Returns the tempo to change to, or 0. If both have changed, ours is the later.
static int32_t share_tempo(ais_link_follower *follower, const ais_clock *clock,
                           ais_link_own_time own)
{
    if (clock->tempo != follower->tempo) {
        follower->tempo = clock->tempo;
        follower->news.sets_tempo = true;
        follower->news.tempo_age_seconds = tempo_age_seconds(follower, clock, own);
        return 0;
    }
    const ais_param *param = &ais_params[AIS_PARAM_TEMPO];
    const int64_t tempo =
        ais_clamp(llround(follower->session.tempo * 1000), param->min, param->max);
    if (own.is_seeking || llabs(tempo - follower->tempo) <= TEMPO_ROUNDING) {
        return 0;
    }
    follower->tempo = (int32_t)tempo;
    follower->has_new_tempo = true;
    return follower->tempo;
}

/// Returns whether we are to run. The end of our piece does not stop the others.
static bool share_transport(ais_link_follower *follower, ais_link_own_time own)
{
    const ais_link_time *session = &follower->session;
    bool runs = own.is_playing || own.is_waiting;
    if (runs != follower->was_running) {
        follower->news.starts = runs && !session->is_playing;
        follower->news.stops = !runs && !own.has_ended;
        const uint32_t notice_ms = follower->news.starts && session->has_peers ? NOTICE_MS : 0;
        follower->news.notice_seconds = notice_ms / 1000.0;
        follower->earliest = ticks_of(session->beat + notice_ms * session->tempo / 60000);
    } else if (session->is_playing != follower->session_was_playing) {
        runs = session->is_playing;
        follower->earliest = ticks_of(session->start_beat);
    }
    // The count can go back, as when an older session takes ours over.
    if (follower->earliest > ticks_of(session->beat) + MAX_COUNT_IN_BARS * own.bar_ticks) {
        follower->earliest = ticks_of(session->beat);
    }
    follower->session_was_playing = session->is_playing;
    follower->was_running = runs;
    return runs;
}

/// A newcomer takes the session's tempo, and a founder gives its own.
static void join(ais_link_follower *follower, const ais_clock *clock)
{
    follower->has_joined = true;
    follower->tempo = follower->session.has_peers ? clock->tempo : 0;
    follower->was_running = follower->session_was_playing = follower->is_placed = false;
}

static bool is_adrift(const ais_link_follower *follower, const ais_clock *clock,
                      ais_link_own_time own)
{
    return llabs(lag_of(follower, clock, own)) > ticks_in_ms(clock, own, MAX_DRIFT_MS);
}

ais_link_reply ais_link_follower_request(ais_link_follower *follower, const ais_clock *clock,
                                         ais_link_own_time own)
{
    follower->news = (ais_link_news){.is_wanted = own.is_wanted, .tempo = clock->tempo / 1000.0};
    follower->has_new_tempo = false;
    if (!own.is_wanted || !follower->session.is_ready) {
        follower->has_joined = false;
        return (ais_link_reply){.request.plays = own.is_waiting};
    }
    if (!follower->has_joined) {
        join(follower, clock);
    }
    ais_link_reply reply = {.tempo = share_tempo(follower, clock, own)};
    if (!share_transport(follower, own)) {
        reply.request.stops = own.is_playing || own.is_waiting;
        return reply;
    }
    if (own.is_playing && !follower->news.sets_tempo && is_adrift(follower, clock, own)) {
        follower->is_placed = false;
        follower->earliest = ticks_of(follower->session.beat);
        reply.request.stops = follower->session.has_peers && is_adrift(follower, clock, own);
    }
    reply.request.plays = reply.request.stops || !own.is_playing;
    return reply;
}

static void give_phase(ais_link_follower *follower, const ais_clock *clock, ais_link_own_time own)
{
    const int64_t at_first_frame = own.position - clock->phase / clock->units_per_tick;
    const int64_t phase = wrap(at_first_frame - own.bar_line, 0, own.bar_ticks);
    follower->news.sets_phase = true;
    follower->news.phase = (double)phase / AIS_TICKS_PER_BEAT;
    follower->news.bar_beats = (double)own.bar_ticks / AIS_TICKS_PER_BEAT;
    follower->offset = -own.bar_line;
    follower->is_placed = true;
}

void ais_link_follower_align(ais_link_follower *follower, ais_clock *clock, ais_link_own_time own)
{
    follower->last_block_frames = own.block_frames;
    if (!follower->has_joined || own.is_seeking) {
        return;
    }
    // A locate may arrive late because it was slow, but not because it was asked for late.
    const int64_t past = ticks_of(follower->session.beat) - ticks_in_ms(clock, own, 1);
    follower->earliest = ais_max(follower->earliest, past);
    if (!own.is_playing) {
        return;
    }
    if (!follower->is_placed && !follower->session.has_peers) {
        give_phase(follower, clock, own);
    } else if (!follower->news.sets_tempo) { // Or else the session is about to come to us.
        const int64_t lag = lag_of(follower, clock, own);
        const bool at_once = follower->has_new_tempo || !follower->is_placed;
        place(follower, clock, own, lag, at_once ? lag : lag / SMOOTHING_BLOCKS);
    }
}
