#include "engine/transport/midi_clock.h"

#include "base/integer.h"
#include "piece/midi_status.h"
#include "piece/params.h"

#include <stdlib.h>

enum {
    SIXTEENTH = AIS_TICKS_PER_BEAT / 4,
    SONG_POSITIONS = 16384,
    PULSES_AVERAGED = 24,
    TEMPO_DEAD_BAND = 200, ///< The tempo follows changes of more than one part in this many.
};

uint32_t ais_midi_clock_out_run(ais_midi_clock_out *out, bool sends, int64_t position,
                                ais_event events[AIS_CLOCK_EVENTS_MAX])
{
    if (sends == out->is_sending) {
        return 0;
    }
    out->is_sending = sends;
    out->owes_continue = false;
    if (!sends) {
        events[0] = (ais_event){.type = AIS_EVENT_CLOCK_STOP};
        return 1;
    }
    // A song position counts sixteenths, so the pulses resume on the next one.
    out->next_pulse = ais_round_up(position, SIXTEENTH);
    if (out->next_pulse == 0) {
        events[0] = (ais_event){.type = AIS_EVENT_CLOCK_START};
        return 1;
    }
    events[0] = (ais_event){.type = AIS_EVENT_CLOCK_POSITION,
                            .value = (int32_t)(out->next_pulse / SIXTEENTH % SONG_POSITIONS)};
    if (out->awaits_start) {
        out->next_pulse = ais_round_up(position, AIS_PULSE_TICKS);
        out->owes_continue = true;
        return 1;
    }
    events[1] = (ais_event){.type = AIS_EVENT_CLOCK_CONTINUE};
    return 2;
}

uint32_t ais_midi_clock_out_pulse(ais_midi_clock_out *out, int64_t time,
                                  ais_event events[AIS_CLOCK_EVENTS_MAX])
{
    uint32_t count = 0;
    if (out->owes_continue && out->next_pulse % SIXTEENTH == 0) {
        out->owes_continue = false;
        events[count++] = (ais_event){.type = AIS_EVENT_CLOCK_CONTINUE};
    }
    events[count++] = (ais_event){.type = AIS_EVENT_CLOCK};
    out->next_pulse += AIS_PULSE_TICKS;
    out->idle_time = time + AIS_PULSE_TICKS;
    out->is_idling = !out->is_sending;
    return count;
}

bool ais_midi_clock_out_delay_start(ais_midi_clock_out *out, int64_t time, int64_t position)
{
    if (out->is_sending || !out->is_idling || out->idle_time < time) {
        return false;
    }
    const int64_t to_pulse = ais_round_up(position, AIS_PULSE_TICKS) - position;
    out->start_time = out->idle_time - to_pulse;
    if (out->start_time < time) {
        out->start_time += AIS_PULSE_TICKS;
    }
    out->awaits_start = true;
    return true;
}

void ais_midi_clock_out_end_wait(ais_midi_clock_out *out)
{
    out->awaits_start = false;
}

/// Notes a pulse, and returns the tempo to change to, or 0.
static int32_t measure_tempo(ais_midi_clock_in *in, ais_midi_clock_context context)
{
    const int64_t rate_hz = context.rate_hz;
    const uint64_t gap = context.frame - in->frames[(in->n_pulses - 1) % AIS_PULSES_KEPT];
    if ((int64_t)gap > rate_hz / 3) { // Slower than the slowest tempo: the clock had paused.
        in->n_pulses = 0;
    }
    const uint32_t count = (uint32_t)ais_min(in->n_pulses, PULSES_AVERAGED);
    in->frames[in->n_pulses++ % AIS_PULSES_KEPT] = context.frame;
    const int64_t span =
        (int64_t)(context.frame - in->frames[(in->n_pulses - 1 - count) % AIS_PULSES_KEPT]);
    if (span == 0 || context.is_seeking) {
        return 0;
    }
    const ais_param *param = &ais_params[AIS_PARAM_TEMPO];
    const int64_t tenths = (25 * rate_hz * count + span / 2) / span;
    const int64_t tempo = ais_clamp(100 * tenths, param->min, param->max);
    return llabs(tempo - context.tempo) * TEMPO_DEAD_BAND > tempo ? (int32_t)tempo : 0;
}

static ais_midi_clock_reply read_pulse(ais_midi_clock_in *in, ais_midi_clock_context context)
{
    const ais_midi_clock_reply reply = {
        .tempo = measure_tempo(in, context), .request.plays = in->has_timed_out, .is_pulse = true};
    in->n_owed += context.is_running || in->has_timed_out;
    in->has_timed_out = false;
    in->last_heard = context.frame;
    return reply;
}

static ais_midi_clock_reply locate(ais_midi_clock_in *in, int64_t sixteenths, bool plays)
{
    in->n_owed = 0;
    return (ais_midi_clock_reply){
        .request = {.locates = true, .position = sixteenths * SIXTEENTH, .plays = plays}};
}

ais_midi_clock_reply ais_midi_clock_in_read(ais_midi_clock_in *in, const uint8_t message[3],
                                            ais_midi_clock_context context)
{
    switch (message[0]) {
    case AIS_MIDI_PULSE:
        return read_pulse(in, context);
    case AIS_MIDI_START:
        return locate(in, 0, true);
    case AIS_MIDI_SONG_POSITION:
        return locate(in, message[1] + 128 * message[2], false);
    case AIS_MIDI_CONTINUE:
        return (ais_midi_clock_reply){.request.plays = !context.has_ended};
    default:
        return (ais_midi_clock_reply){.request.stops = message[0] == AIS_MIDI_STOP};
    }
}

bool ais_midi_clock_in_take_pulse(ais_midi_clock_in *in, int64_t *position)
{
    if (in->n_owed == 0) {
        return false;
    }
    in->n_owed--;
    *position = in->next_pulse;
    in->next_pulse += AIS_PULSE_TICKS;
    return true;
}

void ais_midi_clock_in_rebase(ais_midi_clock_in *in, int64_t position, uint64_t frame)
{
    in->next_pulse = ais_round_up(position, AIS_PULSE_TICKS);
    in->last_heard = frame;
}

bool ais_midi_clock_in_is_silent(const ais_midi_clock_in *in, uint64_t frame, uint32_t rate_hz)
{
    return frame - in->last_heard > rate_hz;
}

void ais_midi_clock_in_await(ais_midi_clock_in *in, bool awaits)
{
    in->has_timed_out = awaits;
}
