// MIDI clock, in and out.
//
// While following, position comes from counting pulses, so it cannot drift: the music waits at each
// pulse until it arrives, and hurries to it if it comes early. The tempo, averaged over a beat,
// only places the notes that fall between pulses.
#include "engine/state.h"

#include <stdlib.h>

enum {
    PULSES_AVERAGED = 24,
    TEMPO_DEAD_BAND = 200, ///< The tempo follows changes of more than one part in this many.
    LAST_SONG_POSITION = 16383,
};

bool ais_sync_is_following(const ais_engine *engine)
{
    return ais_control(engine)->sync == AIS_SYNC_MIDI && !engine->options.is_offline &&
           !engine->host.is_followed;
}

/// A song position counts sixteenths, so the pulses resume on the next one.
static void begin_sending(ais_engine *engine)
{
    engine->sync.next_out = ais_round_up(engine->player.position, AIS_SIXTEENTH);
    if (engine->sync.next_out == 0) {
        ais_emit(engine, AIS_EVENT_CLOCK_START, 0);
        return;
    }
    const int64_t sixteenths = engine->sync.next_out / AIS_SIXTEENTH;
    ais_emit(engine, AIS_EVENT_CLOCK_POSITION, (int32_t)(sixteenths % (LAST_SONG_POSITION + 1)));
    ais_emit(engine, AIS_EVENT_CLOCK_CONTINUE, 0);
}

void ais_sync_notice(ais_engine *engine)
{
    ais_sync_state *sync = &engine->sync;
    const bool sends = ais_is_playing(engine) && ais_control(engine)->send_clock &&
                       !ais_sync_is_following(engine) && !engine->options.is_offline;
    if (sends && !sync->is_sending) {
        begin_sending(engine);
    } else if (!sends && sync->is_sending) {
        ais_emit(engine, AIS_EVENT_CLOCK_STOP, 0);
    }
    sync->is_sending = sends;
    sync->next_in = ais_round_up(engine->player.position, AIS_PULSE);
    sync->heard_at = ais_frame_now(engine);
}

void ais_sync_send_pulse(ais_engine *engine)
{
    ais_emit(engine, AIS_EVENT_CLOCK, 0);
    engine->sync.next_out += AIS_PULSE;
}

static void measure_tempo(ais_engine *engine)
{
    ais_sync_state *sync = &engine->sync;
    const uint64_t now = ais_frame_now(engine);
    const int64_t rate_hz = engine->options.rate_hz;
    const uint64_t gap = now - sync->pulses[(sync->n_pulses - 1) % AIS_PULSES_KEPT];
    if ((int64_t)gap > rate_hz / 3) { // Slower than the slowest tempo: the clock had paused.
        sync->n_pulses = 0;
    }
    const uint32_t count = sync->n_pulses < PULSES_AVERAGED ? sync->n_pulses : PULSES_AVERAGED;
    sync->pulses[sync->n_pulses++ % AIS_PULSES_KEPT] = now;
    const int64_t span =
        (int64_t)(now - sync->pulses[(sync->n_pulses - 1 - count) % AIS_PULSES_KEPT]);
    if (span == 0 || engine->seek.is_under_way) {
        return;
    }
    const ais_param *param = &ais_params[AIS_PARAM_TEMPO];
    const int64_t measured = (25 * rate_hz * count + span / 2) / span * 100;
    const int64_t tempo = ais_max(param->min, ais_min(measured, param->max));
    if (llabs(tempo - engine->player.tempo) * TEMPO_DEAD_BAND > tempo) {
        ais_perform_value(engine, AIS_PARAM_TEMPO, (int32_t)tempo);
    }
}

/// Plays up to the pulse, and what falls on it.
static void meet_pulse(ais_engine *engine)
{
    const uint32_t frame = engine->output.frame;
    ais_clock_pin(&engine->clock, engine->sync.next_in + 1 - engine->player.position, frame);
    engine->sync.next_in += AIS_PULSE;
    ais_play_until(engine, frame);
}

static void take_pulse(ais_engine *engine)
{
    ais_sync_state *sync = &engine->sync;
    measure_tempo(engine);
    if (sync->awaits_pulse) {
        sync->awaits_pulse = false;
        ais_transport_play(engine);
    }
    sync->heard_at = ais_frame_now(engine);
    sync->n_owed += ais_is_playing(engine) || engine->seek.resumes;
    for (; sync->n_owed > 0 && ais_is_playing(engine); sync->n_owed--) {
        meet_pulse(engine);
    }
}

static void locate(ais_engine *engine, int32_t sixteenths)
{
    engine->sync.n_owed = 0;
    ais_perform_value(engine, AIS_PARAM_LOCATE, 25 * sixteenths);
}

void ais_sync_receive(ais_engine *engine, const uint8_t message[3])
{
    if (!ais_sync_is_following(engine)) {
        return;
    }
    switch (message[0]) {
    case 0xF8:
        take_pulse(engine);
        break;
    case 0xFA:
        locate(engine, 0);
        ais_transport_play(engine);
        break;
    case 0xFB:
        if (engine->transport != AIS_TRANSPORT_ENDED) {
            ais_transport_play(engine);
        }
        break;
    case 0xFC:
        ais_transport_stop(engine);
        break;
    case 0xF2:
        locate(engine, message[1] + 128 * message[2]);
        break;
    default:
        break;
    }
}

void ais_sync_watch(ais_engine *engine)
{
    // A cable that is pulled sends no Stop, and the notes must not hang.
    if (ais_is_playing(engine) && ais_sync_is_following(engine) &&
        ais_frame_now(engine) - engine->sync.heard_at > engine->options.rate_hz) {
        ais_transport_stop(engine);
        engine->sync.awaits_pulse = true;
    }
}
