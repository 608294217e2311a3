#include "view/editor/export.h"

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
    int64_t start, end;
    int32_t n_rows;
} excerpt;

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

static ais_status write_excerpt(ais_exporter *exporter, const excerpt *part, const char *path,
                                ais_error *err)
{
    const ais_snapshot *now = ais_editor_snapshot(exporter->editor);
    ais_event *out = calloc(part->count + PREAMBLE + 1, sizeof *out);
    if (!out) {
        return ais_error_memory(err);
    }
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
    size_t count = PREAMBLE;
    for (const ais_event *event = part->events; event < part->events + part->count; event++) {
        const int32_t place = preamble_place(event);
        if (event->time <= part->start && place >= 0) {
            out[place] = *event;
            out[place].time = 0;
        } else if (event->time >= part->start && event->time < part->end &&
                   event->type != AIS_EVENT_END) {
            out[count] = *event;
            out[count++].time -= part->start;
        }
    }
    out[count++] = (ais_event){.type = AIS_EVENT_END, .time = part->end - part->start};
    const ais_status status =
        ais_editor_host(exporter->editor)
            ->files->write_midi(path, ais_editor_preset(exporter->editor), out, count, err);
    if (status == AIS_OK) {
        ais_status_bar_show(exporter->status_bar, "Wrote %d row%s to %s", (int)part->n_rows,
                            part->n_rows == 1 ? "" : "s", path);
    }
    free(out);
    return status;
}

ais_status ais_exporter_write_last(ais_exporter *exporter, const char *path, ais_error *err)
{
    excerpt part = {.events = malloc(AIS_HISTORY_LENGTH * sizeof(ais_event))};
    if (!part.events) {
        return ais_error_memory(err);
    }
    const ais_snapshot *now = ais_editor_snapshot(exporter->editor);
    uint64_t cursor = 0;
    part.count = ais_engine_read_history(ais_editor_host(exporter->editor)->engine, &cursor,
                                         part.events, AIS_HISTORY_LENGTH);
    for (size_t i = part.count; i-- > 0 && part.n_rows < exporter->n_rows;) {
        const ais_event *event = &part.events[i];
        if (part.end == 0 && event->type <= AIS_EVENT_NOTE_OFF) {
            const bool is_sounding = now->n_held > 0 && now->time > event->time;
            part.end = (is_sounding ? now->time : event->time) + 1;
        } else if (part.end > 0 && event->type == AIS_EVENT_ROW) {
            part.start = event->time;
            part.n_rows++;
        }
    }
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

/// Plays a fork until the row after the last one wanted, or its end.
static ais_status play_ahead(ais_engine *fork, int32_t n_rows, excerpt *part, ais_error *err)
{
    size_t capacity = 0;
    for (uint32_t block = 0; block < FORK_BLOCKS_MAX && part->count < EVENTS_MAX; block++) {
        const uint32_t n_events = ais_engine_process(fork, NULL, NULL, FORK_BLOCK);
        if (part->count + n_events >= capacity) {
            capacity = 2 * (part->count + n_events) + 1;
            ais_event *events = realloc(part->events, capacity * sizeof *events);
            if (!events) {
                return ais_error_memory(err);
            }
            part->events = events;
        }
        for (uint32_t i = 0; i < n_events; i++) {
            const ais_event *event = &ais_engine_events(fork)[i];
            const bool is_row = event->type == AIS_EVENT_ROW;
            if (event->type == AIS_EVENT_END || (is_row && part->n_rows == n_rows)) {
                part->end = event->time;
                return part->n_rows > 0
                           ? AIS_OK
                           : ais_error_set(err, AIS_ERR_INPUT, "The piece has no more rows.");
            }
            if (is_row && part->n_rows++ == 0) {
                part->start = event->time;
            }
            part->events[part->count++] = *event;
        }
    }
    return ais_error_set(err, AIS_ERR_INPUT, "Those rows are too long to export; ask for fewer.");
}

static ais_status write_next(ais_exporter *exporter, ais_engine *fork, ais_error *err)
{
    excerpt part = {0};
    ais_status status = play_ahead(fork, exporter->n_rows, &part, err);
    if (status == AIS_OK) {
        status = write_excerpt(exporter, &part, exporter->path, err);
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
