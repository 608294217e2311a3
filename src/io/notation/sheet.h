// A piece gathered for notation: each voice's written notes, and the marks above them.
#pragma once

#include "io/notation/bars.h"
#include "io/notation/direction_list.h"
#include "piece/manner.h"

enum {
    AIS_SHEET_NOTES_MAX = 500000,
    AIS_SHEET_BEATS_MAX = 100000,
};

typedef enum ais_staccato {
    AIS_STACCATO_NONE,
    AIS_STACCATO_DOT,
    AIS_STACCATO_WEDGE,
} ais_staccato;

typedef struct ais_sheet_note {
    int64_t start, end; ///< As written. A note that is still held ends at -1.
    int32_t row;        ///< The placed row that it is the first note of, or AIS_NO_ROW.
    uint8_t key, velocity;
    uint8_t staccato;                ///< An ais_staccato.
    uint8_t opens_slur, closes_slur; ///< Its number, or 0.
    ais_manner manner;
} ais_sheet_note;

typedef struct ais_sheet_part {
    ais_sheet_note *notes; ///< By start.
    size_t n_notes, capacity;
    ais_direction_list directions;
    uint8_t channel; ///< Of its first note, from 0.
    int32_t next_row;
    size_t held[128]; ///< By key, 1 + the index of a note that waits for its end.
} ais_sheet_part;

/// A tempo, meter or section event.
typedef struct ais_sheet_mark {
    int64_t time;
    int32_t value;
    ais_event_type type;
    const char *name; ///< A section's.
} ais_sheet_mark;

typedef struct ais_sheet {
    const ais_preset *preset; ///< Names the sections that come next, and outlives the sheet.
    ais_sheet_part parts[AIS_VOICE_COUNT];
    ais_sheet_mark *marks;
    size_t n_marks, mark_capacity, n_notes;
    ais_direction_list directions; ///< Those that stand above the whole score.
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
/// to the nearest thirty-second note. `manner` is read only for a note-on.
ais_status ais_sheet_add(ais_sheet *sheet, const ais_event *event, const ais_manner *manner,
                         ais_error *err);

/// The first note that starts later than note `first`, or the number of notes.
size_t ais_sheet_next_chord(const ais_sheet_part *part, size_t first);
