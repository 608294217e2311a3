#include "io/format/punch_in.h"

#include "base/integer.h"

#include <string.h>

enum {
    FADE_MS = 5,
    DEFAULT_TEMPO = 120000,
    DEFAULT_METER = 404,
};

/// The order in which a recording's first events come. Those before the section go at time 0.
enum {
    STATE_NONE = -1,
    STATE_TEMPO,
    STATE_PROGRAMS,
    STATE_CONTROLS = STATE_PROGRAMS + AIS_VOICE_COUNT,
    STATE_SECTION = STATE_CONTROLS + AIS_VOICE_COUNT,
    STATE_ROW,
    STATE_VOICE_ROWS,
    STATE_KEYS = STATE_VOICE_ROWS + AIS_VOICE_COUNT,
};

void ais_punch_in_init(ais_punch_in *punch, ais_punch_sink *sink, void *self)
{
    memset(punch, 0, sizeof *punch);
    punch->sink = sink;
    punch->self = self;
    punch->last_onset = -1;
    punch->playing_since = AIS_NEVER;
    punch->meter = DEFAULT_METER;
    punch->states[STATE_TEMPO] = (ais_event){.type = AIS_EVENT_TEMPO, .value = DEFAULT_TEMPO};
    ais_punch_in_ask(punch, AIS_NEVER);
}

void ais_punch_in_ask(ais_punch_in *punch, int64_t time)
{
    punch->asked_at = time;
    punch->start = (ais_punch_start){0};
    punch->next_meter = AIS_NEVER;
}

static int32_t state_of(const ais_event *event)
{
    switch (event->type) {
    case AIS_EVENT_TEMPO:
        return STATE_TEMPO;
    case AIS_EVENT_PROGRAM:
        return STATE_PROGRAMS + event->voice;
    case AIS_EVENT_CONTROL:
        return STATE_CONTROLS + event->voice;
    case AIS_EVENT_SECTION:
        return STATE_SECTION;
    case AIS_EVENT_ROW:
        return STATE_ROW;
    case AIS_EVENT_VOICE_ROW:
        return STATE_VOICE_ROWS + event->voice;
    case AIS_EVENT_NOTE_ON:
    case AIS_EVENT_NOTE_OFF:
        return STATE_KEYS + 128 * event->channel + event->key;
    default:
        return STATE_NONE;
    }
}

/// At the present tempo.
static double seconds_in(const ais_punch_in *punch, int64_t ticks)
{
    return (double)ticks * 60000.0 / punch->states[STATE_TEMPO].value / (double)AIS_TICKS_PER_BEAT;
}

static double seconds_at(const ais_punch_in *punch, int64_t time)
{
    return punch->seconds + seconds_in(punch, time - punch->states[STATE_TEMPO].time);
}

static void remember(ais_punch_in *punch, const ais_event *event, const ais_manner *manner)
{
    if (event->type == AIS_EVENT_TEMPO) {
        punch->seconds = seconds_at(punch, event->time);
    } else if (event->type == AIS_EVENT_NOTE_ON) {
        punch->last_onset = event->time;
    } else if (event->type == AIS_EVENT_PIECE) {
        punch->is_in_force[STATE_SECTION] = false;
    }
    const int32_t state = state_of(event);
    if (state == STATE_NONE) {
        return;
    }
    punch->states[state] = *event;
    punch->is_in_force[state] = event->type != AIS_EVENT_NOTE_OFF;
    if (manner && event->type == AIS_EVENT_NOTE_ON) {
        punch->manners[state] = *manner;
    }
}

static ais_status give(const ais_punch_in *punch, ais_event event, const ais_manner *manner,
                       ais_error *err)
{
    const int64_t origin = punch->start.time - punch->start.lead;
    event.time -= origin;
    event.written -= origin;
    return punch->sink(punch->self, &event, manner, err);
}

static ais_status give_meter(const ais_punch_in *punch, int64_t time, ais_error *err)
{
    const ais_event meter = {
        .type = AIS_EVENT_METER, .time = time, .written = time, .value = punch->meter};
    return give(punch, meter, NULL, err);
}

static ais_status give_state(const ais_punch_in *punch, int32_t state, ais_error *err)
{
    ais_event event = punch->states[state];
    const int64_t time = punch->start.time - (state < STATE_SECTION ? punch->start.lead : 0);
    if (event.time != time) {
        event.time = event.written = time;
        event.length = 0; // A note that was held lasts until its note-off.
    }
    return give(punch, event, &punch->manners[state], err);
}

static ais_status begin(ais_punch_in *punch, int64_t time, ais_error *err)
{
    const bool is_playing = punch->playing_since != AIS_NEVER;
    const int64_t lead = is_playing ? (time - punch->bar_line) % ais_meter_ticks(punch->meter) : 0;
    punch->start = (ais_punch_start){.has_come = true,
                                     .cuts_in = punch->playing_since < time,
                                     .time = time,
                                     .lead = lead,
                                     .seconds = seconds_at(punch, time),
                                     .lead_seconds = seconds_in(punch, lead)};
    punch->bar_line = time - lead;
    ais_status status = give_meter(punch, punch->bar_line, err);
    for (int32_t state = 0; state < AIS_PUNCH_STATES && status == AIS_OK; state++) {
        if (punch->is_in_force[state]) {
            status = give_state(punch, state, err);
        }
    }
    return status;
}

ais_status ais_punch_in_reach(ais_punch_in *punch, int64_t time, ais_error *err)
{
    const int64_t earliest = ais_max(punch->now, punch->asked_at);
    punch->now = ais_max(punch->now, time);
    const bool is_heard = punch->playing_since != AIS_NEVER || punch->last_onset == earliest;
    if (!punch->start.has_come && earliest < time && is_heard) {
        return begin(punch, earliest, err);
    }
    if (time < punch->next_meter) {
        return AIS_OK;
    }
    const int64_t line = punch->next_meter;
    punch->next_meter = AIS_NEVER;
    return give_meter(punch, line, err);
}

static ais_status follow_bar_lines(ais_punch_in *punch, const ais_event *event, ais_error *err)
{
    if (event->value == 0) {
        punch->playing_since = AIS_NEVER;
        return AIS_OK;
    }
    const int64_t bar = ais_meter_ticks(event->value);
    const bool have_moved =
        event->value != punch->meter || (event->written - punch->bar_line) % bar != 0;
    punch->playing_since = ais_min(punch->playing_since, event->time);
    punch->bar_line = event->written;
    punch->meter = event->value;
    if (!punch->start.has_come || !have_moved) {
        return AIS_OK;
    }
    punch->next_meter = event->written + (event->written < event->time ? bar : 0);
    const ais_status status = give(punch, *event, NULL, err);
    if (status != AIS_OK) {
        return status;
    }
    return ais_punch_in_reach(punch, event->time, err);
}

ais_status ais_punch_in_add(ais_punch_in *punch, const ais_event *event, const ais_manner *manner,
                            ais_error *err)
{
    const ais_status status = ais_punch_in_reach(punch, event->time, err);
    remember(punch, event, manner);
    if (event->type == AIS_EVENT_BAR_LINES) {
        const ais_status followed = follow_bar_lines(punch, event, err);
        return status != AIS_OK ? status : followed;
    }
    if (status != AIS_OK || event->type == AIS_EVENT_METER) {
        return status;
    }
    if (punch->start.has_come) {
        return give(punch, *event, manner, err);
    }
    if (event->type != AIS_EVENT_PRESET && event->type != AIS_EVENT_PIECE) {
        return AIS_OK;
    }
    return punch->sink(punch->self, &(ais_event){.type = event->type, .value = event->value}, NULL,
                       err);
}

int64_t ais_punch_start_lead_frames(const ais_punch_start *start, uint32_t rate_hz)
{
    return (int64_t)(start->lead_seconds * rate_hz + 0.5);
}

void ais_punch_start_fade(const ais_punch_start *start, uint32_t rate_hz, int64_t first,
                          float *left, float *right, uint32_t n_frames)
{
    const int64_t length = start->cuts_in ? rate_hz * FADE_MS / 1000 : 0;
    for (uint32_t i = 0; i < n_frames && first + i < length; i++) {
        const float gain = (float)(first + i) / (float)length;
        left[i] *= gain;
        right[i] *= gain;
    }
}
