#include "io/device/midi_clock_choice.h"

#include "os/steady_clock.h"
#include "piece/midi_status.h"

#include <stddef.h>

static ais_midi_clock_source *source_of(ais_midi_clock_choice *choice, int64_t id)
{
    ais_midi_clock_source *spare = NULL;
    for (uint32_t i = 0; i < choice->n_sources; i++) {
        ais_midi_clock_source *source = &choice->sources[i];
        if (source->id == id) {
            return source;
        }
        const bool is_in_use = source == choice->followed || source == choice->announced;
        if (!is_in_use && (!spare || source->heard_at < spare->heard_at)) {
            spare = source;
        }
    }
    if (!spare || choice->n_sources < AIS_MIDI_CLOCKS_MAX) {
        spare = &choice->sources[choice->n_sources++];
    }
    *spare = (ais_midi_clock_source){.id = id};
    return spare;
}

/// Whether the source is followed, or has a better claim than the one that is.
static bool leads(const ais_midi_clock_choice *choice, const ais_midi_clock_source *source,
                  int64_t now)
{
    const ais_midi_clock_source *followed = choice->followed;
    return !followed || source == followed || source->started_at > followed->started_at ||
           now - followed->heard_at > AIS_MIDI_CLOCK_SILENCE_MS * AIS_MS;
}

static ais_midi_clock_verdict pass_if(bool passes, const ais_timed_midi *message)
{
    return (ais_midi_clock_verdict){.count = passes ? 1 : 0, .messages = {*message}};
}

static ais_midi_clock_verdict judge_pulse(ais_midi_clock_choice *choice,
                                          ais_midi_clock_source *source,
                                          const ais_timed_midi *message)
{
    ais_midi_clock_verdict verdict = pass_if(leads(choice, source, message->time), message);
    source->heard_at = message->time;
    source->has_pulsed = true;
    if (verdict.count > 0) {
        verdict.is_new_clock = source != choice->announced;
        choice->followed = choice->announced = source;
    }
    return verdict;
}

/// The source is followed at once, lest another's pulse be taken for its first. But one that has
/// started before and sent no pulse is only a button, and leaves the clock where it is.
static ais_midi_clock_verdict judge_start(ais_midi_clock_choice *choice,
                                          ais_midi_clock_source *source,
                                          const ais_timed_midi *message)
{
    if (source->has_pulsed || !source->has_started) {
        choice->followed = source;
    }
    source->has_started = true;
    source->heard_at = source->started_at = message->time;
    ais_timed_midi position = source->position;
    source->position = (ais_timed_midi){0};
    if (message->bytes[0] == AIS_MIDI_START || position.time == 0) {
        return pass_if(true, message);
    }
    position.time = message->time;
    return (ais_midi_clock_verdict){.count = 2, .messages = {position, *message}};
}

static ais_midi_clock_verdict judge_stop(const ais_midi_clock_choice *choice,
                                         ais_midi_clock_source *source,
                                         const ais_timed_midi *message)
{
    const bool passes = !source->has_pulsed || leads(choice, source, message->time);
    source->started_at = 0;
    return pass_if(passes, message);
}

/// It waits only while another source, which has started, is followed.
static ais_midi_clock_verdict judge_position(const ais_midi_clock_choice *choice,
                                             ais_midi_clock_source *source,
                                             const ais_timed_midi *message)
{
    const bool passes = leads(choice, source, message->time) || choice->followed->started_at == 0;
    source->position = passes ? (ais_timed_midi){0} : *message;
    return pass_if(passes, message);
}

ais_midi_clock_verdict ais_midi_clock_choose(ais_midi_clock_choice *choice, int64_t id,
                                             const ais_timed_midi *message)
{
    switch (message->bytes[0]) {
    case AIS_MIDI_PULSE:
        return judge_pulse(choice, source_of(choice, id), message);
    case AIS_MIDI_START:
    case AIS_MIDI_CONTINUE:
        return judge_start(choice, source_of(choice, id), message);
    case AIS_MIDI_STOP:
        return judge_stop(choice, source_of(choice, id), message);
    case AIS_MIDI_SONG_POSITION:
        return judge_position(choice, source_of(choice, id), message);
    default:
        return pass_if(true, message);
    }
}
