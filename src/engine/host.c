// Following a plugin host's transport.
//
// The engine keeps its own clock, and leans it towards the host's position, which jitters. Only a
// difference of more than a block is a jump.
#include "engine/state.h"

#include <math.h>
#include <stdlib.h>

enum {
    GRACE_FRAMES = 16, ///< A note this little before a start or jump still plays.
    LEAST_JUMP_FRAMES = 256,
    TRUSTED_FRAMES = 2,  ///< A smaller difference is rounding, and is mended at once.
    LEANING = 16,        ///< At a steady tempo, each block mends one part in this many.
    COUNT_IN_BEATS = 64, ///< A longer count-in is shortened, for the clock's arithmetic.
    LAST_BEAT = 1200000,
    LONGEST_CATCH_UP = 10, ///< Parts of a second that the notes after a slow locate may be late by.
};

/// Also turns NaN into `least`.
static double confine(double value, double least, double most)
{
    return value > least ? (value < most ? value : most) : least;
}

void ais_engine_follow(ais_engine *engine, const ais_host_time *host)
{
    ais_host_time *time = &engine->host.time;
    *time = *host;
    time->beat = confine(host->beat, -COUNT_IN_BEATS, LAST_BEAT);
    time->bar_start = confine(host->bar_start, -COUNT_IN_BEATS, LAST_BEAT);
    time->tempo = confine(host->tempo, 1, 1000);
    time->meter = ais_param_accepts(&ais_params[AIS_PARAM_METER], host->meter) ? host->meter : 404;
    engine->host.is_followed = engine->host.is_fresh = true;
}

void ais_engine_interrupt(ais_engine *engine)
{
    ais_synth_hush(engine->output.synth);
    engine->host.is_interrupted = true;
}

bool ais_host_rules(const ais_engine *engine)
{
    return engine->host.is_followed &&
           (engine->host.time.is_playing || !ais_control(engine)->free_run);
}

static int64_t ticks_in(const ais_engine *engine, int64_t n_frames)
{
    return n_frames * engine->clock.units_per_frame / engine->clock.units_per_tick;
}

static void locate(ais_engine *engine, int64_t position)
{
    engine->host.readied = position;
    engine->host.is_late = true;
    ais_transport_locate(engine, ais_max(0, position - ticks_in(engine, GRACE_FRAMES)), NULL);
}

static void stand_by(ais_engine *engine, int64_t position)
{
    ais_host_state *host = &engine->host;
    if (ais_control(engine)->free_run) {
        if (!host->runs_free) {
            ais_transport_play(engine);
        }
    } else if (host->was_playing || host->runs_free) {
        ais_transport_stop(engine);
        engine->transport = AIS_TRANSPORT_STOPPED;
        host->readied = position;
    } else if (position != host->readied) {
        locate(engine, position);
    }
}

static void keep_up(ais_engine *engine, int64_t position, bool has_new_tempo)
{
    ais_host_state *host = &engine->host;
    const int64_t slack =
        ticks_in(engine, ais_max(host->last_frames + GRACE_FRAMES, LEAST_JUMP_FRAMES));
    const int64_t allowed =
        slack + (host->is_late ? ticks_in(engine, engine->options.rate_hz / LONGEST_CATCH_UP) : 0);
    const int64_t own = engine->seek.is_under_way ? engine->seek.target : engine->player.position;
    const int64_t gap = ais_max(position, 0) - own;
    if (!host->was_playing || host->is_interrupted || gap < -slack ||
        (gap > allowed && !engine->seek.is_under_way)) {
        locate(engine, position);
        ais_transport_play(engine);
    }
    if (engine->seek.is_under_way) {
        host->is_late = true;
        return;
    }
    const int64_t ahead = position - engine->player.position;
    const int64_t error = ahead + engine->clock.phase / engine->clock.units_per_tick;
    if (host->is_late || has_new_tempo || llabs(error) <= ticks_in(engine, TRUSTED_FRAMES)) {
        // The nudge keeps the host's rounding from moving a note that lies on a frame's edge.
        ais_clock_pin(&engine->clock, ahead, 0);
        engine->clock.phase += engine->clock.units_per_frame / 16;
    } else {
        engine->clock.phase -= error / LEANING * engine->clock.units_per_tick;
    }
    host->is_late = position < 0;
}

void ais_host_follow(ais_engine *engine)
{
    ais_host_state *host = &engine->host;
    if (!host->is_fresh || engine->block_frames == 0) {
        return;
    }
    const int32_t tempo = (int32_t)lround(host->time.tempo * 1000);
    const bool has_new_tempo = tempo != host->tempo;
    if (has_new_tempo) {
        host->tempo = tempo;
        engine->clock.phase = 0;
        ais_clock_set_tempo(&engine->clock, tempo);
    }
    const int64_t position = llround(host->time.beat * AIS_TICKS_PER_BEAT);
    if (host->time.is_playing) {
        keep_up(engine, position, has_new_tempo);
    } else {
        stand_by(engine, position);
    }
    if (tempo != engine->announced.tempo) {
        ais_emit(engine, AIS_EVENT_TEMPO, engine->announced.tempo = tempo);
    }
    host->is_fresh = host->is_interrupted = false;
    host->was_playing = host->time.is_playing;
    host->runs_free = !ais_host_rules(engine);
    host->last_frames = engine->block_frames;
}
