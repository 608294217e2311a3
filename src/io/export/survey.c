#include "io/export/survey.h"

#include "base/error.h"
#include "base/number.h"
#include "base/words.h"
#include "io/notation/bars.h"
#include "row/catalog.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

/// Half of the finest time that can be typed.
#define CLOCK_SLACK_S 0.0005

typedef struct finder {
    ais_place place;
    ais_instant at; ///< Its time is AIS_NEVER until it is found.
} finder;

typedef struct surveyor {
    const ais_survey_request *request;
    const ais_preset *preset; ///< The one that sections count in.
    ais_survey *out;
    finder from, to;
    ais_bars bars;
    ais_instant tempo_change;
    double seconds_per_tick;
    int64_t now, n_rows;
    ais_instant onsets[16][128]; ///< Of the last note on each channel and key.
    bool is_reached[AIS_ROW_COUNT];
    ais_punch_in punch;
} surveyor;

ais_clock_text ais_clock_text_of(double seconds)
{
    const int64_t ms = ais_frame_at(seconds, 1000);
    ais_clock_text out;
    snprintf(out.text, sizeof out.text, "%d:%s%s", (int)(ms / 60000), ms % 60000 < 10000 ? "0" : "",
             ais_number_write(ms % 60000, 3).text);
    return out;
}

static ais_instant instant_at(const surveyor *s, int64_t time)
{
    const double since = (double)(time - s->tempo_change.time) * s->seconds_per_tick;
    return (ais_instant){time, s->tempo_change.seconds + since};
}

static bool is_found(const finder *f)
{
    return f->at.time != AIS_NEVER;
}

/// The bar that begins at a place, or 0.
static int64_t bar_of(const ais_place *place)
{
    if (place->kind == AIS_PLACE_AFTER_BAR) {
        return place->number + 1;
    }
    return place->kind == AIS_PLACE_BAR ? place->number : 0;
}

/// Finds a bar or a clock time that comes by `time`, under the present tempo and meter.
static void look_until(const surveyor *s, finder *f, int64_t time)
{
    if (is_found(f)) {
        return;
    }
    ais_instant at = f->at;
    if (bar_of(&f->place) > 0) {
        at = instant_at(s, ais_bars_start_of(&s->bars, bar_of(&f->place)));
    } else if (f->place.kind == AIS_PLACE_CLOCK) {
        at.seconds = (double)f->place.number / 1000;
        const double ticks = (at.seconds - s->tempo_change.seconds) / s->seconds_per_tick;
        at.time = s->tempo_change.time + (int64_t)(ticks + 0.5);
    }
    if (at.time <= time) {
        f->at = at;
    }
}

static void look_at(const surveyor *s, finder *f, const ais_event *event)
{
    const ais_place *place = &f->place;
    if (event->type == AIS_EVENT_METER && bar_of(place) == s->bars.number) {
        f->at = instant_at(s, event->time); // Even if a bar line came a moment before.
    }
    if (is_found(f)) {
        return;
    }
    if (event->type == AIS_EVENT_ROW && place->kind == AIS_PLACE_ROW &&
        place->number == s->n_rows) {
        f->at = instant_at(s, ais_clamp(event->written, 0, event->time));
    }
    if (event->type == AIS_EVENT_SECTION && place->kind == AIS_PLACE_SECTION &&
        ais_word_is(place->text, s->preset->sections[event->value].name)) {
        f->at = instant_at(s, event->time);
    }
}

static void count(surveyor *s, const ais_event *event)
{
    ais_survey *out = s->out;
    if (event->type == AIS_EVENT_NOTE_ON) {
        out->n_notes++;
        out->lowest = event->key < out->lowest ? event->key : out->lowest;
        out->highest = event->key > out->highest ? event->key : out->highest;
    } else if (event->type == AIS_EVENT_ROW) {
        out->n_rows++;
        out->n_jumps += event->link == AIS_LINK_JUMP;
        out->n_rows_reached += !s->is_reached[event->row];
        s->is_reached[event->row] = true;
    }
}

static void follow(surveyor *s, const ais_event *event)
{
    ais_instant *onset = &s->onsets[event->channel][event->key];
    ais_excerpt *excerpt = &s->out->excerpt;
    switch (event->type) {
    case AIS_EVENT_NOTE_ON:
        *onset = instant_at(s, event->time);
        s->out->voices |= 1U << event->voice;
        break;
    case AIS_EVENT_NOTE_OFF:
        if (event->time > s->from.at.time && onset->seconds < excerpt->held_since) {
            excerpt->held_since = onset->seconds;
        }
        break;
    case AIS_EVENT_TEMPO:
        s->tempo_change = instant_at(s, event->time);
        s->seconds_per_tick = 60000.0 / event->value / (double)AIS_TICKS_PER_BEAT;
        break;
    case AIS_EVENT_METER:
        ais_bars_set_meter(&s->bars, event->time, event->value);
        break;
    case AIS_EVENT_ROW:
        s->n_rows++;
        break;
    case AIS_EVENT_PRESET:
    case AIS_EVENT_PIECE:
        s->preset = s->request->script->presets[event->value];
        break;
    default:
        break;
    }
}

static void take_event(surveyor *s, const ais_event *event)
{
    s->now = event->time;
    look_until(s, &s->from, event->time);
    look_until(s, &s->to, event->time);
    follow(s, event);
    look_at(s, &s->from, event);
    // A section that comes round again ends the excerpt where it next begins.
    if (s->to.place.kind != AIS_PLACE_SECTION || event->time > s->from.at.time) {
        look_at(s, &s->to, event);
    }
    if (event->time >= s->from.at.time && event->time < s->to.at.time) {
        count(s, event);
    }
}

static ais_status take_recorded(void *self, const ais_event *event, const ais_manner *manner,
                                ais_error *err)
{
    (void)manner;
    (void)err;
    take_event(self, event);
    return AIS_OK;
}

static void take_block(surveyor *s, const ais_event *events, uint32_t n_events)
{
    for (const ais_event *event = events; event < events + n_events; event++) {
        if (s->request->is_recorded) {
            ais_punch_in_add(&s->punch, event, NULL, NULL);
        } else {
            take_event(s, event);
        }
    }
}

static ais_status play(surveyor *s, ais_error *err)
{
    const ais_engine_options options = {.rate_hz = AIS_RATE_MIN,
                                        .is_offline = true,
                                        .tells_bar_lines = s->request->is_recorded,
                                        .script = s->request->script};
    ais_engine *engine = ais_engine_new_with(s->preset, &options, err);
    if (!engine) {
        return AIS_ERR_MEMORY;
    }
    const int64_t n_blocks =
        (int64_t)AIS_SURVEY_HOURS_MAX * 3600 * AIS_RATE_MIN / AIS_SURVEY_FRAMES;
    bool is_done = false;
    for (int64_t block = 0; !is_done && block <= n_blocks; block++) {
        if (s->request->is_cancelled && s->request->is_cancelled(s->request->self)) {
            ais_engine_free(engine);
            return ais_error_set(err, AIS_ERR_IO, "interrupted; nothing was written");
        }
        const uint32_t n_events = ais_engine_process(engine, NULL, NULL, AIS_SURVEY_FRAMES);
        take_block(s, ais_engine_events(engine), n_events);
        is_done = ais_engine_is_done(engine) ||
                  (s->request->wants_only_start && s->now - AIS_THIRTY_SECOND > s->from.at.time) ||
                  (s->request->stops_at_end && s->now - AIS_THIRTY_SECOND > s->to.at.time);
    }
    ais_engine_free(engine);
    if (is_done || s->request->wants_only_start) {
        return AIS_OK;
    }
    return ais_error_set(err, AIS_ERR_INPUT,
                         "a render lasts at most %d hours; shorten the piece with --rows or "
                         "--duration",
                         AIS_SURVEY_HOURS_MAX);
}

static ais_status refuse(const surveyor *s, const ais_place *place, const char *why, ais_error *err)
{
    return ais_error_set(err, AIS_ERR_INPUT,
                         "'%.60s' %s; the piece has bars 1 to %" PRId64 " and rows 1 to %" PRId64
                         ", and lasts %s",
                         place->text, why, ais_bars_before(&s->bars, s->now), s->n_rows,
                         ais_clock_text_of(instant_at(s, s->now).seconds).text);
}

/// An excerpt may end with the last bar, row or millisecond, although none begins there.
static void look_at_end(surveyor *s)
{
    const ais_place *place = &s->to.place;
    const ais_instant end = instant_at(s, s->now);
    if (bar_of(place) == ais_bars_before(&s->bars, s->now) + 1) {
        look_until(s, &s->to, AIS_NEVER);
    } else if (place->kind == AIS_PLACE_CLOCK) {
        look_until(s, &s->to, s->now + 1 + (int64_t)(CLOCK_SLACK_S / s->seconds_per_tick));
    } else if (place->kind == AIS_PLACE_NONE ||
               (place->kind == AIS_PLACE_ROW && place->number == s->n_rows + 1)) {
        s->to.at = end;
    }
}

static ais_status conclude(surveyor *s, ais_error *err)
{
    look_at_end(s);
    if (s->from.place.kind != AIS_PLACE_NONE && s->from.at.time >= s->now) {
        return refuse(s, &s->from.place, "is never reached", err);
    }
    const bool has_end = s->to.place.kind != AIS_PLACE_NONE;
    if (!is_found(&s->to)) {
        const bool is_section = s->to.place.kind == AIS_PLACE_SECTION;
        return refuse(s, &s->to.place,
                      is_section ? "does not begin after the start of the excerpt"
                                 : "goes past the end",
                      err);
    }
    if (has_end && s->to.at.time <= s->from.at.time) {
        return ais_error_set(err, AIS_ERR_INPUT,
                             "the excerpt would start at %s and end at %s; end it after its start",
                             ais_clock_text_of(s->from.at.seconds).text,
                             ais_clock_text_of(s->to.at.seconds).text);
    }
    ais_excerpt *excerpt = &s->out->excerpt;
    excerpt->from = s->from.at;
    excerpt->to = s->to.at;
    excerpt->has_end = has_end;
    excerpt->is_recorded = s->request->is_recorded;
    s->out->start = s->punch.start;
    if (excerpt->held_since > excerpt->from.seconds) {
        excerpt->held_since = excerpt->from.seconds;
    }
    return AIS_OK;
}

ais_status ais_survey_make(ais_survey *out, const ais_survey_request *request, ais_error *err)
{
    *out = (ais_survey){.lowest = 127, .excerpt.held_since = AIS_SURVEY_HOURS_MAX * 3600};
    surveyor *s = calloc(1, sizeof *s);
    if (!s) {
        return ais_error_memory(err);
    }
    s->request = request;
    s->preset = request->preset;
    s->out = out;
    s->from = (finder){request->from, {request->from.kind == AIS_PLACE_NONE ? 0 : AIS_NEVER, 0}};
    s->to = (finder){request->to, {AIS_NEVER, 0}};
    s->bars = AIS_BARS_AT_TOP;
    s->seconds_per_tick = 0.5 / (double)AIS_TICKS_PER_BEAT; // Until the tempo event at time 0.
    ais_punch_in_init(&s->punch, take_recorded, s);
    ais_punch_in_ask(&s->punch, request->recorded_from);
    ais_status status = play(s, err);
    if (status == AIS_OK) {
        status = conclude(s, err);
    }
    free(s);
    return status;
}
