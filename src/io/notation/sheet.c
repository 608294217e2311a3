#include "io/notation/sheet.h"

#include "base/error.h"
#include "row/catalog.h"

#include <stdlib.h>

enum {
    LARGEST_TUPLET = 45,
    FINEST_DIVISION = 32, ///< Of a beat, tuplets apart.
};

int64_t ais_common_divisor(int64_t a, int64_t b)
{
    while (b != 0) {
        const int64_t remainder = a % b;
        a = b;
        b = remainder;
    }
    return a;
}

int64_t ais_odd_part(int64_t number)
{
    return number / (number & -number);
}

void ais_sheet_init(ais_sheet *sheet)
{
    *sheet = (ais_sheet){.grain = AIS_THIRTY_SECOND};
    for (uint32_t v = 0; v < AIS_VOICE_COUNT; v++) {
        sheet->parts[v].next_row = AIS_NO_ROW;
    }
}

void ais_sheet_free(ais_sheet *sheet)
{
    for (uint32_t v = 0; v < AIS_VOICE_COUNT; v++) {
        free(sheet->parts[v].notes);
    }
    free(sheet->marks);
}

static int64_t round_to_grid(int64_t time)
{
    return (time + AIS_THIRTY_SECOND / 2) / AIS_THIRTY_SECOND * AIS_THIRTY_SECOND;
}

static int64_t place(ais_sheet *sheet, int64_t time)
{
    time = time > 0 ? time : 0;
    const int64_t parts = AIS_TICKS_PER_BEAT / ais_common_divisor(AIS_TICKS_PER_BEAT, time);
    const int64_t tuplet = ais_odd_part(parts);
    if (tuplet > LARGEST_TUPLET || parts / tuplet > FINEST_DIVISION) {
        time = round_to_grid(time);
    }
    sheet->grain = ais_common_divisor(sheet->grain, time);
    sheet->end = time > sheet->end ? time : sheet->end;
    return time;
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

/// A white key is natural. A black one takes the name that makes the plainer interval from the note
/// before, and where both are as plain, a sharp going up and a flat going down.
static int8_t spell(uint8_t key, const ais_sheet_note *before)
{
    const int32_t sharp = (key * 7 + 1) % 12 - 1;
    if (sharp <= 5) {
        return (int8_t)sharp;
    }
    const int32_t from = before ? before->fifths : 2;
    const int32_t lean = abs(sharp - from) - abs(sharp - 12 - from);
    const bool is_sharp = lean != 0 ? lean < 0 : !before || key > before->key;
    return (int8_t)(is_sharp ? sharp : sharp - 12);
}

static void end_note(ais_sheet *sheet, ais_sheet_note *note, int64_t time)
{
    note->end = place(sheet, time);
    if (note->end <= note->start) {
        note->end = place(sheet, note->start + AIS_THIRTY_SECOND);
    }
}

static ais_status add_note(ais_sheet *sheet, const ais_event *event, ais_error *err)
{
    ais_sheet_part *part = &sheet->parts[event->voice];
    ais_sheet_note *notes = make_room(part->notes, part->n_notes, &part->capacity, sizeof *notes);
    if (!notes) {
        return ais_error_memory(err);
    }
    part->notes = notes;
    ais_sheet_note *before = part->n_notes > 0 ? &notes[part->n_notes - 1] : NULL;
    ais_sheet_note *note = &notes[part->n_notes++];
    *note = (ais_sheet_note){.start = place(sheet, event->written),
                             .end = -1,
                             .row = part->next_row,
                             .key = event->key,
                             .velocity = event->velocity,
                             .fifths = spell(event->key, before)};
    note->start = before && before->start > note->start ? before->start : note->start;
    part->next_row = AIS_NO_ROW;
    part->held[event->key] = event->length > 0 ? 0 : part->n_notes;
    if (event->length > 0) {
        end_note(sheet, note, event->written + event->length);
    }
    sheet->n_notes++;
    return AIS_OK;
}

static ais_status add_mark(ais_sheet *sheet, const ais_event *event, ais_error *err)
{
    ais_sheet_mark *marks =
        make_room(sheet->marks, sheet->n_marks, &sheet->mark_capacity, sizeof *marks);
    if (!marks) {
        return ais_error_memory(err);
    }
    sheet->marks = marks;
    const int64_t time = event->type == AIS_EVENT_METER ? round_to_grid(event->time) : event->time;
    const bool is_section = event->type == AIS_EVENT_SECTION;
    marks[sheet->n_marks++] =
        (ais_sheet_mark){time, event->value, (ais_event_type)event->type,
                         is_section ? sheet->preset->sections[event->value].name : ""};
    return AIS_OK;
}

ais_status ais_sheet_add(ais_sheet *sheet, const ais_event *event, ais_error *err)
{
    ais_sheet_part *part = &sheet->parts[event->voice];
    if (sheet->n_notes + sheet->n_marks >= AIS_SHEET_NOTES_MAX ||
        event->time > AIS_SHEET_BEATS_MAX * AIS_TICKS_PER_BEAT) {
        return ais_error_set(err, AIS_ERR_INPUT,
                             "a score holds at most %d notes and %d beats; shorten the piece with "
                             "--rows or --duration",
                             AIS_SHEET_NOTES_MAX, AIS_SHEET_BEATS_MAX);
    }
    switch (event->type) {
    case AIS_EVENT_NOTE_ON:
        return add_note(sheet, event, err);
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
    default:
        return AIS_OK;
    }
}
