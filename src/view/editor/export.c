#include "view/editor/export.h"

#include "base/integer.h"
#include "piece/casting.h"

#include <stdlib.h>

enum {
    EVENTS_MAX = 1 << 21,
    PREAMBLE = 2 + 2 * AIS_VOICE_COUNT, ///< Tempo, meter, and each voice's program and expression.
    FORK_BLOCK = AIS_RATE_MIN / 4,
    FORK_BLOCKS_MAX = 4 * 3600 * 48,
    FORK_TIMEOUT_S = 3,
};

typedef struct excerpt {
    ais_event *events;
    size_t count;
    int64_t start, end; ///< As ais_event.time.
    int64_t lead_in;    ///< The ticks of silence that the file has before `start`.
    int32_t n_rows;
    bool is_whole_piece;
} excerpt;

static bool has_host(const ais_exporter *exporter)
{
    return !ais_editor_owns_transport(exporter->editor);
}

/// What turns positions into times as a row begins. It changes with every stop, jump and loop.
static int64_t time_offset(const ais_event *row)
{
    return row->written - row->length;
}

/// Has the excerpt start with a row. Under a host, the file starts on the bar line before that.
static void start_with(const ais_exporter *exporter, excerpt *part, const ais_event *row)
{
    part->start = row->time;
    if (has_host(exporter)) {
        const ais_snapshot *now = ais_editor_snapshot(exporter->editor);
        const int64_t bar = ais_meter_ticks(now->meter);
        const int64_t bar_line = now->position - now->bar_position;
        part->lead_in = ((row->time - time_offset(row) - bar_line) % bar + bar) % bar;
    }
}

/// Where a tempo, meter, program or controller belongs in the preamble; -1 for any other event.
static int32_t preamble_place(const ais_event *event)
{
    switch (event->type) {
    case AIS_EVENT_TEMPO:
        return 0;
    case AIS_EVENT_METER:
        return 1;
    case AIS_EVENT_PROGRAM:
        return 2 + event->voice;
    case AIS_EVENT_CONTROL:
        return 2 + AIS_VOICE_COUNT + event->voice;
    default:
        return -1;
    }
}

static void fill_preamble(const ais_snapshot *now, ais_event out[PREAMBLE])
{
    out[0] = (ais_event){.type = AIS_EVENT_TEMPO, .value = now->tempo};
    out[1] = (ais_event){.type = AIS_EVENT_METER, .value = now->meter};
    for (uint32_t v = 0; v < AIS_VOICE_COUNT; v++) {
        const ais_voice_settings *voice = &now->settings.score.voices[v];
        // A file keeps no clock, so that stands for nothing.
        const bool has_program = voice->active && voice->program > 0;
        out[2 + v] = (ais_event){.type = has_program ? AIS_EVENT_PROGRAM : AIS_EVENT_CLOCK,
                                 .voice = (uint8_t)v,
                                 .channel = (uint8_t)(voice->channel - 1),
                                 .value = ais_cast_program(voice) - 1};
        out[2 + AIS_VOICE_COUNT + v].type = AIS_EVENT_CLOCK;
    }
}

/// Gives the events of the file, and returns their number.
static size_t arrange(const ais_exporter *exporter, const excerpt *part, ais_event *out)
{
    fill_preamble(ais_editor_snapshot(exporter->editor), out);
    const int64_t origin = part->start - part->lead_in;
    size_t count = PREAMBLE;
    for (const ais_event *event = part->events; event < part->events + part->count; event++) {
        if (event->type == AIS_EVENT_END ||
            (event->type == AIS_EVENT_METER && has_host(exporter))) {
            continue;
        }
        const int32_t place = preamble_place(event);
        if (event->time <= part->start && place >= 0) {
            out[place] = *event;
            out[place].time = 0;
        } else if (event->time >= part->start && event->time < part->end) {
            out[count] = *event;
            out[count++].time -= origin;
        }
    }
    out[count++] = (ais_event){.type = AIS_EVENT_END, .time = part->end - origin};
    return count;
}

static ais_status write_events(const ais_exporter *exporter, const excerpt *part,
                               const ais_event *events, size_t count, const char *path,
                               ais_error *err)
{
    const ais_view_host *host = ais_editor_host(exporter->editor);
    const ais_preset *preset = ais_editor_preset(exporter->editor);
    char written[AIS_VIEW_PATH_SIZE];
    char name[AIS_VIEW_NAME_SIZE];
    AIS_PRINT(written, "%s", path ? path : "");
    ais_editor_suggest_name(exporter->editor, part->is_whole_piece ? ".mid" : "-rows.mid", name);
    const ais_status status =
        path ? host->files->write_midi(path, preset, events, count, err)
             : host->files->write_new_midi(name, preset, events, count, written, err);
    if (status != AIS_OK) {
        return status;
    }
    const bool copies = !path && host->copy;
    if (copies) {
        host->copy(host->user, written);
    }
    ais_status_bar_show(exporter->status_bar, "Wrote %d row%s to %s%s", (int)part->n_rows,
                        part->n_rows == 1 ? "" : "s", written,
                        copies ? ", and put that path on the clipboard." : "");
    return AIS_OK;
}

static ais_status write_excerpt(const ais_exporter *exporter, const excerpt *part, const char *path,
                                ais_error *err)
{
    ais_event *events = calloc(part->count + PREAMBLE + 1, sizeof *events);
    if (!events) {
        return ais_error_memory(err);
    }
    const ais_status status =
        write_events(exporter, part, events, arrange(exporter, part, events), path, err);
    free(events);
    return status;
}

/// Under a host they reach back no further than its last start or jump, where the bars break.
static void find_last_rows(const ais_exporter *exporter, excerpt *part)
{
    const ais_snapshot *now = ais_editor_snapshot(exporter->editor);
    const ais_event *later_row = NULL;
    for (size_t i = part->count; i-- > 0 && part->n_rows < exporter->n_rows;) {
        const ais_event *event = &part->events[i];
        if (part->end == 0 && event->type <= AIS_EVENT_NOTE_OFF) {
            const bool is_sounding = now->n_held > 0 && now->time > event->time;
            part->end = (is_sounding ? now->time : event->time) + 1;
        } else if (part->end > 0 && event->type == AIS_EVENT_ROW) {
            if (has_host(exporter) && later_row && time_offset(event) != time_offset(later_row)) {
                return;
            }
            later_row = event;
            start_with(exporter, part, event);
            part->n_rows++;
        }
    }
}

ais_status ais_exporter_write_last(ais_exporter *exporter, const char *path, ais_error *err)
{
    excerpt part = {.events = malloc(AIS_HISTORY_LENGTH * sizeof(ais_event))};
    if (!part.events) {
        return ais_error_memory(err);
    }
    uint64_t cursor = 0;
    part.count = ais_engine_read_history(ais_editor_host(exporter->editor)->engine, &cursor,
                                         part.events, AIS_HISTORY_LENGTH);
    find_last_rows(exporter, &part);
    const ais_status status =
        part.n_rows > 0 ? write_excerpt(exporter, &part, path, err)
                        : ais_error_set(err, AIS_ERR_INPUT, "Nothing has been played yet.");
    free(part.events);
    return status;
}

ais_status ais_exporter_request_next(ais_exporter *exporter, const char *path, ais_error *err)
{
    const ais_status status = ais_engine_ask_fork(ais_editor_host(exporter->editor)->engine, err);
    if (status == AIS_OK) {
        AIS_PRINT(exporter->path, "%s", path);
        exporter->waited_s = 0;
    }
    return status;
}

/// Gathers what an offline engine plays: until its end, the time `until`, or the row after
/// `n_rows`.
static ais_status gather(const ais_exporter *exporter, ais_engine *engine, int32_t n_rows,
                         int64_t until, excerpt *part, ais_error *err)
{
    size_t capacity = 0;
    for (uint32_t block = 0; block < FORK_BLOCKS_MAX && part->count < EVENTS_MAX; block++) {
        const uint32_t n_events = ais_engine_process(engine, NULL, NULL, FORK_BLOCK);
        if (part->count + n_events >= capacity) {
            capacity = 2 * (part->count + n_events) + 1;
            ais_event *events = realloc(part->events, capacity * sizeof *events);
            if (!events) {
                return ais_error_memory(err);
            }
            part->events = events;
        }
        for (uint32_t i = 0; i < n_events && ais_engine_events(engine)[i].time < until; i++) {
            const ais_event *event = &ais_engine_events(engine)[i];
            const bool is_row = event->type == AIS_EVENT_ROW;
            if (event->type == AIS_EVENT_END || (is_row && part->n_rows == n_rows)) {
                part->end = event->time;
                return AIS_OK;
            }
            if (is_row && part->n_rows++ == 0 && !part->is_whole_piece) {
                start_with(exporter, part, event);
            }
            part->events[part->count++] = *event;
        }
        ais_snapshot now;
        ais_engine_get_snapshot(engine, &now);
        if (now.time >= until) {
            part->end = until;
            return AIS_OK;
        }
    }
    return ais_error_set(err, AIS_ERR_INPUT, "That is too long to export; ask for fewer rows.");
}

static ais_status write_next(ais_exporter *exporter, ais_engine *fork, ais_error *err)
{
    excerpt part = {0};
    ais_status status = gather(exporter, fork, exporter->n_rows, INT64_MAX, &part, err);
    if (status == AIS_OK && part.n_rows == 0) {
        status = ais_error_set(err, AIS_ERR_INPUT, "The piece has no more rows.");
    }
    if (status == AIS_OK) {
        status = write_excerpt(exporter, &part, exporter->path, err);
    }
    free(part.events);
    return status;
}

ais_status ais_exporter_write_piece(ais_exporter *exporter, const char *path, ais_error *err)
{
    const ais_snapshot *now = ais_editor_snapshot(exporter->editor);
    const int64_t until = ais_preset_ends(ais_editor_preset(exporter->editor))
                              ? INT64_MAX
                              : ais_max(now->played_until, now->position);
    if (until == 0) {
        return ais_error_set(err, AIS_ERR_INPUT,
                             "The piece has no end. Play it as far as you want it, or give it a "
                             "length under Piece.");
    }
    ais_engine *replay = ais_engine_new_replay(ais_editor_host(exporter->editor)->engine, err);
    if (!replay) {
        return AIS_ERR_MEMORY;
    }
    excerpt part = {.is_whole_piece = true};
    ais_status status = gather(exporter, replay, INT32_MAX, until, &part, err);
    ais_engine_free(replay);
    if (status == AIS_OK) {
        status = write_excerpt(exporter, &part, path, err);
    }
    free(part.events);
    return status;
}

void ais_exporter_poll(ais_exporter *exporter, double elapsed_s)
{
    if (!exporter->path[0]) {
        return;
    }
    exporter->waited_s += elapsed_s;
    ais_engine *fork = ais_engine_poll_fork(ais_editor_host(exporter->editor)->engine);
    if (fork) {
        ais_error err;
        ais_status_bar_report(exporter->status_bar, write_next(exporter, fork, &err), &err);
        ais_engine_free(fork);
        exporter->path[0] = 0;
    } else if (exporter->waited_s > FORK_TIMEOUT_S) {
        ais_status_bar_show_error(exporter->status_bar,
                                  "Nothing was exported: the host is not running the plugin.");
        exporter->path[0] = 0;
    }
}
