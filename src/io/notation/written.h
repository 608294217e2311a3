// Notes as the player reads them: transposed, spelt, and each on a staff and in a layer.
#pragma once

#include "io/notation/sheet.h"

enum {
    AIS_STAVES_MAX = 4, ///< The most that MuseScore 3 reads in one part.
    AIS_LAYERS_MAX = 4, ///< On one staff, as in most notation programs.
    AIS_KEY_COUNT = 128,
    AIS_LETTER_COUNT = 7,
};

typedef struct ais_written_note {
    int64_t start, end;
    const ais_sheet_note *source;
    uint8_t key;
    int8_t fifths; ///< Its spelling, as a place on the line of fifths: F is -1, C is 0, F# is 6.
    uint8_t staff, layer; ///< From 0.
    bool shows_accidental;
} ais_written_note;

typedef struct ais_written_notes {
    ais_written_note *items; ///< By start, then from the lowest.
    size_t count;
} ais_written_notes;

/// -1 for a flat, 1 for a sharp.
static inline int32_t ais_written_alteration(const ais_written_note *note)
{
    return (note->fifths + 8) / 7 - 1;
}

/// Its line or space, counted from the C of key 0. Middle C is 35.
static inline int32_t ais_written_position(const ais_written_note *note)
{
    const int32_t octave = (note->key - ais_written_alteration(note)) / 12;
    return AIS_LETTER_COUNT * octave + (note->fifths + 7) * 4 % AIS_LETTER_COUNT;
}

/// The notes from `first` on that start before `time`.
static inline ais_written_notes ais_written_before(ais_written_notes notes, size_t first,
                                                   int64_t time)
{
    size_t end = first;
    while (end < notes.count && notes.items[end].start < time) {
        end++;
    }
    return (ais_written_notes){notes.items + first, end - first};
}

/// The notes from `first` on that start with it.
static inline ais_written_notes ais_written_attack(ais_written_notes notes, size_t first)
{
    return ais_written_before(notes, first, notes.items[first].start + 1);
}
