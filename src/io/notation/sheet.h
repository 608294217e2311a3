// A piece gathered for notation: each voice's written notes, and the marks above them.
#pragma once

#include "io/notation/bars.h"

enum {
    AIS_SHEET_NOTES_MAX = 500000,
    AIS_SHEET_BEATS_MAX = 100000,
};

typedef struct ais_sheet_note {
    int64_t start, end; ///< As written. A note that is still held ends at -1.
    int32_t row;        ///< The placed row that it is the first note of, or AIS_NO_ROW.
    uint8_t key, velocity;
    int8_t fifths; ///< Its spelling, as a place on the line of fifths: F is -1, C is 0, F# is 6.
} ais_sheet_note;

typedef struct ais_sheet_part {
    ais_sheet_note *notes; ///< By start.
    size_t n_notes, capacity;
    int32_t next_row;
    size_t held[128]; ///< By key, 1 + the index of a note that waits for its end.
} ais_sheet_part;

/// A tempo, meter or section event.
typedef struct ais_sheet_mark {
    int64_t time;
    int32_t value;
    ais_event_type type;
    const char *name; ///< A section's.
    bool is_step;     ///< A tempo on the way to another, which is played but not printed.
} ais_sheet_mark;

typedef struct ais_sheet {
    const ais_preset *preset; ///< Names the sections that come next, and outlives the sheet.
    ais_sheet_part parts[AIS_VOICE_COUNT];
    ais_sheet_mark *marks;
    size_t n_marks, mark_capacity, n_notes;
    ais_bars bars;
    int64_t from, to;   ///< The excerpt, in the engine's time. `to` may be AIS_NEVER.
    int64_t start, end; ///< What is to be written. Bars count from 0 all the same.
    int64_t grain;      ///< Divides every time in the sheet, and a thirty-second note.
} ais_sheet;

void ais_sheet_init(ais_sheet *sheet);
void ais_sheet_free(ais_sheet *sheet);

/// Keeps only an excerpt. Call it before the first event, and still add them all up to `to`.
void ais_sheet_limit(ais_sheet *sheet, int64_t from, int64_t to);

/// Call it after the last event.
void ais_sheet_finish(ais_sheet *sheet);

/// Takes the engine's events in order. Times that no tuplet can show, as a live player's are, move
/// to the nearest thirty-second note.
ais_status ais_sheet_add(ais_sheet *sheet, const ais_event *event, ais_error *err);

int64_t ais_common_divisor(int64_t a, int64_t b);

/// What is left of a positive number once every factor of 2 is taken out.
int64_t ais_odd_part(int64_t number);
