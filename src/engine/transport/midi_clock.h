// MIDI clock, in and out. Every function is real-time safe, and all zeros is the state to start in.
//
// While following, position comes from counting pulses, so it cannot drift: the music waits at each
// pulse until it arrives, and hurries to it if it comes early. The tempo, averaged over a beat,
// only places the notes that fall between pulses.
//
// Pulses that are sent while stopped are called idle. Followers measure the tempo from pulse to
// pulse, so the music joins them without a gap or a short one: it waits for less than a pulse.
#pragma once

#include "engine/transport/request.h"

#include <aiswalk/event.h>

enum {
    AIS_PULSE_TICKS = AIS_TICKS_PER_BEAT / 24,
    AIS_PULSES_KEPT = 32,
    AIS_CLOCK_EVENTS_MAX = 2,
};

typedef struct ais_midi_clock_out {
    bool is_sending;
    int64_t next_pulse; ///< Its position.

    int64_t idle_time;  ///< Of the next pulse, if the music is stopped by then.
    bool is_idling;     ///< The last pulse was an idle one.
    bool awaits_start;  ///< The music is to start,
    int64_t start_time; ///< at this time.
    bool owes_continue; ///< The pulses run on to the next sixteenth, which Continue comes before.
} ais_midi_clock_out;

/// Starts or stops sending at a position, and gives the events that say so and their number.
uint32_t ais_midi_clock_out_run(ais_midi_clock_out *out, bool sends, int64_t position,
                                ais_event events[AIS_CLOCK_EVENTS_MAX]);

/// Gives the events of the pulse that is due at `time`, idle or not, and their number.
uint32_t ais_midi_clock_out_pulse(ais_midi_clock_out *out, int64_t time,
                                  ais_event events[AIS_CLOCK_EVENTS_MAX]);

/// The music is asked at `time` to play from a position. True if it is to wait for `start_time`, so
/// as to fall in with the idle pulses.
bool ais_midi_clock_out_delay_start(ais_midi_clock_out *out, int64_t time, int64_t position);

/// Call it when a start that waited has been made, or is not wanted any more.
void ais_midi_clock_out_end_wait(ais_midi_clock_out *out);

typedef struct ais_midi_clock_in {
    int64_t next_pulse;  ///< The position of the next to be played. The music never passes it.
    uint32_t n_owed;     ///< Pulses that have come and are yet to be played.
    bool has_timed_out;  ///< The clock fell silent, and its return starts the music again.
    uint64_t last_heard; ///< The frame of the last sign of life.
    uint64_t frames[AIS_PULSES_KEPT]; ///< Of the last pulses, by `n_pulses`.
    uint32_t n_pulses;
} ais_midi_clock_in;

/// The follower's state as a message arrives.
typedef struct ais_midi_clock_context {
    uint64_t frame;
    uint32_t rate_hz;
    int32_t tempo;
    bool is_running; ///< It is playing, or will once it has located.
    bool is_seeking, has_ended;
} ais_midi_clock_context;

typedef struct ais_midi_clock_reply {
    int32_t tempo; ///< To be set first, or 0.
    ais_transport_request request;
    bool is_pulse; ///< After the request, play the pulses that are owed.
} ais_midi_clock_reply;

/// Takes a system message: a pulse, start, continue, stop or song position. Others ask for nothing.
ais_midi_clock_reply ais_midi_clock_in_read(ais_midi_clock_in *in, const uint8_t message[3],
                                            ais_midi_clock_context context);

/// Takes a pulse that is owed, if there is one, and gives its position.
bool ais_midi_clock_in_take_pulse(ais_midi_clock_in *in, int64_t *position);

/// The transport has started or stopped here, so the pulses count from this position.
void ais_midi_clock_in_rebase(ais_midi_clock_in *in, int64_t position, uint64_t frame);

/// Whether a second has passed with no pulse. A cable that is pulled sends no Stop.
bool ais_midi_clock_in_is_silent(const ais_midi_clock_in *in, uint64_t frame, uint32_t rate_hz);

/// Says whether the next pulse is to start the music, as after a stop for silence.
void ais_midi_clock_in_await(ais_midi_clock_in *in, bool awaits);
