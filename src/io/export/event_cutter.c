#include "io/export/event_cutter.h"

/// The order in which an excerpt's first events come.
enum {
    STATE_NONE = -1,
    STATE_TEMPO,
    STATE_METER,
    STATE_SECTION,
    STATE_ROW,
    STATE_PROGRAMS,
    STATE_CONTROLS = STATE_PROGRAMS + AIS_VOICE_COUNT,
    STATE_KEYS = STATE_CONTROLS + AIS_VOICE_COUNT,
};

void ais_event_cutter_init(ais_event_cutter *cutter, const ais_excerpt *excerpt,
                           ais_event_sink *sink, void *self)
{
    *cutter = (ais_event_cutter){.excerpt = excerpt,
                                 .sink = sink,
                                 .self = self,
                                 .has_begun = excerpt->from.time == 0,
                                 .bars = AIS_BARS_AT_TOP,
                                 .bar_line = AIS_NEVER};
}

static int32_t state_of(const ais_event *event)
{
    switch (event->type) {
    case AIS_EVENT_TEMPO:
        return STATE_TEMPO;
    case AIS_EVENT_METER:
        return STATE_METER;
    case AIS_EVENT_SECTION:
        return STATE_SECTION;
    case AIS_EVENT_ROW:
        return STATE_ROW;
    case AIS_EVENT_PROGRAM:
        return STATE_PROGRAMS + event->voice;
    case AIS_EVENT_CONTROL:
        return STATE_CONTROLS + event->voice;
    case AIS_EVENT_NOTE_ON:
    case AIS_EVENT_NOTE_OFF:
        return STATE_KEYS + 128 * event->channel + event->key;
    default:
        return STATE_NONE;
    }
}

static void remember(ais_event_cutter *cutter, const ais_event *event)
{
    const int32_t state = state_of(event);
    if (state != STATE_NONE) {
        cutter->states[state] = *event;
        cutter->is_in_force[state] = event->type != AIS_EVENT_NOTE_OFF;
    }
    if (event->type == AIS_EVENT_PIECE) {
        cutter->is_in_force[STATE_SECTION] = false;
    }
    if (event->type == AIS_EVENT_METER) {
        ais_bars_set_meter(&cutter->bars, event->time, event->value);
    }
}

static ais_status give(const ais_event_cutter *cutter, ais_event event, ais_error *err)
{
    event.time = ais_max(0, event.time - cutter->excerpt->from.time);
    event.written = ais_max(0, event.written - cutter->excerpt->from.time);
    return cutter->sink(cutter->self, &event, err);
}

static ais_status begin(ais_event_cutter *cutter, ais_error *err)
{
    cutter->has_begun = true;
    const int64_t from = cutter->excerpt->from.time;
    const int64_t line = ais_bars_start_of(&cutter->bars, ais_bars_before(&cutter->bars, from) + 1);
    cutter->bar_line = line - from >= AIS_THIRTY_SECOND / 2 ? line : AIS_NEVER;
    ais_status status = AIS_OK;
    for (size_t i = 0; i < AIS_CUTTER_STATES && status == AIS_OK; i++) {
        if (cutter->is_in_force[i]) {
            status = give(cutter, cutter->states[i], err);
        }
    }
    return status;
}

/// Gives an event of the excerpt. The meter comes again at the first bar line, to keep it in place.
static ais_status pass(ais_event_cutter *cutter, const ais_event *event, ais_error *err)
{
    ais_status status = cutter->has_begun ? AIS_OK : begin(cutter, err);
    if (status == AIS_OK && event->time > cutter->bar_line) {
        const ais_event meter = {
            .type = AIS_EVENT_METER, .time = cutter->bar_line, .value = cutter->bars.meter};
        cutter->bar_line = AIS_NEVER;
        status = give(cutter, meter, err);
    }
    if (status != AIS_OK) {
        return status;
    }
    if (event->type == AIS_EVENT_METER) {
        cutter->bar_line = AIS_NEVER;
    }
    return give(cutter, *event, err);
}

ais_status ais_event_cutter_add(ais_event_cutter *cutter, const ais_event *event, ais_error *err)
{
    const ais_excerpt *excerpt = cutter->excerpt;
    if (!cutter->has_begun && event->time <= excerpt->from.time) {
        remember(cutter, event);
        return AIS_OK;
    }
    if (excerpt->has_end && event->time >= excerpt->to.time) {
        return AIS_OK;
    }
    return pass(cutter, event, err);
}

ais_status ais_event_cutter_finish(ais_event_cutter *cutter, ais_error *err)
{
    if (!cutter->excerpt->has_end) {
        return AIS_OK;
    }
    return pass(cutter, &(ais_event){.type = AIS_EVENT_END, .time = cutter->excerpt->to.time}, err);
}
