#include "io/notation/sheet.h"

#include "base/divisor.h"
#include "base/error.h"
#include "row/catalog.h"

#include <stdlib.h>

enum {
    LARGEST_TUPLET = 45,
    FINEST_DIVISION = 32, ///< Of a beat, tuplets apart.
    MOST_AT_ONCE = 128,   ///< Notes of one voice.

    // The longest gates, in percent, that are written in each way.
    WEDGE_GATE = 24,
    DOT_GATE = 60,
    REST_GATE = 75,
};

void ais_sheet_init(ais_sheet *sheet)
{
    *sheet = (ais_sheet){.grain = AIS_THIRTY_SECOND, .bars = AIS_BARS_AT_TOP, .to = AIS_NEVER};
    for (uint32_t v = 0; v < AIS_VOICE_COUNT; v++) {
        sheet->parts[v].next_row = AIS_NO_ROW;
    }
}

void ais_sheet_free(ais_sheet *sheet)
{
    for (uint32_t v = 0; v < AIS_VOICE_COUNT; v++) {
        free(sheet->parts[v].notes);
        free(sheet->parts[v].directions.items);
    }
    free(sheet->directions.items);
    free(sheet->marks);
}

void ais_sheet_limit(ais_sheet *sheet, int64_t from, int64_t to)
{
    sheet->from = sheet->start = from;
    sheet->to = to;
}

/// Moves a written time to where notation can show it.
static int64_t settle(ais_sheet *sheet, int64_t time)
{
    time = ais_max(0, time);
    const int64_t parts = AIS_TICKS_PER_BEAT / ais_common_divisor(AIS_TICKS_PER_BEAT, time);
    const int64_t tuplet = ais_odd_part(parts);
    if (tuplet > LARGEST_TUPLET || parts / tuplet > FINEST_DIVISION) {
        time = ais_round_to_thirty_second(time);
    }
    sheet->grain = ais_common_divisor(sheet->grain, time);
    sheet->end = time > sheet->end ? time : sheet->end;
    return time;
}

/// Where the score shows one of the engine's times.
static int64_t place(ais_sheet *sheet, int64_t time)
{
    return settle(sheet, ais_bars_written(&sheet->bars, time));
}

/// Returns the array with room for one more item, or NULL.
static void *make_room(void *items, size_t count, size_t *capacity, size_t item_size)
{
    if (count < *capacity) {
        return items;
    }
    void *larger = realloc(items, (2 * count + 256) * item_size);
    *capacity = larger ? 2 * count + 256 : *capacity;
    return larger;
}

static void end_note(ais_sheet *sheet, ais_sheet_note *note, int64_t time)
{
    note->end = place(sheet, time);
    if (note->end <= note->start) {
        note->end = note->start + AIS_THIRTY_SECOND;
        sheet->end = ais_max(sheet->end, note->end);
    }
}

/// A voice that begins a row on a mark has broken off the row before, and its notes end there.
static void break_off(const ais_sheet_part *part, int64_t line)
{
    for (size_t i = part->n_notes; i > 0 && part->n_notes - i < MOST_AT_ONCE; i--) {
        ais_sheet_note *note = &part->notes[i - 1];
        if (note->start < line && note->end > line) {
            note->end = line;
        }
    }
}

/// Ends a note after about `percent` of its length, on the plainest value that comes near. Inside
/// a tuplet it keeps to that tuplet's unit.
static void shorten(ais_sheet *sheet, ais_sheet_note *note, int32_t percent)
{
    const int64_t length = note->end - note->start;
    const int64_t sounding = length * percent / 100;
    const int64_t into_bars = note->start - sheet->bars.written;
    int64_t unit =
        ais_common_divisor(AIS_TICKS_PER_BEAT, ais_common_divisor(length, llabs(into_bars)));
    while (unit > sounding && unit % 2 == 0 && unit / 2 >= AIS_TICKS_PER_BEAT / 4) {
        unit /= 2;
    }
    const int64_t shown = ais_max(unit, (sounding + unit / 2) / unit * unit);
    if (shown < length && unit >= AIS_THIRTY_SECOND) {
        note->end = settle(sheet, note->start + shown);
    }
}

/// Shows a short gate: by a staccato on a short note, or else by a shorter note and a rest.
static void show_gate(ais_sheet *sheet, ais_sheet_note *note)
{
    const int32_t gate = note->manner.gate;
    const int64_t length = note->end - note->start;
    const bool is_brief = length <= AIS_TICKS_PER_BEAT / 2;
    if (gate > REST_GATE || note->manner.articulation == AIS_ARTICULATION_PIZZICATO) {
        return;
    }
    if (gate <= WEDGE_GATE && is_brief) {
        note->staccato = AIS_STACCATO_WEDGE;
    } else if (note->manner.articulation == AIS_ARTICULATION_STACCATO) {
        note->staccato = AIS_STACCATO_DOT;
        shorten(sheet, note, gate <= WEDGE_GATE ? 2 * gate : 100);
    } else if (gate <= WEDGE_GATE || length > AIS_TICKS_PER_BEAT) {
        shorten(sheet, note, gate);
    } else if (gate <= DOT_GATE) {
        note->staccato = AIS_STACCATO_DOT;
    }
}

static ais_status add_note(ais_sheet *sheet, const ais_event *event, const ais_manner *manner,
                           ais_error *err)
{
    ais_sheet_part *part = &sheet->parts[event->voice];
    ais_sheet_note *notes = make_room(part->notes, part->n_notes, &part->capacity, sizeof *notes);
    if (!notes) {
        return ais_error_memory(err);
    }
    part->notes = notes;
    if (part->next_row != AIS_NO_ROW && event->written == sheet->bars.time) {
        break_off(part, sheet->bars.written);
    }
    ais_sheet_note *before = part->n_notes > 0 ? &notes[part->n_notes - 1] : NULL;
    ais_sheet_note *note = &notes[part->n_notes++];
    *note = (ais_sheet_note){.start = place(sheet, event->written),
                             .end = -1,
                             .row = part->next_row,
                             .key = event->key,
                             .velocity = event->velocity,
                             .manner = *manner};
    part->channel = before ? part->channel : event->channel;
    note->start = before && before->start > note->start ? before->start : note->start;
    part->next_row = AIS_NO_ROW;
    part->held[event->key] = event->length > 0 ? 0 : part->n_notes;
    if (event->length > 0) {
        end_note(sheet, note, event->written + event->length);
        show_gate(sheet, note);
    }
    sheet->n_notes++;
    return AIS_OK;
}

/// Begins a bar. If that falls between two thirty-seconds, all that follows moves with it, and
/// the notes that run across it end on the new grid.
static void set_meter(ais_sheet *sheet, const ais_event *event)
{
    const int64_t unmoved = ais_bars_written(&sheet->bars, event->time);
    ais_bars_set_meter(&sheet->bars, event->time, event->value);
    const int64_t line = sheet->bars.written;
    for (size_t i = sheet->n_marks; i > 0 && sheet->marks[i - 1].time > line; i--) {
        sheet->marks[i - 1].time = line;
    }
    if (event->time <= sheet->from) {
        sheet->start = ais_bars_written(&sheet->bars, sheet->from);
    }
    for (uint32_t v = 0; v < AIS_VOICE_COUNT && line != unmoved; v++) {
        const ais_sheet_part *part = &sheet->parts[v];
        for (size_t i = part->n_notes; i > 0 && part->n_notes - i < MOST_AT_ONCE; i--) {
            ais_sheet_note *note = &part->notes[i - 1];
            if (note->end > line) {
                if (note->start >= line) {
                    note->start = ais_max(0, line - AIS_THIRTY_SECOND);
                }
                note->end = ais_round_to_thirty_second(note->end);
            }
        }
    }
}

static ais_status add_mark(ais_sheet *sheet, const ais_event *event, ais_error *err)
{
    ais_sheet_mark *marks =
        make_room(sheet->marks, sheet->n_marks, &sheet->mark_capacity, sizeof *marks);
    if (!marks) {
        return ais_error_memory(err);
    }
    sheet->marks = marks;
    if (event->type == AIS_EVENT_METER) {
        set_meter(sheet, event);
    }
    const int64_t time = ais_bars_written(&sheet->bars, event->time);
    if (event->type == AIS_EVENT_PIECE) { // Its title is shown as a section's name is.
        marks[sheet->n_marks++] =
            (ais_sheet_mark){time, 0, AIS_EVENT_SECTION, sheet->preset->title};
        return AIS_OK;
    }
    const bool is_section = event->type == AIS_EVENT_SECTION;
    marks[sheet->n_marks++] =
        (ais_sheet_mark){time, event->value, (ais_event_type)event->type,
                         is_section ? sheet->preset->sections[event->value].name : ""};
    return AIS_OK;
}

ais_status ais_sheet_add(ais_sheet *sheet, const ais_event *event, const ais_manner *manner,
                         ais_error *err)
{
    ais_sheet_part *part = &sheet->parts[event->voice];
    if (sheet->n_notes + sheet->n_marks >= AIS_SHEET_NOTES_MAX ||
        event->time > AIS_SHEET_BEATS_MAX * AIS_TICKS_PER_BEAT) {
        return ais_error_set(err, AIS_ERR_INPUT,
                             "a score holds at most %d notes and %d beats; shorten the piece with "
                             "--rows or --duration",
                             AIS_SHEET_NOTES_MAX, AIS_SHEET_BEATS_MAX);
    }
    if (event->time >= sheet->to && event->type != AIS_EVENT_NOTE_OFF) {
        return AIS_OK;
    }
    switch (event->type) {
    case AIS_EVENT_NOTE_ON:
        return add_note(sheet, event, manner, err);
    case AIS_EVENT_NOTE_OFF:
        if (part->held[event->key]) {
            end_note(sheet, &part->notes[part->held[event->key] - 1], event->time);
            part->held[event->key] = 0;
        }
        return AIS_OK;
    case AIS_EVENT_VOICE_ROW:
        part->next_row = ais_placed_make(event->row, event->pitch);
        return AIS_OK;
    case AIS_EVENT_TEMPO:
    case AIS_EVENT_METER:
    case AIS_EVENT_SECTION:
        return add_mark(sheet, event, err);
    case AIS_EVENT_PIECE:
        if (event->time <= sheet->from || !*sheet->preset->title) {
            return AIS_OK;
        }
        return add_mark(sheet, event, err);
    default:
        return AIS_OK;
    }
}

size_t ais_sheet_next_chord(const ais_sheet_part *part, size_t first)
{
    size_t next = first + 1;
    while (next < part->n_notes && part->notes[next].start == part->notes[first].start) {
        next++;
    }
    return next;
}

static void crop_part(ais_sheet_part *part, int64_t start, int64_t end)
{
    size_t n_kept = 0;
    int32_t row = AIS_NO_ROW;
    for (size_t i = 0; i < part->n_notes; i++) {
        ais_sheet_note note = part->notes[i];
        row = note.row != AIS_NO_ROW ? note.row : row;
        if (note.end > start && note.start < end) {
            note.manner.into_pair = note.start < start ? 0 : note.manner.into_pair;
            note.start = ais_max(note.start, start);
            note.end = ais_min(note.end, end);
            note.row = n_kept == 0 ? row : note.row;
            part->notes[n_kept++] = note;
        }
    }
    part->n_notes = n_kept;
}

void ais_sheet_finish(ais_sheet *sheet)
{
    if (sheet->from > 0 || sheet->to != AIS_NEVER) {
        sheet->start = settle(sheet, sheet->start);
        if (sheet->to != AIS_NEVER) {
            sheet->end = place(sheet, sheet->to);
        }
        sheet->end = ais_max(sheet->end, sheet->start + sheet->grain);
        sheet->n_notes = 0;
        for (uint32_t v = 0; v < AIS_VOICE_COUNT; v++) {
            crop_part(&sheet->parts[v], sheet->start, sheet->end);
            sheet->n_notes += sheet->parts[v].n_notes;
        }
    }
}
