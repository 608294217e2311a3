#include "view/editor/reel.h"

#include "base/integer.h"

static const int64_t shortest_bar = AIS_TICKS_PER_BEAT / 16;

void ais_reel_restart(ais_reel *reel, int64_t time, int64_t position)
{
    reel->length = 0;
    reel->end_time = reel->time = time;
    reel->position = position;
    reel->was_playing = true;
    reel->n_notes = reel->n_rows = reel->n_bars = 0;
}

static void end_note(ais_reel *reel, const ais_event *event, int64_t at)
{
    for (uint64_t i = reel->n_notes; i-- > ais_ring_oldest(reel->n_notes, AIS_REEL_NOTES);) {
        ais_reel_note *note = &reel->notes[i % AIS_REEL_NOTES];
        if (note->key == event->key && note->voice == event->voice && note->end == INT64_MAX) {
            note->end = at;
            return;
        }
    }
}

static void take_event(ais_reel *reel, const ais_event *event, int64_t at)
{
    if (event->type == AIS_EVENT_NOTE_ON) {
        reel->notes[reel->n_notes++ % AIS_REEL_NOTES] =
            (ais_reel_note){at, INT64_MAX, event->key, event->voice, event->velocity};
    } else if (event->type == AIS_EVENT_NOTE_OFF) {
        end_note(reel, event, at);
    } else if (event->type == AIS_EVENT_ROW) {
        reel->rows[reel->n_rows++ % AIS_REEL_ROWS] = (ais_reel_row){
            at, event->time, event->length, ais_placed_make(event->row, event->pitch)};
    }
}

/// Adds the bar lines that lie between `since` and the end.
static void add_bars(ais_reel *reel, const ais_snapshot *now, int64_t since)
{
    if (reel->n_bars > 0) {
        since = ais_max(since, reel->bars[(reel->n_bars - 1) % AIS_REEL_BARS].start + shortest_bar);
    }
    const int64_t newest = reel->length - now->bar_position;
    if (newest < since) {
        return;
    }
    const int64_t bar = ais_meter_ticks(now->meter);
    const int64_t n_earlier = ais_min((newest - since) / bar, ais_min(now->bar, AIS_REEL_BARS));
    for (int64_t back = n_earlier; back >= 0; back--) {
        reel->bars[reel->n_bars++ % AIS_REEL_BARS] =
            (ais_reel_bar){newest - back * bar, bar, now->bar - back + 1};
    }
}

/// The time of the last note's start or end, or `otherwise`.
static int64_t last_note_time(const ais_event *events, uint32_t n_events, int64_t otherwise)
{
    while (n_events-- > 0) {
        if (events[n_events].type <= AIS_EVENT_NOTE_OFF) {
            return events[n_events].time;
        }
    }
    return otherwise;
}

/// How many of the ticks since the last call were music. Keys can play while the piece is stopped.
static int64_t ticks_played(const ais_reel *reel, const ais_snapshot *now, int64_t last_note)
{
    const int64_t elapsed = now->time - reel->time;
    const int64_t moved = now->position - reel->position;
    if (reel->was_playing != (now->transport == AIS_TRANSPORT_PLAYING)) {
        const bool has_jumped = moved < 0 || moved > elapsed || reel->time == 0;
        return has_jumped ? elapsed : moved;
    }
    return reel->was_playing || now->n_held > 0 ? elapsed : ais_max(last_note - reel->time, 0);
}

void ais_reel_record(ais_reel *reel, const ais_snapshot *now, const ais_event *events,
                     uint32_t n_events)
{
    const bool is_playing = now->transport == AIS_TRANSPORT_PLAYING;
    const int64_t played = ticks_played(reel, now, last_note_time(events, n_events, reel->time));
    const int64_t began = is_playing ? now->time - played : reel->time;
    int64_t steady_since = reel->length; // From here on there was no stop or jump.
    bool is_steady = true;
    for (const ais_event *event = events; event < events + n_events; event++) {
        const int64_t at = reel->length + ais_clamp(event->time - began, 0, played);
        take_event(reel, event, at);
        if (event->type == AIS_EVENT_ROW) {
            steady_since = is_steady ? steady_since : at;
            is_steady = event->written - event->length == began + played - now->position;
        }
    }
    reel->length += played;
    if (played > 0) {
        reel->end_time = began + played;
    }
    if (played > 0 && (is_playing || reel->was_playing)) {
        add_bars(reel, now, is_steady ? steady_since : reel->length - now->bar_position);
    }
    reel->time = now->time;
    reel->position = now->position;
    reel->was_playing = is_playing;
}
